import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { grammarBlock } from '../support/books.js';
import { bookFolder } from '../support/mdbook.js';
import { SPEC_LINT } from '../support/tools.js';

/** The caps only end a run that would not end by itself. */
function capped(text: string) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--max-old-space-size=256', SPEC_LINT, '--format', 'json'],
    {
      cwd: bookFolder({ 'a.md': `${text}\n` }),
      env: { SPEC_CACHE: '0', SPEC_STD: 'index' },
      encoding: 'utf8',
      timeout: 60_000,
      maxBuffer: 1 << 28,
    },
  );
  expect(stderr).toBe('');
  return {
    status,
    messages: JSON.parse(stdout).findings.map(({ message }: { message: string }) => message),
  };
}

const nested = (open: string, close: string, depth: number) =>
  `${open.repeat(depth)}T${close.repeat(depth)}`;

test.each([
  ['a chapter', 'Words.\n\n'.repeat(600_000), /limit of 4 MiB/],
  ['a paragraph', 'word '.repeat(60_000), /limit of 250000 characters/],
  ['brackets', nested('[', ']', 50_000), /limit of 10000 marks/],
  ['quotes', nested('> ', '', 50_000), /limit of 100 deep/],
  ['lists', nested('- ', '', 50_000), /limit of 100 deep/],
  ['emphasis', nested('*a ', ' a*', 4000), /limit of 100 deep/],
  ['groups in a grammar', grammarBlock(`@root T -> ${nested('(', ')', 50_000)}`), /64/],
  ['lookaheads', grammarBlock(`@root T -> ${nested('!(', ')', 50_000)}`), /64/],
  ['generics', `[\`${nested('Vec<', '>', 100)}\`]`, /32/],
  ['includes', '{{#include a.md}}', /more than 10 deep/],
])('%s past the limit is refused', (_, text, refusal) => {
  const { status, messages } = capped(text);
  expect(status).toBe(1);
  expect(messages).toContainEqual(expect.stringMatching(refusal));
});

test.each([
  ['quotes', nested('> ', '', 90)],
  [
    'footnotes',
    ['[^#]\n\n', '[^#]: a\n']
      .flatMap((line) => Array.from({ length: 4000 }, (_, index) => line.replace('#', `n${index}`)))
      .join('')
      .trimEnd(),
  ],
  ['groups', grammarBlock(`@root Top -> ${nested('( `a` ', ')', 60)}\n\nT -> \`t\``).trimEnd()],
  ['generics', `[\`${nested('Vec<', '>', 30)}\`]`],
])('%s within the limit are read', (_, text) =>
  expect(capped(text)).toEqual({ status: 0, messages: [] }),
);
