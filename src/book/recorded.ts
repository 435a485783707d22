// The memo for work that reads files. What the work reads is recorded, so nobody has to declare it.
import { InputError } from '../base/errors.js';
import type { Memo } from '../base/memo.js';
import type { FileStore } from './store.js';

/** The bytes of a file, nothing if it is absent, or the reason why it cannot be read. */
type Outcome = Uint8Array | string | undefined;

/** Listing a folder is not recorded, so the work cannot do that. */
export type FileReader = Pick<FileStore, 'read'>;

function outcomeOf(store: FileReader, path: string): Outcome {
  try {
    return store.read(path);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

const lastRun: (owner: object, compute: unknown) => { value?: unknown } = () => ({});

/** Calls `compute`, unless every file that it read for this owner the last time is unchanged. */
export function memoReading<Owner extends object, T>(
  memo: Memo,
  compute: (files: FileReader, owner: Owner) => T,
  store: FileReader,
  owner: Owner,
): T {
  const slot = memo(lastRun, owner, compute);
  const last = slot.value as { reads: Map<string, Outcome>; value: T } | undefined;
  if (last && [...last.reads].every(([path, old]) => outcomeOf(store, path) === old))
    return last.value;
  const reads = new Map<string, Outcome>();
  const read: FileReader['read'] = (path) => {
    reads.set(path, outcomeOf(store, path));
    return store.read(path);
  };
  const value = compute({ read }, owner);
  slot.value = { reads, value };
  return value;
}
