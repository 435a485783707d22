import { expect } from 'vitest';
import { findings } from './books.js';

/** Checks that the lint has one finding in the text, where `‸` stands, and that its message has `said`. */
export async function expectOne(id: string, marked: string, said: string) {
  const lines = marked.slice(0, marked.indexOf('‸')).split('\n');
  expect(await findings(marked.replace('‸', ''), id)).toMatchObject([
    {
      line: lines.length,
      column: lines.at(-1)!.length + 1,
      message: expect.stringContaining(said),
    },
  ]);
}
