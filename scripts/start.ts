// `npm start`: builds `example/` with the real mdBook.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { getMdbook, HOW_TO_GET_MDBOOK, MDBOOK_05 } from './tools.js';

const example = path.resolve(import.meta.dirname, '../example');
const mdbook = getMdbook(MDBOOK_05, true);
if (!mdbook) {
  console.error(
    `mdBook is not on PATH and could not be installed. To go on, ${HOW_TO_GET_MDBOOK}.`,
  );
  process.exit(1);
}
const { status } = spawnSync(mdbook, ['build'], { cwd: example, stdio: 'inherit' });
if (status !== 0) process.exit(status ?? 1);
console.log(`The example book is at ${path.join(example, 'book/index.html')}`);
