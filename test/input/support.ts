import fs from 'node:fs';
import path from 'node:path';
import { copyOf, PROJECT } from '../support/tools.js';

export function faultyExample() {
  const cwd = copyOf(path.join(PROJECT, 'example'));
  fs.appendFileSync(path.join(cwd, 'src/lexical.md'), '\nIt is the the end.\n');
  return cwd;
}
