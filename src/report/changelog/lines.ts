// The lines of a changelog, in the Markdown of a chapter.
import type { PhrasingContent } from 'mdast';
import { writeMarkdown } from '../../markdown/remark/write.js';

/** Where the changelog is taken to be, in the book's source folder. */
export const CHANGELOG_FILE = 'changelog.md';

/** A string is plain text. */
export type Phrase = string | PhrasingContent;

export interface Line {
  /** A heading or paragraph stands alone. Items and rows that follow each other are one block. */
  kind: 'heading' | 'paragraph' | 'item' | 'row';
  /** What stands before the content, as Markdown. */
  opening?: string;
  content: Phrase[];
  /** The same with none of the book's words, if `content` has some. */
  plain?: Phrase[];
}

export function code(value: string): PhrasingContent {
  return { type: 'inlineCode', value };
}

export function nodesOf(phrases: readonly Phrase[]): PhrasingContent[] {
  const nodes: PhrasingContent[] = [];
  for (const phrase of phrases) {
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

export function joined(items: readonly Phrase[][], joint = ', '): Phrase[] {
  return items.flatMap((item, index) => (index === 0 ? item : [joint, ...item]));
}

export function heading(depth: number, content: Phrase[], plain?: Phrase[]): Line {
  return { kind: 'heading', opening: `${'#'.repeat(depth)} `, content, ...(plain && { plain }) };
}

export function item(content: Phrase[], plain?: Phrase[]): Line {
  return { kind: 'item', opening: '- ', content, ...(plain && { plain }) };
}

export function row(...cells: Phrase[][]): Line {
  const bar = (value: string): Phrase[] => [{ type: 'html', value }];
  return {
    kind: 'row',
    content: [
      ...bar('| '),
      ...cells.flatMap((cell, at) => [...(at > 0 ? bar(' | ') : []), ...cell]),
      ...bar(' |'),
    ],
  };
}

function print(opening: string | undefined, content: readonly Phrase[]): string {
  return (
    (opening ?? '') + writeMarkdown([{ type: 'paragraph', children: nodesOf(content) }]).trimEnd()
  );
}

/**
 * The book's own text may have lint findings, so a line that would repeat one takes its plain form.
 * `faultyLines` gives the numbers of those lines in a draft, counted from 1.
 */
export async function printChangelog(
  lines: readonly Line[],
  faultyLines: (draft: string) => Promise<ReadonlySet<number>>,
): Promise<string> {
  const spaced = lines.flatMap((line, index) => {
    const goesOn =
      (line.kind === 'item' || line.kind === 'row') && lines[index - 1]?.kind === line.kind;
    return index === 0 || goesOn ? [line] : [undefined, line];
  });
  const draft = spaced.map((line) => `${line ? print(line.opening, line.content) : ''}\n`);
  const faulty = await faultyLines(draft.join(''));
  return spaced
    .map((line, at) =>
      line?.plain && faulty.has(at + 1) ? `${print(line.opening, line.plain)}\n` : draft[at],
    )
    .join('');
}
