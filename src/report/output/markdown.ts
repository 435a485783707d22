// Fits a report into a comment on GitHub.
import { type Document, type Entry, list, paragraph, type Section } from './document.js';
import { writeBlocks } from './markdown-blocks.js';

/** Opens every report, so that a job can find its comment again. */
export const MARKER = '<!-- spec-lint-report -->';
/** GitHub's limit for a comment. */
export const MAX_LENGTH = 65_536;
/** For the headings, and for saying what was cut. */
const RESERVE = 2500;
/** A longer section opens on a click. */
const COLLAPSE_LENGTH = 12_000;

interface Written {
  entry: Entry;
  text: string;
  form: 'whole' | 'folded' | 'cut';
}

const lengthOf = (all: readonly Written[]): number =>
  all.reduce((sum, { text }) => sum + text.length, 0);

/** The longest entries are folded to a line first. Only if that is not enough, the longest section loses its end. */
function fit(sections: readonly Written[][], room: number): void {
  let excess = lengthOf(sections.flat()) - room;
  const change = (written: Written, form: Written['form'], text: string): void => {
    excess -= written.text.length - text.length;
    Object.assign(written, { form, text });
  };
  for (const written of sections
    .flat()
    .reverse()
    .sort((a, b) => b.text.length - a.text.length)) {
    if (excess <= 0) return;
    if (written.entry.folded) change(written, 'folded', writeBlocks(list([written.entry.folded])));
  }
  const open = sections.map((all) => ({ left: [...all], length: lengthOf(all) }));
  while (excess > 0) {
    const longest = open.reduce((most, each) => (each.length > most.length ? each : most));
    const last = longest.left.pop();
    if (!last) return;
    longest.length -= last.text.length;
    change(last, 'cut', '');
  }
}

function writeSection({ title, needsAction }: Section, all: readonly Written[]): string {
  const [whole, folded] = ['whole', 'folded'].map((form) =>
    all.flatMap((written) => (written.form === form ? written.text : [])).join(''),
  );
  const body = `${whole}${folded && `\nIn short:\n\n${folded}`}`;
  if (body === '') return '';
  const isLong = body.length > COLLAPSE_LENGTH * (needsAction ? 2 : 1);
  return `\n### ${title}\n${isLong ? `\n<details><summary>Show</summary>\n${body}\n</details>\n` : body}`;
}

function lossOf({ title }: Section, all: readonly Written[]): string[] {
  const [folded, cut] = ['folded', 'cut'].map(
    (form) => all.filter((each) => each.form === form).length,
  );
  const losses = [folded && `${folded} only named`, cut && `${cut} left out`].filter(Boolean);
  return losses.length > 0
    ? [`the rest of "${title}" (of its ${all.length} parts, ${losses.join(' and ')})`]
    : [];
}

/** For a comment or a job summary. What does not fit is named at the end. */
export function toMarkdown({ headline, sections }: Document): string {
  const head = `${MARKER}\n${writeBlocks([paragraph({ strong: headline })])}`;
  const written = sections.map(({ entries }) =>
    entries.map((entry): Written => ({
      entry,
      text: `\n${writeBlocks(entry.blocks)}`,
      form: 'whole',
    })),
  );
  fit(written, MAX_LENGTH - RESERVE - head.length);
  const text =
    head + sections.map((section, index) => writeSection(section, written[index] ?? [])).join('');
  const losses = sections.flatMap((section, index) => lossOf(section, written[index] ?? []));
  if (losses.length === 0) return text;
  return `${text}\n**Cut to fit a comment:** ${losses.join('; ')}. \`spec-lint report --format html\` shows everything.\n`;
}
