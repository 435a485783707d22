// `npm run std-index`: rebuilds `data/std` from an installed toolchain.
import path from 'node:path';
import { groupBy } from '../../src/base/collections.js';
import { INDEX_FOLDER } from '../../src/std/index-format.js';
import { kindOf } from '../../src/std/kinds.js';
import { askRustdoc } from '../../src/std/rustdoc.js';
import { crawl } from './crawl.js';
import { findSource } from './source.js';
import { writeIndex } from './write.js';

/** A level of the library is tens of thousands of links. */
const TIMEOUT_MS = 15 * 60 * 1000;

const source = findSource(process.env);
if ('missing' in source) {
  console.error(`Cannot generate the index: ${source.missing}.`);
  process.exit(2);
}
const { toolchain, version, host, docs } = source;
const { base } = await askRustdoc(toolchain, []);
const result = await crawl(docs, async (queries) => {
  if (queries.length === 0) return new Map();
  const groups = queries.map((query) => [query]);
  const { urls } = await askRustdoc(toolchain, groups, TIMEOUT_MS);
  console.log(`rustdoc resolved ${urls.size} of ${queries.length} candidates`);
  return urls;
});
const folder = path.resolve(import.meta.dirname, '../../data', INDEX_FOLDER);
writeIndex(folder, result, { version, host, base });

console.log(`Wrote the index of Rust ${version}. Links of rustdoc's that lead nowhere:`);
const fates = groupBy(
  result.dead,
  (link) => `${kindOf(link.url)}, ${link.instead ? 'repaired' : 'left out'}`,
);
for (const [fate, links] of fates) {
  console.log(`  ${fate}: ${links.length}, such as ${links[0]?.query} (${links[0]?.url})`);
}
