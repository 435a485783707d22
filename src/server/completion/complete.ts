// Answers a request for completions, where it can without reading the book again.
import type { Nodes } from 'mdast';
import { CompletionItemKind, type CompletionList, type Position } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { groupBy } from '../../base/collections.js';
import { sourceFile } from '../../book/source.js';
import { lineStart, nextLineStart, spanOf } from '../../markdown/nodes.js';
import type { Page } from '../../spec/page.js';
import type { Spec } from '../../spec/spec.js';
import { matcher } from '../matching.js';
import type { OpenBook } from '../open-book.js';
import { offsetOn, pageOf } from '../view.js';
import { type Choice, choicesFor, MAX_CHOICES, type Surroundings } from './choices.js';
import { slotAt } from './slot.js';

const MAX_FILES = 250;

function pageIn(spec: Spec, name: string): Page | undefined {
  return spec.book.inventory.summary?.path === name ? spec.summary : pageOf(spec, name);
}

/** The last `Spec`, if nothing has changed since but the line at `offset`, which is read from the buffer. */
function recentSpec(book: OpenBook, file: string, text: string, offset: number): Spec | undefined {
  const { lastSpec, changedSince } = book;
  if (changedSince === 'all' || [...changedSince].some((other) => other !== file)) return undefined;
  const name = book.pathOf(file);
  const old = lastSpec?.book.inventory.sources.find(({ path }) => path === name)?.text;
  const start = lineStart(text, offset);
  const isSame =
    old?.startsWith(text.slice(0, start)) &&
    old.slice(nextLineStart(old, start)) === text.slice(nextLineStart(text, start));
  return isSame ? lastSpec : undefined;
}

/** Whether the line that starts at `offset` is below the first line of a code block, and in it. */
function isInCode(node: Nodes, offset: number): boolean {
  const { start, end } = spanOf(node);
  if (node.type !== 'root' && (offset <= start || offset > end)) return false;
  return (
    node.type === 'code' ||
    ('children' in node && node.children.some((child) => isInCode(child, offset)))
  );
}

function blockAt(page: Page, offset: number): 'grammar' | 'code' | undefined {
  if (page.facts.grammars.some(({ start, end }) => start < offset && offset <= end))
    return 'grammar';
  return isInCode(page.tree(), offset) ? 'code' : undefined;
}

/** Files come first, and are not counted against the names. The other kinds take turns, so that none crowds out the rest. */
function bestOf(choices: readonly Choice[], typed: string): Choice[] {
  const nameOf = ({ label, text }: Choice): string =>
    typed.includes('%') ? (text ?? label) : label;
  const ranks = new Map<Choice, number>();
  let files = 0;
  for (const [kind, some] of groupBy(choices, (choice) => choice.kind)) {
    const isFile = kind === CompletionItemKind.File;
    const best = matcher(some, nameOf)(typed, isFile ? MAX_FILES : MAX_CHOICES);
    best.forEach((choice, rank) => ranks.set(choice, isFile ? -1 : rank));
    if (isFile) files = best.length;
  }
  return matcher(
    [...ranks.keys()],
    nameOf,
    (choice) => ranks.get(choice) ?? 0,
  )(typed, MAX_CHOICES + files);
}

export async function complete(
  book: OpenBook,
  file: string,
  document: TextDocument,
  position: Position,
  { std }: Pick<Surroundings, 'std'>,
): Promise<CompletionList | undefined> {
  const name = book.pathOf(file);
  const { text, bom } = sourceFile(name, document.getText());
  const inDocument = document.offsetAt(position);
  const cursor = Math.max(0, inDocument - Number(bom));
  const spec = recentSpec(book, file, text, cursor) ?? (await book.read()).spec;
  const page = pageIn(spec, name);
  const start = lineStart(text, cursor);
  const offset = page && offsetOn(page, name, start);
  if (!page || offset === undefined) return undefined;
  const slot = slotAt(text.slice(start, cursor), blockAt(page, offset));
  if (!slot) return undefined;

  const { typed, choices } = choicesFor(slot, { spec, page, name, offset, std });
  const best = bestOf(choices, typed);
  // The sections are in their own order, the innermost first.
  const chosen = slot.kind === 'marker' ? choices.filter((each) => best.includes(each)) : best;
  const range = {
    start: document.positionAt(inDocument - typed.length),
    end: document.positionAt(inDocument),
  };
  return {
    // What is offered depends on what is typed, as after `std::`.
    isIncomplete: true,
    items: chosen.map(({ label, kind, detail, text: newText = label }, index) => ({
      label,
      kind,
      detail,
      // The editor filters again, by what is typed.
      ...(typed.includes('%') && { filterText: newText }),
      sortText: String(index).padStart(3, '0'),
      textEdit: { range, newText },
    })),
  };
}
