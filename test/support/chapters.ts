// Seeded chapters that nest every block in every other, carelessly typed.
import { FOOTNOTE_LABELS, OWN_LABELS, text } from './chapter-text.js';
import { random } from './random.js';

export { NAMED_URLS, NAMES_CHAPTER } from './chapter-text.js';

const ATTRIBUTES = [
  '{#own-id}',
  '{#__start__}',
  '{id=sleep}',
  '{.big}',
  '{#a .b k=v}',
  '{k=v}',
  '{}',
];
const BOXES = ['NOTE', 'NOTE', 'note', 'WARNING', 'EXAMPLE', 'EDITION-2021', 'TIP', 'OTHER'];
const CODE_LINES = [
  '[u8]',
  '[a.b] `x`',
  '> [!NOTE]',
  '- a',
  '',
  '  deeper',
  '\tx',
  ': b',
  '~~~',
  '``',
];

/**
 * The same chapter for the same seed. Its rules and productions are named after the seed, so many
 * fit in one book, beside `NAMES_CHAPTER`. `slips` is how often a line or a gap is typed wrongly.
 */
export function chapter(seed: number, slips?: number): string {
  const dice = random(seed);
  const { pick, chance, some, between } = dice;
  const carelessness = slips ?? pick([0.02, 0.08, 0.2]);
  const slip = () => chance(carelessness);
  const line = () => text(dice);
  let count = 0;
  const marker = () => `r[c${seed}.r${count++}]`;

  const mistype = (indent: string) =>
    pick([
      '',
      '',
      indent.slice(1),
      `${indent} `,
      ` ${indent}`,
      `${indent}    `,
      '\t',
      indent.trim(),
    ]);
  /** Puts lines into a container. */
  const within = (first: string, rest: string, lines: string[]) =>
    (slip() ? ['', ...lines] : lines).map((content, index) => {
      if (index === 0) return content === '' ? first.trimEnd() : first + content;
      const prefix = slip() ? mistype(rest) : rest;
      return content === '' && !slip() ? prefix.trimEnd() : prefix + content;
    });
  const hanging = (mark: string, lines: string[]) => {
    const first = mark + (slip() ? pick(['', '\t', '     ']) : pick([' ', ' ', ' ', '  ', '   ']));
    return within(first, ' '.repeat(first.length), lines);
  };
  const apart = (parts: string[][], gap: number) =>
    parts.flatMap((part, index) => (index > 0 && chance(gap) !== slip() ? ['', ...part] : part));

  const paragraph = () =>
    some(1, 3, () => line() + (chance(0.08) ? pick(['  ', '\\', ' ', '\t']) : ''));
  const title = () =>
    (chance(0.3) ? pick(['Cats', 'Cats 1', 'The end']) : line()) +
    (chance(0.15) ? pick([' ', ' ', '']) + pick(ATTRIBUTES) : '');
  const fenced = (info: string, body: string[]) => {
    const fence = pick(['```', '```', '````', '~~~']);
    return [fence + info, ...body, ...(slip() ? some(0, 1, () => `${fence} x`) : [fence])];
  };
  const table = () => {
    const columns = between(1, 3);
    const [left, right] = pick([
      ['| ', ' |'],
      ['|', '|'],
      ['', ''],
      ['| ', ''],
    ]);
    const row = (cell: () => string) =>
      left + some(columns, slip() ? columns + 1 : columns, cell).join(' | ') + right;
    const cell = () => (chance(0.1) ? '' : text(dice, 1));
    const delimiter = () => pick(['-', '--', '---', ':-', '-:', ':-:']);
    return [row(cell), row(delimiter), ...some(0, 2, () => (slip() ? line() : row(cell)))];
  };
  const leaves = [
    paragraph,
    paragraph,
    paragraph,
    table,
    () => [`${'#'.repeat(between(1, 4))} ${title()}${chance(0.1) ? ' ##' : ''}`],
    () => [...some(0, 1, line), title(), pick(['===', '---', '-', '='])],
    () => [pick(['---', '***', '- - -', '___'])],
    () =>
      fenced(
        pick(['', 'text', ' text x']),
        some(0, 3, () => (chance(0.2) ? marker() : pick(CODE_LINES))),
      ),
    () =>
      fenced('grammar,pets', [`@root C${seed}x${count++} -> \`a\` Pet${pick(['', ' _or b_'])}`]),
    () => some(1, 3, () => `${pick(['    ', '\t'])}${pick(CODE_LINES)}`),
    () => [marker(), ...some(0, 1, line)],
    () => {
      const [label, url] = [`[${pick(OWN_LABELS)}]:`, pick(['names.md', '<x y.png>', '#cats'])];
      return pick([
        [`${label} ${url}`],
        [`${label} ${url} "T"`],
        [label, url],
        [`${label} ${url}`, '(T)'],
      ]);
    },
    () =>
      pick([
        ['<div id="box">', line(), '</div>'],
        ['<details>', '', line(), '', '</details>'],
        ['<!-- [a.b]', '', marker(), '-->'],
        ['<!-- a note -->'],
        ['<pre>', '', '[a.b]', '</pre>'],
        ['<h2>Cats</h2>'],
        ['<span>', line()],
      ]),
  ];

  const blocks = (depth: number, most = 2, gap = 0.7): string[] =>
    apart(
      some(1, most, () => block(depth)),
      gap,
    );
  const block = (depth: number): string[] => {
    if (depth >= 4 || chance(0.45 + 0.13 * depth)) return pick(leaves)();
    const inner = () => blocks(depth + 1);
    const quote = (lines: string[]) => within(pick(['> ', '> ', '>']), '> ', lines);
    const list = () => {
      const mark = pick(['-', '-', '*', '+', '1.', '1)', '2.', '10.']);
      const item = () => {
        const [first = '', ...rest] = inner();
        return hanging(mark, [(chance(0.1) ? pick(['[ ] ', '[x] ']) : '') + first, ...rest]);
      };
      return apart(some(1, 3, item), 0.3);
    };
    const entry = () =>
      apart([some(1, slip() ? 2 : 1, title), ...some(1, 2, () => hanging(':', inner()))], 0.2);
    return pick([
      list,
      list,
      () => quote(inner()),
      () => quote([`[!${pick(BOXES)}]${slip() ? pick(['  ', ' Mind']) : ''}`, ...inner()]),
      () => apart(some(1, 2, entry), 0.9),
      () => within(`[^${pick(FOOTNOTE_LABELS)}]: `, '    ', inner()),
    ])();
  };

  const lines = apart([blocks(0, 3, 1), blocks(0, 3, 1)], 1).map((typed) =>
    chance(carelessness / 4) ? ' '.repeat(between(1, 4)) + typed : typed,
  );
  const ending = chance(0.05) ? '\r\n' : '\n';
  return lines.join(ending) + (slip() ? '' : ending);
}
