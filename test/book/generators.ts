import fc from 'fast-check';

// Summaries, redirect tables and includes, typed by someone who has not read mdBook's guide.

const oneOf = fc.constantFrom;
const often = <T>(weight: number, arbitrary: fc.Arbitrary<T>) => ({ weight, arbitrary });

export const CHAPTERS = [
  ...Array.from({ length: 40 }, (_, index) => `c${index}.md`),
  ...['x/a.md', 'x/README.md', 'a b.md', 'größe.md', 'notes.txt', 'print.md'],
];

const target = fc.oneof(
  often(30, oneOf(...CHAPTERS.slice(0, 40))),
  often(3, oneOf('', './c1.md', 'x/a.md', 'x//a.md', 'x/README.md', 'a%20b.md', '<a b.md>')),
  often(1, oneOf('größe.md', 'notes.txt', 'SUMMARY.md', 'c2.md "Title"', 'c\\3.md', 'c&#52;.md')),
  often(1, oneOf('print.md', './print.md', 'gone.md', 'c1.md#top', 'x', 'c5.md/')),
);
const name = oneOf('Cats', 'Cats', '*Big* `cats`', 'A &amp; B', 'Two\nlines', '![A](a.png) b');
const link = fc.tuple(name, target).map(([text, to]) => `[${text}](${to})`);
const inline = fc.oneof(
  often(24, link),
  often(
    3,
    fc.tuple(link, oneOf(' ', ' (', '\n', '\n\n  '), link).map((parts) => parts.join('')),
  ),
  often(2, oneOf('[Ref]', '[Name][ref]', '[Ref][]', '[Nothing]')),
  often(1, oneOf('Pets', '', '`code`', '<b>', '<!-- note -->', '[ ] Task', '[^a]', '[!NOTE]')),
  often(
    1,
    fc.tuple(oneOf('**', '~~', '_'), link).map(([mark, text]) => mark + text + mark),
  ),
);
const marker = fc.oneof(
  often(12, oneOf('- ', '- ', '- ', '  - ', '    - ')),
  often(4, oneOf('* ', '1. ', '2) ', '  * ', '\t- ', ' - ', '+ ', '   1. ')),
  often(3, oneOf('', '', '  ', '    ', '## ', '# ')),
  often(1, oneOf('> ', '> - ', '> > ', '- > ', '- - ', '  > - ', ': ')),
);
const line = fc.oneof(
  often(
    10,
    fc.tuple(marker, inline).map((parts) => parts.join('')),
  ),
  often(2, oneOf('# Part', '# Part', '---', '## Lower', '<!-- note -->', '[ref]: c0.md')),
  often(1, oneOf('Part\n===', '***', '<div>', '```', 'Words.', '>', 'a | b\n-|-', 'r[a.b]')),
);

export const summaries = fc
  .tuple(
    oneOf('', '# Summary\n\n', '# Summary\n\n', '<!-- note -->\n# Summary\n', '\uFEFF'),
    fc.array(fc.tuple(line, oneOf('\n', '\n', '\n\n')), { minLength: 1, maxLength: 8 }),
    oneOf('\n', '\n', '\n', '\r\n'),
  )
  .map(([title, lines, ending]) => (title + lines.flat().join('')).replaceAll('\n', ending));

const redirectKey = fc
  .tuple(
    oneOf('/', '/', '/', '/', '', '', '//', '/./'),
    fc.oneof(
      often(4, oneOf('old.html', 'old.html', 'x/old.html', 'a.html', 'x/b.html', 'old/a.html')),
      often(2, oneOf('index.html', 'x/index.html', 'print.html', '404.html', 'toc.html', 'a.md')),
      often(1, oneOf('old', 'old/', 'x', 'x/', '', 'kept.html', 'img', 'a.html/', 'a.html/b.html')),
    ),
    oneOf('', '', '', '#one', '#two'),
  )
  .map((parts) => parts.join(''));

export const redirectTables = fc.record({
  keys: fc.uniqueArray(redirectKey, { minLength: 1, maxLength: 4 }),
  first: oneOf('a.md', 'a.md', 'README.md', 'x/README.md'),
  options: oneOf('', '', 'print.enable = false', 'input-404 = ""'),
});

const directive = fc.oneof(
  often(
    8,
    fc
      .tuple(
        oneOf('{{#', '{{#', '{{#', '{{ #', '\\{{#', '{{\n#', '{{{#'),
        oneOf('include', 'include', 'include', 'rustdoc_include', 'playground', 'playpen', 'other'),
        oneOf(' ', ' ', '  ', '\t', '\n', '\u00A0'),
        oneOf('next/part.txt', 'next/part.txt', './next/part.txt', 'leaf.rs', 'gone.rs', 'next'),
        fc.oneof(
          oneOf('', '', ':a', ':größe', ':b-2', ':a:3', ':none'),
          oneOf(
            ':2',
            ':0',
            ':+2',
            ':2:4',
            ':3:',
            '::2',
            ':',
            '::',
            ':4:2',
            '::0',
            ':2:x',
            ':1:2:3',
          ),
        ),
        oneOf('}}', '}}', '}}', ' }}', ' editable no_run}}', '}'),
      )
      .map((parts) => parts.join('')),
  ),
  often(
    1,
    oneOf('{{#title Cats}}', '{{#title}}', '{{#title  }}', '{{#include }}', '{{#include  }}'),
  ),
);
const anchor = fc
  .tuple(oneOf('ANCHOR: ', 'ANCHOR_END: ', 'ANCHOR:'), oneOf('a', 'a', 'größe', 'b-2', 'ab'))
  .map((parts) => parts.join(''));

function textOf(piece: fc.Arbitrary<string>) {
  const ending = oneOf('\n', '\n', '\n', '\n', '\r\n', ' ', '');
  return fc.array(fc.tuple(piece, ending), { maxLength: 8 }).map((lines) => lines.flat().join(''));
}

const words = oneOf('One', 'two', '', '  three', '# four', '}}', '\r');
const mark = oneOf('', '', '', '', '\uFEFF');
const part = fc
  .tuple(mark, textOf(fc.oneof(words, anchor, directive)))
  .map((each) => each.join(''));
const leaf = fc.tuple(mark, textOf(fc.oneof(words, anchor))).map((each) => each.join(''));

/** A chapter and what it may include, by their paths from the chapter's folder. */
export const includers = fc.record({
  'a.md': textOf(fc.oneof(words, directive, directive)),
  'leaf.rs': leaf,
  'next/part.txt': part,
  'next/leaf.rs': leaf,
  'next/next/part.txt': part,
});
