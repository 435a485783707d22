import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { groupBy } from '../../src/base/collections.js';
import { CRATES } from '../../src/std/path.js';

export interface Documented {
  path: string;
  kind: string;
  url: string;
}

const MEMBER =
  / id="((method|tymethod|variant|structfield|associatedconstant|associatedtype)\.(\w+)(?:\.field\.(\w+))?)"/g;

/** Every path that the docs show. It starts from "All items", which the generator never reads. */
export function documentedPaths(docsFolder: string): Documented[] {
  const read = (url: string) => fs.readFileSync(path.join(docsFolder, url), 'latin1');
  const found = new Map<string, Documented>();
  const add = (segments: string[], kind: string, url: string) =>
    found.set(url, { path: segments.join('::'), kind, url });
  for (const crate of CRATES) {
    const links = read(`${crate}/all.html`).matchAll(/<li><a href="([\w/]*?)(\w+)\.(\w+)\.html">/g);
    for (const [, folders, kind, name] of links) {
      const url = `${crate}/${folders}${kind}.${name}.html`;
      const modules = url.split('/').slice(0, -1);
      const segments = kind === 'primitive' ? [name!] : [...modules, name!];
      add(modules, 'mod', `${modules.join('/')}/index.html`);
      add(segments, kind!, url);
      if (!/^(struct|enum|union|trait|type|primitive)$/.test(kind!)) continue;
      for (const [, id, memberKind, member, field] of read(url).matchAll(MEMBER)) {
        const rest = field ? [member!, field] : [member!];
        add([...segments, ...rest], field ? 'variantfield' : memberKind!, `${url}#${id}`);
      }
    }
  }
  return [...found.values()];
}

/** A seeded share of the paths, with more of any kind that would have fewer than `atLeast`. */
export function sampleOf(all: Documented[], share: number, atLeast: number): Documented[] {
  return [...groupBy(all, ({ kind }) => kind).values()].flatMap((group) => {
    const count = Math.max(Math.ceil(group.length * share), atLeast);
    const ranks = fc.sample(fc.noBias(fc.nat()), { seed: 4, numRuns: group.length });
    return group
      .map((entry, at) => ({ entry, rank: ranks[at]! }))
      .sort((a, b) => a.rank - b.rank)
      .slice(0, count)
      .map(({ entry }) => entry);
  });
}
