// Sums up the findings of the lints in a build's log: what is broken first, and a line for what is frequent.
import { groupBy, plural } from '../base/collections.js';
import { printable } from '../book/code-frame.js';
import type { Finding } from '../lint/lint.js';
import { countFindings, oneLine, show } from '../lint/output/format.js';
import type { Build } from '../workspace/build.js';
import { printError } from './environment.js';

/** How many findings of one lint are listed. */
const LISTED = { broken: 20, style: 3 };

function countLine(findings: readonly Finding[], noun: string): string[] {
  const [first] = findings;
  if (!first) return [];
  const { file, line } = show(first, String).result;
  const count = plural(findings.length, noun);
  return [`${first.severity}[${first.id}]: ${count}, the first at ${printable(file)}:${line}.`];
}

function linesOf(findings: readonly Finding[], breaking: ReadonlySet<string>): string[] {
  const isBroken = ({ id }: Finding): boolean => breaking.has(id);
  const list = (some: Finding[]): string[] => some.map((one) => oneLine(show(one, String).result));
  const byLint = (some: Finding[]): Finding[][] =>
    [...groupBy(some, ({ id, severity }) => `${id} ${severity}`).values()].sort(
      (a, b) => a.length - b.length,
    );
  const errors = findings.filter(({ severity }) => severity === 'error');
  const warnings = findings.filter(({ severity }) => severity === 'warning');
  return [
    ...[errors, warnings]
      .flatMap((some) => byLint(some.filter(isBroken)))
      .flatMap((group) => [
        ...list(group.slice(0, LISTED.broken)),
        ...countLine(group.slice(LISTED.broken), 'more finding'),
      ]),
    ...byLint(errors.filter((finding) => !isBroken(finding))).flatMap((group) =>
      group.length > LISTED.style ? countLine(group, 'finding') : list(group),
    ),
  ];
}

export function printFindings({ findings: { all, fresh }, breaking, failure }: Build): void {
  const lines = linesOf(fresh, breaking);
  const besides = fresh.length < all.length ? ', besides what is reported above' : '';
  if (fresh.length > 0)
    lines.push(
      `${countFindings(fresh)}${besides}. Run \`spec-lint\` to see them in full, with any warnings about style.`,
    );
  if (failure === 'findings')
    lines.push('The build fails, since there are errors and lint-on-build is "deny".');
  if (lines.length > 0) printError(lines.map((line) => `spec-lint: ${line}\n`).join(''));
}
