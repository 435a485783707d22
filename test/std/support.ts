import fs from 'node:fs';
import path from 'node:path';
import { NO_CACHE } from '../../src/base/cache.js';
import { createStdResolver } from '../../src/std/resolver.js';
import type { StdAnswer, StdSettings } from '../../src/std/types.js';
import { folder, PROJECT } from '../support/tools.js';

export const DATA = path.join(PROJECT, 'data');
export const FAKE_BASE = 'https://docs.example/9.9.9/';

/** A resolver of the index that sees no toolchain, unless `settings` say otherwise. */
export function setUp(settings: Partial<StdSettings> = {}, timeoutMs?: number) {
  const notices: string[] = [];
  const resolver = createStdResolver(
    {
      mode: 'index',
      bookRoot: folder(),
      dataDirectory: DATA,
      env: { RUSTUP_HOME: folder() },
      cache: NO_CACHE,
      notice: (line) => notices.push(line),
      ...settings,
    },
    timeoutMs,
  );
  const one = async (text: string) => (await resolver.resolve([text])).get(text)!;
  return { resolver, notices, one };
}

export function urlOf(answer: StdAnswer | undefined): string | undefined {
  return answer?.kind === 'found' ? answer.url : undefined;
}

/** Writes a Node script that can be run as a program. */
export function program(file: string, body: string): string {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  const source = `#!${process.execPath}\nconst fs = require('node:fs');\n${body}`;
  fs.writeFileSync(file, source, { mode: 0o755 });
  return file;
}

/**
 * A stand-in for rustdoc that links every query to `LABEL/QUERY.html`, and logs its runs.
 * `before` is code that runs first, and sees the crate's `source`.
 */
export function fakeRustdoc(file: string, label = 'fake', before = '') {
  const log = path.join(folder(), 'runs');
  program(
    file,
    `const source = fs.readFileSync(process.argv[2], 'utf8');
    const run = { env: process.env, cwd: process.cwd(), source };
    fs.appendFileSync(${JSON.stringify(log)}, JSON.stringify(run) + '\\n');
    ${before}
    const html = [...source.matchAll(/\\[(q\\d+)\\]\\((.*)\\)/g)].map(([, text, query]) => {
      const url = text === 'q0' ? 'std/index.html' : '${label}/' + query + '.html';
      return '<a href="${FAKE_BASE}' + url + '">' + text + '</a>';
    });
    fs.mkdirSync('doc/spec_links', { recursive: true });
    for (const [, item] of source.matchAll(/pub fn (\\w+)/g)) {
      fs.writeFileSync('doc/spec_links/fn.' + item + '.html', html.join(''));
    }`,
  );
  const runs = (): { env: Record<string, string>; cwd: string; source: string }[] =>
    fs.existsSync(log)
      ? fs
          .readFileSync(log, 'utf8')
          .trim()
          .split('\n')
          .map((line) => JSON.parse(line))
      : [];
  return { file, runs };
}
