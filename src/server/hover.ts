// What a rule says, what a production is, and where a standard library path leads.
import type { RootContent } from 'mdast';
import type { Hover } from 'vscode-languageserver';
import { unlessInputError } from '../base/errors.js';
import { describePlace } from '../book/source.js';
import { openLanguage } from '../grammar-runner/language.js';
import { printProduction } from '../grammar/print.js';
import { writeMarkdown } from '../markdown/remark/write.js';
import type { DefinedProduction, Rule } from '../spec/names.js';
import type { Subject } from '../spec/spec.js';
import { webUrl } from './navigation.js';
import { rangeOf } from './positions.js';
import { definitionOf, linkAt, mentionAt, pageOf, type View } from './view.js';

const MAX_RULE_LENGTH = 4000;

function line(code: string, after: string): RootContent {
  return {
    type: 'paragraph',
    children: [
      { type: 'inlineCode', value: code },
      { type: 'text', value: after },
    ],
  };
}

/** The rule of a section has no more than its heading, so the rule after it is shown too. */
function ruleText({ page, end }: Rule): string {
  const { rules, headings } = page.facts;
  const { text } = page.chapter;
  const borders = [...rules, ...headings.filter(({ depth }) => depth > 0)]
    .filter(({ start }) => start >= end)
    .sort((a, b) => a.start - b.start);
  let shown = '';
  let from = end;
  for (const border of [...borders, { start: text.length, end: text.length }]) {
    const between = text.slice(from, border.start).trim();
    if (between !== '') return (shown + between).slice(0, MAX_RULE_LENGTH);
    const isHeading = 'depth' in border;
    // Only the rule's own heading is passed, and the markers below that.
    if (isHeading !== (shown === '')) break;
    if (isHeading) shown = `${text.slice(border.start, border.end)}\n\n`;
    from = border.end;
  }
  return shown;
}

/** None where the grammar cannot be run, as with bindings that are being edited. */
function sampleOf({ spec, snapshot, book }: View, name: string): string | undefined {
  const sources = { store: snapshot.store, dataDirectory: book.settings.dataDirectory };
  return unlessInputError(() => openLanguage(spec, sources).sampler().shortest(name));
}

function productionText(view: View, { id, production }: DefinedProduction): string {
  const blocks: RootContent[] = [
    { type: 'code', lang: 'grammar', value: printProduction(production) },
  ];
  const sample = sampleOf(view, id);
  if (sample?.trim()) {
    blocks.push(
      { type: 'paragraph', children: [{ type: 'text', value: 'For example:' }] },
      { type: 'code', lang: 'text', value: sample },
    );
  }
  return writeMarkdown(blocks);
}

function describe(view: View, subject: Subject): string | undefined {
  const { spec } = view;
  if (subject.kind === 'file') {
    const { chapter } = pageOf(spec, subject.file) ?? {};
    // A file that is only included has no title of its own.
    const title = chapter?.origin().file.path === subject.file ? chapter.name : undefined;
    return writeMarkdown([line(subject.file, title === undefined ? '' : `: ${title}`)]);
  }
  const place = definitionOf(spec, subject);
  if (!place) return undefined;
  const title = writeMarkdown([line(subject.id, `, ${subject.kind} at ${describePlace(place)}`)]);
  const rule = subject.kind === 'rule' && spec.rules.get(subject.id);
  const production = subject.kind === 'production' && spec.productions.get(subject.id);
  const body = rule
    ? ruleText(rule)
    : production
      ? productionText(view, production)
      : place.file.text.slice(place.start, place.end);
  return `${title}\n${body}`;
}

/** The text is the same in either format, since Markdown reads well enough as plain text. */
export function hover(view: View, offset: number): Hover | undefined {
  const { client, book, spec, page } = view;
  const mention = mentionAt(view, offset);
  const link = linkAt(view, offset);
  const url = page && link && webUrl(spec.resolve(page, link));
  const isOwnHeading = mention?.subject.kind === 'heading' && mention.how === 'definition';
  const value = url
    ? writeMarkdown([{ type: 'link', url, children: [{ type: 'text', value: url }] }])
    : mention && !isOwnHeading && describe(view, mention.subject);
  const place = page && link ? page.place(link) : mention?.place;
  if (!value || !place) return undefined;
  return { contents: { kind: client.hoverFormat, value }, range: rangeOf(book, place) };
}
