import path from 'node:path';
import { expect, test } from 'vitest';
import { heapAfterEdits } from '../../bench/typist.js';
import { grammarBlock } from '../support/books.js';
import { bookFolder } from '../support/mdbook.js';
import { POSIX } from '../support/tools.js';
import { SERVER, SERVER_ENV } from './support.js';

test.runIf(POSIX)(
  'the heap is flat over 10,000 edits',
  async () => {
    // Were one copy of this chapter kept for each edit, the heap would grow by 40 MB.
    const text = `r[cat]\n# Cats\n\n${grammarBlock('@root Cat -> `c`')}\n\`\`\`text\n${'meow '.repeat(900)}\n\`\`\`\n\nr[cat.see]\nSee [cat] and [\`Vec\`].\n\nr[cat.purr]\nIt purrs.\n`;
    const root = bookFolder({ 'a.md': text });
    const [early, late] = await heapAfterEdits(
      SERVER,
      root,
      path.join(root, 'src/a.md'),
      10_000,
      SERVER_ENV,
    );
    expect(late - early).toBeLessThan(3);
  },
  600_000,
);
