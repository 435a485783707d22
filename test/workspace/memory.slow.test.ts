import path from 'node:path';
import { expect, test } from 'vitest';
import { copyOf, PROJECT, run } from '../support/tools.js';

// Files take turns, since a leak may need each version of the book to hold on to the one before.
const PROGRAM = `
import fs from 'node:fs';
import { openBook } from ${JSON.stringify(path.join(PROJECT, 'dist/index.js'))};
const workspace = await openBook('.');
const files = ['src/embedding.md', 'src/grammar.md', 'src/SUMMARY.md', 'src/test-summary.md', 'book.toml', 'listings/tea.ladle'];
const heaps = [];
for (let count = 1; count <= 13_000; count++) {
  const file = files[count % files.length];
  workspace.update(file, count % 101 ? fs.readFileSync(file, 'utf8') + '\\n# [std::mem::n' + count + ']\\n' : undefined);
  await workspace.findings();
  // Until then, the code that V8 compiles still adds to the heap.
  if (count % 10_000 === 3000) {
    gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    heaps.push(heapUsed + arrayBuffers);
  }
}
console.log(heaps[1] - heaps[0]);
`;

test('memory is flat over ten thousand updates', { timeout: 600_000 }, () => {
  const cwd = copyOf(path.join(PROJECT, 'example'));
  const { stdout, stderr } = run(
    process.execPath,
    ['--expose-gc', '--input-type=module', '-e', PROGRAM],
    { cwd },
  );
  expect(stderr).toBe('');
  expect(parseInt(stdout)).toBeLessThan(2_000_000);
});
