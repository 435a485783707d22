// What release 0.1.0 offers to programs. Names may be added to the product, but none may leave these lists.
import path from 'node:path';
import { expect, test } from 'vitest';
import { LINTS } from '../lint-rules/index.js';
import { grammarBlock, specOf } from './support/books.js';
import {
  commitAll,
  folder,
  mdbookSpec,
  PROJECT,
  read,
  specLint,
  writeFiles,
} from './support/tools.js';

const words = (text: string) => text.trim().split(/\s+/);
const has = (fields: string) => expect.arrayContaining(words(fields));

const LINT_IDS = `
  admonition-old-style admonition-unknown blank-lines carriage-return code-attribute
  code-ignore-reason code-indented code-language definition-duplicate definition-order
  definition-unused feature-attribute file-type file-unreadable final-newline grammar-duplicate
  grammar-name grammar-nullable grammar-old-style grammar-root grammar-shadowed grammar-syntax
  grammar-undefined grammar-unreachable heading-case heading-level heading-setext html-unbalanced
  include-broken line-wrap link-broken link-old-production link-redirected link-redundant
  link-relative-md link-std-url no-break-space redirect-broken rule-duplicate rule-edition
  rule-empty rule-keyword rule-marker rule-missing rule-name rule-on-note rule-placement
  rule-prefix rule-repeated rule-spelling spelling-american summary-entry summary-unlisted
  suppression-invalid suppression-unused tab trailing-space unicode-dash word-doubled`;

const BOOK_TOML = `[preprocessor.spec]
command = "mdbook-spec"
deny-warnings = true
std-links = "index"
relative-std-links = false
back-references = false
lint-on-build = "deny"
published-url = "https://example.com/"
mdbook-version = "0.4"

[preprocessor.spec.lint]
${words(LINT_IDS)
  .map((id) => `${id} = "${id === 'tab' ? 'off' : id === 'line-wrap' ? 'error' : 'warn'}"\n`)
  .join('')}`;

const chapter = (rule: string, body: string, more = '') =>
  `r[pet]\n# Pets\n\nr[pet.${rule}]\nA pet is fed by day.\n\nr[pet.syntax]\n${grammarBlock(`@root Pet -> ${body}`)}${more}`;
const cwd = folder({
  'book.toml': BOOK_TOML,
  'src/SUMMARY.md': '- [Pets](a.md)\n',
  'src/a.md': chapter('intro', '`cat`'),
});
commitAll(cwd);
const suppressed = [
  '<!-- spec-lint-disable-next-line word-doubled -- why -->',
  'The the end.',
  'The the end. <!-- spec-lint-disable-line -->',
  '<!-- spec-lint-disable -->',
  'The the end.',
  '<!-- spec-lint-enable -->',
  '<!-- spec-lint-disable-file tab -->',
];
writeFiles(cwd, {
  'src/a.md': chapter('food', '`cat` | `dog`', `\nOne\ntwo.\n\n${suppressed.join('\n\n')}\n`),
});
const json = (...args: string[]) => JSON.parse(specLint(args, { cwd }).stdout);

test('lint ids', () => {
  expect(LINTS.map(({ id }) => id)).toEqual(has(LINT_IDS));
});

test.each([
  ['--diff --since HEAD --format text --quiet -q --max-warnings 9 --docs-root . src', 1],
  ['--format github', 1],
  ['--format sarif', 1],
  ['--fix --stdin-filename src/a.md -', 0],
  [
    'report --base HEAD --format markdown --fail-on errors,lost-anchors --repo-url https://example.com/a/b .',
    1,
  ],
  ['report --base HEAD --head HEAD --format html --fail-on new-errors', 0],
  ['report --base HEAD --format github', 0],
  ['export --schema', 0],
  ['explain tab', 0],
  ['std Vec', 0],
  ['--version', 0],
  ['-V', 0],
  ['--help', 0],
  ['-h', 0],
])('spec-lint %s', (line, status) => {
  expect(specLint(words(line), { cwd, input: 'Text.\n' }).status).toBe(status);
});

test.each(['supports html', '--version', '--help', 'install .'])('mdbook-spec %s', (line) => {
  expect(mdbookSpec(words(line), { cwd: folder({ 'book.toml': BOOK_TOML }) }).status).toBe(0);
});

test('the fields of a finding, with every option and kind of suppression in use', () => {
  const { findings } = json('--format', 'json');
  expect(findings).toContainEqual(
    expect.objectContaining({ rule: 'line-wrap', severity: 'error' }),
  );
  expect(JSON.stringify(findings)).not.toMatch(/word-doubled|suppression/);
  expect(Object.keys(findings[0])).toEqual(
    has('rule severity message file line column endLine endColumn fixable'),
  );
});

test('the fields of a report', () => {
  const report = json('report', '--base', 'HEAD', '--format', 'json');
  expect(Object.keys(report)).toEqual(
    has('base head rules productions texts notes lostAnchors findings resolvedFindings'),
  );
  expect(Object.keys(report.rules.find(({ id }: { id: string }) => id === 'pet.food'))).toEqual(
    has('id change oldId file line diff linkedFrom tests'),
  );
  expect(Object.keys(report.productions[0])).toEqual(
    has('id change file line before after usedBy equivalent nowAccepts noLongerAccepts notes'),
  );
  expect(Object.keys(report.lostAnchors[0])).toEqual(has('url kind newUrl redirect'));
});

test('the fields of the export', () => {
  const { version, rules, productions } = json('export');
  const common = 'id url source text hash referencedBy';
  expect(version).toBe(1);
  expect(Object.keys(rules[0])).toEqual(has(`${common} heading references`));
  expect(Object.keys(rules[0].source)).toEqual(has('file line column'));
  expect(Object.keys(rules[0].references)).toEqual(has('rules productions urls'));
  expect(Object.keys(productions[0])).toEqual(has(`${common} category root uses usedBy`));
});

test('the exports of the library', async () => {
  const library = await import(path.join(PROJECT, 'dist/index.js'));
  expect(Object.keys(library)).toEqual(
    has('InputError parseGrammar DIAGRAM_CSS drawDiagram remarkSpec loadBook'),
  );
  const book = await library.loadBook(cwd);
  expect(book.rules[0]).toEqual({ id: 'pet', url: 'a.html#r-pet', file: 'src/a.md', line: 1 });
  expect(book.productions).toMatchObject([{ id: 'Pet', url: 'a.html#grammar-Pet' }]);
  expect(book.lint()).toEqual(await (await library.openBook(cwd)).findings());
  await expect(library.loadBook(folder({ 'book.toml': 'oops' }))).rejects.toThrow(
    library.InputError,
  );
});

test('the parts and the outline of a page, which the types offer to a plugin', async () => {
  const [page] = (await specOf('# Cats\n')).pages;
  const [other] = (await specOf('# Dogs\n')).pages;
  expect(page!.parts()).toEqual([{ start: 0, value: { text: '# Cats\n', tree: page!.tree() } }]);
  expect(page!.outline()).not.toBe(other!.outline());
});

test('the inputs of the action, and the ids of the hooks', () => {
  expect(read(PROJECT, 'action.yml').match(/(?<=^ {2})[\w-]+(?=:)/gm)).toEqual(
    has('book base head fail-on html comment token'),
  );
  expect(read(PROJECT, '.pre-commit-hooks.yaml').match(/(?<=id: ).*/g)).toEqual(
    has('spec-lint spec-lint-fix'),
  );
});
