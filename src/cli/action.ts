// The GitHub action: a report on a pull request, as annotations, a job summary and a comment.
import fs from 'node:fs';
import * as z from 'zod/mini';
import { InputError } from '../base/errors.js';
import { formatGithub } from '../lint/format.js';
import { upsertComment } from '../report/github-comment.js';
import { toHtml } from '../report/html.js';
import { toMarkdown } from '../report/markdown.js';
import { failsFor, makeReport } from '../workspace/report.js';
import {
  flag,
  type Installation,
  linterSettings,
  notify,
  print,
  rustcTests,
} from './environment.js';
import { failureReasons } from './report-command.js';
import { EXIT, runCommand } from './run.js';

const Commit = z.object({ sha: z.string() });
const Event = z.object({
  pull_request: z.object({ number: z.number(), base: Commit, head: Commit }),
});

/** The script of `action.yml`, which hands over its inputs as `INPUT_` variables. */
async function act(installation: Installation): Promise<number> {
  const { env } = process;
  const event: unknown = env.GITHUB_EVENT_PATH
    ? JSON.parse(fs.readFileSync(env.GITHUB_EVENT_PATH, 'utf8'))
    : {};
  const pullRequest = Event.safeParse(event).data?.pull_request;
  const base = env.INPUT_BASE || pullRequest?.base.sha;
  if (!base) throw new InputError('This run is for no pull request. Set the input `base`.');
  const reasons = failureReasons(env.INPUT_FAIL_ON ?? '');
  const { report, describe } = await makeReport(
    {
      cwd: process.cwd(),
      book: env.INPUT_BOOK || '.',
      base,
      head: env.INPUT_HEAD || pullRequest?.head.sha || 'HEAD',
      repositoryUrl:
        env.GITHUB_REPOSITORY &&
        `${env.GITHUB_SERVER_URL ?? 'https://github.com'}/${env.GITHUB_REPOSITORY}`,
      readTests: rustcTests,
    },
    linterSettings(installation),
  );
  const document = describe();
  const markdown = toMarkdown(document);
  print(formatGithub(report.findings));
  if (env.GITHUB_STEP_SUMMARY) fs.appendFileSync(env.GITHUB_STEP_SUMMARY, markdown);
  if (env.INPUT_HTML) fs.writeFileSync(env.INPUT_HTML, toHtml(document));

  if (flag('INPUT_COMMENT')) {
    const { GITHUB_API_URL: apiUrl, GITHUB_REPOSITORY: repository, INPUT_TOKEN: token } = env;
    try {
      if (!pullRequest || !apiUrl || !repository || !token)
        throw new InputError('There is no pull request or no token.');
      print(
        `The comment is ${await upsertComment({ apiUrl, repository, token, number: pullRequest.number }, markdown)}.\n`,
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      notify(
        'spec-lint',
        `No comment was written. ${error.message} That needs \`pull-requests: write\`, which a fork's token lacks. The report is in the job summary.`,
      );
    }
  }
  return failsFor(report, reasons) ? EXIT.findings : EXIT.clean;
}

export function main(installation: Installation): Promise<void> {
  return runCommand('spec-lint', () => act(installation));
}
