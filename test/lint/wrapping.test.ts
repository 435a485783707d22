// A fix is withheld when a new finding appears after it, so no lint may depend on white space.
import { expect, test } from 'vitest';
import { findings, fixed } from '../support/books.js';

const attribute = (text: string) =>
  `r[nap]\n# The \`nap\` attribute\n\nr[nap.duplicates]\n${text}\n`;
/** With definition lists, a line that starts with a colon is no part of the paragraph. */
const book = (text: string) => ({
  'book.toml': '[output.html]\ndefinition-lists = false\n',
  'src/a.md': text,
});
const DASHES = '- `cat` --- Purrs.\n- `dog` --- Barks.\n';

/** Each `~` is a space, a tab or a line break. */
const CASES: [id: string, text: string, count: number][] = [
  ['word-doubled', 'Feed the~the cat.\n', 1],
  ['word-doubled', 'Feed the~*the cat*.\n', 1],
  ['word-doubled', 'Name the type~*type*.\n', 0],
  ['word-doubled', 'It is $a a~b$ here.\n', 0],
  ['full-stop', 'A cat is fed by the path~::cat::feed on most days\n', 1],
  ['full-stop', `A cat sleeps by day.~[${'More~'.repeat(20)}on the cat](a.md)\n`, 0],
  ['word-article', 'Take option~A~instead~of~option~A~every time.\n', 0],
  ['word-article', 'It takes a~`i32`.\n', 1],
  ['oxford-comma', `If ${'the~cat~'.repeat(9)}sleeps,~dogs~and~mice play.\n`, 0],
  ['punctuation-space', 'Call `feed~`twice.\n', 1],
  ['heading-case', '# Using Whisker\n\nWe~use~Whisker~daily.\n', 0],
  ['dash-short', `${DASHES}- [an~eel](a.md) - Swims.\n`, 1],
  [
    'attribute-wording',
    attribute('> [!NOTE]\n> Only the first use of `nap` (e.g.~on a cat) has effect.'),
    0,
  ],
];

test.each(CASES)('%s says the same of %j however it is spaced', async (id, text, count) => {
  const prefix = text.includes('> ') ? '> ' : '';
  for (const gap of [' ', `\n${prefix}`, `\r\n${prefix}\t`, `\n${prefix}${' '.repeat(24)}`, '\t']) {
    // A tab in code is the author's, and no fix changes it.
    if (gap === '\t' && text.includes('~`t')) continue;
    expect(await findings(book(text.replaceAll('~', gap)), id), JSON.stringify(gap)).toHaveLength(
      count,
    );
  }
});

test.each([
  ['Feed the\tthe cat.\n', 'Feed the the cat.\n'],
  ['Feed the\n\tthe cat.\n', 'Feed the the cat.\n'],
  ['A cat is fed by\n::feed on most days\n', 'A cat is fed by ::feed on most days\n'],
])('a slip does not hold back the fix of %j', async (before, after) =>
  expect(await fixed(book(before))).toEqual(book(after)),
);

test.each([
  [`${DASHES}- \`eel\` – Swims.\n`],
  [`${DASHES.replaceAll('---', '—')}- \`eel\` -- Swims.\n`],
])('a dash counts the same however it is typed: %j', async (text) =>
  expect(await findings(text, 'dash-short')).toHaveLength(1),
);
