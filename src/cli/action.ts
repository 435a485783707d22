// The GitHub action: a report on a pull request, as annotations, a job summary and a comment.
import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod/mini';
import { codeOf, InputError } from '../base/errors.js';
import { repositoryRoot } from '../book/disk.js';
import { openRepository } from '../book/git/repository.js';
import { formatGithub } from '../lint/output/format.js';
import { upsertComment } from '../report/output/github-comment.js';
import { toHtml } from '../report/output/html.js';
import { toMarkdown } from '../report/output/markdown.js';
import { failsFor, makeReport } from '../workspace/report.js';
import {
  flag,
  type Installation,
  linterSettings,
  notify,
  print,
  rustcTests,
} from './environment.js';
import { fromRepositoryRoot } from './git-environment.js';
import { failureReasons } from './commands/report.js';
import { EXIT, runCommand } from './run.js';

const Commit = z.object({ sha: z.string() });
const Event = z.object({
  pull_request: z.optional(z.object({ number: z.number(), base: Commit, head: Commit })),
  merge_group: z.optional(z.object({ base_sha: z.string(), head_sha: z.string() })),
});

function readEvent(file: string | undefined): z.infer<typeof Event> {
  return (file && Event.safeParse(JSON.parse(fs.readFileSync(file, 'utf8'))).data) || {};
}

/** Under `pull_request_target` the checkout is that of the base, which has no commit of a fork. */
function requireHead(
  cwd: string,
  { number, head }: { number: number; head: { sha: string } },
): void {
  if (openRepository(cwd).has(head.sha)) return;
  throw new InputError(
    `The checkout lacks the head of this pull request. Check out with \`fetch-depth: 0\`, and under \`pull_request_target\` add the step \`run: git fetch origin pull/${number}/head\`, which runs none of its code.`,
  );
}

function writeHtml(file: string, html: string): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, html);
  } catch (error) {
    throw new InputError(
      `The report cannot be written to ${file} (${codeOf(error)}). Name a file in the input \`html\`.`,
    );
  }
}

/** The script of `action.yml`, which hands over its inputs as `INPUT_` variables. */
async function act(installation: Installation): Promise<number> {
  const { env } = process;
  const { pull_request: pullRequest, merge_group: queued } = readEvent(env.GITHUB_EVENT_PATH);
  const base = env.INPUT_BASE || pullRequest?.base.sha || queued?.base_sha;
  if (!base)
    throw new InputError(
      'This run was not started by a pull request or a merge queue. Set the input `base`.',
    );
  const reasons = failureReasons(env.INPUT_FAIL_ON ?? '');
  const { cwd, book } = fromRepositoryRoot(env.INPUT_BOOK || '.');
  if (!repositoryRoot(cwd))
    throw new InputError(
      'The book is not in a git repository. Run `actions/checkout` first, and if that has a `path`, start the input `book` with it.',
    );
  if (pullRequest && !env.INPUT_HEAD) requireHead(cwd, pullRequest);
  const { report, describe } = await makeReport(
    {
      cwd,
      book,
      base,
      head: env.INPUT_HEAD || pullRequest?.head.sha || queued?.head_sha || 'HEAD',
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
  if (env.INPUT_HTML) writeHtml(env.INPUT_HTML, toHtml(document));

  // A merge queue has no thread to comment on.
  if (flag('INPUT_COMMENT') && !queued) {
    const { GITHUB_API_URL: apiUrl, GITHUB_REPOSITORY: repository, INPUT_TOKEN: token } = env;
    try {
      if (!pullRequest || !apiUrl || !repository || !token)
        throw new InputError('There is no pull request or no token.');
      const thread = { apiUrl, repository, token, number: pullRequest.number };
      print(`The comment is ${await upsertComment(thread, book === '.' ? '' : book, markdown)}.\n`);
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
