// Prepares a copy of a book for timing the report.
import fs from 'node:fs';
import path from 'node:path';
import { runJob } from './measure.js';

/** Up to the arrow of the first production in a grammar block that is not the lexer's. */
const FIRST_PRODUCTION = /^```grammar,(?!lexer).*\n(?:@root )?\w+ ->/m;

export function commitAll(cwd: string): void {
  for (const args of [
    ['init'],
    ['add', '.'],
    ['-c', 'user.name=bench', '-c', 'user.email=bench@example.com', 'commit', '-m', 'base'],
  ]) {
    runJob({ command: ['git', ...args], cwd });
  }
}

/** Gives one production a new alternative, so that it needs a witness and every example is run. */
export function widenProduction(book: string): void {
  const src = path.join(book, 'src');
  const chapters = fs
    .readdirSync(src, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'));
  for (const file of chapters.sort().map((name) => path.join(src, name))) {
    const text = fs.readFileSync(file, 'utf8');
    if (FIRST_PRODUCTION.test(text))
      return fs.writeFileSync(file, text.replace(FIRST_PRODUCTION, '$& `bench` |'));
  }
}
