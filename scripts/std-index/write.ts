// Writes the files of the index.
import fs from 'node:fs';
import path from 'node:path';
import { append, compareText } from '../../src/base/collections.js';
import {
  DEAD_SCOPE,
  MANIFEST_FILE,
  NAME_SCOPE,
  shardOf,
  shortenTarget,
} from '../../src/std/index-format.js';
import type { Manifest } from '../../src/std/index-reader.js';
import type { Crawl, Scope } from './crawl.js';

/** Replaces the folder's contents. All is sorted, so one toolchain always gives the same bytes. */
export function writeIndex(
  folder: string,
  { scopes, paths, dead }: Crawl,
  stamp: Omit<Manifest, 'shards'>,
): void {
  const shards = new Map<string, string[]>();
  const firstWith = new Map<string, string>();
  for (const [key, scope] of sorted(scopes)) {
    const content = printRows(scope, (_, url) => url);
    if (content === '') continue;
    // The aliases of one type, of which `std::simd` has hundreds, all have its members.
    const twin = firstWith.get(content);
    if (twin === undefined) firstWith.set(content, key);
    const rows = (): string => printRows(scope, (name, url) => shortenTarget(key, name, url));
    append(shards, shardOf(key), twin ? `@${key} =${twin}\n` : `@${key}\n${rows()}`);
  }
  const names: Scope = new Map();
  for (const segments of paths.values()) append(names, segments.at(-1) ?? '', segments.join('::'));
  append(shards, shardOf(NAME_SCOPE), `@${NAME_SCOPE}\n${printRows(names, (_, full) => full)}`);
  const deadRows = new Set(dead.map(({ url }) => `${url}\n`));
  append(shards, shardOf(DEAD_SCOPE), `@${DEAD_SCOPE}\n${[...deadRows].sort().join('')}`);

  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  const manifest: Manifest = { ...stamp, shards: {} };
  for (const [name, parts] of sorted(shards)) {
    const text = parts.join('');
    fs.writeFileSync(path.join(folder, name), text);
    manifest.shards[name] = Buffer.byteLength(text);
  }
  fs.writeFileSync(path.join(folder, MANIFEST_FILE), `${JSON.stringify(manifest, null, 2)}\n`);
}

function printRows(scope: Scope, print: (name: string, value: string) => string): string {
  return sorted(scope)
    .filter(([, values]) => values.length > 0)
    .map(
      ([name, values]) =>
        `${name} ${[...new Set(values)].map((value) => print(name, value)).join(' ')}\n`,
    )
    .join('');
}

function sorted<T>(map: ReadonlyMap<string, T>): [string, T][] {
  return [...map].sort(([a], [b]) => compareText(a, b));
}
