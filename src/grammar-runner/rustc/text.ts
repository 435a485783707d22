// A comparison with rustc, as lines for a terminal.
import { plural } from '../../base/collections.js';
import { lines, where } from '../text.js';
import type { Comparison, Difference } from './compare.js';

const HEADINGS: readonly [Difference['kind'], string][] = [
  ['too-strict', 'The grammar rejects these programs, which rustc compiles:'],
  ['too-loose', "The grammar accepts these programs, which rustc's parser rejects:"],
];

function rowsOf(difference: Difference): string[] {
  const { production, count, input, message } = difference;
  const shown = input.includes('\n') ? JSON.stringify(input) : input;
  return [
    `  ${where(difference)}: ${production} (${plural(count, 'input')}): ${message}`,
    `      ${shown}`,
  ];
}

export function comparisonText({
  rustc,
  seed,
  inputs,
  unstable,
  undecided,
  differences,
}: Comparison): string {
  const ofKind = (wanted: Difference['kind']): Difference[] =>
    differences.filter(({ kind }) => kind === wanted);
  const sections = HEADINGS.flatMap(([kind, heading]) =>
    ofKind(kind).length > 0 ? [heading, ...ofKind(kind).flatMap(rowsOf), ''] : [],
  );
  const [strict = 0, loose = 0] = HEADINGS.map(([kind]) => ofKind(kind).length);
  return lines([
    ...sections,
    `${plural(inputs, 'input')} from seed ${seed}, against ${rustc}: too strict for ${plural(strict, 'cause')}, too loose for ${loose}.`,
    `Set aside: ${plural(unstable, 'input')} with unstable syntax, and ${plural(ofKind('parser-only').length, 'cause')} for which rustc parses a program but compiled none (--format json lists those).`,
    ...(undecided > 0 ? [`The grammar gave no verdict on ${plural(undecided, 'input')}.`] : []),
  ]);
}
