// The outline of a file, and the search for a name in whole books.
import { type DocumentSymbol, type SymbolInformation, SymbolKind } from 'vscode-languageserver';
import type { Span } from '../base/span.js';
import { shift } from '../markdown/nodes.js';
import { productionsOf } from '../spec/names.js';
import type { Page } from '../spec/page.js';
import type { Spec } from '../spec/spec.js';
import type { Client } from './client.js';
import { matcher } from './matching.js';
import type { OpenBook } from './open-book.js';
import { locationOf, rangeOf, uriOf } from './positions.js';
import { markerAbove, type View } from './view.js';

const MAX_SYMBOLS = 500;

interface Entry extends Span {
  name: string;
  kind: SymbolKind;
  /** Of a heading. */
  depth?: number;
  /** The whole of a production, or a heading with its marker. */
  extent?: Span;
}

/** In the order of the text, except that the rule of a section follows its heading. */
function entriesOf(page: Page, ruleKind: SymbolKind): Entry[] {
  const { headings, rules } = page.facts;
  const entries: Entry[] = [
    ...headings
      .filter(({ depth, text }) => depth > 0 && text.trim() !== '')
      .map((heading) => ({
        ...heading,
        name: heading.text,
        kind: SymbolKind.String,
        extent: { start: (markerAbove(page, heading) ?? heading).start, end: heading.end },
      })),
    ...rules
      .filter(({ id }) => id.trim() !== '')
      .map((rule) => ({ ...rule, name: rule.id, kind: ruleKind })),
    ...productionsOf(page).map((defined) => ({
      ...defined,
      name: defined.id,
      kind: SymbolKind.Class,
      extent: shift(defined.block.shifts, defined.production),
    })),
  ];
  return entries.sort((a, b) => (a.extent ?? a).start - (b.extent ?? b).start);
}

function outline({ client, book, page, file }: View): DocumentSymbol[] {
  if (!page) return [];
  const top: DocumentSymbol[] = [];
  const sections: { depth: number; symbol: DocumentSymbol }[] = [];
  const close = (depth: number, end: number): void => {
    while ((sections.at(-1)?.depth ?? 0) >= depth) {
      const section = sections.pop();
      if (section) section.symbol.range.end = rangeOf(book, { file, start: end, end }).end;
    }
  };
  for (const entry of entriesOf(page, client.ruleKinds.outline)) {
    const { name, kind, depth } = entry;
    const [place, extent] = [page.place(entry), page.place(entry.extent ?? entry)];
    if (place.file.path !== file.path) continue;
    const whole = extent.file === place.file && extent.end >= place.end ? extent : place;
    const symbol = {
      name,
      kind,
      range: rangeOf(book, whole),
      selectionRange: rangeOf(book, place),
    };
    if (depth !== undefined) close(depth, whole.start);
    const parent = sections.at(-1)?.symbol;
    (parent ? (parent.children ??= []) : top).push(symbol);
    if (depth !== undefined) sections.push({ depth, symbol });
  }
  close(1, file.text.length);
  return top;
}

function flattened(
  symbols: readonly DocumentSymbol[],
  uri: string,
  containerName?: string,
): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(children, uri, name),
  ]);
}

export function documentSymbols(view: View): DocumentSymbol[] | SymbolInformation[] {
  const symbols = outline(view);
  return view.client.nestsSymbols ? symbols : flattened(symbols, uriOf(view.book, view.file.path));
}

export function bookSymbols(
  client: Client,
  books: readonly { book: OpenBook; spec: Spec }[],
  query: string,
): SymbolInformation[] {
  const all = books.flatMap(({ book, spec }) =>
    spec.pages.flatMap((page) =>
      entriesOf(page, client.ruleKinds.search).map((entry) => ({ book, page, entry })),
    ),
  );
  const found = matcher(all, ({ entry }) => entry.name)(query, MAX_SYMBOLS);
  return found.map(({ book, page, entry }) => {
    const location = locationOf(book, page.place(entry));
    return { name: entry.name, kind: entry.kind, location, containerName: page.chapter.name };
  });
}
