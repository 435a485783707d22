import { expect, test } from 'vitest';
import { createMemo } from '../../src/base/memo.js';
import { type FileReader, memoReading } from '../../src/book/recorded.js';

const fresh: (owner: object, ...rest: unknown[]) => object = () => ({});

test('a result is kept until an argument changes', () => {
  const [memo, owner] = [createMemo(), {}];
  const first = memo(fresh, owner, 'a', { fingerprint: 'x' });
  expect(memo(fresh, owner, 'a', { fingerprint: 'x' })).toBe(first);
  expect(memo(fresh, {}, 'a', { fingerprint: 'x' })).not.toBe(first);
  const second = memo(fresh, owner, 'a', { fingerprint: 'y' });
  expect(second).not.toBe(first);
  expect(memo(fresh, owner, 'b', { fingerprint: 'y' })).not.toBe(second);
});

test('a closure never gets the result of another call', () => {
  const [memo, owner] = [createMemo(), {}];
  expect([1, 2].map((hidden) => memo(() => hidden, owner))).toEqual([1, 2]);
});

test('work that reads files is done again when one of them changes, appears or goes', () => {
  const [memo, owner] = [createMemo(), {}];
  const files = new Map([['list', Buffer.from('part')]]);
  const store = { read: (path: string) => files.get(path) };
  const follow = ({ read }: FileReader) => ({ text: read(String(read('list')))?.toString() });
  const run = () => memoReading(memo, follow, store, owner);
  const first = run();
  files.set('other', Buffer.from('unread'));
  expect(run()).toBe(first);
  files.set('part', Buffer.from('one'));
  expect(run()).toEqual({ text: 'one' });
  files.set('list', Buffer.from('other'));
  expect(run()).toEqual({ text: 'unread' });
  files.delete('other');
  expect(run()).toEqual({ text: undefined });
});
