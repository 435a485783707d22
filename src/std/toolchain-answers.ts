// Gets a toolchain's answers from rustdoc, and keeps them in the cache.
import * as z from 'zod/mini';
import type { Cache } from '../base/cache.js';
import { NAMESPACES } from './kinds.js';
import { printStdPath, type StdPath } from './path.js';
import { askRustdoc } from './rustdoc.js';
import type { Toolchain } from './toolchain.js';

/** Past this many answers for a toolchain, those that the current book does not use are dropped. */
const MAX_REMEMBERED = 10_000;

export interface ToolchainAnswers {
  base: string;
  /** By query: its URL, or else the items of the same name, or `null` if it aborts rustdoc. */
  replies: Map<string, string | string[] | null>;
}

export function queryOf({ segments, disambiguator }: StdPath): string {
  return printStdPath(segments, disambiguator);
}

/** All the answers of a toolchain are one entry, so that a warm run reads one file. */
export function recall(toolchain: Toolchain, cache: Cache): ToolchainAnswers | undefined {
  // The cache's checksum vouches for the rows, and checking each would double a warm look-up.
  const Entry = z.object({
    base: z.string(),
    replies: z.custom<[string, string | string[] | null][]>(Array.isArray),
  });
  const entry = Entry.safeParse(cache.get(keyOf(toolchain))).data;
  return entry && { base: entry.base, replies: new Map(entry.replies) };
}

export function memorize(
  toolchain: Toolchain,
  cache: Cache,
  { base, replies }: ToolchainAnswers,
  inUse: readonly StdPath[],
): void {
  const used = new Set(inUse.map(queryOf));
  const kept = [...replies].filter(([query]) => replies.size <= MAX_REMEMBERED || used.has(query));
  cache.set(keyOf(toolchain), { base, replies: kept });
  cache.save();
}

function keyOf(toolchain: Toolchain): string {
  return `std ${toolchain.identity}`;
}

/**
 * Asks for each path as written, and in each namespace. The latter tell why a path fails without
 * a second run, and without reading rustdoc's messages, whose wording changes.
 */
export async function ask(
  toolchain: Toolchain,
  paths: readonly StdPath[],
  timeoutMs: number,
): Promise<ToolchainAnswers> {
  const probes = new Map(
    paths.map((path) => [
      queryOf(path),
      NAMESPACES.map((namespace) => printStdPath(path.segments, namespace)),
    ]),
  );
  const groups = [...probes].map(([query, others]) => [query, ...others]);
  const { base, urls, aborted } = await askRustdoc(toolchain, groups, timeoutMs);
  const replies: ToolchainAnswers['replies'] = new Map();
  for (const [query, others] of probes) {
    const items = others.flatMap((probe) => urls.get(probe) ?? []);
    replies.set(query, urls.get(query) ?? (aborted.has(query) ? null : items));
  }
  return { base, replies };
}
