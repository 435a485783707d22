// Keeps the index of names from one version of a book to the next, while no name comes or goes.
import { sameItems } from '../base/collections.js';
import type { Memo } from '../base/memo.js';
import { patchedMap } from '../base/patched-map.js';
import { type Index, indexOf, lookUpsFor, type Names } from './names.js';
import type { Page } from './page.js';

/** Each key pays for all the pages in a patch, so with more than these the index is made anew. */
const MOST_PATCHED = 3;

/** The last index that was made in full. */
interface Base {
  pages: readonly Page[];
  index: Index;
  withLookUps(index: Index): Names;
}

function namesOn({ facts }: Page): string[] {
  const productions = facts.grammars.flatMap((block) => block.productions);
  return [...facts.rules.map(({ id }) => id), '', ...productions.map(({ name }) => name)];
}

function patched(base: Base, pages: readonly Page[]): Index | undefined {
  if (base.pages.length !== pages.length) return undefined;
  const { rules, productions, duplicates } = base.index;
  const changed: Page[] = [];
  for (const [at, page] of pages.entries()) {
    const old = base.pages[at] ?? page;
    if (old === page) continue;
    const fits =
      changed.push(page) <= MOST_PATCHED &&
      !duplicates.some(({ first, again }) => first.page === old || again.page === old) &&
      sameItems(namesOn(old), namesOn(page));
    if (!fits) return undefined;
  }
  if (changed.length === 0) return base.index;
  const patch = indexOf(changed);
  return {
    rules: patchedMap(rules, patch.rules),
    productions: patchedMap(productions, patch.productions),
    duplicates,
  };
}

/** As `indexNames`. */
export function reindexNames(pages: readonly Page[], memo: Memo): Names {
  const last = memo(reindexNames, 'base', [], (): { base?: Base } => ({}));
  const known = last.base && patched(last.base, pages);
  if (last.base && known) return last.base.withLookUps(known);
  const index = indexOf(pages);
  last.base = { pages, index, withLookUps: lookUpsFor(index) };
  return last.base.withLookUps(index);
}
