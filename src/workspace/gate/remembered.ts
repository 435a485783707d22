// Keeps the verdicts on a file's fixes, so that a lint after an edit tries only the fixes of what was edited.
import { digest } from '../../base/cache.js';
import { append, groupBy } from '../../base/collections.js';
import type { Page } from '../../spec/page.js';
import type { Spec } from '../../spec/spec.js';
import type { Snapshot } from '../snapshot.js';
import type { Fix } from './edited.js';

/** For each fix of a file, why it is withheld, or `null`. */
type Reasons = (string | null)[];

export interface Remembered {
  /** The fixes that have a verdict already. */
  known: ReadonlyMap<Fix, string | null>;
  /** Notes the verdicts on all the others. */
  keep(reasonOf: (fix: Fix) => string | undefined): void;
}

/** What other pages can link to, or be told apart from. */
function outlineOf({ chapter, facts }: Page): string {
  const { rules, headings, htmlIds, footnotes, grammars } = facts;
  return JSON.stringify([
    chapter.sourcePath,
    chapter.listed,
    rules.map(({ id }) => id),
    headings.map(({ shown, customId }) => [shown, customId]),
    htmlIds,
    footnotes.map(({ label }) => label),
    grammars.map(({ start, end }) => chapter.text.slice(start, end)),
  ]);
}

/**
 * A verdict rests on the pages that the file reaches, and on the outline of the rest of the book.
 * What else our lints read of other pages, no safe fix changes. A plugin may read anything.
 */
export function rememberedVerdicts(
  snapshot: Snapshot,
  spec: Spec,
  fixes: readonly Fix[],
): Remembered {
  const known = new Map<Fix, string | null>();
  if (fixes.length === 0 || !snapshot.isSelfContained) return { known, keep: () => undefined };
  const { cache, memo } = snapshot.reuse;
  const pages = spec.summary ? [...spec.pages, spec.summary] : spec.pages;
  const reached = new Map<string, string[]>();
  for (const { chapter, hash } of pages)
    for (const path of new Set(chapter.origin().segments.map(({ file }) => file.path)))
      append(reached, path, `${chapter.sourcePath} ${hash}`);
  const book = digest(
    JSON.stringify([
      snapshot.config.file.text,
      snapshot.services.std.origin(),
      [...spec.book.inventory.files],
      spec.book.inventory.includes.map(({ path, selector }) => [path, selector]),
    ]) + pages.map((page) => memo(page, 'outline', [], () => outlineOf(page))).join(''),
  );

  const files = Array.from(
    groupBy(fixes, ({ place }) => place.file.path),
    ([path, ofFile]) => {
      const edits = ofFile.map(({ id, fix }) => [id, fix]);
      const bytes = snapshot.store.read(path) ?? new Uint8Array();
      const key = `verdicts ${book} ${digest(bytes)} ${digest(JSON.stringify([path, reached.get(path), edits]))}`;
      const slot = memo(bytes, 'verdicts', [key], () => ({
        reasons: cache.get(key) as Reasons | undefined,
      }));
      for (const [index, fix] of slot.reasons ? ofFile.entries() : [])
        known.set(fix, slot.reasons?.[index] ?? null);
      return { key, slot, ofFile };
    },
  );
  return {
    known,
    keep(reasonOf) {
      for (const { key, slot, ofFile } of files.filter(({ slot }) => !slot.reasons))
        cache.set(key, (slot.reasons = ofFile.map((fix) => reasonOf(fix) ?? null)));
    },
  };
}
