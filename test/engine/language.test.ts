import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { NO_CACHE } from '../../src/base/cache.js';
import { type BookCode, readBookCode } from '../../src/grammar-runner/book-code.js';
import { checkGrammar } from '../../src/grammar-runner/check.js';
import { examplesOf } from '../../src/grammar-runner/examples.js';
import { variantFinder } from '../../src/grammar-runner/files.js';
import { grammarBlock, workspaceOf } from '../support/books.js';
import { folder, PROJECT } from '../support/tools.js';
import { languageOf } from './support.js';

const GRAMMAR = grammarBlock(
  '@root List -> `[` Item* `]`\n\nItem -> `a` | `b` | `c` // Rare\n  | `#`',
);
const book = (bindings: string, text = '', toml = '') => ({
  'book.toml': `${toml}\n[preprocessor.spec]\ngrammar-bindings = "b.toml"\n`,
  'b.toml': bindings,
  'src/a.md': `# A\n\n${GRAMMAR}\n${text}`,
});

describe('examples', () => {
  const bindings = `
    [variants.new]
    [variants.old]
    remove = { Item = "\`b\`" }
    [examples]
    languages = ["list"]
    hidden = "#"
    before = "["
    after = "]"
    may-fail = ["ignore"]
    variant-prefix = "v-"
    variant-key = "list.version"`;

  test('are unhidden and wrapped, and take the variant of their fence or of the book', async () => {
    const text =
      '```list\n# a\n#\n##\n#a\n```\n\n```text\nb\n```\n\n```list, v-new ignore-x\nb\n```\n';
    const examples = examplesOf(await languageOf(book(bindings, text, '[list]\nversion = "old"')));
    expect(examples.map(({ text, variant, excuse }) => [text, variant, excuse])).toEqual([
      ['[  a\n \n #\n#a]', 'old', undefined],
      ['[b]', 'new', 'ignore-x'],
    ]);
  });

  test.each([
    ['', ['accepted', 'rejected']],
    ['after = ""', ['rejected', 'rejected']],
  ])('may end with a line break, unless the bindings say otherwise: %j', async (more, verdicts) => {
    const language = await languageOf({
      ...book(`[tokens]\nmode = "characters"\n[examples]\nlanguages = ["x"]\n${more}`),
      'src/a.md': `${grammarBlock('@root Lines -> ( `a` U+000A )+')}\n~~~x\na\na\n~~~\n\n~~~x\naa\n~~~\n`,
    });
    const { examples } = checkGrammar({ language, nameOf: String }, { paths: [] });
    expect(examples.map(({ result }) => result.verdict)).toEqual(verdicts);
  });

  test('are reported where they are written, with the alternatives that none used', async () => {
    const text =
      '> - ```list,v-old\n>   a\n>   # a b\n>   ```\n\n```list\n{{#include x.txt}}\n```\n\n```list\n[a b]\n```\n';
    const language = await languageOf({ ...book(bindings, text), 'src/x.txt': 'a\na ?\n' });
    const { examples, unused, alternatives } = checkGrammar(
      { language, nameOf: String },
      { paths: [] },
    );
    expect(
      examples.map(({ result: { file, line, column, verdict } }) => [file, line, column, verdict]),
    ).toEqual([
      ['src/a.md', 12, 9, 'rejected'],
      ['src/x.txt', 2, 3, 'rejected'],
      ['src/a.md', 19, 1, 'accepted'],
    ]);
    expect([
      alternatives,
      ...unused.map(({ alternative, line }) => `${line} ${alternative}`),
    ]).toEqual([4, '6 `c`', '7 `#`']);
  });
});

test.each([
  [book('start = "Lisp"'), 'b.toml:1: The book has no production `Lisp`. Did you mean `List`?'],
  [book('[add]\nItem = "Thing"'), 'b.toml:2: The book has no production `Thing`.'],
  [{ 'book.toml': book('')['book.toml'] }, 'book.toml:3: There is no bindings file b.toml.'],
])('bindings that do not fit the book are refused', async (files, message) => {
  await expect(languageOf(files)).rejects.toThrow(message);
});

test('reading only the code of a book gives the productions of its Spec', async () => {
  const quoted = `> - ${grammarBlock('Item -> `x`\n\nLate -> Item', 'lexer').replace(/\n(?!$)/g, '\n>   ')}`;
  const snapshot = workspaceOf({
    'src/SUMMARY.md': '- [A](a.md)\n',
    'src/a.md': `# A\n\n${GRAMMAR}\n${quoted}\n<!--\n${grammarBlock('Hidden -> `x`')}-->\n\n~~~grammar\n{{#include g.txt}}\n~~~\n`,
    'src/g.txt': 'Included -> `x`\n',
    'src/unlisted.md': grammarBlock('Unlisted -> `x`'),
  }).snapshot();
  const summary = ({ productions }: BookCode) =>
    Array.from(productions.values(), (each) => [
      each.production,
      each.block.category,
      each.page.place(each),
    ]);
  const code = readBookCode(snapshot.book(), NO_CACHE);
  expect([...code.productions.keys()]).toEqual(['List', 'Item', 'Late', 'Included']);
  expect(summary(code)).toEqual(summary(await snapshot.spec()));
});

test('a variant that the bindings lack is refused', async () => {
  const language = await languageOf(book('[variants.a]\n[variants.b]'));
  expect(() => language.engine('c')).toThrow('The variants are a, b.');
});

test("a file's variant is that of the nearest manifest, or the one that it inherits", async () => {
  const language = await languageOf(
    grammarBlock('@root Crate -> Token') + grammarBlock('Token -> `a`', 'lexer'),
  );
  const root = folder({
    'Cargo.toml': '[package]\nedition = "2024"\n[workspace.package]\nedition = "2018"',
    'own/Cargo.toml': '[package]\nedition = "2021"',
    'heir/Cargo.toml': '[package]\nedition.workspace = true',
    'old/Cargo.toml': '[package]',
  });
  const variantOf = variantFinder(language);
  expect(
    ['src', 'own/src', 'heir/src', 'old'].map((name) => variantOf(path.join(root, name, 'a.rs'))),
  ).toEqual(['2024', '2021', '2018', '2015']);
});

test('the engine imports nothing of Node, and nothing of ours but the base and the grammar', () => {
  const engine = path.join(PROJECT, 'src/engine');
  const files = fs
    .readdirSync(engine, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'));
  const imports = files.flatMap((name) =>
    (fs.readFileSync(path.join(engine, name), 'utf8').match(/(?<=from ')[^']+/g) ?? []).map(
      (from) =>
        path.posix.join(
          'engine',
          name.replaceAll(path.sep, '/'),
          '..',
          from.startsWith('.') ? from : `../${from}`,
        ),
    ),
  );
  expect(imports.length).toBeGreaterThan(0);
  expect(
    imports.filter((name) => !/^(?:engine\/|base\/(?!cache|atomic)|grammar\/)/.test(name)),
  ).toEqual([]);
});
