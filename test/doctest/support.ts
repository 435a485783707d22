import { expect } from 'vitest';
import type { LintResult } from '../../src/lint/output/format.js';
import { findToolchain } from '../../src/std/toolchain.js';
import { bookFiles } from '../support/mdbook.js';
import { available, type Files, folder, type RunOptions, specLint } from '../support/tools.js';

export const hasRust = () =>
  available('Rust', 'program' in findToolchain(process.env, folder()), 'install it with rustup');

export const fenced = (info: string, code: string) => `\`\`\`${info}\n${code}\n\`\`\`\n\n`;

/** A book with these files in `src`, or with one chapter `a.md`. `toml` goes at the end of `book.toml`. */
export function book(files: Files | string, { edition = '2021', toml = '' } = {}) {
  return folder({
    ...bookFiles(typeof files === 'string' ? { 'a.md': files } : files),
    'book.toml': `[rust]\nedition = "${edition}"\n${toml}`,
  });
}

export function doctest(cwd: string, args: string[] = [], env?: RunOptions['env']) {
  const { status, stdout, stderr } = specLint(['doctest', '--format=json', ...args], { cwd, env });
  expect(stdout, stderr).not.toBe('');
  const { examples, findings } = JSON.parse(stdout) as {
    examples: { file: string; line: number; verdict: string }[];
    findings: LintResult[];
  };
  return {
    status,
    stderr,
    examples,
    findings,
    verdicts: examples.map(({ verdict }) => verdict),
    found: findings.map(({ rule, file, line, column }) => `${rule} ${file}:${line}:${column}`),
  };
}
