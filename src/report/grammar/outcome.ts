// What the change of a production comes to for the language as a whole.
import type { GrammarExample, ProductionChange } from '../types.js';

export function isRoot({ before, after = before }: ProductionChange): boolean {
  return /^@root /m.test(after ?? '');
}

/** `null` if that is undecided. A production that comes or goes counts through its users, unless it is a root. */
export function changesLanguage(change: ProductionChange): boolean | null {
  const { effect, equivalent, through, usedBy } = change;
  if (effect) {
    const ways = [effect.gains, effect.losses];
    return ways.includes(true) || (ways.includes(null) ? null : false);
  }
  if (equivalent === undefined)
    return isRoot(change) || (change.change === 'removed' && usedBy.length > 0 ? null : false);
  return equivalent === null && !through ? null : equivalent === false;
}

/** The examples that hold for a whole text, or all where there is no start symbol to ask. */
export function wholeTexts({ examples = [], effect }: ProductionChange): GrammarExample[] {
  return effect ? examples.filter(({ start }) => start === effect.start) : examples;
}

export function lostTexts(change: ProductionChange): GrammarExample[] {
  return wholeTexts(change).filter(({ before }) => before);
}

/** Whether it is proved that the change takes no text from the language. */
export function losesNothing(change: ProductionChange): boolean {
  if (change.effect) return change.effect.losses === false;
  return change.change === 'added' || changesLanguage(change) === false;
}
