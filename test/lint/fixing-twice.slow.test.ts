import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findings, fixed } from '../support/books.js';

test('fixing twice changes nothing more', async () => {
  const lines = [
    '',
    '',
    '',
    'text',
    'a — b–c',
    'a\u00A0b\tc ',
    'hard  ',
    '中文',
    '> quote',
    '> **Note**: so',
    '> [!NOTE]',
    '- item',
    '  more',
    '# H',
    'H',
    '===',
    'r[a]',
    'r[a.b] ',
    '`code',
    '```',
    '[x] [y](a.html)',
    '[x]: a.html',
    '[X]: b.md',
    '> [z]: c',
    '[a][a]',
    '[`Vec`](Vec)',
    '[^n]: a',
    '| a |',
    '|---|',
  ];
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.constantFrom(...lines), { maxLength: 12 }),
      fc.constantFrom('\n', '\n', '\r\n'),
      async (chosen, ending) => {
        const once = await fixed(chosen.join(ending));
        expect((await findings(once)).filter(({ fixable }) => fixable)).toEqual([]);
      },
    ),
    { seed: 9, numRuns: 500 },
  );
});
