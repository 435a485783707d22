// Keeps the verdicts on a file's fixes, so that a lint after an edit tries only the fixes of what was edited.
import { digest } from '../../base/cache.js';
import { append, groupBy } from '../../base/collections.js';
import { folderPrefix } from '../../book/store.js';
import type { Page } from '../../spec/page.js';
import type { Spec } from '../../spec/spec.js';
import type { Snapshot } from '../snapshot.js';
import type { Fix } from './edited.js';

/** For each fix of a file, why it is withheld, or `null`. */
type Reasons = (string | null)[];

interface Remembered {
  /** The fixes that have a verdict already. */
  known: ReadonlyMap<Fix, string | null>;
  /** Notes the verdicts on all the others. */
  keep(reasonOf: (fix: Fix) => string | undefined): void;
}

/** What a page offers to the rest of the book: its anchors, which name its rules too, and its grammar. */
function targetsOn({ site }: Spec, page: Page): string {
  const { sourcePath, listed, text } = page.chapter;
  const grammars = page.facts.grammars.map(({ start, end }) => text.slice(start, end));
  return JSON.stringify([sourcePath, listed, [...site.anchors(page)], grammars]);
}

/** Holds a file's verdicts in memory, until their key changes. */
const slotFor: (owner: object, key: string) => { reasons?: Reasons } = () => ({});

/** The Markdown files that a page is made of. */
function filesOf({ chapter }: Page): string[] {
  const paths = new Set(chapter.origin().segments.map(({ file }) => file.path));
  return [...paths].filter((path) => path.endsWith('.md'));
}

/**
 * A verdict rests on the pages that the file reaches, and on what the rest of the book offers to links.
 * What else our lints read of other pages, no safe fix changes. But a plugin may read anything, and
 * mending a stray marker changes that offer for every other fix.
 */
export function rememberedVerdicts(
  snapshot: Snapshot,
  spec: Spec,
  fixes: readonly Fix[],
): Remembered {
  const known = new Map<Fix, string | null>();
  const pages = spec.summary ? [...spec.pages, spec.summary] : spec.pages;
  const hasStrayMarker = pages.some(({ facts }) => facts.strayMarkers.length > 0);
  if (fixes.length === 0 || !snapshot.isSelfContained || hasStrayMarker)
    return { known, keep: () => undefined };
  const { cache, memo } = snapshot.reuse;
  const { files, includes, realPath } = spec.book.inventory;
  const book = digest(
    JSON.stringify([
      snapshot.config.file.text,
      snapshot.config.options.preset,
      snapshot.config.only,
      snapshot.services.std.origin(),
      Array.from(files, (file) => realPath(folderPrefix(snapshot.config.src) + file)),
      includes.map(({ path, selector }) => [path, selector]),
    ]) + pages.map((page) => targetsOn(spec, page)).join(''),
  );

  // Fixes on one page bear on each other, so all files that share a page with another are one unit.
  const shared = new Set(
    pages
      .map(filesOf)
      .filter(({ length }) => length > 1)
      .flat(),
  );
  const unitOf = (path: string): string => (shared.has(path) ? '' : path);
  const reached = new Map<string, string[]>();
  for (const page of pages)
    for (const path of filesOf(page))
      append(reached, unitOf(path), `${page.chapter.sourcePath} ${page.hash}`);

  const units = Array.from(
    groupBy(fixes, ({ place }) => unitOf(place.file.path)),
    ([unit, inUnit]) => {
      const sources = new Set(inUnit.map(({ place }) => place.file));
      const texts = Array.from(sources, ({ text }) => digest(text));
      const edits = inUnit.map(({ id, place, fix }) => [id, place.file.path, fix]);
      const key = `verdicts ${book} ${digest(JSON.stringify([reached.get(unit), texts, edits]))}`;
      const [owner = snapshot] = sources;
      const slot = memo(slotFor, owner, key);
      slot.reasons ??= cache.get(key) as Reasons | undefined;
      slot.reasons?.forEach((reason, index) => inUnit[index] && known.set(inUnit[index], reason));
      return { key, slot, inUnit };
    },
  );
  return {
    known,
    keep(reasonOf) {
      for (const { key, slot, inUnit } of units.filter(({ slot }) => !slot.reasons))
        cache.set(key, (slot.reasons = inUnit.map((fix) => reasonOf(fix) ?? null)));
    },
  };
}
