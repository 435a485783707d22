import fs from 'node:fs';
import path from 'node:path';
import { InputError, messageOf } from './errors.js';

/** Replaces a file's content all at once, keeping its mode. If that fails, the file is as it was. */
export function replaceFile(file: string, content: string): void {
  let draft: string | undefined;
  try {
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
    fs.renameSync(draft, real);
  } catch (error) {
    if (draft) fs.rmSync(draft, { force: true });
    throw new InputError(
      `${file} cannot be written, and is unchanged: ${messageOf(error)}. Check its permissions and the free space.`,
    );
  }
}
