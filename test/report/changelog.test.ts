import { describe, expect, test } from 'vitest';
import { grammarBlock } from '../support/books.js';
import { bookFolder, buildBook, hasMdbook } from '../support/mdbook.js';
import { commitAll, git, lintJson, specLint, writeFiles } from '../support/tools.js';

const pets = (kinds: string, rest: string) =>
  `r[pet]\n# Pets\n\nr[pet.syntax]\n${grammarBlock(`@root Pet -> ${kinds}`, 'pets')}\n${rest}`;
const OLD = `r[pet.food]
A pet may eat twice a day. It drinks water.

r[pet.nap]
A pet sleeps in a warm place for most of the day.

r[pet.walk]
A pet is walked, and then fed.

r[pet.tax]
The owner pays a fee.
`;
const EDITED = OLD.replace('may eat', 'must eat')
  .replace('pet.nap', 'pet.sleep')
  .replace('walked, and', 'walked and')
  .replace(/\nr\[pet.tax[^]*/, '');
const TRICKS = `
r[pet.trick]
## Tricks

r[pet.trick.intro]
A *trick* is what a pet does for \`<food>\` and a \\*star\\*. It is learned.

r[pet.trick.limit]
A pet knows at most ten.

r[pet.bath]
## Baths

A pet is washed in the the tub.
`;

function release() {
  const cwd = bookFolder({ 'pets.md': pets('`cat` | `eel`', OLD) });
  const base = commitAll(cwd);
  for (const [subject, text] of [
    ['Tighten the rules (#7)', pets('`cat`', EDITED)],
    ['Merge pull request #8 from o/tricks', pets('`cat` | `dog`', EDITED + TRICKS)],
    ['Wrap a line (#9)', pets('`cat` | `dog`', EDITED.replace('a day. ', 'a day.\n') + TRICKS)],
  ]) {
    writeFiles(cwd, { 'src/pets.md': text! });
    git(cwd, 'commit', '-qam', subject!);
  }
  const { stdout, stderr } = specLint(
    ['report', '--base', base, '--head', 'HEAD', '--format', 'changelog'],
    { cwd },
  );
  expect(stderr).toBe('');
  return { cwd, changelog: stdout };
}

describe('a changelog', () => {
  const { cwd, changelog } = release();

  test('has the language, then the chapters, then the ids that are gone', async () => {
    await expect(changelog.replace(/`[0-9a-f]{8}`/g, '`COMMIT`')).toMatchFileSnapshot(
      'changelog.golden.md',
    );
  });

  test('passes the lints, though the text that it would quote does not', () => {
    writeFiles(cwd, {
      'src/changes.md': changelog,
      'src/SUMMARY.md': '# Summary\n\n- [Chapter](pets.md)\n- [Changelog](changes.md)\n',
    });
    const findings = lintJson([], { cwd });
    expect(findings).toContainEqual(expect.objectContaining({ rule: 'word-doubled' }));
    expect(findings.filter(({ file }) => file === 'src/changes.md')).toEqual([]);
  });

  test.runIf(hasMdbook())('builds as a chapter in any folder', () => {
    writeFiles(cwd, {
      'src/news/changes.md': changelog,
      'src/SUMMARY.md': '# Summary\n\n- [Chapter](pets.md)\n- [Changelog](news/changes.md)\n',
    });
    const html = buildBook(cwd).main('news/changes.html');
    expect(html).toContain('href="../pets.html#r-pet.trick.limit"');
    expect(html).toContain('href="../pets.html#grammar-Pet"');
    expect(html).toContain('<code>&lt;food&gt;</code> and a *star*.');
  });
});
