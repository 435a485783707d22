import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { grammarBlock } from '../support/books.js';
import { bookFiles, bookFolder, buildBook } from '../support/mdbook.js';
import { type Files, folder } from '../support/tools.js';

const decode = (html: string) =>
  html
    .replace(/<[^>]*>/g, '')
    .replace(
      /&(#\d+|#x\w+|\w+);/g,
      (_, name: string) =>
        ({ lt: '<', gt: '>', amp: '&', quot: '"', nbsp: ' ' })[name] ??
        String.fromCodePoint(Number(name.replace('#x', '0x').replace('#', ''))),
    )
    .replaceAll('\u00A0', ' ');
const literals = (html: string) =>
  [...html.matchAll(/<span class="grammar-literal">(.*?)<\/span>/g)].map(([, text]) =>
    decode(text!),
  );
const linksIn = (html: string) =>
  [...html.matchAll(/<a href="([^"]*)">(.*?)<\/a>/g)].map(([, href, text]) => [
    decode(text!),
    decodeURI(decode(href!)),
  ]);
/** The block tags and the words, which is the structure that a reader sees. */
const shape = (html: string) =>
  html
    .replace(/<svg[^]*?<\/svg>|<style[^]*?<\/style>|<\/?(?:a|sup|hr|span)\b[^>]*>/g, '')
    .replace(/ (?:id|class)="(?!alert )[^"]*"/g, '')
    .replace(/\s+/g, ' ')
    .replace(/ ?(<[^>]+>) ?/g, '$1');

/** The tests that must hold under each version of mdBook. */
export function testPages(mdbook: string | undefined, present: boolean) {
  const it = test.runIf(present);
  const OFF = 'back-references = false\n[output.html]\nsmart-punctuation = true';
  const build = (chapters: Files, env = {}) =>
    buildBook(bookFolder(chapters, OFF), { mdbook, env });
  const clean = (chapters: Files, env = {}) => {
    const site = build(chapters, env);
    expect(site.warnings).toEqual([]);
    return site;
  };

  describe('rules', () => {
    it('a marker above a heading gives two ids', () => {
      const main = clean({ 'a.md': 'r[pets]\n# Pets\n' }).main('a.html');
      expect(main).toMatch(
        /<div class="rule" id="r-pets"><a class="rule-link" href="#r-pets" title="pets"><span>\[pets\]<\/span><\/a><\/div>\s*<h1 id="pets">/,
      );
    });

    it('a marker ends a table, a list and a quote', () => {
      const main = clean({ 'a.md': '| a |\n|---|\n| b |\nr[x]\n- c\nr[y]\n> d\nr[z]\ne\n' }).main(
        'a.html',
      );
      expect(shape(main)).toMatch(
        /<\/table><\/div><div>\[x\]<\/div><ul><li>c<\/li><\/ul><div>\[y\]<\/div><blockquote><p>d<\/p><\/blockquote><div>\[z\]<\/div><p>e<\/p>/,
      );
    });

    it('a chapter under a draft is rendered, and the other items pass through', () => {
      const summary =
        '# Summary\n\n# Part one\n\n- [Draft]()\n  - [A](a.md)\n\n---\n\n# Part two\n\n- [B](b.md)\n';
      const site = buildBook(
        folder({
          ...bookFiles({ 'a.md': 'r[a.b]\nText.\n', 'b.md': '# B\n' }),
          'src/SUMMARY.md': summary,
        }),
        { mdbook },
      );
      expect(site.main('a.html')).toContain('id="r-a.b"');
      expect(site.html('toc.html')).toMatch(/Part one[^]*Draft[^]*spacer[^]*Part two/);
    });

    it('links reach a README, and chapters with odd names', () => {
      const site = clean({
        'x/README.md': 'r[in.readme]\nText.\n',
        'my notes.md': 'r[in.space]\nText.\n',
        'a(1).md': 'r[in.parens]\nText.\n',
        'café 100%.md': 'r[in.md5]\nText.\n',
        'y/b.md': '[in.readme] [in.space] [in.parens] [in.md5]\n',
      });
      expect(linksIn(site.main('y/b.html')).map(([, href]) => href)).toEqual([
        '../x/index.html#r-in.readme',
        '../my notes.html#r-in.space',
        '../a(1).html#r-in.parens',
        '../café 100%.html#r-in.md5',
      ]);
    });

    it('every form of link leads to the rule', () => {
      const text =
        '[a.b] [A.B][] [one][a.b] [two](a.b) [it] [quoted] [listed]\n\n[it]:    a.b\n\n> [quoted]: a.b\n\n- [listed]: <a.b>\n\n| [cell][a.b] |\n|---|\n';
      const links = linksIn(clean({ 'a.md': 'r[a.b]\nText.\n', 'b.md': text }).main('b.html'));
      expect(links).toEqual(
        ['a.b', 'A.B', 'one', 'two', 'it', 'quoted', 'listed', 'cell'].map((label) => [
          label,
          'a.html#r-a.b',
        ]),
      );
    });

    it('a rule wins a label from a production, but not an exact destination', () => {
      const site = clean({
        'a.md': `r[type]\n${grammarBlock('@root Type -> `t`')}`,
        'b.md': '[Type] [one][grammar-Type] [two] [three](grammar-Type)\n\n[two]: Type\n',
      });
      expect(linksIn(site.main('b.html')).map(([, href]) => href)).toEqual([
        'a.html#r-type',
        ...Array(3).fill('a.html#grammar-Type'),
      ]);
    });

    it('a duplicate is reported with both places', () => {
      expect(build({ 'a.md': 'r[x]\nOne.\n', 'b.md': '# B\n\nr[x]\nTwo.\n' }).warnings[0]).toMatch(
        /src\/b\.md:3:1: .*already defined at src\/a\.md:1/,
      );
    });

    it('tests are linked and counted, and neither an id nor a path becomes markup', () => {
      const cite = (...ids: string[]) => ids.map((id) => `//@ reference: ${id}\n`).join('');
      const SPEC_RUST_ROOT = folder({
        'src/ci/channel': 'stable\n',
        'src/version': '1.90.0\n',
        'tests/z.rs': cite('a.b', 'a', 'gone'),
        "tests/ui/<b>'x.rs": cite('a.b', `a"><b>');x('`),
        'tests/not-rust.txt': cite('a.c'),
      });
      const site = build(
        {
          'a.md': `r[a.b]\nOne.\n\nr[a.c]\nTwo.\n\nr[a"><b>');x(']\nThree.\n`,
          't.md': '{{summary-table}}\n',
        },
        { SPEC_RUST_ROOT, SPEC_DENY_WARNINGS: '1' },
      );
      expect(site.status).toBe(0);
      expect(site.warnings).toEqual([
        expect.stringMatching(/note: tests\/z\.rs:2 cites `a`, which has more specific/),
        expect.stringMatching(/note: tests\/z\.rs:3 cites `gone`, which is not a rule/),
      ]);
      const main = site.main('a.html');
      expect(linksIn(main).slice(0, 2)).toEqual([
        ["tests/ui/<b>'x.rs", "https://github.com/rust-lang/rust/blob/1.90.0/tests/ui/<b>'x.rs"],
        ['tests/z.rs', 'https://github.com/rust-lang/rust/blob/1.90.0/tests/z.rs'],
      ]);
      expect(main).not.toContain('<b>');
      expect(decode(main.replace(/<[^>]*onclick="([^"]*)">/g, '$1'))).toContain(
        "spec_toggle_tests('a\\u0022\\u003e\\u003cb\\u003e\\u0027\\u0029\\u003bx\\u0028\\u0027')",
      );
      expect(shape(site.main('t.html'))).toContain(
        '<td><b>Total:</b></td><td>3</td><td>3</td><td>1</td><td>66.7%</td>',
      );
    });
  });

  describe('admonitions', () => {
    const box = (kind: string, body: string) =>
      `<div class="alert alert-${kind.toLowerCase()}"><blockquote><p>${kind}</p>${body}</blockquote></div>`;

    it.each([
      [
        'in a list item',
        '- Item\n\n  > [!WARNING]\n  > One.\n  >\n  > Two.\n- Next\n',
        `<li><p>Item</p>${box('Warning', '<p>One.</p><p>Two.</p>')}</li>`,
      ],
      [
        'first in a list item',
        '10. > [!NOTE]\n    > One.\n',
        `<li>${box('Note', '<p>One.</p>')}</li>`,
      ],
      [
        'in a quote',
        '> Out.\n>\n> > [!NOTE]\n> > In.\n>\n> After.\n',
        `<blockquote><p>Out.</p>${box('Note', '<p>In.</p>')}<p>After.</p></blockquote>`,
      ],
      [
        'in another',
        '> [!EXAMPLE]\n> > [!NOTE]\n> > In.\n',
        box('Example', box('Note', '<p>In.</p>')),
      ],
      [
        'in a footnote',
        'A[^long-name]\n\n[^long-name]: > [!NOTE]\n    > In.\n',
        `<li>${box('Note', '<p>In.</p>')}`,
      ],
      ['last, with no final newline', '> [!NOTE]\n> End.', box('Note', '<p>End.</p>')],
      [
        'with a lazy line',
        '> [!NOTE]\n> One\ntwo.\n# H\n',
        `${box('Note', '<p>One two.</p>')}<h1>H</h1>`,
      ],
      [
        'of an edition',
        '> [!EDITION-2021]\n> Old.\n',
        '<div class="alert alert-edition"><blockquote><p>2021 Edition differences</p><p>Old.</p>',
      ],
    ])('%s', (_, text, expected) => {
      expect(shape(clean({ 'a.md': text }).main('a.html'))).toContain(expected);
    });

    it('an unknown kind is reported', () => {
      expect(build({ 'a.md': '> [!NOET]\n> Text.\n' }).warnings[0]).toContain(
        'src/a.md:1:3: Unknown admonition `[!NOET]`. Did you mean `NOTE`?',
      );
    });
  });

  it('CRLF and a byte order mark give the same page as LF', () => {
    const text = `r[a]\n# A\n\n- > [!NOTE]\n  > See [a] and [P].\n\n${grammarBlock('@root P ->\n      `a` // One\n    | `b` _see [a]_')}\nEnd.\n`;
    const pages = [text, text.replaceAll('\n', '\r\n'), `\uFEFF${text}`].map((variant) =>
      clean({ 'a.md': variant }).main('a.html'),
    );
    expect(pages[0]).toContain('alert-note');
    expect(new Set(pages).size).toBe(1);
  });

  describe('standard library links', () => {
    it('take generics in every form, with the text as typed', () => {
      const text =
        '[`std::result::Result<T,S>`] [`Result<T, S>`] [`Result<T, S>`](std::result::Result) [`Result<T, fn() -> S>`] [Result<T>] [a](Result<T, S>) [b]\n\n[b]: Result<T,S>\n';
      const texts = [
        'std::result::Result<T,S>',
        'Result<T, S>',
        'Result<T, S>',
        'Result<T, fn() -> S>',
        'Result<T>',
        'a',
        'b',
      ];
      expect(linksIn(clean({ 'x/a.md': text }).main('x/a.html'))).toEqual(
        texts.map((each) => [each, '../../core/result/enum.Result.html']),
      );
    });

    it("give way to the author's definition, and go online when asked", () => {
      const site = clean(
        {
          'a.md':
            '[`std::mem`] [`Vec::<T>::push`] [offset](pointer#method.offset)\n\n[`std::mem`]: own.md\n',
        },
        { SPEC_RELATIVE: '0' },
      );
      expect(linksIn(site.main('a.html')).map(([, href]) => href)).toEqual([
        'own.html',
        'https://doc.rust-lang.org/nightly/alloc/vec/struct.Vec.html#method.push',
        'https://doc.rust-lang.org/nightly/std/primitive.pointer.html#method.offset',
      ]);
    });

    it('offer both choices for an ambiguous name', () => {
      expect(build({ 'a.md': '[`std::vec`]\n' }).warnings[0]).toMatch(
        /`mod@std::vec`.*`std::vec!`/,
      );
    });
  });

  describe('messages', () => {
    it('name the line, show it, and suggest the nearest label', () => {
      expect(
        build({ 'b.md': '# B\n\nSee [no such thing].\n\n[no such things]: b.md\n' }).warnings,
      ).toEqual([
        expect.stringMatching(
          /^mdbook-spec: warning: src\/b\.md:3:5: .*Did you mean `no such things`\?$/,
        ),
        '    3 | See [no such thing].',
        '      |     ^^^^^^^^^^^^^^^',
      ]);
    });

    it('see through includes', () => {
      const files = {
        ...bookFiles({ 'a.md': '# A\n\n{{#include ../part.txt:2:}}\n\nThen [after it].\n' }),
        'part.txt': 'skipped\r\none\r\n\r\nIn [the part].\r\n',
      };
      const places = buildBook(folder(files), { mdbook }).stderr.match(/[\w/]+\.\w+:\d+:\d+/g);
      expect(places).toEqual(['part.txt:4:4', 'src/a.md:5:6']);
    });
  });

  describe('grammar', () => {
    it('any terminal comes out as the same text', () => {
      const hard = [
        '...',
        '--',
        '---',
        '"',
        "'",
        '<',
        '&lt;',
        '\\|',
        '\\',
        '~~',
        '*a*',
        '_a_',
        '[a]',
        '[^a]',
        '<b>',
        '</span>',
        '{{#x}}',
        '$$',
        'a.md',
      ];
      const unit = fc.oneof(
        fc.constantFrom(...'.-"\'<>&;#*_[]()\\|~!{}$ a'),
        fc.constantFrom('é', '中', '😀'),
      );
      const terminals = [
        ...hard,
        ...fc.sample(fc.string({ unit, minLength: 1, maxLength: 6 }), { seed: 3, numRuns: 300 }),
      ];
      const body = terminals.map((text) => `\`${text}\``).join('\n  ');
      // A suffix makes a production a Markdown paragraph, where more characters are special.
      const main = clean({
        'a.md': grammarBlock(`@root Plain -> ${body}\n\n@root Marked -> ${body} _so_`),
      }).main('a.html');
      expect(literals(main)).toEqual([...terminals, ...terminals]);
      const drawn = decode(/<svg[^]*?<\/svg>/.exec(main)![0].replaceAll('</text>', '\n'));
      for (const text of hard) expect(drawn).toContain(`${text}\n`);
    });

    it('a footnote shows in the chapter, and not in the summary', () => {
      const site = clean({
        'a.md': `${grammarBlock('@root Pet -> `cat`[^n]')}\n[^n]: Purrs.\n`,
        'g.md': '# G\n\n{{ grammar-summary }}\n',
      });
      expect(site.main('a.html')).toMatch(/id="fr-n-1"[^]*id="footnote-n"/);
      expect(site.main('g.html')).toContain('id="grammar-summary-Pet"');
      expect(site.main('g.html')).not.toMatch(/footnote-n|\[\^n/);
    });

    it('the summary follows the order of the book, and rebases the links of a suffix', () => {
      const site = clean({
        'x/z.md': `${grammarBlock('@root Z -> A _not [own] or [A]_', 'zoo')}\n[own]: other.md#top\n`,
        'a.md': grammarBlock('A -> `a`', 'lexer'),
        'g.md': '{{grammar-summary}}\n',
      });
      const main = site.main('g.html');
      expect(main).toMatch(/Zoo summary[^]*Syntax[^]*Lexer summary[^]*<sup>Lexer/);
      expect(linksIn(/<sub.*?<\/sub>/.exec(main)![0])).toEqual([
        ['own', 'x/other.html#top'],
        ['A', '#grammar-summary-A'],
      ]);
    });

    it('a syntax error costs one production, and is located inside a list', () => {
      const site = build({
        'a.md':
          '- Item\n\n  ```grammar,x\n  @root A -> B C\n\n  B -> C{3..3}\n\n  C -> `c`\n  ```\n',
      });
      expect(site.warnings.filter((line) => !line.includes(' | '))).toEqual([
        expect.stringContaining('src/a.md:6:9: No count fits'),
      ]);
      expect(site.main('a.html')).toMatch(
        /<li>[^]*id="grammar-A"[^]*C\{3\.\.3\}[^]*id="railroad-C"[^]*<\/li>/,
      );
    });
  });
}
