// A comparison with rustc or another parser, as lines for a terminal.
import { plural } from '../../base/collections.js';
import type { Comparison } from '../rustc/compare.js';
import { lines, quoted, section, where } from '../text.js';
import type { Difference } from './cases.js';
import type { CommandComparison } from './compare.js';

const MAX_UNANSWERED = 5;

function rowsOf(difference: Difference): string[] {
  const { production, count, input, message } = difference;
  return [
    `  ${where(difference)}: ${production} (${plural(count, 'input')}): ${message}`,
    `      ${quoted(input)}`,
  ];
}

export function comparisonText(comparison: Comparison | CommandComparison): string {
  const { seed, inputs, undecided, differences } = comparison;
  const ofKind = (wanted: Difference['kind']): Difference[] =>
    differences.filter(({ kind }) => kind === wanted);
  const [strict, loose] = [ofKind('too-strict'), ofKind('too-loose')];
  const isRustc = 'rustc' in comparison;
  const [texts, accepts, rejects] = isRustc
    ? ['programs', 'rustc compiles', "rustc's parser rejects"]
    : ['texts', 'the command accepts', 'the command rejects'];
  const other = isRustc ? comparison.rustc : `\`${comparison.command}\``;
  const unanswered = isRustc ? [] : comparison.unanswered;
  const sections = [
    section(`The grammar rejects these ${texts}, which ${accepts}:`, strict.flatMap(rowsOf)),
    section(`The grammar accepts these ${texts}, which ${rejects}:`, loose.flatMap(rowsOf)),
    section(
      `The command gave no answer on ${plural(unanswered.length, 'input')}, such as:`,
      unanswered
        .slice(0, MAX_UNANSWERED)
        .flatMap(({ input, reason }) => [`  ${reason}`, `      ${quoted(input)}`]),
    ),
  ];
  const summary = lines([
    `${plural(inputs, 'input')} from seed ${seed}, against ${other}: too strict for ${plural(strict.length, 'cause')}, too loose for ${loose.length}.`,
    ...(isRustc
      ? [
          `Not counted: ${plural(comparison.unstable, 'input')} with unstable syntax, and ${plural(ofKind('parser-only').length, 'cause')} where rustc parses the input but no such program compiled (--format json lists those).`,
        ]
      : []),
    ...(!isRustc && comparison.accepted === 0 && loose.length > 0
      ? [
          'The command accepted no input at all. Check that it reads a text from stdin, and exits with status 0 for a valid one.',
        ]
      : []),
    ...(undecided > 0 ? [`The grammar gave no verdict on ${plural(undecided, 'input')}.`] : []),
  ]);
  return [...sections.filter(Boolean), summary].join('\n');
}
