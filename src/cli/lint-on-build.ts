import type { Problem } from '../book/source.js';
import { countFindings, oneLine, show } from '../lint/format.js';
import type { Finding } from '../lint/lint.js';
import { identity } from '../lint/runner.js';
import { printError } from './environment.js';

const MAX_LINES = 20;

/** Sums up the findings in a build's log, but for those already `said`. Tells whether the build is to fail. */
export function reportOnBuild(
  findings: readonly Finding[],
  said: readonly Problem[],
  deny: boolean,
): boolean {
  const known = new Set(said.map(identity));
  const fresh = findings.filter((finding) => !known.has(identity(finding)));
  const errors = fresh.filter(({ severity }) => severity === 'error');
  const lines = errors.slice(0, MAX_LINES).map((finding) => oneLine(show(finding, String).result));
  const besides = fresh.length < findings.length ? ', besides what is reported above' : '';
  if (fresh.length > 0)
    lines.push(`${countFindings(fresh)}${besides}. Run \`spec-lint\` to see them in full.`);
  const fails = deny && findings.some(({ severity }) => severity === 'error');
  if (fails) lines.push('The build fails, since there are errors and lint-on-build is "deny".');
  if (lines.length > 0) printError(lines.map((line) => `spec-lint: ${line}\n`).join(''));
  return fails;
}
