import { expect, test } from 'vitest';
import { ratioOf } from '../bench/paired.js';

test('a drift that hits both jobs alike leaves no margin', () => {
  const { value, margin } = ratioOf([1, 2, 4], [2, 4, 8, 100]);
  expect([value, margin]).toEqual([expect.closeTo(0.5), expect.closeTo(0)]);
});

// The logarithms are 0.1 and -0.1 in turn, and t is from the usual table.
test.each([
  [2, 12.706],
  [6, 2.571],
  [20, 2.093],
])('the margin of %i rounds is that of a paired t-test', (rounds, t) => {
  const work = Array.from({ length: rounds }, (_, at) => Math.exp(at % 2 ? 0.1 : -0.1));
  const { value, margin } = ratioOf(work, Array(rounds).fill(1));
  expect(value).toBeCloseTo(1);
  expect(Math.log1p(margin)).toBeCloseTo((t * 0.1) / Math.sqrt(rounds - 1), 3);
});
