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
  commitAll(cwd);
  git(cwd, 'tag', 'v1');
  for (const [subject, text] of [
    ['Tighten the rules (#7)', pets('`cat`', EDITED)],
    ['Merge pull request #8 from o/tricks', pets('`cat` | `dog`', EDITED + TRICKS)],
    ['Wrap a line (#9)', pets('`cat` | `dog`', EDITED.replace('a day. ', 'a day.\n') + TRICKS)],
  ]) {
    writeFiles(cwd, { 'src/pets.md': text! });
    git(cwd, 'commit', '-qam', subject!);
  }
  const { stdout, stderr } = specLint(
    ['report', '--base', 'v1', '--head', 'HEAD', '--format', 'changelog'],
    { cwd },
  );
  expect(stderr).toBe('');
  return { cwd, changelog: stdout };
}

function changelogOf(before: Record<string, string>, after: Record<string, string>) {
  const cwd = bookFolder(before);
  const base = commitAll(cwd);
  writeFiles(cwd, after);
  return {
    cwd,
    text: specLint(['report', '--base', base, '--format', 'changelog'], { cwd }).stdout,
  };
}

describe("an author's text in a changelog", () => {
  const summary = '# Summary\n\n- [Chapter](pets.md)\n- [Toys {#toy}](toys.md)\n';
  const { cwd, text } = changelogOf(
    { 'pets.md': '# Pets\n' },
    {
      'src/SUMMARY.md': summary,
      'src/toys.md': '# Toys\n\n## Summary\n\nBalls roll.\n\n## Details\n\nThey are red.\n',
      'src/pets.md': `# Pets

## Write \\{{#include a.md}} here

Or \`\\{{#title b}}\` there.

## Sizes

<sup>At</sup> most 2<sup>8</sup>[^n] of \\[^a-z\\] in one<br>cage (not two.)

[^n]: A note.

## Signs

| Sign | Meaning |
|---|---|
| \`\\|\` | a bar |

## Baths

It is in the the tub.

r[pet.nap]
## Naps {#own}
`,
    },
  );

  test('keeps its meaning without its markup', () => {
    expect(text).toContain(': At most 2^8 of \\[^a-z] in one cage (not two.)\n');
    expect(text).toContain(': `|`; a bar.\n');
    expect(text).toContain('- [Naps][pet.nap] in');
  });

  test('loses only the quote, if that is where a lint finds fault', () => {
    expect(text).toContain('- New [Baths](pets.md#baths).\n');
  });

  test('takes one line for a new chapter with no rules', () => {
    expect(text).toMatch(/\n\n- A \[new chapter\]\(toys.md\): Balls roll.\n$/);
  });

  test.runIf(hasMdbook())('is no directive, and no attribute of a heading', () => {
    writeFiles(cwd, { 'src/news.md': text, 'src/SUMMARY.md': `${summary}- [News](news.md)\n` });
    const html = buildBook(cwd).main('news.html');
    expect(html).toContain('Write {{#include a.md}} here</a>: Or {{#title b}} there.');
    expect(html).toContain('Toys {#toy}</a></h3>');
  });
});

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
