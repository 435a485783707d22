import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { hasRust } from '../doctest/support.js';
import { commitAll, copyOf, folder, mdbookSpec, PROJECT, run, specLint } from '../support/tools.js';

const cwd = copyOf(path.join(PROJECT, 'example'));
fs.appendFileSync(path.join(cwd, 'src/lexical.md'), '\nIt is the the\nend of [nothing].\n');
const env = { SPEC_CACHE: '0' };
const preload = path.join(
  folder({ 'no-flags.cjs': "require('node:v8').setFlagsFromString = () => {};" }),
  'no-flags.cjs',
);
const withoutFlags = { ...env, NODE_OPTIONS: `--require ${JSON.stringify(preload)}` };

const installation = JSON.stringify({ root: PROJECT, version: '0', build: '0' });
const whole = `require(${JSON.stringify(path.join(PROJECT, 'dist/bundles/spec-lint.cjs'))}).main(${installation})`;

// V8 complains on stderr of a flag that it does not know, so that is compared too.
test("V8's flags change no reply of the preprocessor", () => {
  const content = fs.readFileSync(path.join(cwd, 'src/lexical.md'), 'utf8');
  const input = JSON.stringify([
    { root: cwd, config: {}, renderer: 'html', mdbook_version: '0.5.4' },
    { items: [{ Chapter: { name: 'Words', content, path: 'lexical.md' } }] },
  ]);
  const reply = mdbookSpec([], { cwd, env, input });
  expect(reply.stdout).toContain('railroad');
  expect(mdbookSpec([], { cwd, env: withoutFlags, input })).toEqual(reply);
});

test('the small bundle of a plain lint, with its flags, says what the whole one does', () => {
  const found = specLint(['src'], { cwd, env });
  expect(found.stdout).toContain('word-doubled');
  expect(run(process.execPath, ['-e', whole, 'spec-lint', 'src'], { cwd, env })).toEqual(found);
});

test("V8's flags change no report", () => {
  const repository = copyOf(path.join(PROJECT, 'example'));
  commitAll(repository);
  fs.copyFileSync(path.join(cwd, 'src/lexical.md'), path.join(repository, 'src/lexical.md'));
  const [args, options] = [['report', '--base', 'HEAD'], { cwd: repository, env }];
  const found = specLint(args, options);
  expect(found.stdout).toContain('word-doubled');
  expect(specLint(args, { ...options, env: withoutFlags })).toEqual(found);
});

// Only the first run of each pair has to wait for rustdoc.
describe.runIf(hasRust())('the work that is done while rustdoc runs', () => {
  const content =
    'See [`Vec`], [nothing] and [this](../std/mem/fn.swap.html).\n\n```grammar,x\n@root A -> <a [`Box`]>\n```\n';
  const book = folder({ 'book.toml': '[preprocessor.spec]\n', 'src/a.md': content });
  const options = () => ({ cwd: book, env: { SPEC_STD: 'auto', SPEC_CACHE_DIR: folder() } });

  test('changes no finding or fix', () => {
    const same = options();
    const first = specLint(['--diff'], same);
    expect(first.stdout).toContain('[this](std::mem::swap)');
    expect(specLint(['--diff'], same)).toEqual(first);
  });

  test('changes no reply of the preprocessor', () => {
    const input = JSON.stringify([
      { root: book, config: {}, renderer: 'html', mdbook_version: '0.5.4' },
      { items: [{ Chapter: { name: 'A', content, path: 'a.md' } }] },
    ]);
    const same = { ...options(), input };
    const first = mdbookSpec([], same);
    expect(first.stdout).toContain('struct.Box.html');
    expect(mdbookSpec([], same)).toEqual(first);
  });
});
