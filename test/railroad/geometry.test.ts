import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boxesOf, draw, labelsOf, widthOf } from './support.js';
import { routesThrough } from './track.js';

const { regular } = fc.letrec<{ regular: string }>((tie) => {
  const many = (maxLength: number) => fc.array(tie('regular'), { minLength: 2, maxLength });
  const letter = fc.constantFrom('`a`', '`b`', '`c`');
  return {
    regular: fc.oneof(
      { maxDepth: 3 },
      letter,
      fc.tuple(many(5), fc.constantFrom(' ', '\n  ')).map(([all, space]) => `(${all.join(space)})`),
      many(3).map((all) => `(${all.join(' | ')})`),
      fc.array(letter, { minLength: 8, maxLength: 12 }).map((all) => `(${all.join(' | ')})`),
      fc.tuple(tie('regular'), fc.constantFrom(...'?*+')).map(([body, sign]) => `(${body}${sign})`),
      fc.tuple(tie('regular'), letter).map(([item, comma]) => `(${item} (${comma} ${item})*)`),
    ),
  };
});

function wordsUpTo(length: number): string[] {
  return length === 0
    ? ['']
    : ['', ...wordsUpTo(length - 1).flatMap((word) => [...'abc'].map((letter) => word + letter))];
}

test('the routes through a diagram spell the words of its production, however it wraps', () => {
  const words = wordsUpTo(4).sort();
  fc.assert(
    fc.property(regular, fc.constantFrom(200, 400, 750), (source, width) => {
      const pattern = new RegExp(`^${source.replace(/[`\s]/g, '')}$`);
      const routes = routesThrough(draw(`P -> ${source}`, { width }), 4);
      expect(routes).toEqual(words.filter((word) => pattern.test(word)));
    }),
    { numRuns: 150 },
  );
});

const { anything } = fc.letrec<{ anything: string }>((tie) => {
  const many = fc.array(tie('anything'), { minLength: 2, maxLength: 9 });
  const around = fc.constantFrom(
    '(@?)',
    '(@*)',
    '(@{n:2..=900})',
    '(!@)',
    '(@ _a suffix_[^n])',
    '(^ @)',
    '(@ // why\n )',
  );
  return {
    anything: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(
        '`x`',
        'SomeLongProductionName',
        '`関数`',
        '[`a`-`z` LF]',
        `<${'long prose '.repeat(15)}>`,
        `\`${'w'.repeat(120)}\``,
      ),
      many.map((all) => `(${all.join(' ')})`),
      many.map((all) => `(${all.join(' | ')})`),
      fc.tuple(around, tie('anything')).map(([form, body]) => form.replace('@', body)),
    ),
  };
});

test('a diagram fits the column, and its boxes neither touch nor leave it', () => {
  fc.assert(
    fc.property(anything, (source) => {
      const svg = draw(`P -> ${source}`, { footnote: () => ({ href: '#n', mark: '1' }) });
      const height = Number(/ height="(\d+)"/.exec(svg)![1]);
      expect(widthOf(svg)).toBeLessThanOrEqual(750);
      expect(svg).not.toMatch(/\d\.\d|NaN|[xy]="-/);
      const boxes = boxesOf(svg);
      const faults = boxes.filter(
        (a, index) =>
          a.x + a.width > widthOf(svg) ||
          a.y + a.height > height ||
          boxes
            .slice(0, index)
            .some(
              (b) =>
                a.x <= b.x + b.width &&
                b.x <= a.x + a.width &&
                a.y <= b.y + b.height &&
                b.y <= a.y + a.height,
            ),
      );
      expect(faults).toEqual([]);
    }),
    { numRuns: 100 },
  );
});

test('a repeated sequence reads from left to right', () => {
  const svg = draw('L -> (`a` `b` `c`)*');
  expect(
    labelsOf(svg)
      .sort((a, b) => a.x - b.x)
      .map(({ text }) => text),
  ).toEqual(['a', 'b', 'c']);
  expect(routesThrough(svg, 6)).toEqual(['', 'abc', 'abcabc']);
});

test('twenty keywords go in columns, in their order', () => {
  const keywords = Array.from({ length: 20 }, (_, index) => `key${index}`);
  const boxes = boxesOf(draw(`K -> \`${keywords.join('` | `')}\``));
  expect(new Set(boxes.map(({ x }) => x)).size).toBe(4);
  expect(boxes.sort((a, b) => a.x - b.x || a.y - b.y).map(({ text }) => text)).toEqual(keywords);
});

test("a long sequence wraps at the author's breaks, and a short one does not wrap", () => {
  const rowsOf = (source: string) => {
    const boxes = boxesOf(draw(source));
    return [...new Set(boxes.map(({ y }) => y))].map(
      (y) => boxes.filter((box) => box.y === y).length,
    );
  };
  const name = ' NameOfSixteenChs';
  expect(rowsOf(`P ->${name.repeat(6)}`)).toEqual([4, 2]);
  expect(rowsOf(`P ->${name.repeat(2)}\n ${name.repeat(4)}`)).toEqual([2, 4]);
  expect(rowsOf(`P ->${name}\n ${name}`)).toEqual([2]);
});

test('the size of a diagram grows in step with its production', () => {
  for (const separator of [' ', ' | ']) {
    const size = (count: number) =>
      draw(`P -> ${Array(count).fill('Item').join(separator)}`).length;
    expect(size(20_000) / size(2_000)).toBeLessThan(11);
  }
});

test('groups nested to the limit are drawn, each once', () => {
  const svg = draw(`P -> ${'(`a` '.repeat(64)}\`z\`${')*'.repeat(64)}`);
  expect(boxesOf(svg)).toHaveLength(65);
});
