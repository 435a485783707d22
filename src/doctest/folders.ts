// The temporary folders in which examples are built and run.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { codeOf, InputError, messageOf } from '../base/errors.js';
import { onEarlyExit } from '../std/process.js';

function removeFolder(folder: string): void {
  try {
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // An example took away our right to remove its files. That must not cost the results.
  }
}

/** Does some work in a new folder below `parent`, which holds these files and is removed afterwards. */
export async function inFolder<T>(
  parent: string,
  files: Iterable<readonly [name: string, text: string]>,
  work: (folder: string) => Promise<T>,
): Promise<T> {
  const folder = fs.mkdtempSync(parent + path.sep);
  try {
    for (const [name, text] of files) fs.writeFileSync(path.join(folder, name), text);
    return await work(folder);
  } finally {
    removeFolder(folder);
  }
}

function createScratch(): string {
  const parent = path.resolve(os.tmpdir());
  try {
    return fs.mkdtempSync(path.join(parent, 'spec-doctest-'));
  } catch (error) {
    throw new InputError(
      `The examples cannot be built in ${parent} (${codeOf(error) ?? messageOf(error)}). Set TMPDIR to a folder that you may write to.`,
    );
  }
}

/** Does some work with one folder for all others. `onEnd` is called at the end, also if we are interrupted. */
export async function withScratch<T>(
  work: (scratch: string) => Promise<T>,
  onEnd?: () => void,
): Promise<T> {
  const scratch = createScratch();
  const cleanUp = (): void => {
    removeFolder(scratch);
    onEnd?.();
  };
  const cancel = onEarlyExit(cleanUp);
  // If this throws, other programs may still be running, so the folder stays until they are ended on exit.
  const result = await work(scratch);
  cancel();
  cleanUp();
  return result;
}
