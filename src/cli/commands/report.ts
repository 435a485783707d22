// `spec-lint report`
import { InputError } from '../../base/errors.js';
import { formatGithub } from '../../lint/output/format.js';
import { toHtml } from '../../report/output/html.js';
import { toMarkdown } from '../../report/output/markdown.js';
import { webUrl } from '../../report/output/repository-url.js';
import { failsFor, FAILURE_REASONS, makeReport } from '../../workspace/report.js';
import { onlyPath, parseArguments } from '../arguments.js';
import {
  type Installation,
  jsonText,
  linterSettings,
  oneOf,
  print,
  rustcTests,
} from '../environment.js';
import { fromRepositoryRoot } from '../git-environment.js';
import { tuneForShortRun } from '../node-flags.js';
import { EXIT } from '../run.js';

const OPTIONS = {
  base: { type: 'string' },
  head: { type: 'string' },
  format: { type: 'string' },
  'fail-on': { type: 'string', multiple: true },
  whole: { type: 'boolean' },
  'repo-url': { type: 'string' },
  'docs-root': { type: 'string' },
} as const;

/** Reads a `--fail-on` list. */
export function failureReasons(list: string): (typeof FAILURE_REASONS)[number][] {
  return list
    .split(/[,\s]+/)
    .filter(Boolean)
    .map((reason) => oneOf('--fail-on', reason.replace(/^new-/, ''), FAILURE_REASONS));
}

export async function reportCommand(installation: Installation, args: string[]): Promise<number> {
  tuneForShortRun();
  const { values, positionals } = parseArguments(args, OPTIONS);
  const { base, head, 'repo-url': repositoryUrl } = values;
  if (!base)
    throw new InputError(
      'Name the revision to compare with, as in `spec-lint report --base main`.',
    );
  if (repositoryUrl !== undefined && !webUrl(repositoryUrl))
    throw new InputError(`--repo-url takes a web address, not \`${repositoryUrl}\`.`);
  const format = oneOf('--format', values.format ?? 'markdown', [
    'markdown',
    'html',
    'json',
    'github',
    'changelog',
  ]);
  const reasons = failureReasons(values['fail-on']?.join() ?? '');
  const book = onlyPath(positionals);
  const { report, describe, changelog } = await makeReport(
    {
      ...(format === 'github' ? fromRepositoryRoot(book) : { cwd: process.cwd(), book }),
      base,
      head,
      repositoryUrl,
      checksFixes: format === 'json',
      skipsChecks: format === 'changelog' && reasons.length === 0,
      readTests: rustcTests,
    },
    linterSettings(installation, values['docs-root']),
  );
  if (format === 'json') print(jsonText(report));
  else if (format === 'github') print(formatGithub(report.findings));
  else if (format === 'changelog') print(await changelog());
  else if (format === 'html') print(toHtml(describe()));
  else print(toMarkdown(describe(), values.whole ? Infinity : undefined));
  return failsFor(report, reasons) ? EXIT.findings : EXIT.clean;
}
