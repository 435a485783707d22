// Sums up the findings of the lints in a build's log.
import { countFindings, oneLine, show } from '../lint/format.js';
import type { Build } from '../workspace/build.js';
import { printError } from './environment.js';

const MAX_LINES = 20;

export function printFindings({ findings: { all, fresh }, failure }: Build): void {
  const errors = fresh.filter(({ severity }) => severity === 'error');
  const lines = errors.slice(0, MAX_LINES).map((finding) => oneLine(show(finding, String).result));
  const besides = fresh.length < all.length ? ', besides what is reported above' : '';
  if (fresh.length > 0)
    lines.push(`${countFindings(fresh)}${besides}. Run \`spec-lint\` to see them in full.`);
  if (failure === 'findings')
    lines.push('The build fails, since there are errors and lint-on-build is "deny".');
  if (lines.length > 0) printError(lines.map((line) => `spec-lint: ${line}\n`).join(''));
}
