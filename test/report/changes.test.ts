import { describe, expect, test } from 'vitest';
import { toJson } from '../../src/report/output/json.js';
import { describeReport } from '../../src/report/sections.js';
import { grammarBlock, reportOf } from '../support/books.js';
import { bookFiles } from '../support/mdbook.js';

const CAT = 'A cat sleeps for most of the day in a warm place.';
const DOG = 'Every dog must be walked twice before it is fed.';
const kinds = (changes: { id: string; change: string; oldId?: string }[]) =>
  changes.map(({ id, change, oldId }) => [change, oldId, id].filter(Boolean).join(' '));

describe('rules', () => {
  test('wrapping and the order of definitions are no change', async () => {
    const report = await reportOf(
      'r[a]\n> One [x]\n> and [y].\n\n[x]: https://x.example\n[y]: https://y.example\n',
      'r[a]\n> One [x] and [y].\n\n[y]: https://y.example\n[x]: https://x.example\n',
    );
    expect(report).toMatchObject({
      rules: [],
      texts: [],
      notes: [],
      lostAnchors: [],
      findings: [],
      resolvedFindings: 1,
    });
  });

  test('a change has a word diff, and names who links to it and who cites it', async () => {
    const book = (text: string) => `r[a.cat]\n${text}\n\nr[a.dog]\nSee [a.cat].\n`;
    const cited = { path: 'tests/cat.rs', url: 'https://example.com/cat.rs' };
    const report = await reportOf(
      book('It may sleep.'),
      book('It must sleep.'),
      new Map([['a.cat', [{ ...cited, line: 1 }]]]),
    );
    expect(toJson(report).rules).toEqual([
      {
        id: 'a.cat',
        change: 'changed',
        file: 'src/a.md',
        line: 1,
        url: 'a.html#r-a.cat',
        linkedFrom: ['a.dog'],
        tests: [cited],
        diff: [
          { kind: 'same', text: 'It ' },
          { kind: 'removed', text: 'may' },
          { kind: 'added', text: 'must' },
          { kind: 'same', text: ' sleep.' },
        ],
      },
    ]);
  });

  test('a link that leads elsewhere is a change, though its definition is far away', async () => {
    const book = (host: string) =>
      `r[a.cat]\nSee [x].\n\nr[a.dog]\n${DOG}\n\n[x]: https://${host}.example\n`;
    const { rules } = toJson(await reportOf(book('old'), book('new')));
    expect(kinds(rules)).toEqual(['changed a.cat']);
    expect(rules[0]!.diff).toContainEqual({ kind: 'added', text: '(https://new.example)' });
  });

  test('a rename is known by its text, and a link that follows it is no change', async () => {
    const book = (id: string, text: string) => `r[${id}]\n${text}\n\nr[a.z]\nSee [it][${id}].\n`;
    const { rules, lostAnchors } = await reportOf(
      book('a.cat', CAT),
      book('a.nap', CAT.replace('warm', 'dry')),
    );
    expect(kinds(rules)).toEqual(['renamed a.cat a.nap']);
    expect(lostAnchors).toEqual([
      {
        url: 'a.html#r-a.cat',
        kind: 'rule',
        newUrl: 'a.html#r-a.nap',
        redirect: '"/a.html#r-a.cat" = "a.html#r-a.nap"',
      },
    ]);
  });

  test('other text under a new id is no rename', async () => {
    const { rules, lostAnchors } = await reportOf(`r[a.cat]\n${CAT}\n`, `r[a.dog]\n${DOG}\n`);
    expect(kinds(rules)).toEqual(['added a.dog', 'removed a.cat']);
    expect(lostAnchors).toEqual([{ url: 'a.html#r-a.cat', kind: 'rule' }]);
  });

  test('text in no rule is reported under its heading', async () => {
    const { rules, texts } = await reportOf(
      `r[a]\n# A\n\n## Cats\n\n${CAT}\n`,
      `r[a]\n# A\n\n## Cats\n\n${DOG}\n`,
    );
    expect([kinds(rules), kinds(texts)]).toEqual([[], ['changed Cats']]);
  });

  test('new markers on old text are just that', async () => {
    const report = await reportOf(
      `r[a]\n# A\n\n${CAT}\n\n${DOG}\n`,
      `r[a]\n# A\n\nr[a.cat]\n${CAT}\n\nr[a.dog]\n${DOG}\n`,
    );
    expect(describeReport(report, () => undefined).counts).toMatch(
      /^Only adds 2 rule markers to existing text · 0 lost anchors/,
    );
  });

  test('a new order, an included file and an image are mentioned', async () => {
    const [cat, dog] = [`r[a.cat]\n${CAT}\n`, 'r[a.dog]\n```text\n{{#include ../dog.txt}}\n```\n'];
    const { rules, notes } = await reportOf(
      { 'src/a.md': `${cat}\n${dog}`, 'dog.txt': 'woof', 'src/a.png': '1' },
      { 'src/a.md': `${dog}\n${cat}`, 'dog.txt': 'bark', 'src/a.png': '2' },
    );
    expect(kinds(rules)).toEqual(['changed a.dog']);
    expect(notes).toEqual([
      'In src/a.md, `a.dog` now comes before `a.cat`.',
      'The file a.png is changed.',
    ]);
  });
});

describe('lost anchors', () => {
  const book = (chapters: Record<string, string>, redirects: string[] = []) =>
    bookFiles(chapters, `[output.html.redirect]\n${redirects.join('\n')}`) as Record<
      string,
      string
    >;
  const before = book({
    'a.md': `# A\n\nr[cat]\n${CAT}\n\n## Old title\n\n${DOG}\n`,
    'x/b.md': 'r[b]\n# B\n\nBees hum.\n',
  });
  const chapters = {
    'a.md': `# A\n\n## New title\n\n${DOG}\n`,
    'y/c.md': `r[b]\n# B\n\nBees hum.\n\nr[cat]\n${CAT}\n`,
  };

  test('are all found, and the lines offered restore them', async () => {
    const { rules, lostAnchors } = await reportOf(before, book(chapters));
    expect(kinds(rules)).toEqual(['moved b', 'moved cat']);
    expect(lostAnchors.map(({ url }) => url)).toEqual([
      'a.html#r-cat',
      'a.html#old-title',
      'x/b.html',
      'x/b.html#r-b',
      'x/b.html#b',
    ]);
    const lines = lostAnchors.flatMap(({ redirect }) => redirect ?? []);
    expect(lines).toEqual([
      '"/a.html#r-cat" = "y/c.html#r-cat"',
      '"/a.html#old-title" = "a.html#new-title"',
      '"/x/b.html" = "../y/c.html"',
    ]);
    expect((await reportOf(before, book(chapters, lines))).lostAnchors).toEqual([]);
  });

  test('include a redirect that is dropped', async () => {
    const { lostAnchors } = await reportOf(
      book(chapters, ['"/old.html" = "a.html"']),
      book(chapters),
    );
    expect(lostAnchors).toMatchObject([{ url: 'old.html', kind: 'redirect' }]);
  });
});

describe('productions', () => {
  const changes = async (before: string, after: string) =>
    (await reportOf(grammarBlock(before), grammarBlock(after))).productions;

  test('a helper that is split off is equivalent', async () => {
    expect(
      await changes('@root A -> `a` ( `b` | `c` )+', '@root A -> `a` B B*\n\nB -> `b` | `c`'),
    ).toMatchObject([
      { id: 'A', change: 'changed', equivalent: true, nowAccepts: [], noLongerAccepts: [] },
      { id: 'B', change: 'added', usedBy: ['A'] },
    ]);
  });

  test('a rename that also changes the body is not equivalent for its user', async () => {
    const [user] = await changes(
      '@root A -> OldList\n\nOldList -> `a` `b` `c` `d`',
      '@root A -> NewList\n\nNewList -> `a` `b` `c` `d`?',
    );
    expect(user).toMatchObject({ id: 'A', equivalent: false, nowAccepts: [['`a`', '`b`', '`c`']] });
  });

  test('an example says which range it stands for', async () => {
    expect(await changes('@root A -> [`a`-`f`]', '@root A -> [`a`-`z`]')).toMatchObject([
      {
        nowAccepts: [['`g`']],
        notes: ['In these examples, `g` stands for each character up to `z`.'],
      },
    ]);
  });

  test('a lookahead that no sentence tells of is undecided', async () => {
    expect(await changes('@root A -> `a`', '@root A -> `a` !`b`')).toMatchObject([
      { equivalent: null },
    ]);
  });

  test('one that is removed names who still uses it', async () => {
    const { productions, findings } = await reportOf(
      grammarBlock('@root A -> B\n\nB -> `b`'),
      grammarBlock('@root A -> B'),
    );
    expect(productions).toMatchObject([{ id: 'B', change: 'removed', usedBy: ['A'] }]);
    expect(findings).toMatchObject([{ rule: 'grammar-undefined' }]);
  });
});
