// Asks rustdoc for URLs, by documenting a crate that links to each path.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { type Budget, runWithin } from './process.js';
import type { Toolchain } from './toolchain.js';

const ANSWERED_LINK = /<a href="([^"]*)"[^>]*>q(\d+)<\/a>/g;

/** How long one batch of paths may wait for rustdoc, over all the runs that it takes. */
export const RUSTDOC_TIMEOUT_MS = 20_000;

const CRATE = 'spec_links';
/** rustdoc searches all the links of an item for each of them, so long lists are split. */
const LINKS_PER_ITEM = 400;
/** Any working rustdoc resolves this, which also shows where its docs are online. */
const CANARY = { query: 'mod@std', url: 'std/index.html' };
const HEADER = [
  '#![feature(test, intra_doc_pointers)]',
  'extern crate alloc;',
  'extern crate proc_macro;',
  'extern crate test;',
];

interface RustdocLinks {
  base: string;
  /** The URL under `base` of each query that rustdoc resolved. */
  urls: Map<string, string>;
  /** The queries on which rustdoc gave up altogether. */
  aborted: Set<string>;
}

/** rustdoc ran, and failed. That may be the doing of a single path. */
class Abort extends Error {}

/**
 * Asks rustdoc for intra-doc links, which must hold no Markdown syntax. Queries come in groups
 * that stand or fall together. Rejects, with the end of a sentence, if rustdoc does not work.
 */
export async function askRustdoc(
  toolchain: Toolchain,
  groups: readonly (readonly string[])[],
  timeoutMs = RUSTDOC_TIMEOUT_MS,
): Promise<RustdocLinks> {
  const budget: Budget = { ms: timeoutMs };
  const attempt = (part: typeof groups): Promise<RustdocLinks | Abort> =>
    runBatch(toolchain, part.flat(), budget, timeoutMs);
  const whole = await attempt(groups);
  if (!(whole instanceof Abort)) return whole;
  const links = await attempt([]);
  if (links instanceof Abort) throw links;

  // rustdoc works, so some paths are to blame. Halving finds them, whatever it says of them.
  const salvage = async (failing: typeof groups): Promise<void> => {
    if (failing.length <= 1) return failing.flat().forEach((query) => links.aborted.add(query));
    const middle = failing.length >> 1;
    for (const half of [failing.slice(0, middle), failing.slice(middle)]) {
      const result = await attempt(half);
      if (result instanceof Abort) await salvage(half);
      else for (const [query, url] of result.urls) links.urls.set(query, url);
    }
  };
  await salvage(groups);
  return links;
}

async function runBatch(
  toolchain: Toolchain,
  asked: readonly string[],
  budget: Budget,
  timeoutMs: number,
): Promise<RustdocLinks | Abort> {
  const queries = [CANARY.query, ...new Set(asked)];
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'mdbook-spec-'));
  const clean = (): void => fs.rmSync(cwd, { recursive: true, force: true, maxRetries: 3 });
  try {
    fs.writeFileSync(path.join(cwd, `${CRATE}.rs`), crateSource(queries));
    const args = [`${CRATE}.rs`, '--edition=2024', '--cap-lints=allow', '--color=never'];
    // Lets a stable rustdoc take the two features, which only widen what can be linked to.
    const env = { ...toolchain.env, RUSTC_BOOTSTRAP: '1', RUSTC_ICE: '0' };
    const outcome = await runWithin(budget, { program: toolchain.program, args, cwd, env }, clean);
    switch (outcome.kind) {
      case 'timed-out':
        throw new Error(`gave no answer within ${timeoutMs / 1000} s`);
      case 'not-started':
        throw new Error(`could not run (${outcome.reason})`);
      case 'failed':
        return new Abort(`failed with ${outcome.status}${firstLine(outcome.stderr)}`);
      case 'succeeded':
        return readLinks(path.join(cwd, 'doc', CRATE), queries);
    }
  } finally {
    clean();
  }
}

/** Links are inline, since rustdoc silently stops resolving shortcut links in a long text. */
function crateSource(queries: readonly string[]): string {
  const lines = [...HEADER];
  for (let start = 0; start < queries.length; start += LINKS_PER_ITEM) {
    const part = queries.slice(start, start + LINKS_PER_ITEM);
    // The first paragraph would be rendered once more, as the item's summary.
    lines.push('/// Links.', '///');
    lines.push(...part.map((query, index) => `/// [q${start + index}](${query})`));
    lines.push(`pub fn links${start}() {}`);
  }
  return lines.join('\n');
}

function readLinks(directory: string, queries: readonly string[]): RustdocLinks {
  const hrefs = new Map<number, string>();
  for (let start = 0; start < queries.length; start += LINKS_PER_ITEM) {
    const page = path.join(directory, `fn.links${start}.html`);
    if (!fs.existsSync(page)) throw new Error('wrote no documentation');
    const links = fs.readFileSync(page, 'utf8').matchAll(ANSWERED_LINK);
    for (const [, href = '', index] of links) hrefs.set(Number(index), href);
  }
  const canary = hrefs.get(0) ?? '';
  const base = canary.slice(0, -CANARY.url.length);
  if (!canary.endsWith(CANARY.url) || !/^[a-z]+:\/\/\S+\/$/.test(base)) {
    throw new Error('wrote documentation without a link to `std`');
  }
  const urls = new Map<string, string>();
  for (const [index, query] of queries.entries()) {
    const href = hrefs.get(index);
    // What lies elsewhere, as `self` does, is no part of the standard library.
    if (href?.startsWith(base)) urls.set(query, href.slice(base.length));
  }
  return { base, urls, aborted: new Set() };
}

/** The gist of a program's complaint, made safe for a terminal. */
function firstLine(stderr: string): string {
  const line = /^error.*/m.exec(stderr)?.[0] ?? /\S.*/.exec(stderr)?.[0];
  return line === undefined ? '' : ` (${line.slice(0, 160).replace(/[^ -~]/g, '?')})`;
}
