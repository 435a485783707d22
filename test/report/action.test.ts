import { execFile } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { json } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { MARKER } from '../../src/report/output/markdown.js';
import { grammarBlock } from '../support/books.js';
import { bookFiles, bookFolder } from '../support/mdbook.js';
import { commitAll, folder, git, PROJECT, read, writeFiles } from '../support/tools.js';

const BOT = { login: 'workflow', type: 'Bot' };

/** A stand-in for the comments of pull request 7 of o/r. */
async function standIn(comments: { id: number; body: string; user: object }[], token = 'secret') {
  const server = http.createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url!, 'http://localhost');
    const route = `${request.method} ${pathname}`;
    const sent = async () => ((await json(request)) as { body: string }).body;
    const edited = comments.find(({ id }) => route === `PATCH /repos/o/r/issues/comments/${id}`);
    let reply: unknown = {};
    if (route === 'GET /repos/o/r/issues/7/comments') {
      const [size, page] = ['per_page', 'page'].map((name) => Number(searchParams.get(name))) as [
        number,
        number,
      ];
      reply = comments.slice((page - 1) * size, page * size);
    } else if (request.headers.authorization !== `Bearer ${token}`) response.statusCode = 403;
    else if (route === 'POST /repos/o/r/issues/7/comments')
      comments.push({ id: 1000 + comments.length, body: await sent(), user: BOT });
    else if (edited) edited.body = await sent();
    else response.statusCode = 403;
    response.end(JSON.stringify(reply));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

async function act(text: string, inputs: Record<string, string> = {}) {
  const cwd = bookFolder({ 'a.md': 'r[a]\nOne.\n' });
  const base = commitAll(cwd);
  writeFiles(cwd, { 'src/a.md': text });
  return runAction(cwd, pullRequest(base, commitAll(cwd)), inputs);
}

const pullRequest = (base: string, head: string) => ({
  pull_request: { number: 7, base: { sha: base }, head: { sha: head } },
});

/** A workspace whose checkout is in `code`, with two books. The head adds a dead link to `one`. */
function workspace() {
  const cwd = folder();
  const top = path.join(cwd, 'code');
  for (const book of ['one', 'two'])
    writeFiles(path.join(top, book), bookFiles({ 'a.md': '# A\n' }));
  const base = commitAll(top);
  git(top, 'checkout', '-q', '--detach');
  writeFiles(top, { 'one/src/a.md': '# A\n\nSee [it](gone.md).\n' });
  return { cwd, top, base, head: commitAll(top) };
}

async function runAction(cwd: string, event: object, inputs: Record<string, string>) {
  const job = folder({ 'event.json': JSON.stringify(event), 'summary.md': '' });
  const env = {
    PATH: process.env.PATH,
    SPEC_STD: 'index',
    SPEC_CACHE: '0',
    GITHUB_REPOSITORY: 'o/r',
    INPUT_TOKEN: 'secret',
    GITHUB_EVENT_PATH: path.join(job, 'event.json'),
    GITHUB_STEP_SUMMARY: path.join(job, 'summary.md'),
    ...inputs,
  };
  const result = await new Promise<{ status: unknown; stdout: string; stderr: string }>((resolve) =>
    execFile(
      process.execPath,
      [path.join(PROJECT, 'dist/action.cjs')],
      { cwd, env },
      (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr }),
    ),
  );
  return { ...result, cwd, summary: read(job, 'summary.md') };
}

test('annotates and writes the summary with no token', async () => {
  const { status, stdout, summary, cwd } = await act('r[a]\nSee [nothing].\n', {
    INPUT_TOKEN: '',
    INPUT_HTML: 'out/r.html',
  });
  expect(status).toBe(0);
  expect(stdout).toMatch(/^::error file=src\/a\.md,line=2,/);
  expect(summary).toMatch(/Rules: 1 changed[^]*https:\/\/github\.com\/o\/r\/blob\//);
  expect(read(cwd, 'out/r.html')).toContain('<ins>');
  expect((await act('r[a]\nSee [nothing].\n', { INPUT_FAIL_ON: 'errors' })).status).toBe(1);
});

test('keeps one comment, on any page, and leaves alone one that only has the marker', async () => {
  const comments = Array.from({ length: 120 }, (_, id) => ({
    id,
    body: MARKER,
    user: { login: 'someone', type: 'User' },
  }));
  const inputs = { INPUT_COMMENT: 'true', GITHUB_API_URL: await standIn(comments) };
  await act('r[a]\nFirst.\n', inputs);
  const { summary } = await act('r[a]\nSecond.\n', inputs);
  expect(summary).toContain('Second');
  expect(comments.filter(({ body }) => body !== MARKER)).toEqual([
    { id: 1120, body: summary, user: BOT },
  ]);
});

test('a token that may not write costs a note, and not the job', async () => {
  const { status, stderr, summary } = await act('r[a]\nTwo.\n', {
    INPUT_COMMENT: 'true',
    GITHUB_API_URL: await standIn([], 'other'),
  });
  expect([status, summary.startsWith(MARKER)]).toEqual([0, true]);
  expect(stderr).toMatch(/No comment was written.*403/);
  expect(stderr).not.toContain('secret');
});

test('two books get one comment each, with paths from the root of the checkout', async () => {
  const { cwd, base, head } = workspace();
  const comments: Parameters<typeof standIn>[0] = [];
  const inputs = { INPUT_COMMENT: 'true', GITHUB_API_URL: await standIn(comments) };
  const on = (book: string) =>
    runAction(cwd, pullRequest(base, head), { ...inputs, INPUT_BOOK: book });
  await on('code/one');
  await on('code/two');
  expect((await on('./code/one/')).stdout).toMatch(/^::error file=one\/src\/a\.md,[^]*is updated/);
  expect(comments.map(({ body }) => body)).toEqual([
    expect.stringMatching(/gone[^]*<code>one<\/code>/),
    expect.stringContaining('<code>two</code>'),
  ]);
});

test('a merge queue gets a report, and no comment', async () => {
  const { cwd, base, head } = workspace();
  const event = { merge_group: { base_sha: base, head_sha: head } };
  const inputs = { INPUT_BOOK: 'code/one', INPUT_COMMENT: 'true', INPUT_FAIL_ON: 'errors' };
  expect(await runAction(cwd, event, inputs)).toMatchObject({ status: 1, stderr: '' });
});

test('`base: main` is found where only origin has it', async () => {
  const { top, base } = workspace();
  git(top, 'update-ref', 'refs/remotes/origin/main', base);
  git(top, 'branch', '-D', 'main');
  const { status, summary } = await runAction(top, {}, { INPUT_BOOK: 'one', INPUT_BASE: 'main' });
  expect([status, summary]).toEqual([0, expect.stringContaining('gone')]);
});

test("under pull_request_target, it says how to fetch a fork's head, and that is enough", async () => {
  const { top, base, head } = workspace();
  git(top, 'update-ref', 'refs/pull/7/head', head);
  git(top, 'checkout', '-q', 'main');
  const cwd = folder();
  git(cwd, 'clone', '-q', '--no-local', top, '.');
  const run = () => runAction(cwd, pullRequest(base, head), { INPUT_BOOK: 'one' });
  const { status, stderr } = await run();
  expect(status).toBe(2);
  git(cwd, .../`run: git (.*?)`/.exec(stderr)![1]!.split(' '));
  expect(await run()).toMatchObject({ status: 0, summary: expect.stringContaining('gone') });
});

test.each([
  [{}, 'start the input `book` with it'],
  [{ INPUT_BOOK: 'code/one', INPUT_HTML: 'code' }, 'Name a file in the input `html`'],
])('the inputs %j get advice', async (inputs, advice) => {
  const { cwd, base, head } = workspace();
  expect(await runAction(cwd, pullRequest(base, head), inputs)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(advice),
  });
});

test('action.yml hands over each input that the script reads', () => {
  const names = (text: string) => [...new Set(text.match(/\bINPUT_[A-Z_]+/g))].sort();
  expect(names(read(PROJECT, 'action.yml'))).toEqual(names(read(PROJECT, 'src/cli/action.ts')));
});

test('`fail-on: examples` fails the job for an example that the grammar now rejects', async () => {
  const chapter = (body: string) =>
    `# A\n\n${grammarBlock(`@root Call -> ${body}`)}\n\`\`\`pets\nsit\n\`\`\`\n`;
  const cwd = bookFolder({ 'a.md': chapter('`sit`') }, 'grammar-bindings = "b.toml"');
  writeFiles(cwd, { 'b.toml': 'examples.languages = ["pets"]\n' });
  const base = commitAll(cwd);
  writeFiles(cwd, { 'src/a.md': chapter('`sit` `now`') });
  const event = pullRequest(base, commitAll(cwd));
  expect(await runAction(cwd, event, { INPUT_FAIL_ON: 'examples' })).toMatchObject({ status: 1 });
});
