// Tells which passages of a chapter have changed places.
import { diffArrays } from 'diff';
import { groupBy } from '../base/collections.js';
import type { Page } from '../spec/page.js';
import type { Matching, Unit } from './units.js';
import type { NameOf } from './versions.js';

function nameOfUnit({ rule, passage }: Unit): string {
  return rule === undefined ? `"${passage.heading}"` : `\`${rule}\``;
}

function nameOfRun(units: readonly Unit[]): string {
  const names = units.map(nameOfUnit);
  return names.length <= 3
    ? names.join(', ')
    : `${names[0]} to ${names.at(-1)} (${names.length} passages)`;
}

/** A sentence for each run of passages that has passed others. */
export function reorderings(
  { old, now, pairs }: Matching,
  nameOf: NameOf,
): { page: Page; note: string }[] {
  const staying = old.flatMap((unit) => {
    const heir = pairs.get(unit);
    return heir?.home === unit.home ? [heir] : [];
  });
  return [...groupBy(staying, ({ page }) => page)].flatMap(([page, before]) => {
    const places = new Map(before.map((unit, index) => [unit, index]));
    const oldPlace = (unit: Unit): number => places.get(unit) ?? 0;
    const after = now.filter((unit) => places.has(unit));
    const file = nameOf(page.chapter.origin().file.path);
    const runs = diffArrays(before, after, { maxEditLength: 1000 })?.filter(({ added }) => added);
    if (!runs) return { page, note: `In ${file}, most passages are in a new order.` };
    return runs.map(({ value }) => {
      const at = after.findIndex((unit) => value.includes(unit));
      const was = Math.max(...value.map(oldPlace));
      const passed = after.slice(at + value.length).filter((unit) => oldPlace(unit) < was);
      const passing = after
        .slice(0, at)
        .filter((unit) => value.some((own) => oldPlace(unit) > oldPlace(own)));
      const [first, second] = passed.length > 0 ? [value, passed] : [passing, value];
      const verb = first.length === 1 ? 'comes' : 'come';
      return {
        page,
        note: `In ${file}, ${nameOfRun(first)} now ${verb} before ${nameOfRun(second)}.`,
      };
    });
  });
}
