// The lines of a changelog, in the Markdown of a chapter.
import type { Heading, PhrasingContent } from 'mdast';
import { groupBy } from '../../base/collections.js';
import { writeMarkdown } from '../../markdown/remark/write.js';

/** Where the changelog is taken to be, in the book's source folder. */
export const CHANGELOG_FILE = 'changelog.md';

/** A string is plain text. */
export type Phrase = string | PhrasingContent;

export interface Line {
  /** A heading or paragraph stands alone. Items and rows that follow each other are one block. */
  kind: 'heading' | 'paragraph' | 'item' | 'row';
  depth?: Heading['depth'];
  content: Phrase[];
  /** The same with ever fewer of the book's words. The last has none. */
  plainer?: Phrase[][];
}

/** Code has no way to escape what mdBook takes for a directive, so that is written as text. */
export function code(value: string): PhrasingContent {
  return { type: value.includes('{{') ? 'text' : 'inlineCode', value };
}

export function nodesOf(phrases: readonly Phrase[]): PhrasingContent[] {
  const nodes: PhrasingContent[] = [];
  for (const each of phrases) {
    const phrase = typeof each !== 'string' && each.type === 'text' ? each.value : each;
    const last = nodes.at(-1);
    if (typeof phrase !== 'string') nodes.push(phrase);
    else if (last?.type === 'text') last.value += phrase;
    else if (phrase !== '') nodes.push({ type: 'text', value: phrase });
  }
  return nodes;
}

/** A link by the name of a rule or production, which works from any folder of the book. */
export function reference(label: string, text: readonly Phrase[] = [code(label)]): PhrasingContent {
  return {
    type: 'linkReference',
    referenceType: 'full',
    identifier: label,
    label,
    children: nodesOf(text),
  };
}

export function link(url: string, text: Phrase): PhrasingContent {
  return { type: 'link', url, children: nodesOf([text]) };
}

export function heading(depth: Heading['depth'], content: Phrase[], ...plainer: Phrase[][]): Line {
  return { kind: 'heading', depth, content, plainer };
}

export function item(content: Phrase[], ...plainer: Phrase[][]): Line {
  return { kind: 'item', content, plainer };
}

export function row(...cells: Phrase[][]): Line {
  const bar = (value: string): Phrase => ({ type: 'html', value });
  const content = cells.flatMap((cell, at) => [bar(at === 0 ? '| ' : ' | '), ...cell]);
  return { kind: 'row', content: [...content, bar(' |')] };
}

/** mdBook reads a directive in `{{` even where Markdown would not, and attributes in the braces that end a heading. */
function print({ kind, depth = 1 }: Line, content: readonly Phrase[]): string {
  const children = nodesOf(content);
  const written = writeMarkdown([
    kind === 'heading' ? { type: 'heading', depth, children } : { type: 'paragraph', children },
  ]);
  const text = written.trimEnd().replace(/(?<=\{)\{/g, '&#123;');
  if (kind === 'heading') return text.replace(/\}$/, '&#125;');
  return kind === 'item' ? `- ${text}` : text;
}

/**
 * The book's own text may have lint findings, so a line that would repeat one takes a plainer form.
 * `faultsIn` gives the place of each finding in a draft, in order and counted from 1.
 */
export async function printChangelog(
  lines: readonly Line[],
  faultsIn: (draft: string) => Promise<{ line: number; column: number }[]>,
): Promise<string> {
  const spaced = lines.flatMap((line, index) => {
    const goesOn =
      (line.kind === 'item' || line.kind === 'row') && lines[index - 1]?.kind === line.kind;
    return index === 0 || goesOn ? [line] : [undefined, line];
  });
  const draft = spaced.map((line) => (line ? print(line, line.content) : ''));
  const faults = groupBy(await faultsIn(`${draft.join('\n')}\n`), ({ line }) => line);
  const mended = draft.map((text, at) => {
    const [line, [fault] = []] = [spaced[at], faults.get(at + 1)];
    if (!line || !fault) return text;
    const forms = (line.plainer ?? []).map((content) => print(line, content));
    const faulty = text.slice(0, fault.column);
    return forms.find((form) => !form.startsWith(faulty)) ?? forms.at(-1) ?? text;
  });
  return `${mended.join('\n')}\n`;
}
