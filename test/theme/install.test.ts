import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'smol-toml';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { installTheme as installOn } from '../../src/theme/install.js';
import {
  buildBook,
  hasMdbook,
  hasOldMdbook,
  MDBOOK,
  OLD_MDBOOK,
  OWN_COMMAND,
} from '../support/mdbook.js';
import { folder, MDBOOK_SPEC, mdbookSpec, PROJECT, writeFiles } from '../support/tools.js';

const installTheme = (root: string, assets: string) => installOn(root, assets, 'linux');
const ASSETS = folder({ 'spec.css': 'a {}\n', 'spec.js': 'one();\n' });
const NEWER_ASSETS = folder({ 'spec.css': 'b {}\n', 'spec.js': 'two();\n' });
const read = (root: string, name: string) => fs.readFileSync(path.join(root, name), 'utf8');

function installed(toml: string): string {
  const root = folder({ 'book.toml': toml });
  installTheme(root, ASSETS);
  const result = read(root, 'book.toml');
  expect(installTheme(root, ASSETS)).toEqual(['Already installed; nothing changed.']);
  expect(read(root, 'book.toml')).toBe(result);
  return result;
}

const CSS = 'additional-css = ["theme/spec.css"]';
const JS = 'additional-js = ["theme/spec.js"]';
const SPEC =
  '[preprocessor.spec]\npublished-url = ""\nrelative-std-links = false\npreset = "correctness"\n';
const INLINE = '{ published-url = "", relative-std-links = false, preset = "correctness" }';

/** Each is book.toml as it should end up, with what install adds between « and ». */
const LAYOUTS: Record<string, string> = {
  'an empty file': `«${SPEC}\n[output.html]\n${CSS}\n${JS}\n»`,
  'no final line break': `[book]\ntitle = "T" # mine«\n\n${SPEC}\n[output.html]\n${CSS}\n${JS}\n»`,
  'a table with indented keys': `${SPEC}[output.html] # pages\n  no-section-label = true # why\n«  ${CSS}\n  ${JS}\n»\n# Next\n[book]\n`,
  'an empty table with a quoted name': `${SPEC}[ "output" . 'html' ]\n«${CSS}\n${JS}\n»`,
  'only a table within it': `[preprocessor.spec.lint]\n[output.html.fold]\nenable = true\n«\n[output.html]\n${CSS}\n${JS}\n»`,
  'lists on one line': `${SPEC}[output.html]\nadditional-css = [ 'a.css'«, "theme/spec.css"», ]\n"additional\\u002djs" = [«"theme/spec.js"»] # ]\n`,
  'lists on many lines': `${SPEC}[output.html]\nadditional-css = [\n\t"a.css", # ], first\n«\t"theme/spec.css",\n»]\nadditional-js = [\n  "a.js"«,» # last\n«  "theme/spec.js"\n»]\n`,
  'a comma that leads its line': `${SPEC}[output.html]\n${JS}\nadditional-css = [\n  "a.css"«,\n  "theme/spec.css"»\n  ,\n]\n`,
  'dotted keys': `output.html.no-section-label = true\n«output.html.${CSS}\noutput.html.${JS}\n»preprocessor.links = {}\n«preprocessor.spec = ${INLINE}\n»[book]\n`,
  'dotted keys in a table': `${SPEC}[output]\nhtml.fold.enable = true\n«html.${CSS}\nhtml.${JS}\n»`,
  'inline tables': `preprocessor = {« spec = ${INLINE} »}\noutput = { html = { fold = { enable = true }, additional-js = ["a.js"«, "theme/spec.js"»]«, ${CSS}» } }\n`,
  'dotted keys in an inline table': `output = { html.fold.enable = true«, html.${CSS}, html.${JS}» }\n${SPEC}`,
  'headers in strings and comments': `# [output.html]\n[book]\ndescription = """\n[preprocessor.spec]\n\\""" """"\ntitle = '''\n[output.html]'''\n«\n${SPEC}\n[output.html]\n${CSS}\n${JS}\n»`,
  'dates and lists of tables': `${SPEC}when = 2020-01-02 03:04:05Z\n[[preprocessor.spec.x]]\ny = [{ output = 1 }, [2]]\n«\n[output.html]\n${CSS}\n${JS}\n»`,
  'entries spelled another way': `${SPEC}[output.html]\nadditional-css = ["./theme/spec.css"]\nadditional-js = ['theme//spec.js']\n`,
};
const before = (layout: string) => layout.replace(/«[^]*?»/g, '');
const after = (layout: string) => layout.replace(/[«»]/g, '');

describe('book.toml', () => {
  test.each(Object.entries(LAYOUTS))('with %s', (_, layout) => {
    expect(installed(before(layout))).toBe(after(layout));
    expect(parse(after(layout))).toHaveProperty('preprocessor.spec');
  });

  test.each(Object.entries(LAYOUTS).slice(1))('with %s, a BOM and CRLF', (_, layout) => {
    const windows = `\uFEFF${layout.replaceAll('\n', '\r\n')}`;
    expect(installed(before(windows))).toBe(after(windows));
  });

  test('gains no HTML output when it names only others', () => {
    const root = folder({ 'book.toml': '[output.markdown]\n' });
    expect(installTheme(root, ASSETS)[0]).toMatch(/^Left out the theme/);
    expect(read(root, 'book.toml')).toBe(`[output.markdown]\n\n${SPEC}`);
  });

  test.each([
    [undefined, /has no book\.toml/],
    ['[book]\ntitle = \n', /book\.toml:2:\d+: /],
    ['[output.html]\nadditional-css = "a.css"', /`output.html.additional-css` must be a list/],
    ['[[output.html]]', /`output.html` must be a table/],
    ['preprocessor = 1', /`preprocessor` must be a table/],
    [Uint8Array.of(0x23, 0xff), /not UTF-8/],
  ])('that is %j is refused, and nothing is written', (toml, message) => {
    const root = folder(toml === undefined ? {} : { 'book.toml': toml });
    expect(() => installTheme(root, ASSETS)).toThrow(InputError);
    expect(() => installTheme(root, ASSETS)).toThrow(message);
    expect(fs.existsSync(path.join(root, 'theme'))).toBe(false);
  });
});

describe('the files of the theme', () => {
  test('are updated, even after Git changed their line endings, unless they were edited', () => {
    const root = folder({ 'book.toml': '' });
    installTheme(root, ASSETS);
    const edited = `${read(root, 'theme/spec.css')}p {}\n`;
    const converted = read(root, 'theme/spec.js').replaceAll('\n', '\r\n');
    writeFiles(root, { 'theme/spec.css': edited, 'theme/spec.js': converted });
    expect(installTheme(root, NEWER_ASSETS)).toEqual([
      expect.stringMatching(/^Kept your edited theme\/spec.css/),
      'Updated theme/spec.js.',
    ]);
    expect(read(root, 'theme/spec.css')).toBe(edited);
    expect(read(root, 'theme/spec.js')).toContain('two();');
  });

  test("never replace the user's own of the same name", () => {
    const root = folder({ 'book.toml': '', 'theme/spec.css': 'mine' });
    installTheme(root, ASSETS);
    expect(read(root, 'theme/spec.css')).toBe('mine');
  });

  test('are not listed in book.toml when they cannot be written', () => {
    const root = folder({ 'book.toml': '', theme: 'a file' });
    expect(() => installTheme(root, ASSETS)).toThrow(InputError);
    expect(read(root, 'book.toml')).toBe('');
  });
});

for (const [version, mdbook, present] of [
  ['0.5', MDBOOK, hasMdbook()],
  ['0.4', OLD_MDBOOK, hasOldMdbook()],
] as const) {
  test
    .runIf(present)
    .each([
      'an empty file',
      'only a table within it',
      'dotted keys',
      'dotted keys in an inline table',
    ])(`mdBook ${version} builds with the theme after the command ran on %s`, (name) => {
    const root = folder({
      'book.toml': before(LAYOUTS[name]!),
      'src/SUMMARY.md': '- [A](a.md)\n',
      'src/a.md': 'r[a]\n# A\n',
    });
    expect(mdbookSpec(['install', root])).toMatchObject({ status: 0, stderr: '' });
    const book = buildBook(root, { mdbook, env: OWN_COMMAND });
    expect(book.warnings).toEqual([]);
    expect(book.html('a.html')).toMatch(
      /theme\/spec[^"]*\.css[^]*id="r-a"[^]*theme\/spec[^"]*\.js/,
    );
  });
}

describe('a book with another theme for our markup', () => {
  const RUST = '[preprocessor.spec]\ncommand = "cargo run --manifest-path tools/Cargo.toml"\n';
  const book = (files: Record<string, string>, key = 'additional-css') =>
    folder({
      ...files,
      'book.toml': `[output.html]\n${key} = ${JSON.stringify(Object.keys(files))}\n\n${RUST}`,
    });

  test.each([
    ['own.css', '.rule-link { float: right }', 'additional-css'],
    ['own.js', 'function toggle_railroad() {}', 'additional-js'],
  ])('keeps that theme in %s, and is told which line to change', (name, content, key) => {
    const root = book({ [name]: content }, key);
    const before = read(root, 'book.toml');
    expect(installTheme(root, ASSETS)).toEqual([
      `Left out our theme, since ${name} is already a theme for rules and grammar.`,
      'book.toml:5 runs the Rust mdbook-spec. To run this one, change that line to: command = "mdbook-spec"',
    ]);
    expect(read(root, 'book.toml')).toBe(before);
    expect(fs.existsSync(path.join(root, 'theme'))).toBe(false);
  });

  test('is told to remove ours, if it has both', () => {
    const root = book({ 'own.css': '.grammar-hidden { display: none }', 'theme/spec.css': '' });
    expect(installTheme(root, ASSETS)[0]).toMatch(/remove theme\/spec.css from \[output.html\]/);
  });

  test('is not one that only changes the look of ours', () => {
    const root = book({ 'theme/spec.css': 'a {}\n', 'own.css': '.rule-link { color: red }' });
    expect(installTheme(root, ASSETS)).toContain('Wrote theme/spec.js.');
  });
});

describe('the command', () => {
  const CHAPTERS = { 'src/SUMMARY.md': '- [A](a.md)\n', 'src/a.md': 'r[a]\n# Größe\n' };
  const IN_PROJECT = 'node_modules/mdbook-spec-tools/dist/mdbook-spec.cjs';
  const commandIn = (root: string) =>
    (parse(read(root, 'book.toml')) as { preprocessor: { spec: { command?: string } } })
      .preprocessor.spec.command;
  const fromWindows = (toml = '') => {
    const root = folder({ 'book.toml': toml, ...CHAPTERS });
    installOn(root, ASSETS, 'win32');
    return root;
  };

  test.each(['', '[preprocessor.spec]\n', 'preprocessor = { spec = {} }\n'])(
    'starts with node on Windows, where mdBook finds no `.cmd` file: %j',
    (toml) => {
      const root = fromWindows(toml);
      expect(commandIn(root)).toMatch(/^node -e /);
      expect(read(PROJECT, 'docs/install.md')).toContain(`command = '''${commandIn(root)}'''`);
      expect(installOn(root, ASSETS, 'win32')).toEqual(['Already installed; nothing changed.']);
    },
  );

  test.for([
    [MDBOOK, hasMdbook],
    [OLD_MDBOOK, hasOldMdbook],
  ] as const)('from Windows builds the book here too: %#', ([mdbook, isThere], { skip }) => {
    skip(!isThere());
    const root = fromWindows();
    expect(buildBook(root, { mdbook, env: OWN_COMMAND }).main('a.html')).toMatch(
      /id="r-a"[^]*Größe/,
    );

    const missing = { ...OWN_COMMAND, PATH: path.dirname(process.execPath) };
    writeFiles(root, { 'book.toml': read(root, 'book.toml').replace("'mdbook-spec'", "'absent'") });
    expect(buildBook(root, { mdbook, env: missing }).status).not.toBe(0);
  });

  test.each(['mdbook-spec', 'cargo run'])('`%s` is kept on Windows, with advice', (command) => {
    const root = fromWindows(`[preprocessor.spec]\ncommand = "${command}"\n`);
    expect(commandIn(root)).toBe(command);
    expect(installOn(root, ASSETS, 'win32')).toEqual([
      expect.stringMatching(/^book.toml:2 .* change that line to: command = '''node -e /),
    ]);
  });

  test.runIf(hasMdbook())("names a project's own copy, from the root of the book", () => {
    const project = folder({ [IN_PROJECT]: `require(${JSON.stringify(MDBOOK_SPEC)});` });
    const root = path.join(project, 'docs');
    writeFiles(root, { 'book.toml': '[preprocessor.spec]\n', ...CHAPTERS });
    expect(mdbookSpec(['install', root]).status).toBe(0);
    expect(commandIn(root)).toBe(`node ../${IN_PROJECT}`);
    expect(buildBook(root, { env: OWN_COMMAND }).main('a.html')).toContain('id="r-a"');
  });

  test('is left as it is when the theme is updated', () => {
    const root = folder({ 'book.toml': '' });
    installTheme(root, ASSETS);
    writeFiles(root, { [IN_PROJECT]: '' });
    installTheme(root, NEWER_ASSETS);
    expect(commandIn(root)).toBeUndefined();
  });

  test('names no copy that lies outside the repository', () => {
    const home = folder({ [IN_PROJECT]: '', 'pets/.git/HEAD': '', 'pets/book.toml': '' });
    installTheme(path.join(home, 'pets'), ASSETS);
    expect(commandIn(path.join(home, 'pets'))).toBeUndefined();
  });
});

test('a book with translations gets the preprocessor before gettext', () => {
  expect(installed('[preprocessor.gettext]\n')).toContain(
    '[preprocessor.spec]\nbefore = ["gettext"]\n',
  );
});
