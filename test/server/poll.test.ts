import { expect, onTestFinished, test, vi } from 'vitest';
import { poll } from '../../src/server/poll.js';

/** The pause before each look, if they take these times. */
function pauses(costs: number[]) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
  let spent = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => spent);
  const stop = poll(() => (spent += costs.shift() ?? 0));
  onTestFinished(() => {
    stop();
    clock.mockRestore();
    vi.useRealTimers();
  });
  return [...costs].map(() => {
    const start = Date.now();
    vi.advanceTimersToNextTimer();
    return Date.now() - start;
  });
}

test('one look that had to wait does not delay the next', () =>
  expect(pauses([1, 1, 1, 1, 80, 1])).toEqual([500, 500, 500, 500, 500, 500]));

test('a disk that is always slow is looked at less often', () =>
  expect(pauses([20, 20, 20, 20, 20]).at(-1)).toBe(2000));
