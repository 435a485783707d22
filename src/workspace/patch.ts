// Changed files as a patch, or written in place.
import path from 'node:path';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { replaceFile } from '../base/atomic-write.js';
import type { ContentChange } from '../book/source.js';
import type { Fixed } from './fix.js';

/** The patch of one file, which is named `from` before and `to` after. */
export function filePatch(from: string, to: string, { before, after }: ContentChange): string {
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(`a/${from}`, `b/${to}`, before, after, undefined, undefined, options);
}

export function patchOf(files: Fixed['files'], nameOf: (file: string) => string): string {
  return [...files].map(([file, change]) => filePatch(nameOf(file), nameOf(file), change)).join('');
}

export function writeFixed(files: Fixed['files'], root: string): void {
  for (const [file, { after }] of files) replaceFile(path.resolve(root, file), after);
}
