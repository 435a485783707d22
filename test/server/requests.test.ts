import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type {
  CodeAction,
  CompletionList,
  DocumentLink,
  DocumentSymbol,
  Hover,
  Location,
  MarkupContent,
  SymbolInformation,
  TextEdit,
} from 'vscode-languageserver';
import { grammarBlock } from '../support/books.js';
import { bookFolder } from '../support/mdbook.js';
import { documentOf, editorFor, openEditor, type Session } from './support.js';

const CATS = `r[cat]
# Cats

r[cat.intro]
A cat is small.

${grammarBlock('@root Pet -> Cat+\n\nCat -> `meow` `!`?')}
r[cat.sound]
## Sounds

r[cat.sound.purr]
A cat *purrs*.
`;
const DOGS = `r[dog]
# Dogs

r[dog.intro]
😀 Unlike [cat.sound.purr] and [a Cat][grammar-Cat], see [sounds], [\`Vec\`] and [the web].[^n]

r[dog.more]
Also [it](../a.md#r-cat.sound.purr).

[^n]: A note.

[sounds]: ../a.md#sounds
[the web]: https://example.com/
`;
const [A, B] = ['src/a.md', 'src/sub/b.md'];

let session: Session;
beforeAll(async () => {
  const root = bookFolder({
    'a.md': CATS,
    'sub/b.md': DOGS,
    'sub/dog.svg': '<svg/>',
    'sub/big cat.md': '# Big\n\n## Naps\n',
    'sub/x (1.svg': '<svg/>',
  });
  session = await openEditor(root);
  return () => session.editor.stop();
});

describe('completion', () => {
  /** What the last line would be with each completion, after typing it at the end of a chapter. */
  async function completed(name: string, typed: string) {
    const [before = '', after = ''] = typed.split('|');
    const text = `${name === A ? CATS : DOGS}\n${before}`;
    await session.write(name, `${text}${after}\n`);
    const position = documentOf(text).positionAt(text.length);
    const list = await session.ask<CompletionList | null>('completion', name, undefined, {
      position,
    });
    await session.close(name);
    return (list?.items ?? []).map(({ textEdit }) => {
      const { range, newText } = textEdit as TextEdit;
      const line = (text + after).split('\n')[position.line]!;
      expect([range.start.line, range.end.line]).toEqual([position.line, position.line]);
      return line.slice(0, range.start.character) + newText + line.slice(range.end.character);
    });
  }

  test.each([
    ['😀 [cat.so', '😀 [cat.sound'],
    ['[x][purr', '[x][cat.sound.purr'],
    ['[x]: cat.i', '[x]: cat.intro'],
    ['[Pe|]', '[Pet]'],
    ['[x][Ca', '[x][grammar-Cat'],
    ['[Ca', '[Cat][grammar-Cat'],
    ['[the w', '[the web'],
    ['[`std::vec::Ve', '[`std::vec::Vec'],
    ['[`Optio', '[`Option'],
    ['[x](Option::is_som', '[x](Option::is_some'],
    ['[x](../a', '[x](../a.md'],
    ['![x](dog.s', '![x](dog.svg'],
    ['![x](', '![x](dog.svg'],
    ['<img src="dog', '<img src="dog.svg'],
    ['<a href="', '<a href="b.md'],
    ['![x](x%20', '![x](x%20%281.svg'],
    ['[y]: ../a.md#sou', '[y]: ../a.md#sounds'],
    ['[x](#r-dog.m', '[x](#r-dog.more'],
    ['[^', '[^n'],
    ['> [!wa', '> [!WARNING'],
    ['> [!EDITION-2021', '> [!EDITION-2021'],
    ['{{#include ../a', '{{#include ../a.md'],
    ['```grammar,items\nDog -> `a` Ca|\n```', 'Dog -> `a` Cat'],
    ['r[dog.fresh]\nNew.\n\n[dog.fr', '[dog.fresh'],
  ])('%j', async (typed, first) => expect((await completed(B, typed))[0]).toBe(first));

  test.each([
    ['[x](../a.md#sou|nds)', '[x](../a.md#sounds)'],
    ['[x](../a.md#sou|p "Title") on', '[x](../a.md#sounds "Title") on'],
    ['[x](../a.md#sou|nds', '[x](../a.md#sounds'],
    ['[x](../a|b.md#sounds)', '[x](../a.md#sounds)'],
    ['[x]: ../a|b.md#sounds', '[x]: ../a.md#sounds'],
    ['<img src="do|t.png" alt="">', '<img src="dog.svg" alt="">'],
    ['[cat.in|ner.most].', '[cat.intro].'],
    ['[the w|eb]', '[the web]'],
    ['[th|e web]', '[the web]'],
    ['[`std::ve|x::Vec`]', '[`std::vec::Vec`]'],
    ['[^|m]', '[^n]'],
    ['> [!WA|RY]', '> [!WARNING]'],
    ['r[d|ig.fresh]', 'r[dog.fresh]'],
    ['{{#include ../a|b.md:2}}', '{{#include ../a.md:2}}'],
    ['```grammar,items\nDog -> Ca|r `a`\n```', 'Dog -> Cat `a`'],
  ])('the rest of the name is replaced in %j', async (typed, first) =>
    expect((await completed(B, typed))[0]).toBe(first),
  );

  test.each([
    ['[cat.in|dogs bark.', '[cat.introdogs bark.'],
    ['[x](../a|猫です。', '[x](../a.md猫です。'],
    ['[cat.in|or [dog]', '[cat.introor [dog]'],
  ])('the prose after a link that is not closed stays in %j', async (typed, first) =>
    expect((await completed(B, typed))[0]).toBe(first),
  );

  test.each([
    ['[x](<big c|>)', '[x](<big cat.md>)'],
    ['[x](<big%20c|>)', '[x](<big%20cat.md>)'],
    ['[x](<big cat.md#na|>)', '[x](<big cat.md#naps>)'],
    ['[x]: <big c|ow.md>', '[x]: <big cat.md>'],
    ['![x](<x (|>)', '![x](<x %281.svg>)'],
    ['<a href="big c|">', '<a href="big%20cat.md">'],
  ])('a file with a space is offered in %j', async (typed, first) =>
    expect((await completed(B, typed))[0]).toBe(first),
  );

  test.each(['[`Vec::pus|]', '[`Vec::pus|`]', '[`Vec::pu|sh]', '[`Vec::pu|sh`]'])(
    'the backtick is closed once in %j',
    async (typed) => expect((await completed(B, typed))[0]).toBe('[`Vec::push`]'),
  );

  test.each(['<a href="cat.i', '<a href="std::', '![x](Pet', '![x](../a'])(
    'nothing that would not work there is offered in %j',
    async (typed) => expect(await completed(B, typed)).toEqual([]),
  );

  test('after `r[` come the prefixes of the sections, the innermost first', async () =>
    expect(await completed(A, 'r[')).toEqual(['r[cat.sound.', 'r[cat.']));

  test.each(['A cat', '`a[ca', '\\[ca', '```rust\na[ca|\n```', '```grammar,items\nD -> `Ca|\n```'])(
    'nothing in %j',
    async (typed) => expect(await completed(B, typed)).toEqual([]),
  );

  test('a rule that was just typed in another buffer is offered', async () => {
    await session.write(B, `${DOGS}\n[cat.ne\n`);
    await session.ask('documentSymbol', B);
    void session.write(A, `${CATS}\nr[cat.sound.new]\nNew.\n`);
    const { items } = await session.ask<CompletionList>('completion', B, '[cat.ne|');
    expect(items.map(({ label }) => label)).toContain('cat.sound.new');
    await Promise.all([session.close(A), session.close(B)]);
  });
});

test.each([
  ['[cat.so|und.purr]', 'A cat *purrs*.'],
  ['[a C|at]', 'Cat -> `meow` `!`?'],
  ['[a Cat][grammar-C|at]', 'For example:\n\n```text\nmeow'],
  ['[`V|ec`]', 'alloc/vec/struct.Vec.html'],
  ['[sou|nds],', '## Sounds'],
])('hover on %s', async (around, text) => {
  const { contents } = await session.ask<Hover>('hover', B, around);
  expect((contents as MarkupContent).value).toContain(text);
});

test.each([
  [B, '[cat.so|und.purr]', 'src/a.md:r[cat.sound.purr]'],
  [B, '[i|t](', 'src/a.md:r[cat.sound.purr]'],
  [B, '[it](../|a.md', 'src/a.md:'],
  [B, '[sou|nds],', 'src/a.md:## Sounds'],
  [B, '[the w|eb].', 'src/sub/b.md:[the web]: https://example.com/'],
  [B, '.[^|n]', 'src/sub/b.md:[^n]: A note.'],
  [A, '-> C|at+', 'src/a.md:Cat'],
  ['src/SUMMARY.md', 'sub/|b.md', 'src/sub/b.md:'],
])('definition in %s at %s', async (name, around, target) =>
  expect(session.quote(await session.ask<Location>('definition', name, around))).toBe(target),
);

test('hover is plain text for an editor that asks so, and an include has no title', async () => {
  const root = bookFolder({ 'a.md': '# A\n\n{{#include x.txt}}\n', 'x.txt': 'Text.\n' });
  const { ask } = await editorFor(root, {
    textDocument: { hover: { contentFormat: ['plaintext'] } },
  });
  expect((await ask<Hover>('hover', A, 'x|.txt')).contents).toEqual({
    kind: 'plaintext',
    value: '`src/x.txt`\n',
  });
});

test('references, with and without the definition', async () => {
  const found = async (around: string, includeDeclaration: boolean) =>
    (
      await session.ask<Location[]>('references', A, around, { context: { includeDeclaration } })
    ).map(session.quote);
  expect(await found('r[cat.sound.p|urr]', false)).toEqual([
    `${B}:cat.sound.purr`,
    `${B}:cat.sound.purr`,
  ]);
  expect(await found('\nC|at ->', true)).toEqual([`${A}:Cat`, `${A}:Cat`, `${B}:Cat`]);
  expect(await found('A cat is sm|all', true)).toEqual([]);
});

test('document links lead to lines of the book and to the web', async () => {
  const links = await session.ask<DocumentLink[]>('documentLink', B);
  const targets = Object.fromEntries(
    links.map(({ range, target }) => [documentOf(DOGS).getText(range), target]),
  );
  expect(targets).toMatchObject({
    'cat.sound.purr': `${session.uri(A)}#L16`,
    '../a.md': session.uri(A),
    '[the web]': 'https://example.com/',
    '[`Vec`]': expect.stringMatching(/^https:.*struct\.Vec\.html$/),
  });
});

test('symbols of a file nest by section, and those of the book are searched', async () => {
  const outline = (symbols: DocumentSymbol[]): unknown[] =>
    symbols.map(({ name, children }) => (children ? { [name]: outline(children) } : name));
  expect(outline(await session.ask('documentSymbol', A))).toEqual([
    { Cats: ['cat', 'cat.intro', 'Pet', 'Cat', { Sounds: ['cat.sound', 'cat.sound.purr'] }] },
  ]);
  const found = await session.editor.connection.sendRequest<SymbolInformation[]>(
    'workspace/symbol',
    { query: 'intro' },
  );
  expect(found.map(({ location }) => session.quote(location))).toEqual([
    `${A}:r[cat.intro]`,
    `${B}:r[dog.intro]`,
  ]);
});

describe('code actions', () => {
  afterAll(() => session.close(A));

  /** By title, what the added text becomes. */
  async function actions(added: string, only?: string[], ending = '\n') {
    const head = `${CATS}\nr[cat.sound.x]\n`.replaceAll('\n', ending);
    await session.write(A, head + added.replace('|', '').replaceAll('\n', ending));
    const at = session.cursor(
      A,
      added.split('\n').find((line) => line.includes('|'))!,
    );
    const all = await session.ask<CodeAction[]>('codeAction', A, undefined, {
      range: { start: at, end: at },
      context: { diagnostics: [], only },
    });
    return Object.fromEntries(
      all.map(({ title, edit }) => [title, session.preview(edit!)[A]!.slice(head.length)]),
    );
  }

  test('a suggestion and a suppression', async () =>
    expect(await actions('See [cat.in|tor].\n')).toEqual({
      'Write `cat.intro`': 'See [cat.intro].\n',
      'Suppress `link-broken` here':
        '<!-- spec-lint-disable-next-line link-broken -->\nSee [cat.intor].\n',
    }));

  test('a fix, and all fixes of the file', async () => {
    const added = 'One.| \n\nr[cat.sound.y]\nTwo. \n';
    expect(await actions(added)).toMatchObject({
      'Fix this `trailing-space`': 'One.\n\nr[cat.sound.y]\nTwo. \n',
    });
    expect(Object.values(await actions(added, ['source.fixAll']))).toEqual([
      'One.\n\nr[cat.sound.y]\nTwo.\n',
    ]);
  });

  test.each([
    ['- One.\n- A [no|pe].\n', '- One.\n- A [nope]. <!-- spec-lint-disable-line link-broken -->\n'],
    [
      '> Q\n>\n> ### A [no|pe]\n',
      '<!-- spec-lint-disable link-broken -->\n> Q\n>\n> ### A [nope]\n<!-- spec-lint-enable link-broken -->\n',
    ],
  ])('a suppression splits no block: %j', async (added, after) => {
    expect((await actions(added))['Suppress `link-broken` here']).toBe(after);
    expect((await actions(added, undefined, '\r\n'))['Suppress `link-broken` here']).toBe(
      after.replaceAll('\n', '\r\n'),
    );
  });
});

test('the fix of `carriage-return` takes the carriage returns out', async () => {
  const own = await editorFor(bookFolder({ 'a.md': '# A\r\n\r\nText.\r\n' }));
  await own.write(A);
  const at = { line: 0, character: 3 };
  const [fix] = await own.ask<CodeAction[]>('codeAction', A, undefined, {
    range: { start: at, end: at },
    context: { diagnostics: [] },
  });
  expect(own.preview(fix!.edit!)).toEqual({ [A]: '# A\n\nText.\n' });
});
