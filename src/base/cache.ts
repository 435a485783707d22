// The cache on disk, which carries results from one run to the next.
import { hash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { Fingerprinted, Memo } from './memo.js';

/** Remembers JSON values between runs. Any entry may vanish, and no method ever throws. */
export interface Cache {
  /** The value stored under `key` by this build of the tool, or `undefined`. */
  get(key: string): unknown;
  set(key: string, value: unknown): void;
  /** Writes what was set, and evicts the oldest entries if the cache has outgrown its bound. */
  save(): void;
}

export const NO_CACHE: Cache = {
  get: () => undefined,
  set: () => undefined,
  save: () => undefined,
};

/** The two ways to not do work again: between runs, and within one. */
export interface Reuse {
  cache: Cache;
  memo: Memo;
}

const CACHE_BYTES = 64 * 1024 * 1024;
const TRIM_INTERVAL_MS = 10 * 60 * 1000;
const ENTRY_NAME = /^[0-9a-f]{32}\.spec-cache/;

export function digest(content: string | Uint8Array): string {
  return hash('sha256', content).slice(0, 32);
}

/** `key` must cover every input of `compute`, and start with a word that no other caller uses. */
export function remember<T>(cache: Cache, key: string, compute: () => T): T {
  // The checksum proves that these are the bytes that this build wrote for this key.
  const known = cache.get(key) as T | undefined;
  if (known !== undefined) return known;
  const value = compute();
  cache.set(key, value);
  return value;
}

function rememberedWork<T>(
  _owner: object,
  { cache, fingerprint, compute }: Fingerprinted & { cache: Cache; compute: () => T },
): T {
  return remember(cache, fingerprint, compute);
}

/** As `remember`, but the last result for `owner` also stays in memory. */
export function rememberFor<T>(
  { cache, memo }: Reuse,
  owner: object,
  key: string,
  compute: () => T,
): T {
  return memo(rememberedWork<T>, owner, { cache, fingerprint: key, compute });
}

function headerOf(name: string, body: string | Uint8Array): string {
  return `${name} ${digest(body)}`;
}

/** One file per entry, put in place by a rename, so that runs at the same time need no lock. */
export function openCache(directory: string, build: string, maxBytes = CACHE_BYTES): Cache {
  const nameOf = (key: string): string => `${digest(`${build}\0${key}`)}.spec-cache`;
  // Held back, so that the caller can have them written while it waits for something else.
  const unsaved = new Map<string, string>();
  const ownEntries = new Map<string, string>();
  const read = (name: string): string | undefined => {
    const file = directory + path.sep + name;
    // Asking first is far cheaper than the error, and an empty cache misses every time.
    if (!fs.existsSync(file)) return undefined;
    const bytes = fs.readFileSync(file);
    const split = bytes.indexOf('\n'.charCodeAt(0));
    const body = bytes.subarray(split + 1);
    return bytes.toString('latin1', 0, split) === headerOf(name, body)
      ? body.toString()
      : undefined;
  };
  const write = (name: string, body: string): void => {
    const draft = path.join(directory, `${name}.${process.pid}`);
    fs.writeFileSync(draft, `${headerOf(name, body)}\n${body}`);
    fs.renameSync(draft, path.join(directory, name));
  };
  return {
    get(key) {
      const name = nameOf(key);
      try {
        const body = ownEntries.get(name) ?? read(name);
        return body === undefined ? undefined : (JSON.parse(body) as unknown);
      } catch {
        return undefined;
      }
    },
    set(key, value) {
      const [name, body] = [nameOf(key), JSON.stringify(value)];
      unsaved.set(name, body);
      ownEntries.set(name, body);
    },
    save() {
      if (unsaved.size === 0) return;
      try {
        fs.mkdirSync(directory, { recursive: true, mode: 0o700 });
        let written = 0;
        for (const [name, body] of unsaved) {
          write(name, body);
          written += body.length;
        }
        // Listing the folder costs more than a warm run may, so small writes do it now and then.
        const stamp = path.join(directory, 'spec-cache-trimmed');
        const last = fs.statSync(stamp, { throwIfNoEntry: false })?.mtimeMs ?? 0;
        if (written < maxBytes / 64 && Date.now() - last < TRIM_INTERVAL_MS) return;
        fs.writeFileSync(stamp, '');
        evict(directory, maxBytes);
      } catch {
        // Another run is evicting too, or the folder is not ours to write.
      } finally {
        unsaved.clear();
      }
    },
  };
}

/** Touches only names of our own, since the folder is the user's choice. */
function evict(directory: string, maxBytes: number): void {
  const entries = fs
    .readdirSync(directory)
    .filter((name) => ENTRY_NAME.test(name))
    .flatMap((name) => {
      const file = path.join(directory, name);
      const stats = fs.statSync(file, { throwIfNoEntry: false });
      return stats
        ? [{ file, size: stats.size, used: Math.max(stats.atimeMs, stats.mtimeMs) }]
        : [];
    })
    .sort((a, b) => b.used - a.used);
  let total = 0;
  for (const entry of entries) {
    total += entry.size;
    if (total > maxBytes) fs.rmSync(entry.file, { force: true });
  }
}
