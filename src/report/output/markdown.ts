// Writes a report as Markdown, and fits it into a comment on GitHub.
import { groupBy } from '../../base/collections.js';
import { type Document, type Entry, list, paragraph, type Section } from './document.js';
import { writeBlocks } from './markdown-blocks.js';

/** Opens every report, so that a job can find its comment again. */
export const MARKER = '<!-- spec-lint-report -->';
/** GitHub's limit for a comment. */
export const MAX_LENGTH = 65_536;
/** For the headings, and for saying what was cut. */
const RESERVE = 3500;
/** A longer section opens on a click. */
const COLLAPSE_LENGTH = 12_000;

/** `folded` is a line of its own, and `named` an id in a line that many share. */
type Form = 'whole' | 'folded' | 'named' | 'cut';
type Importance = 'minor' | 'normal' | 'major';

interface Written {
  entry: Entry;
  importance: Importance;
  text: string;
  form: Form;
}

/** Each step is taken only as far as it is needed. */
const STEPS: readonly [Importance, Form][] = [
  ['minor', 'folded'],
  ['normal', 'folded'],
  ['minor', 'cut'],
  ['normal', 'named'],
  ['major', 'folded'],
  ['normal', 'cut'],
  ['major', 'cut'],
];
const NAME_JOINT = ', ';

/** `undefined` if the entry has no such form. */
function shortened({ folded, subject }: Entry, form: Form): string | undefined {
  if (form === 'folded') return folded && writeBlocks(list([folded]));
  if (form === 'named')
    return subject && writeBlocks([paragraph({ code: subject.id })]).trimEnd() + NAME_JOINT;
  return '';
}

/** The longest entries are folded first. What is cut goes from the end, and from the longest sections. */
function fit(sections: readonly Written[][], room: number): void {
  let excess = sections.flat().reduce((sum, { text }) => sum + text.length, -room);
  for (const [importance, form] of STEPS) {
    const candidates = sections.flatMap((all) => {
      let above = 0;
      return all
        .filter((written) => written.importance === importance)
        .map((written) => {
          above += written.text.length;
          return { written, rank: form === 'folded' ? written.text.length : above };
        });
    });
    for (const { written } of candidates.reverse().sort((a, b) => b.rank - a.rank)) {
      if (excess <= 0) return;
      const text = shortened(written.entry, form);
      if (text === undefined) continue;
      excess -= written.text.length - text.length;
      Object.assign(written, { form, text });
    }
  }
}

function writeSection({ title, needsAction, isMajor }: Section, all: readonly Written[]): string {
  const inForm = (form: Form): Written[] => all.filter((written) => written.form === form);
  const joined = (some: readonly Written[]): string => some.map(({ text }) => text).join('');
  const named = Array.from(
    groupBy(inForm('named'), ({ entry }) => entry.subject?.label),
    ([label, group]) => `- **${label}** ${joined(group).slice(0, -NAME_JOINT.length)}\n`,
  );
  const short = joined(inForm('folded')) + named.join('');
  const body = `${joined(inForm('whole'))}${short && `\nIn short:\n\n${short}`}`;
  if (body === '') return '';
  const isLong = body.length > COLLAPSE_LENGTH * (needsAction || isMajor ? 2 : 1);
  return `\n### ${title}\n${isLong ? `\n<details><summary>Show</summary>\n${body}\n</details>\n` : body}`;
}

function lossOf({ title }: Section, all: readonly Written[]): string[] {
  const cut = all.filter(({ form }) => form === 'cut').length;
  const named = all.filter(({ form }) => form !== 'whole').length - cut;
  const losses = [named && `${named} only named`, cut && `${cut} left out`].filter(Boolean);
  return losses.length > 0
    ? [`the rest of "${title}" (of its ${all.length} parts, ${losses.join(' and ')})`]
    : [];
}

/** What does not fit into `limit` characters is named at the end. */
export function toMarkdown({ headline, counts, sections }: Document, limit = MAX_LENGTH): string {
  const head = `${MARKER}\n${writeBlocks([paragraph(...headline), paragraph(counts)])}`;
  const written = sections.map(({ entries, needsAction, isMajor }) =>
    entries.map((entry): Written => ({
      entry,
      importance: entry.isMinor ? 'minor' : needsAction || isMajor ? 'major' : 'normal',
      text: `\n${writeBlocks(entry.blocks)}`,
      form: 'whole',
    })),
  );
  fit(written, limit - RESERVE - head.length);
  const text =
    head + sections.map((section, index) => writeSection(section, written[index] ?? [])).join('');
  const losses = sections.flatMap((section, index) => lossOf(section, written[index] ?? []));
  if (losses.length === 0) return text;
  return `${text}\n**Cut to fit a comment:** ${losses.join('; ')}. \`spec-lint report --whole\` and \`--format html\` show everything.\n`;
}
