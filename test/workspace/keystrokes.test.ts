import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LINTS } from '../../lint-rules/index.js';
import type { Finding, Lint } from '../../src/lint/lint.js';
import { exampleFiles } from '../../src/lint/output/explain.js';
import { withPlugins } from '../../src/lint/plugins.js';
import { plainText, spanOf } from '../../src/markdown/nodes.js';
import type { Spec } from '../../src/spec/spec.js';
import type { Workspace } from '../../src/workspace/workspace.js';
import { workspaceOf } from '../support/books.js';
import { chapter } from '../support/chapters.js';
import { FUZZ_TIMEOUT, fuzzing } from '../support/fuzz.js';

const FILE = 'src/a.md';
const ALL_ON = LINTS.map((lint) => ({ ...lint, level: 'warn' as const }));
const EXAMPLES = LINTS.flatMap(({ wrong, right }) => [wrong, right]).flatMap(
  (example) => exampleFiles(example)[FILE] ?? [],
);
const JOINTS = [
  '\nr[j.e]\n```rust\nf();\n```\n\n',
  '\n',
  '\nr[j]\n',
  '\nr[j.intro]\n',
  '\n## Part\n\n',
  '\nr[j.k]\n## If so\n',
];
const WORDS = [
  '',
  'x',
  ' ',
  'a ',
  'the ',
  ', b and c',
  ' ,',
  '.',
  'colour',
  'Teh ',
  'two_words',
  ' for',
  ' > `b`',
  ' -- <br>',
  ' --- ',
];
const MARKS = [...'\n[]()`*!#<\\^-:|', '\n\n', '\n\nr[n]\n', '[b.c]', '[u]', '\n\n[u]: b.md#no\n'];
const OTHERS = {
  'book.toml': '[preprocessor.spec]\n[output.html.redirect]\n"/old.html" = "a.html#part"\n',
  'src/SUMMARY.md': '- [A](a.md)\n- [B](b.md)\n',
  'src/b.md': 'r[b.c]\n# B\n\nSee [j] and [the part](a.md#part).\n',
};

const plain = (findings: Finding[]) =>
  findings.map(({ place, related, ...rest }) => ({
    ...rest,
    places: [place, related].map((each) => each && [each.file.text, each.start, each.end]),
  }));

const names = ({ rules, productions }: Spec) =>
  [...rules.values(), ...productions.values()].map(({ id, page, start }) => [id, page.hash, start]);

const piece = fc.oneof(
  { weight: 5, arbitrary: fc.constantFrom(...EXAMPLES) },
  { weight: 1, arbitrary: fc.nat().map((seed) => chapter(seed)) },
);
const key = fc.record({
  cut: fc.constantFrom(0, 0, 0, 1, 3),
  typed: fc.oneof(fc.constantFrom(...WORDS), fc.constantFrom(...WORDS, ...MARKS)),
});
const burst = fc.record({ at: fc.noBias(fc.nat()), keys: fc.array(key, { maxLength: 5 }) });

test(
  'after each key, the facts, names and findings of a file are those of a fresh run',
  { timeout: FUZZ_TIMEOUT },
  async () => {
    const property = fc.asyncProperty(
      fc.array(fc.tuple(piece, fc.constantFrom(...JOINTS)), { minLength: 2, maxLength: 6 }),
      fc.constantFrom('\n', '\n', '\r\n'),
      fc.array(burst, { minLength: 3, maxLength: 6 }),
      async (pieces, ending, bursts) => {
        let text = pieces.flat().join('').replace(/\r?\n/g, ending);
        const open = () => workspaceOf({ ...OTHERS, [FILE]: text }, { lints: ALL_ON });
        const workspace = open();
        await workspace.snapshot().lint();
        for (const { at, keys } of bursts) {
          let cursor = at % (text.length + 1);
          for (const { cut, typed } of keys) {
            text = (text.slice(0, cursor) + typed + text.slice(cursor + cut)).toWellFormed();
            cursor += typed.length;
            workspace.update(FILE, text);
            const { findings, spec } = await workspace.snapshot().lintFile(FILE);
            const fresh = await open().snapshot().lint();
            expect(spec.focus[0]?.facts).toEqual(fresh.spec.pages[0]?.facts);
            expect(names(spec)).toEqual(names(fresh.spec));
            expect(plain(findings)).toEqual(
              plain(fresh.findings.filter(({ place }) => place.file.path === FILE)),
            );
          }
          const [kept, fresh] = [await workspace.snapshot().lint(), await open().snapshot().lint()];
          expect(plain(kept.findings)).toEqual(plain(fresh.findings));
        }
      },
    );
    await fc.assert(property, fuzzing(25));
  },
);

/** Types each text into one file, and gives the ids that an editor shows after the last. */
async function idsAfterTyping(workspace: Workspace, texts: string[], typedIn = FILE) {
  let ids: string[] = [];
  for (const text of texts) {
    workspace.update(typedIn, text);
    ids = (await workspace.snapshot().lintFile(FILE)).findings.map(({ id }) => id);
  }
  return ids;
}

const chapterWith = (middle: string) =>
  `One.\n\n# A\n\n${middle}\n\n# B\n\nThree[^n].\n\n[^n]: Note.\n`;

test('a key is shown to a lint that reads parts only in its own part', async () => {
  const seen: string[] = [];
  const spy: Lint = {
    ...LINTS[0]!,
    scope: 'chapter',
    reads: 'part',
    check: ({ text }) => void seen.push(text),
  };
  const workspace = workspaceOf('', { lints: [spy] });
  await idsAfterTyping(workspace, [chapterWith('Two')]);
  seen.length = 0;
  await idsAfterTyping(workspace, [chapterWith('Two.')]);
  expect(seen).toEqual(['# A\n\nTwo.\n\n']);
});

test.each(['part', 'outline'] as const)(
  "a plugin's `reads: '%s'` hides no finding",
  async (reads) => {
    const repeated: Lint = {
      ...{ id: 'team/repeated', summary: 'A repeated block', level: 'warn', wrong: '', right: '' },
      scope: 'chapter',
      reads,
      check({ tree, report }) {
        const texts = tree.children.map((block) => plainText(block));
        for (const [at, block] of tree.children.entries())
          if (texts.indexOf(texts[at]!) < at) report(spanOf(block), 'This block is repeated.');
      },
    };
    const workspace = workspaceOf('', { lints: withPlugins([], repeated, 'The test') });
    expect(await idsAfterTyping(workspace, ['O', 'On', 'One'].map(chapterWith))).toEqual([]);
    expect(await idsAfterTyping(workspace, [chapterWith('One.')])).toEqual(['team/repeated']);
  },
);

test('a mistyped footnote is reported while typing', async () => {
  const workspace = workspaceOf('');
  expect(await idsAfterTyping(workspace, ['A[^n].', 'Ab[^n].'].map(chapterWith))).toEqual([]);
  expect(await idsAfterTyping(workspace, [chapterWith('Ab[^m].')])).toEqual(['link-broken']);
});

test('a key in a chapter reaches the chapter that includes it', async () => {
  const workspace = workspaceOf({
    'src/SUMMARY.md': '- [A](a.md)\n- [B](b.md)\n',
    [FILE]: 'See [cats](#cats).\n\n{{#include b.md}}\n',
    'src/b.md': '',
  });
  expect(await idsAfterTyping(workspace, ['# Cat\n', '# Cats\n'], 'src/b.md')).toEqual([]);
  expect(await idsAfterTyping(workspace, ['# Catsx\n'], 'src/b.md')).toEqual(['link-broken']);
});

// Each last text differs from the one before in what looks like running text.
test.each([
  ['link-broken', 'preset = "correctness"', 'See a[cat][no such].', 'See [cat][no such].'],
  [
    'link-broken',
    'mdbook-version = "0.4"',
    '[x](#dog) A <h2>dog</h2>.',
    '[x](#dog) A <h2>dig</h2>.',
  ],
  [
    'rule-name',
    '',
    'It has two_words.\n\nr[a.two_words]\nYes.',
    'It has two.\n\nr[a.two_words]\nYes.',
  ],
  ['spelling', '', 'It is a mistake.', 'It is a mistkae.'],
  ['rule-spelling', '', 'r[a.atributes]\nOf atributes.', 'r[a.atributes]\nOf attributes.'],
])('%s reports at the key that brings its finding: %s', async (id, option, right, wrong) => {
  const workspace = workspaceOf({ 'book.toml': `[preprocessor.spec]\n${option}\n`, [FILE]: '' });
  const idsWith = async (words: string) => {
    workspace.update(FILE, `One.\n\n# A\n\n${words}\n\n# B\n\nThree.\n`);
    return (await workspace.snapshot().lintFile(FILE)).findings.map((finding) => finding.id);
  };
  for (const lead of 'ABCD') await idsWith(`${lead}.\n\n${right}`);
  expect(await idsWith(`E.\n\n${right}`)).not.toContain(id);
  expect(await idsWith(`E.\n\n${wrong}`)).toContain(id);
});

test.each(LINTS.filter(({ wrong }) => FILE in exampleFiles(wrong)))(
  'as each word of the example of $id is retyped, it finds what a fresh run does',
  async (lint) => {
    const files = exampleFiles(lint.wrong);
    // A paragraph above each marker and heading lets the parser start again there.
    const whole = `${files[FILE]}\n# End\n\nText.\n`.replace(
      /^(?<!\]\n)(?=r\[|#+ )/gm,
      '\nText.\n\n',
    );
    const lints = ALL_ON.filter(({ id }) => id === lint.id);
    const workspace = workspaceOf(files, { lints });
    for (const { 0: word, index } of whole.matchAll(/\w+/g)) {
      for (const typed of ['z', 'zq', word]) {
        const text = whole.slice(0, index) + typed + whole.slice(index + word.length);
        workspace.update(FILE, text);
        const fresh = await workspaceOf({ ...files, [FILE]: text }, { lints })
          .snapshot()
          .lint();
        expect(plain((await workspace.snapshot().lintFile(FILE)).findings)).toEqual(
          plain(fresh.findings.filter(({ place }) => place.file.path === FILE)),
        );
      }
    }
  },
);

test('an anchor between a marker and its heading does not split them into two parts', async () => {
  const text = 'Text.\n\nr[cats]\n<a id="old"></a>\n\n# Cats\n';
  const { findings } = await workspaceOf({ [FILE]: text })
    .snapshot()
    .lintFile(FILE);
  expect(findings.map(({ id }) => id)).not.toContain('rule-empty');
});
