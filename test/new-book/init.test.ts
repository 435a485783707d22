import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { LINTS } from '../../lint-rules/index.js';
import { buildBook, hasMdbook, hasOldMdbook, MDBOOK, OLD_MDBOOK } from '../support/mdbook.js';
import { folder, mdbookSpec, POSIX, PROJECT, read, specLint } from '../support/tools.js';

const filesIn = (root: string) => fs.readdirSync(root, { recursive: true }).sort();

describe('mdbook-spec init', () => {
  const cwd = path.join(folder(), 'new folder');
  const made = mdbookSpec(['init', cwd]);

  test('makes a book that passes every check, and needs no second install', () => {
    expect(made).toMatchObject({ status: 0, stderr: '' });
    expect(specLint([], { cwd })).toEqual({ status: 0, stdout: 'No findings.\n', stderr: '' });
    expect(specLint(['grammar', 'check', 'tests'], { cwd })).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(
        /rejected as required.\n1 file.*\nThey use (\d+) of \1 \w+.\n$/,
      ),
      stderr: '',
    });
    expect(mdbookSpec(['install'], { cwd }).stdout).toContain('Already installed');
  });

  test.for(
    [hasMdbook() && MDBOOK, hasOldMdbook() && OLD_MDBOOK].filter((found) => found !== false),
  )('the book builds without a warning (%#)', (mdbook) => {
    const book = buildBook(cwd, { mdbook, env: { SPEC_DENY_WARNINGS: '1' } });
    expect([book.status, book.warnings, book.stderr.includes('spec-lint')]).toEqual([0, [], false]);
    expect(book.main('coverage.html')).toMatch(/Total:<\/b><\/td><td>\d+<\/td><td>2</);
  });

  test.each(['book.toml', 'src/tokens.md', 'theme/spec.css', 'tests'])(
    'writes nothing if the file %s exists',
    (name) => {
      const root = folder({ [name]: 'mine' });
      const before = filesIn(root);
      const { status, stderr } = mdbookSpec(['init'], { cwd: root });
      expect([status, filesIn(root), read(root, name)]).toEqual([2, before, 'mine']);
      expect(stderr).toContain(`would replace ${path.normalize(name)}.`);
    },
  );

  test.runIf(POSIX)('does not write through a link that leads nowhere', () => {
    const root = folder();
    fs.symlinkSync('elsewhere', path.join(root, 'book.toml'));
    expect([mdbookSpec(['init', root]).status, filesIn(root)]).toEqual([2, ['book.toml']]);
  });

  test('keeps the files of a new repository', () => {
    const root = folder({ '.gitignore': 'mine', 'README.md': 'mine' });
    expect(mdbookSpec(['init', root]).stdout).toContain('Kept your .gitignore');
    expect([read(root, '.gitignore'), read(root, 'README.md')]).toEqual(['mine', 'mine']);
  });
});

test('help and `explain` name only pages that the package has, by their whole path', () => {
  const linking = LINTS.filter(({ details }) => details?.includes('](')).map(({ id }) => id);
  const said = [mdbookSpec(['--help']), specLint(['--help']), specLint(['explain', ...linking])]
    .map(({ stdout }) => stdout.replace(/^(`{3,})[^]*?^\1$/gm, ''))
    .join('');
  expect(said).not.toContain('](');
  const manual = path.join(PROJECT, 'docs');
  const pages = said.split(manual + path.sep).slice(1);
  expect(pages.length).toBeGreaterThan(linking.length);
  for (const page of pages) expect(read(manual, /^[\w-]+\.md/.exec(page)![0])).not.toBe('');
  expect(JSON.parse(read(PROJECT, 'package.json')).files).toContain('docs');
});
