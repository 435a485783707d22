import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';

test(
  'deep grammars and texts meet a counted limit, even on three quarters of the stack',
  { timeout: 120_000 },
  () => {
    const program = path.join(import.meta.dirname, 'deep-cases.ts');
    const output = execFileSync(process.execPath, ['--stack-size=740', '--import=tsx', program]);
    expect(output.toString().trim().split(/\r?\n/)).toEqual([
      'syntaxChain accepted',
      'emptyChain gave-up',
      'lexerChain gave-up',
      'lexerNesting gave-up',
      'someLexerNesting accepted',
      'lexerGroups gave-up',
      'lazy gave-up',
      'lookaheads gave-up',
      'counts cannot-run',
      'sample null',
      'syntaxComparison false',
      'lexerComparison null',
    ]);
  },
);
