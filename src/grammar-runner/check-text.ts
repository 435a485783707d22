// What `spec-lint grammar check` found, as lines for a terminal.
import { groupBy, plural } from '../base/collections.js';
import type { Checked } from './check.js';
import type { AnyLanguage } from './language.js';
import { type AmbiguityResult, type GapResult, type Ran, standingOf } from './results.js';
import { lines, quoted, resultText, section, treeRows, where } from './text.js';

const MAX_QUOTED = 80;
const MAX_TREE_ROWS = 20;

function shortened(text: string): string {
  return text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text;
}

function ambiguityRows(ambiguity: AmbiguityResult): string[] {
  const { production, count, text, at, trees } = ambiguity;
  return [
    `  ${where(ambiguity)}: ${production} (${plural(count, 'place')}), as at ${where(at)}: ${quoted(shortened(text))}`,
    ...trees.flatMap((tree) => {
      const rows = treeRows(
        tree.map((node) => ({ ...node, text: node.text && shortened(node.text) })),
      );
      const more = rows.length > MAX_TREE_ROWS ? ['  … (--format json has all of it)'] : [];
      return [...rows.slice(0, MAX_TREE_ROWS), ...more].map((row) => `    ${row}`);
    }),
  ];
}

function outcomeOf(ran: Ran): string {
  const { verdict, mustBeRejected, skipped } = ran.result;
  if (skipped) return 'skipped';
  if (mustBeRejected && verdict === 'rejected') return 'rejected as required';
  if (mustBeRejected && verdict === 'accepted') return 'wrongly accepted';
  return standingOf(ran) === 'excused' ? 'rejected as their fences allow' : verdict;
}

function tally(noun: string, all: readonly Ran[]): string[] {
  const counts = Array.from(
    groupBy(all, outcomeOf),
    ([outcome, { length }]) => `${length} ${outcome}`,
  );
  return all.length > 0 ? [`${plural(all.length, noun)}: ${counts.join(', ')}.`] : [];
}

function remarkOn(ran: Ran): string[] {
  const { file, line, column, message = '', excuse = '' } = ran.result;
  const standing = standingOf(ran);
  if (standing === 'skipped') return [`${file}: skipped: ${message}`];
  return standing === 'excused'
    ? [`${file}:${line}:${column}: rejected, as \`${excuse}\` allows: ${message}`]
    : [];
}

function failuresAmong(language: AnyLanguage, all: readonly Ran[]): string[] {
  // One note that is not bound can stop every example.
  const told = new Set<string>();
  const isNews = (gap: GapResult): boolean => told.size < told.add(JSON.stringify(gap)).size;
  return all
    .filter((ran) => ['failed', 'undecided'].includes(standingOf(ran)))
    .map(({ result, frame }) => {
      const reason = result.excuse === undefined ? '--expect rejected' : `\`${result.excuse}\``;
      const message =
        result.message ??
        `It must be rejected, as ${reason} says. \`grammar parse --tree\` shows how it is parsed.`;
      return resultText(language, {
        result: { ...result, message, gaps: result.gaps?.filter(isNews) },
        frame,
      });
    });
}

export function checkText(
  language: AnyLanguage,
  { examples, files, alternatives, unused, ambiguities }: Checked,
): string {
  const all = [...examples, ...files];
  const unusedRows = Array.from(
    groupBy(unused, ({ production }) => production),
    ([name, own]) =>
      `  ${where(own[0] ?? {})}: ${name} -> ${own.map(({ alternative }) => alternative).join(' | ')}`,
  );
  // Texts that must be rejected are not meant to use anything.
  const coverage = all.some(({ result }) => !result.mustBeRejected);
  const summary = [
    ...tally('example', examples),
    ...tally('file', files),
    ...(coverage
      ? [`They use ${alternatives - unused.length} of ${plural(alternatives, 'alternative')}.`]
      : []),
    ...(ambiguities.length > 0
      ? [`They have two trees in ${plural(ambiguities.length, 'production')}.`]
      : []),
  ];
  const sections = [
    section('No accepted text uses these alternatives:', coverage ? unusedRows : []),
    section(
      'These productions are ambiguous. Each has two trees for the text beside it:',
      ambiguities.flatMap(ambiguityRows),
    ),
    lines(all.flatMap(remarkOn)),
    ...failuresAmong(language, all),
    lines(summary),
  ];
  return sections.filter(Boolean).join('\n');
}
