// Reads the bindings of the grammar as plain data. `src/grammar-runner` checks and interprets them.
import { posix } from 'node:path';
import { InputError } from '../../base/errors.js';
import { type FileStore, readSource } from '../store.js';
import { type Config, parseBookToml } from './config.js';

export function bindingsData(store: FileStore, { options }: Config): unknown {
  const named = options['grammar-bindings'];
  try {
    const file = named === '' ? undefined : readSource(store, posix.normalize(named));
    return file && parseBookToml(file);
  } catch (error) {
    // The lint `grammar-bindings` reports it.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
