// Tells harmful fixes from safe ones in few trials, by trying many at once and splitting those under suspicion.
import { groupBy, memoize } from '../../base/collections.js';
import type { Fix } from './edited.js';
import type { Harm, Trial } from './trial.js';

/** Each trial indexes the book again. Harm that shows at its fix takes a handful, however many fixes do it. */
const MAX_TRIALS = 200;

interface Verdicts {
  /** These have passed a trial all together. */
  safe: Fix[];
  /** The reason for each of the others. */
  withheld: Map<Fix, string>;
}

interface Suspects {
  fixes: Fix[];
  reason: string;
}

/** For each harm, the fixes of the group that may have done it. No fix is named twice. */
function suspectsOf(group: readonly Fix[], harms: readonly Harm[]): Suspects[] {
  const free = new Set(group);
  const lists: Suspects[] = [];
  const busyFiles = new Set<string>();
  const accuse = (candidates: readonly Fix[], { reason, files }: Harm): void => {
    const fixes = candidates.filter((fix) => free.delete(fix));
    if (fixes.length > 0) lists.push({ fixes, reason });
    for (const file of fixes.length > 0 ? files : []) busyFiles.add(file);
  };
  for (const harm of harms) accuse(harm.near, harm);
  const byFile = groupBy(group, ({ place }) => place.file.path);
  const onPage = memoize((files: readonly string[]) =>
    files.flatMap((file) => byFile.get(file) ?? []),
  );
  for (const harm of harms)
    if (!harm.files.some((file) => busyFiles.has(file))) accuse(onPage(harm.files), harm);
  if (lists.length === 0 && harms[0]) accuse(group, harms[0]);
  return lists;
}

/** `harmOf` tries a group, given those that have passed so far. */
async function search(
  fixes: Fix[],
  harmOf: (group: Fix[], safe: Fix[]) => Promise<Harm[]>,
): Promise<Verdicts> {
  const verdicts: Verdicts = { safe: [], withheld: new Map() };
  const pending = [fixes];
  let trials = 0;
  for (let group = pending.pop(); group; group = pending.pop()) {
    if (group.length === 0) continue;
    if (++trials > MAX_TRIALS) {
      for (const fix of group)
        verdicts.withheld.set(
          fix,
          'too many other fixes failed the safety check, so this one was not checked',
        );
      continue;
    }
    const lists = suspectsOf(group, await harmOf(group, verdicts.safe));
    const accused = new Set(lists.flatMap((list) => list.fixes));
    if (accused.size === 0) verdicts.safe = [...verdicts.safe, ...group];
    else if (accused.size < group.length)
      pending.push(
        [...accused],
        group.filter((fix) => !accused.has(fix)),
      );
    else {
      const several = lists.filter((list) => list.fixes.length > 1);
      for (const { fixes: suspects, reason } of lists)
        if (suspects.length === 1 && suspects[0]) verdicts.withheld.set(suspects[0], reason);
      for (const half of [1, 0])
        pending.push(
          several.flatMap((list) => list.fixes.filter((_, index) => index % 2 === half)),
        );
    }
  }
  return verdicts;
}

/**
 * `fixes` do not overlap. Most harm shows on the pages, which are quicker to compare than the book
 * is to lint. So that comes first, and what passes it is then tried in full, and all together.
 */
export async function sortOut(fixes: Fix[], tryOut: (fixes: Fix[]) => Trial): Promise<Verdicts> {
  const first = tryOut(fixes);
  const trialOf = (some: Fix[]): Trial => (some.length === fixes.length ? first : tryOut(some));
  const onPages = await search(fixes, (group) => trialOf(group).harmToPages());
  const { safe, withheld } = await search(onPages.safe, (group, passed) =>
    trialOf([...passed, ...group]).harm(),
  );
  return { safe, withheld: new Map([...onPages.withheld, ...withheld]) };
}
