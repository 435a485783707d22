// The first two lines of a report: what a reviewer has to act on, and the counts.
import { groupBy, plural } from '../base/collections.js';
import { changesLanguage, losesNothing, lostTexts } from './grammar/outcome.js';
import { quoted } from './grammar/section.js';
import type { Inline, Section } from './output/document.js';
import { listed, sentence } from './phrases.js';
import type { Change, ChangeKind, Report, TextChange } from './types.js';

/** A section on some things of one kind that need action. */
export interface Task extends Section {
  count: number;
  noun: string;
}

const KINDS: readonly ChangeKind[] = ['added', 'removed', 'renamed', 'moved', 'changed'];
const MAX_TEXTS = 2;

function languageSentence({ productions, rejectedExamples }: Report): string {
  const answers = productions.map(changesLanguage);
  const count = (answer: boolean | null): number =>
    answers.filter((each) => each === answer).length;
  // An example with a new verdict shows that one of the undecided productions changes it.
  const shown = count(true) === 0 && rejectedExamples.some(({ cause }) => cause === 'grammar');
  const sure = shown ? Math.min(1, count(null)) : count(true);
  const open = count(true) + count(null) - sure;
  if (sure + open === 0) return 'No production changes the language.';
  if (sure === 0) return `${plural(open, 'production')} may change the language.`;
  const verb = sure === 1 ? 'changes' : 'change';
  return `${plural(sure, 'production')} ${verb} the language${open > 0 ? `, and ${open} more may` : ''}.`;
}

function startSentence({ before, after }: NonNullable<Report['start']>): Inline[] {
  return [
    { strong: 'The start symbol changes' },
    ...sentence(` from \`${before}\` to \`${after}\`.`),
  ];
}

function lossSentence({ productions, start, rejectedExamples }: Report): Inline[] {
  if (!start && productions.every((change) => changesLanguage(change) === false)) return [];
  const texts = [...new Set(productions.flatMap(lostTexts).map(({ text }) => text))];
  texts.sort((a, b) => a.length - b.length);
  if (texts.length > 0)
    return [' No longer accepted: ', ...listed(texts.map(quoted), MAX_TEXTS), '.'];
  const example = rejectedExamples.find(({ cause, accepted }) => cause === 'grammar' && !accepted);
  if (example)
    return [
      ' No longer accepted: the example at ',
      { code: `${example.file}:${example.line}` },
      '.',
    ];
  // No text is run from two different start symbols.
  if (start) return [];
  return productions.every(losesNothing)
    ? [' Nothing stops being accepted.']
    : [' No text was found that stops being accepted.'];
}

export function headlineOf(report: Report, tasks: readonly Task[]): Inline[] {
  const open = tasks.filter(({ count }) => count > 0).map(({ count, noun }) => plural(count, noun));
  const { start, productions } = report;
  const hasLosses = productions.some((change) => lostTexts(change).length > 0);
  return [
    ...(start ? startSentence(start) : [{ strong: languageSentence(report) }]),
    ...lossSentence(report),
    ' ',
    ...(open.length > 0
      ? [{ strong: 'Needs action:' }, ` ${open.join(', ')}.`]
      : [hasLosses ? 'Nothing in the book itself needs action.' : 'Nothing needs action.']),
  ];
}

function tally(
  title: string,
  changes: readonly (Change & Pick<TextChange, 'editorial'>)[],
): string {
  const byKind = groupBy(changes, ({ change }) => change);
  const counts = KINDS.flatMap((kind) =>
    byKind.has(kind) ? [`${byKind.get(kind)?.length} ${kind}`] : [],
  );
  const editorial = byKind.get('changed')?.filter((change) => change.editorial).length;
  return `${title}: ${counts.join(', ') || 'no change'}${editorial ? ` (${editorial} editorial)` : ''}`;
}

export function countsOf(report: Report): string {
  const { rules, productions, texts, notes, lostAnchors, findings, resolvedFindings } = report;
  const others = texts.length + notes.length;
  const onlyMarkers =
    rules.length > 0 &&
    rules.every(({ markerOnly }) => markerOnly) &&
    productions.length + others === 0;
  const changes = onlyMarkers
    ? [`Only adds ${plural(rules.length, 'rule marker')} to existing text`]
    : [
        tally('Rules', rules),
        tally('Productions', productions),
        `Other text: ${others === 0 ? 'no change' : plural(others, 'change')}`,
      ];
  return [
    ...changes,
    plural(lostAnchors.length, 'lost anchor'),
    `${plural(findings.length, 'new lint finding')}, ${resolvedFindings} resolved`,
  ].join(' · ');
}
