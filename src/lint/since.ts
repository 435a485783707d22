// Tells which findings are new since another version of the book.
import { groupBy } from '../base/collections.js';
import { lineStart, nextLineStart } from '../markdown/nodes.js';
import type { Finding } from './lint.js';

const REACH = 60;

const squeeze = (text: string): string => text.replace(/\s+/g, ' ').trim();
const flagged = ({ place }: Finding): string =>
  squeeze(place.file.text.slice(place.start, place.end));
const gist = ({ fault, message }: Finding): string => fault ?? message;

function lines({ place: { file, start, end } }: Finding, margin: number): string {
  const from = Math.max(lineStart(file.text, start), start - 5 * REACH);
  const to = Math.min(nextLineStart(file.text, end), end + 5 * REACH);
  return squeeze(file.text.slice(Math.max(0, from - margin), to + margin));
}

/** Ways to know a finding again without its line number, from the surest to the loosest. */
const KEYS: readonly ((finding: Finding) => string[])[] = [
  (finding) => [finding.place.file.path, flagged(finding), lines(finding, REACH)],
  (finding) => [finding.place.file.path, flagged(finding), lines(finding, 0)],
  (finding) => [finding.place.file.path, gist(finding), flagged(finding)],
  // A long span, such as a wrapped paragraph, that was edited at one end or in the middle.
  (finding) => [finding.place.file.path, gist(finding), flagged(finding).slice(0, REACH / 2)],
  (finding) => [finding.place.file.path, gist(finding), flagged(finding).slice(-REACH / 2)],
  // Text that moved to another file.
  (finding) => [gist(finding), flagged(finding), lines(finding, 0)],
];

/** Pairs each finding with one from before, and gives those that are left on either side. */
export function compareFindings(
  before: readonly Finding[],
  after: readonly Finding[],
): { introduced: Finding[]; resolved: Finding[] } {
  let resolved = [...before];
  let introduced = [...after];
  for (const keyOf of KEYS) {
    const key = (finding: Finding): string => [finding.id, ...keyOf(finding)].join('\0');
    const waiting = groupBy(resolved.toReversed(), key);
    introduced = introduced.filter((finding) => waiting.get(key(finding))?.pop() === undefined);
    resolved = [...waiting.values()].flat().reverse();
  }
  return { introduced, resolved };
}
