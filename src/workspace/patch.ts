// Changed files as a patch, or written in place.
import path from 'node:path';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { replaceFile } from '../base/atomic-write.js';
import type { Fixed } from './fix.js';

export function patchOf(files: Fixed['files'], nameOf: (file: string) => string): string {
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return Array.from(files, ([file, { before, after }]) =>
    createTwoFilesPatch(
      `a/${nameOf(file)}`,
      `b/${nameOf(file)}`,
      before,
      after,
      undefined,
      undefined,
      options,
    ),
  ).join('');
}

export function writeFixed(files: Fixed['files'], root: string): void {
  for (const [file, { after }] of files) replaceFile(path.resolve(root, file), after);
}
