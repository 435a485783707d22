// The running text of generated chapters. `chapters.ts` puts it into blocks.
import type { Random } from './random.js';

/** Defines the rules and the production that generated chapters link to. */
export const NAMES_CHAPTER = {
  'names.md':
    '# Names\n\nr[a.b]\nOne.\n\nr[c.d]\nTwo.\n\n```grammar,pets\n@root Pet -> `cat`\n```\n',
};

/** Where each label that a chapter uses by name leads, from a chapter beside `names.md`. */
export const NAMED_URLS: Record<string, string> = {
  'a.b': 'names.html#r-a.b',
  'c.d': 'names.html#r-c.d',
  Pet: 'names.html#grammar-Pet',
  '`Option<T>`': '../core/option/enum.Option.html',
  'std::mem::swap': '../core/mem/fn.swap.html',
};

export const OWN_LABELS = ['own', 'Own', 'two words', 'x1'];
export const FOOTNOTE_LABELS = ['n', 'n', 'm', 'N', 'a b', '1'];

const WORDS = 'cats dogs sleep eat by day night a the of Über naïve 猫 42 2. snake_case'.split(' ');
const PUNCTUATION = [
  ...['--', '---', '\\-\\-', '...', '"so"', "it's", '&amp;', '&#35;', '&', ':', '#', '=', '-', '+'],
  ...['\\*', '\\[', '\\]', '\\|', '\\\\', '\\`', '|', '<', '>', '(', ')', '{', '}', '—', '$', '.'],
];
const STRAYS = ['*', '**', '_', '__', '~', '~~', '`', '``', '[', ']', '[]', '<b>', '</b>', '\\'];
const DESTINATIONS = [
  ...['names.md', 'names.md#r-a.b', '#cats', 'https://example.com/a_(b)', '<a b.png>', ''],
  ...['names.md "A title"', "x.png 'it'", ' names.md ', 'a b'],
];
const CODE = ['x', '[a.b]', 'r[a.b]', '[u8]', 'a | b', 'a \\| b', '*a*', ' [^n] ', '<T>', 'a -- b'];
const HTML = [
  ...['<br>', '<!-- [a.b] -->', '<span id="spot">here</span>', '<a id="mark"></a>'],
  ...['<a href="names.md">raw</a>', '<https://example.com/a--b>', '<cat@example.com>'],
];

/** One line of text. */
export function text(dice: Random, depth = 0): string {
  const { pick, chance } = dice;
  const inner = () => (depth < 2 ? text(dice, depth + 1) : pick(WORDS));
  const label = () =>
    chance(0.6) ? pick(Object.keys(NAMED_URLS)) : pick([...OWN_LABELS, 'no such', '0, 9']);
  const marked = (mark: string) => mark + inner() + mark;
  const pieces = [
    () => `[${label()}]`,
    () => `[${label()}]`,
    () => `[${label()}][]`,
    () => `[${inner()}][${label()}]`,
    () => `[${label()}][${label()}]`,
    () => `[${inner()}](${pick(DESTINATIONS)})`,
    () => `![${pick(WORDS)} ${inner()}](x.png)`,
    () => `![${pick(WORDS)}][${pick(OWN_LABELS)}]`,
    () => `[^${pick(FOOTNOTE_LABELS)}]`,
    () => `[^${pick(FOOTNOTE_LABELS)}]`,
    () => marked(pick(['*', '*', '**', '_', '__', '***', '~', '~~'])),
    () => `\`${pick(CODE)}\``,
    () => `\`\` \`${pick(CODE)} \`\``,
    () => pick(PUNCTUATION),
    () => pick(PUNCTUATION),
    () => pick(STRAYS),
    () => pick(HTML),
  ];
  return dice
    .some(1, depth === 0 ? 5 : 2, (index) => {
      const piece = chance(0.55) ? pick(WORDS) : pick(pieces)();
      return index === 0 || chance(0.15) ? piece : ` ${piece}`;
    })
    .join('');
}
