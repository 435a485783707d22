// Looks up paths in the shipped index of the standard library, reading each file when it is needed.
import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod/mini';
import { lazy, memoize } from '../base/collections.js';
import { codeOf, InputError, messageOf } from '../base/errors.js';
import {
  DEAD_SCOPE,
  expandTarget,
  INDEX_FOLDER,
  KEYWORD_SCOPE,
  MANIFEST_FILE,
  NAME_SCOPE,
  ROOT_SCOPE,
  shardOf,
} from './index-format.js';
import { type Disambiguator, kindOf, select } from './kinds.js';

export interface Manifest {
  /** The first line of `rustdoc --version`, without the program's name. */
  version: string;
  /** The target that rustdoc ran for, which decides the contents of `std::os` and `std::arch`. */
  host: string;
  base: string;
  /** The size of each file in bytes, by which a damaged one is told from a missing name. */
  shards: Record<string, number>;
}

export interface StdIndex {
  manifest(): Manifest;
  /** The URLs of the items that a path names. `keyword` is a namespace apart from the rest. */
  items(segments: readonly string[], disambiguator?: Disambiguator): string[];
  /** The names that may follow a path. The empty path is followed by what is in scope. */
  namesAfter(segments: readonly string[], disambiguator?: Disambiguator): string[];
  /** The best path of each item that has this name in some module. */
  pathsNamed(name: string): string[];
  /** Whether rustdoc is known to give this URL although it leads nowhere. */
  isDead(url: string): boolean;
  /** Whether such a URL ends in these segments. */
  hasDeadEnding(segments: string): boolean;
}

export function openIndex(dataDirectory: string): StdIndex {
  const read = <T>(name: string, check: (text: string) => T): T => {
    const file = path.join(dataDirectory, INDEX_FOLDER, name);
    try {
      return check(fs.readFileSync(file, 'latin1'));
    } catch (error) {
      const reason = codeOf(error) === undefined ? 'it is damaged' : messageOf(error);
      throw new InputError(`Cannot read ${file}: ${reason}. Install mdbook-spec-tools again.`);
    }
  };
  const manifest = lazy((): Manifest => {
    const shards = z.record(z.string(), z.number());
    const Shape = z.object({ version: z.string(), host: z.string(), base: z.string(), shards });
    return read(MANIFEST_FILE, (text) => Shape.parse(JSON.parse(text)));
  });
  const shard = memoize((name: string): string => {
    const size = manifest().shards[name];
    if (size === undefined) return '';
    return read(name, (text) => {
      // Git may have checked the file out with Windows line endings.
      const plain = text.length === size ? text : text.replaceAll('\r', '');
      if (plain.length !== size) throw new Error('it is damaged');
      return `\n${plain}@`;
    });
  });

  /** The rows of a scope, each between two line breaks, and the key under which they stand. */
  const scopeAt = memoize((key: string): { key: string; rows: string } => {
    const text = shard(shardOf(key));
    const header = text.indexOf(`\n@${key}`);
    if (header < 0) return { key, rows: '' };
    const start = text.indexOf('\n', header + 1);
    const twin = text.slice(header, start).split(' =')[1];
    if (twin !== undefined) return scopeAt(twin);
    return { key, rows: text.slice(start, text.indexOf('\n@', start) + 1) };
  });
  const row = (scope: string, name: string): string[] => {
    const { rows } = scopeAt(scope);
    const start = rows.indexOf(`\n${name} `);
    if (start < 0) return [];
    return rows.slice(start + name.length + 2, rows.indexOf('\n', start + 1)).split(' ');
  };
  const itemsIn = (scope: string, name: string): string[] =>
    row(scope, name).map((target) => expandTarget(scopeAt(scope).key, name, target));

  /** Goes through modules into a type. What is left of the path is a member of that type. */
  const enter = (segments: readonly string[]): { scope: string; rest: string[] } | undefined => {
    let scope = ROOT_SCOPE;
    for (const [at, name] of segments.entries()) {
      if (scope !== ROOT_SCOPE && kindOf(scope) !== 'mod')
        return { scope, rest: segments.slice(at) };
      const inner = select(itemsIn(scope, name), 'type')[0];
      if (inner === undefined || inner.includes('#')) return undefined;
      scope = inner;
    }
    return { scope, rest: [] };
  };
  const placeOf = (
    parent: readonly string[],
    disambiguator?: Disambiguator,
  ): ReturnType<typeof enter> => {
    if (disambiguator !== 'keyword') return enter(parent);
    return parent.length === 0 ? { scope: KEYWORD_SCOPE, rest: [] } : undefined;
  };

  return {
    manifest,
    items(segments, disambiguator) {
      const place = placeOf(segments.slice(0, -1), disambiguator);
      return place ? itemsIn(place.scope, [...place.rest, ...segments.slice(-1)].join('::')) : [];
    },
    namesAfter(segments, disambiguator) {
      const place = placeOf(segments, disambiguator);
      if (place === undefined) return [];
      const prefix = place.rest.map((name) => `${name}::`).join('');
      return (scopeAt(place.scope).rows.match(/^\S+/gm) ?? [])
        .filter((name) => name.startsWith(prefix) && !name.includes(':', prefix.length))
        .map((name) => name.slice(prefix.length));
    },
    pathsNamed: (name) => row(NAME_SCOPE, name),
    hasDeadEnding: memoize((segments) => scopeAt(DEAD_SCOPE).rows.includes(`/${segments}\n`)),
    isDead: (url) => scopeAt(DEAD_SCOPE).rows.includes(`\n${url}\n`),
  };
}
