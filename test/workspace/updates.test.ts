import fc from 'fast-check';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { LINTS } from '../../lint-rules/index.js';
import { matches, replace } from '../../src/lint/helpers/source-text.js';
import type { Finding, Lint } from '../../src/lint/lint.js';
import { show } from '../../src/lint/output/format.js';
import { RETRY_MS } from '../../src/std/resolver.js';
import { checkedFindings } from '../../src/workspace/fix.js';
import { onDisk } from '../../src/workspace/sources.js';
import { openWorkspace, type Workspace } from '../../src/workspace/workspace.js';
import { fakeRustdoc, program } from '../std/support.js';
import { grammarBlock, SETTINGS, workspaceOf } from '../support/books.js';
import { FUZZ_TIMEOUT, fuzzing } from '../support/fuzz.js';
import { folder, POSIX, writeFiles } from '../support/tools.js';

const shown = (findings: Finding[]) => findings.map((finding) => show(finding, String).result);
const results = async (workspace: Workspace) => shown(await checkedFindings(workspace.snapshot()));
const places = async (workspace: Workspace) =>
  (await results(workspace)).map(({ rule, file, line }) => `${rule} ${file}:${line}`);

const BLOCKS = [
  'r[a]\n# A -- b',
  'r[a.two_words]\nText.',
  'Of `two_words`.',
  'r[b]\n## Part',
  '[a] [b] [Pet] [`Vec`] [`Vek`] [x]',
  '[x]: b.md#part',
  '[x](a.md#a--b) [y](sub/c.md) [z](old.html) [v](Vec) ![p](p.png)',
  'One\ntwo — the the colour. ',
  '[two_words]: a.md',
  '[r](b.html#r-b) [Vec](../std/vec/struct.Vec.html)\nwrapped.',
  'r[b] ',
  '{{#include part.md}}',
  '{{#include ../outside.txt:2}}',
  '{{#include b.md:1:2}}',
  '<!-- spec-lint-disable line-wrap -->',
  grammarBlock('@root Pet -> Cat?').trim(),
  grammarBlock('Cat -> `c`*').trim(),
];
const ENTRIES = [
  '- [A](a.md)',
  '- [B](b.md)',
  '  - [C](sub/c.md)',
  '- [Other name](a.md)',
  '- [D]()',
];
const SETTINGS_LINES = [
  'book.language = "fr"',
  'book.src = "src/sub"',
  'output.html.smart-punctuation = false',
  'output.html.redirect."/old.html" = "b.html#part"',
  'preprocessor.spec.mdbook-version = "0.4"',
  'preprocessor.spec.lint.line-wrap = "off"',
  'preprocessor.spec.lint.trailing-space = "warn"',
  'preprocessor.spec.lint.nope = "off"',
  'broken = ',
  'preprocessor.spec.std-links = "index"',
];
const text = (parts: string[], gap: string) =>
  fc.shuffledSubarray(parts, { maxLength: 5 }).map((chosen) => `${chosen.join(gap)}\n`);
const file = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.tuple(
      fc.constantFrom(
        'src/a.md',
        'src/b.md',
        'src/sub/c.md',
        'src/part.md',
        'outside.txt',
        'src/p.png',
        'src/Vec',
      ),
      text(BLOCKS, '\n\n'),
    ),
  },
  { weight: 1, arbitrary: fc.tuple(fc.constant('src/SUMMARY.md'), text(ENTRIES, '\n')) },
  { weight: 1, arbitrary: fc.tuple(fc.constant('book.toml'), text(SETTINGS_LINES, '\n')) },
);
const step = fc.record({
  file,
  how: fc.constantFrom('write', 'write', 'write', 'remove', 'return'),
  look: fc.boolean(),
});

test(
  'after any updates, the findings are those of a fresh run',
  { timeout: FUZZ_TIMEOUT },
  async () => {
    const property = fc.asyncProperty(
      fc.array(file, { minLength: 3 }),
      fc.array(step, { minLength: 4, maxLength: 12 }),
      async (start, steps) => {
        const source = Object.fromEntries(start);
        const workspace = workspaceOf(source);
        await results(workspace);
        const now = new Map(start);
        for (const {
          file: [name, content],
          how,
          look,
        } of steps) {
          workspace.update(name, { write: content, remove: null, return: undefined }[how]);
          const expected = { write: content, remove: undefined, return: source[name] }[how];
          if (expected === undefined) now.delete(name);
          else now.set(name, expected);
          if (!look) continue;
          const other = workspaceOf(Object.fromEntries(now));
          const fresh = await results(other);
          const unchecked = shown((await other.snapshot().lint()).findings);
          for (const each of now.keys()) {
            const { findings } = await workspace.snapshot().lintFile(each);
            expect(shown(findings)).toEqual(unchecked.filter((result) => result.file === each));
          }
          expect(await results(workspace)).toEqual(fresh);
        }
      },
    );
    await fc.assert(property, fuzzing(40));
  },
);

test('an update checks again only the chapters that hold the file', async () => {
  const checked: string[] = [];
  const spy: Lint = {
    ...LINTS[0]!,
    id: 'spy',
    scope: 'chapter',
    check: ({ text }) => void checked.push(text),
  };
  const workspace = workspaceOf(
    {
      'src/SUMMARY.md': '- [A](a.md)\n- [B](b.md)\n',
      'src/a.md': 'A {{#include part.md}}',
      'src/b.md': 'B',
      'src/part.md': 'one',
    },
    { lints: [spy] },
  );
  const checkedAfter = async (name: string, content: string | undefined) => {
    await results(workspace);
    checked.length = 0;
    workspace.update(name, content);
    await results(workspace);
    return [...checked];
  };
  expect(await checkedAfter('src/part.md', 'two')).toEqual(['A two']);
  expect(await checkedAfter('src/b.md', 'B')).toEqual([]);
  expect(await checkedAfter('book.toml', 'book.title = "T"')).toEqual([]);
  expect(await checkedAfter('src/part.md', undefined)).toEqual(['A one']);
});

test('a fix is tried again when another chapter gains or loses an anchor, and only then', async () => {
  let trials = 0;
  const relink: Lint = {
    ...{ id: 'relink', summary: 'An old anchor', level: 'warn', wrong: '', right: '' },
    fixChanges: 'link-target',
    scope: 'book',
    check({ spec, reportIn }) {
      const page = spec.pages[0]!;
      const [old] = matches(page.chapter.text, /#old/g);
      if (old) reportIn(page, old, 'Old.', replace(old, '#new'));
      else trials++;
    },
  };
  const lints = [relink, ...LINTS.filter(({ id }) => id === 'link-broken')];
  const workspace = workspaceOf({ 'src/a.md': 'See [it](b.md#old).\n' }, { lints });
  const verdictWith = async (more: string) => {
    workspace.update('src/b.md', `# Old\n\n${more}\n`);
    const [{ fixable } = {}] = await results(workspace);
    return { fixable, trials };
  };
  expect(await verdictWith('New')).toEqual({ fixable: false, trials: 1 });
  expect(await verdictWith('## New')).toEqual({ fixable: true, trials: 2 });
  expect(await verdictWith('## New\n\nText.')).toEqual({ fixable: true, trials: 2 });
  expect(await verdictWith('## News')).toEqual({ fixable: false, trials: 3 });
});

test('asking what a file would do leaves the workspace as it is', async () => {
  const workspace = workspaceOf('Fine.\n');
  const trial = workspace.snapshot().with(new Map([['src/a.md', Buffer.from('The the end.\n')]]));
  expect((await trial.lint()).findings).toMatchObject([{ id: 'word-doubled' }]);
  expect(await results(workspace)).toEqual([]);
});

test('a file that is let go is read from the disk as it is by then', async () => {
  const root = folder({ 'book.toml': '', 'src/a.md': 'Fine.\n' });
  const workspace = openWorkspace(onDisk({ root, bareSrc: 'src' }), SETTINGS);
  expect(await places(workspace)).toEqual([]);
  workspace.update('./src/a.md', 'One\ntwo.\n');
  expect(await places(workspace)).toEqual(['line-wrap src/a.md:1']);
  writeFiles(root, { 'src/a.md': 'A.\n\nThe the end.\n' });
  workspace.update('src/a.md', undefined);
  expect(await places(workspace)).toEqual(['word-doubled src/a.md:3']);
});

describe('a broken book.toml is a finding, and the rest of it still counts', () => {
  const rest = '[book]\nsrc = "text"\n[preprocessor.spec.lint]\nline-wrap = "off"\n';
  test.each([
    [`${rest}oops\n`, 5],
    [`title = "open\n${rest}`, 1],
    [`${rest}tab = "never"\n`, 5],
    [`${rest}word-dobled = "off"\n`, 5],
    [`[other]\nstd-links = 1\n[preprocessor.spec]\nstd-links = 1\n${rest}`, 4],
  ])('%j', async (toml, line) => {
    const workspace = workspaceOf({ 'book.toml': rest, 'text/a.md': 'The the\nend.\n' });
    workspace.update('book.toml', toml);
    expect(await places(workspace)).toEqual([
      `config-invalid book.toml:${line}`,
      'word-doubled text/a.md:1',
    ]);
    workspace.update('book.toml', undefined);
    expect(await places(workspace)).toEqual(['word-doubled text/a.md:1']);
  });
});

test.runIf(POSIX)('a rustdoc that failed is tried again later', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  const RUSTDOC = program(path.join(folder(), 'rustdoc'), 'process.exit(1)');
  const workspace = workspaceOf('[`Vec`]\n', {
    stdMode: 'auto',
    env: { RUSTDOC, RUSTUP_HOME: folder() },
  });
  const url = async () => {
    const { pages, resolve } = await workspace.snapshot().spec();
    return resolve(pages[0]!, pages[0]!.facts.links[0]!);
  };
  expect(await url()).toMatchObject({ url: 'alloc/vec/struct.Vec.html' });
  fs.rmSync(RUSTDOC);
  fakeRustdoc(RUSTDOC);
  workspace.update('src/a.md', '[`Box`] [`Vec`]\n');
  expect(await url()).toMatchObject({ url: 'alloc/boxed/struct.Box.html' });
  vi.advanceTimersByTime(RETRY_MS);
  expect(await url()).toMatchObject({ url: 'fake/Box.html' });
});

test('a source folder that is not there is a finding', async () => {
  const workspace = workspaceOf('Text.\n');
  workspace.update(path.join(workspace.source.root, 'book.toml'), '[book]\nsrc = "no"\n');
  expect(await places(workspace)).toEqual(['config-invalid book.toml:2']);
});
