import path from 'node:path';
import { expect, test } from 'vitest';
import { grammarBlock } from '../support/books.js';
import { folder, PROJECT, specLint } from '../support/tools.js';

const cwd = path.join(PROJECT, 'example');
const grammar = (args: string[], input?: string) => specLint(['grammar', ...args], { cwd, input });

test('parse shows a rejection with its frame, what was expected and where the productions are', () => {
  expect(grammar(['parse'], 'recipe "Tea" { heat water to; }')).toMatchObject({
    status: 1,
    stdout: `<stdin>:1:29: rejected: Unexpected \`;\`.
    1 | recipe "Tea" { heat water to; }
      |                             ^
  Expected NUMBER.
  In Action (src/language/steps.md:8)
  In Recipe (src/language/recipes.md:8)
  In Cookbook (src/language/recipes.md:6)
`,
  });
});

test('parse shows a tree, in the start and variant that are named', () => {
  expect(
    grammar(['parse', '--start', 'Ingredient', '--variant', '2024', '--tree'], 'meanwhile: 3 g'),
  ).toMatchObject({
    status: 0,
    stdout: `<stdin>: accepted
  Ingredient
    NAME "meanwhile"
    \`:\`
    Quantity
      NUMBER "3"
      Unit > \`g\`
`,
  });
});

test('parse gives a result for each file in order, also for one that cannot be read', () => {
  const files = folder({ b: 'recipe "B" {}', a: '\uFEFF}', latin: Buffer.from([0xe9]) });
  const { status, stdout } = specLint(
    ['grammar', 'parse', 'b', 'none', 'a', 'latin', '--book', cwd, '--format', 'json'],
    { cwd: files },
  );
  expect([status, JSON.parse(stdout).results]).toMatchObject([
    2,
    [
      { file: 'b', verdict: 'accepted' },
      { file: 'none', verdict: 'cannot-run' },
      { file: 'a', verdict: 'rejected', line: 1, column: 1, expected: ['`recipe`'] },
      { file: 'latin', verdict: 'cannot-run' },
    ],
  ]);
});

test('a note that is not bound comes with its place and the lines to add', () => {
  const book = folder({
    'book.toml': '',
    'src/SUMMARY.md': '- [A](a.md)\n',
    'src/a.md': `# A\n\n${grammarBlock('WORD -> <a letter>+', 'lexer')}`,
  });
  const { status, stdout } = specLint(['grammar', 'parse'], { cwd: book, input: 'a' });
  expect(status).toBe(2);
  expect(stdout).toContain('src/a.md:4: No binding says what <a letter> matches.');
  expect(stdout).toContain('    [prose]\n    "a letter" = "EXPRESSION"\n');
});

test('sample prints a sentence on each line, and quotes one that cannot be a line', () => {
  expect(grammar(['sample', 'Timer'])).toMatchObject({
    status: 0,
    stdout: 'wait 1\nwait 1 .. 1\n',
  });
  expect(grammar(['sample', 'SPACE'])).toMatchObject({
    stdout: ' \n\u3000\n',
    stderr: 'Also, with escapes: "\\t"\nAlso, with escapes: "\\n"\n',
  });
});

test("check runs the example book's examples, and the files in a folder", () => {
  const files = folder({ 'deep/a.ladle': 'recipe "A" {\n  fry;\n}', 'notes.txt': '?' });
  const { status, stdout, stderr } = grammar(['check', 'listings', files]);
  expect([status, stderr]).toEqual([1, '']);
  expect(stdout).toContain(`${path.join(files, 'deep/a.ladle')}:2:6: rejected`);
  expect(stdout).toMatch(/^ {2}src\/language\/quantities.md:9: Unit -> `kg` \| /m);
  expect(stdout).toContain('3 examples: 3 accepted.\n2 files: 1 accepted, 1 rejected.\n');
});

test.each([
  [['pars'], 'Did you mean `parse`?'],
  [['parse', '--start', 'Stepp'], 'Did you mean `Step`?'],
  [['check', '--against', 'rustc'], 'needs a grammar of Rust'],
])('grammar %j is refused in one line', (args, message) => {
  expect(grammar(args, '')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('a folder named grammar is still linted', () => {
  const root = folder({ 'grammar/a.md': '# A\n\nThe the cat.\n' });
  expect(specLint(['grammar'], { cwd: root }).stdout).toContain('word-doubled');
});
