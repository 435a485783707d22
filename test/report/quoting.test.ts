import { decodeString } from 'micromark-util-decode-string';
import { describe, expect, test } from 'vitest';
import { toHtml } from '../../src/report/output/html.js';
import { toMarkdown } from '../../src/report/output/markdown.js';
import { describeReport } from '../../src/report/sections.js';
import { grammarBlock, reportOf } from '../support/books.js';
import { NAMES_CHAPTER, text } from '../support/chapter-text.js';
import { FUZZ_TIMEOUT } from '../support/fuzz.js';
import { bookFiles, bookFolder, buildBook, hasMdbook } from '../support/mdbook.js';
import { random, type Random } from '../support/random.js';
import { edit, read, rule } from './support.js';

const added = (text: string) => read('# A\n', `# A\n\n${rule(text)}`);

test.each([
  ['The glob \\*cat\\* matches.', 'The glob \\*cat\\* matches.', 'The glob *cat* matches.'],
  ['A &#42;b&#42; \\`c\\`.', 'A \\*b\\* \\`c\\`.', 'A *b* `c`.'],
  ['Write `` `cat` `` here.', 'Write `` `cat` `` here.', 'Write <code>`cat`</code> here.'],
  ['Use `a  b`.', 'Use `a  b`.', 'Use <code>a  b</code>.'],
  [
    '**Strong *and nested* words**',
    '**Strong *and nested* words**',
    '<strong>Strong <em>and nested</em> words</strong>',
  ],
  ['*The `cat` sleeps*', '*The `cat` sleeps*', '<em>The <code>cat</code> sleeps</em>'],
  ['un*believ*able', 'un<em>believ</em>able', 'un<em>believ</em>able'],
  ['~~struck~~', '<s>struck</s>', '<s>struck</s>'],
  ['One\\\ntwo', 'One<br>two', 'One<br>two'],
  ['In a[i][j].', 'In a\\[i]\\[j].', 'In a[i][j].'],
  ['[x](a.md) and \\[x]', 'x and \\[x]', 'x and [x]'],
  ['\\- a \\| b', '\\- a | b', '- a | b'],
  ['\\| a \\|', '\\| a |', '| a |'],
  ['\\# a', '\\# a', '# a'],
  ['\\`\\`\\`a', '\\`\\`\\`a', '```a'],
])('a new rule %j is quoted as it reads', async (typed, markdown, html) => {
  const report = await added(typed);
  expect(report.markdown).toContain(`\n> ${markdown}\n`);
  expect(report.html).toContain(`<p>${html}</p>`);
});

describe('a fence inside a longer fence', () => {
  const block = (word: string) => `\`\`\`\`md\n\`\`\`rust\n${word}\n\`\`\`\n\`\`\`\`\n\nAfter.`;

  test('is shown as it is', async () => {
    const { markdown, html } = await added(block('cat'));
    expect(markdown).toContain('> ````diff\n> + ```rust\n> + cat\n> + ```\n> ````\n>\n> After.\n');
    expect(html.match(/<pre/g)).toHaveLength(1);
  });

  test('also when it is edited', async () => {
    expect((await edit(block('cat'), block('dog'))).markdown).toContain(
      '> ````diff\n>   ```rust\n> - cat\n> + dog\n>   ```\n> ````\n',
    );
  });
});

describe('a link', () => {
  test('with other words and another target is replaced whole', async () => {
    const { changed, html } = await edit('See [cats](b.md#cats).', 'See [dogs](b.md#dogs).');
    expect(changed).toEqual([
      { kind: 'removed', text: '[cats](b.html#cats)' },
      { kind: 'added', text: '[dogs](b.html#dogs)' },
    ]);
    expect(html).toContain('See <del>cats (→ b.html#cats)</del><ins>dogs (→ b.html#dogs)</ins>.');
  });

  test.each([
    [
      'See [the cats](b.md) here.',
      'See [the dogs](c.md) here.',
      'See <del>the cats (→ b.html)</del><ins>the dogs (→ c.html)</ins> here.',
    ],
    [
      'See [the cats](b.md) here.',
      'See [the dogs](b.md) here.',
      'See the <del>cats</del><ins>dogs</ins> here.',
    ],
    [
      'See the cats here.',
      'See [the cats](b.md) there.',
      'See the cats<del> here</del><ins> (→ b.html) there</ins>.',
    ],
    [
      'See [the big cats](b.md) now.',
      'See the big [cats](b.md) now.',
      'See <del>the big cats (→ b.html)</del><ins>the big cats (→ b.html)</ins> now.',
    ],
  ])('shows no half of its brackets: %j to %j', async (before, after, shown) => {
    expect((await edit(before, after)).html).toContain(shown);
  });
});

test.each([
  [
    'A \\*cat\\* naps.',
    'A *cat* sleeps.',
    'A <del>*cat* naps</del><ins><em>cat</em> sleeps</ins>.',
  ],
  ['A *big* cat.', 'A *big cat*.', '<em>big</em><del> cat</del><ins><em> cat</em></ins>.'],
  ['In a[i][j] here.', 'In a[i][k] here.', 'a[i][<del>j</del><ins>k</ins>] here.'],
  [
    '> [!NOTE]\n> Cats nap.',
    '> [!WARNING]\n> Cats nap.',
    '[!<del>NOTE</del><ins>WARNING</ins>] Cats',
  ],
  ['| a |\n|-|\n| b \\| c |', '| a |\n|-|\n| b \\| d |', '<td>b | <del>c</del><ins>d</ins></td>'],
  [
    '| a | b |\n|-|-|\n| c | d |',
    '| a | b |\n|-|-|\n| c \\| e | d |',
    '<td>c<ins> | e</ins></td><td>d</td></tr>',
  ],
  ['A *cat* sleeps.', 'A \\*cat\\* sleeps.', 'A <del><em>cat</em></del><ins>*cat*</ins> sleeps.'],
  ['- [ ] Feed the cat', '- [x] Feed the cat', '<p>[<del> </del><ins>x</ins>] Feed the cat</p>'],
  [
    '> [!NOTE]\n> Cats nap.',
    '> [!TIP]\n> Cats nap.',
    '<p>[!<del>NOTE</del><ins>TIP</ins>] Cats nap.</p>',
  ],
])('both versions of an edit read as they did: %j to %j', async (before, after, shown) => {
  expect((await edit(before, after)).html).toContain(shown);
});

test('code in a cell keeps a backslash before a pipe', async () => {
  expect((await added('| `a\\\\|b` |\n|-|\n| c |')).markdown).toContain(
    '| <code>a\\\\\\|b</code> |',
  );
});

test('code that only looks like a grammar is quoted', async () => {
  const { html } = await added(`~~~~md\n${grammarBlock('@root P -> `a`')}~~~~`);
  expect(html).toContain('<ins>@root P -&gt; `a`</ins>');
});

describe.runIf(hasMdbook())('generated rules are quoted as mdBook builds them', () => {
  const SEED = Number(process.env.FUZZ_SEED ?? 0);
  const COUNT = Number(process.env.FUZZ_CHAPTERS ?? 100);
  const DEFINITIONS = '\n\n[own]: names.md\n[two words]: names.md "Title"\n';
  const STYLES = ['code', 'pre', 'em', 'strong', 's'];

  /** The report shows images, footnotes and raw HTML as they are typed, so they are left out. */
  function line(dice: Random): string {
    const typed = text(dice);
    return /!\[|\[\^|<[a-zA-Z/!]/.test(typed) ? line(dice) : `So ${typed}`;
  }

  function block(dice: Random): string {
    const lines = (prefix = '') => dice.some(1, 2, () => line(dice)).join(`\n${prefix}`);
    return dice.pick([
      lines,
      lines,
      () => `> ${lines('> ')}`,
      () => `- ${lines('  ')}\n  - ${lines('    ')}`,
      () => `| So | So |\n|-|-|\n| ${line(dice)} | ${line(dice)} |`,
      () => `\`\`\`\`text\n${line(dice)}\n\`\`\`\n${line(dice)}\n\`\`\`\``,
    ])();
  }

  /** Each word of some HTML, with the styles of each part of it. */
  function wordsIn(html: string, hidden = 'none'): string {
    const open: string[] = [];
    let words = '';
    let last = '';
    for (const [piece, slash, tag] of html.matchAll(/<(\/?)(\w+)[^>]*>|[^<]+/g)) {
      if (tag && /^(?:p|li|t[dh]|br|pre|blockquote)$/.test(tag)) words += ' ';
      if (tag && slash) open.splice(open.lastIndexOf(tag), 1);
      else if (tag && tag !== 'br') open.push(tag);
      if (tag || open.includes(hidden)) continue;
      const styles = open.includes('pre') ? 'pre' : `${STYLES.filter((s) => open.includes(s))}`;
      for (const character of piece.replace(/&#?\w+;/g, decodeString).replace(/[\u2060↵]/g, '')) {
        const isSpace = /[\s␣]/.test(character);
        if (!isSpace && styles !== last) words += `‹${(last = styles)}›`;
        words += isSpace ? ' ' : character;
      }
    }
    // The report joins wrapped Chinese without a space.
    return words
      .replace(/ +/g, ' ')
      .replace(/(?<=猫) (?=猫)/g, '')
      .trim();
  }

  const filesOf = (chapters: string[]) => ({
    ...NAMES_CHAPTER,
    ...Object.fromEntries(chapters.map((text, at) => [`c${at}.md`, text])),
  });

  function build(chapters: string[]): string[] {
    const toml =
      '[output.html]\nsmart-punctuation = false\nsearch.enable = false\nprint.enable = false';
    const site = buildBook(bookFolder(filesOf(chapters), toml));
    expect(site.status).toBe(0);
    return chapters.map((_, at) => site.main(`c${at}.html`));
  }

  const pagesOf = (texts: string[]) =>
    build(texts.map((text) => text + DEFINITIONS)).map((page) =>
      wordsIn(page.replaceAll('del>', 's>')),
    );
  const quoteIn = (html: string) =>
    (/<blockquote[^]*<\/blockquote>/.exec(html)?.[0] ?? '').replace(/ \(→ [^<]*?\)(?=[^)]|$)/g, '');

  /** The quote of each rule in the report's HTML, and in what mdBook makes of its Markdown. */
  async function quotesOf(before: string[], after: string[]): Promise<string[][]> {
    const book = (texts: string[]) =>
      bookFiles(filesOf(texts.map((text, at) => `r[c${at}]\n${text}${DEFINITIONS}`)));
    const { sections } = describeReport(await reportOf(book(before), book(after)), () => undefined);
    const reports = sections
      .find(({ title }) => title === 'Rules')!
      .entries.map((entry) => ({
        headline: [],
        counts: '',
        sections: [{ title: '', entries: [entry] }],
      }))
      .map((document) => ({ html: toHtml(document), markdown: toMarkdown(document) }));
    expect(reports).toHaveLength(after.length);
    const rendered = build(reports.map(({ markdown }) => markdown));
    return reports.map(({ html }, at) => [
      quoteIn(html).replace(/<pre[^]*?<\/pre>/g, (code) => code.replaceAll('</ins>', '</ins> ')),
      quoteIn(rendered[at]!).replace(/<pre[^]*?<\/pre>/g, (code) =>
        code.replace(/(?<=">|\n)\+ /g, ''),
      ),
    ]);
  }

  const generated = <T>(make: (dice: Random) => T) =>
    Array.from({ length: COUNT }, (_, at) => make(random(SEED + at)));

  test('when they are new', { timeout: FUZZ_TIMEOUT }, async () => {
    const texts = generated((dice) => dice.some(1, 3, () => block(dice)).join('\n\n'));
    const pages = pagesOf(texts);
    const quotes = await quotesOf([], texts);
    for (const [at, text] of texts.entries())
      for (const quote of quotes[at]!) expect.soft(wordsIn(quote), text).toBe(pages[at]);
  });

  test('in both versions, when they are edited', { timeout: FUZZ_TIMEOUT }, async () => {
    const pairs = generated((dice): [string, string] => {
      const old = line(dice);
      const [at, mark] = [
        dice.between(3, old.length),
        dice.pick(['*', '**', '`', '~~', '\\*', '']),
      ];
      const to = dice.between(at, old.length);
      const now = `${old.slice(0, at)}${mark}${old.slice(at, to)}${mark}${old.slice(to)}`;
      return [`${old} once.`, `${now} twice.`];
    });
    const pages = pagesOf(pairs.flat());
    const quotes = await quotesOf(
      pairs.map(([old]) => old),
      pairs.map(([, now]) => now),
    );
    // A long line is shortened, so it cannot be compared.
    const whole = [...pairs.entries()].filter(([at]) => !quotes[at]![0]!.includes('[…]'));
    expect(whole.length).toBeGreaterThan(COUNT * 0.9);
    for (const [at, pair] of whole)
      for (const quote of quotes[at]!) {
        const versions = [wordsIn(quote, 'ins'), wordsIn(quote, 'del')];
        expect.soft(versions, pair.join('\n')).toEqual(pages.slice(2 * at, 2 * at + 2));
      }
  });
});
