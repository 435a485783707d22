// Tells brackets that were meant as a link from those in `[0, 9]` or `a[i]`, for books that do not escape them.
import { lazy } from '../base/collections.js';
import { slips } from '../base/suggest.js';
import { type FootnoteMention, labelKey, type Reference } from '../markdown/links.js';
import type { Page } from './page.js';

/** Whether an undefined label is meant as a link. */
export type Intent = (page: Page, link: Reference | FootnoteMention) => 'yes' | 'perhaps' | 'no';

/** An index, an attribute or an escape ends in one of these. */
const ATTACHED = /[\p{L}\p{N}_#!\])\\]/u;
const CODE_OR_WORDS = /^`[^`]+`$|^\p{L}[\p{L}'’-]+(?: [\p{L}'’-]+)+$/u;
const PATH_OR_RULE = /^`?\w+(?:::\w+)+(?:!|\(\))?`?$|^[a-z][\w-]+(?:\.[a-z][\w-]+)+$/;
/** What follows the `^` in a regular expression such as `[^a-z]`, and so is no footnote. */
const CHARACTER_CLASS = /^(?:\w-\w|\\\w|[^\p{L}\p{N}])+$/u;
const SHORTEST_LABEL = 4;

const definitionsOf = ({ facts }: Page): string[] =>
  facts.links.flatMap((link) => (link.form === 'definition' ? [labelKey(link.label)] : []));

export function bracketIntent(pages: readonly Page[]): Intent {
  const defined = lazy(() => new Set(pages.flatMap(definitionsOf)));
  return (page, link) => {
    if (!('form' in link)) return CHARACTER_CLASS.test(link.label) ? 'no' : 'yes';
    const { text } = page.chapter;
    const key = labelKey(link.label);
    if (link.image) return /\w/.test(text[link.start - 1] ?? '') ? 'no' : 'yes';
    if (ATTACHED.test(text[link.start - 1] ?? '')) return 'no';
    const hasOwnText = link.end > link.textEnd + 1;
    if (hasOwnText)
      return /\p{L}{2}/u.test(text.slice(link.start, link.textEnd).replace(/\w-\w/g, ''))
        ? 'yes'
        : 'no';
    if (key.length < SHORTEST_LABEL) return 'no';
    const isNear = (other: string): boolean =>
      Math.abs(other.length - key.length) <= 1 && slips(key, other, 1) <= 1;
    if (definitionsOf(page).some(isNear)) return 'yes';
    return defined().has(key) || CODE_OR_WORDS.test(link.label) || PATH_OR_RULE.test(link.label)
      ? 'perhaps'
      : 'no';
  };
}
