// Replaces the content of a file in one step.
import fs from 'node:fs';
import path from 'node:path';
import { InputError, messageOf } from './errors.js';

/** New content that is on the disk beside its file, but not yet in its place. */
export interface Draft {
  commit(): void;
  discard(): void;
}

/** The file keeps its mode. If anything fails, it is as it was. */
export function draftFile(file: string, content: string): Draft {
  let draft: string | undefined;
  const discard = (): void => {
    if (draft) fs.rmSync(draft, { force: true });
  };
  const attempt = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      discard();
      throw new InputError(
        `${file} cannot be written, and is unchanged: ${messageOf(error)}. Check its permissions and the free space.`,
      );
    }
  };
  return attempt(() => {
    // Through a symbolic link, so that the link stays one.
    const real = fs.realpathSync(file);
    const { mode, uid, gid } = fs.statSync(real);
    fs.accessSync(real, fs.constants.W_OK);
    const name = path.join(
      path.dirname(real),
      `.${path.basename(real).slice(0, 100)}.${process.pid}.tmp`,
    );
    const descriptor = fs.openSync(name, 'wx', 0o600);
    draft = name;
    try {
      fs.writeFileSync(descriptor, content);
      if (process.getuid?.() === 0) fs.fchownSync(descriptor, uid, gid);
      fs.fchmodSync(descriptor, mode & 0o7777);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    return { commit: () => attempt(() => fs.renameSync(name, real)), discard };
  });
}

export function replaceFile(file: string, content: string): void {
  draftFile(file, content).commit();
}
