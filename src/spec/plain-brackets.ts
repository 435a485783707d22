// Tells brackets that were meant as a link from those in `[0, 9]` or `a[i]`, for books that do not escape them.
import { lazy } from '../base/collections.js';
import { slips } from '../base/suggest.js';
import { type FootnoteMention, labelKey, type Reference } from '../markdown/links.js';
import type { Page } from './page.js';
import type { Spec } from './spec.js';

/** Whether an undefined label is meant as a link. */
export type Intent = (page: Page, link: Reference | FootnoteMention) => 'yes' | 'perhaps' | 'no';

/** An index, an attribute or an escape ends in one of these. */
const ATTACHED = /[\p{L}\p{N}_#!\])\\]/u;
const CODE_OR_WORDS = /^`[^`]+`$|^\p{L}[\p{L}'’-]+(?: [\p{L}'’-]+)+$/u;
const PATH_OR_RULE = /^`?\w+(?:::\w+)+(?:!|\(\))?`?$|^[a-z][\w-]+(?:\.[a-z][\w-]+)+$/;
/** What follows the `^` in a regular expression such as `[^a-z]`, and so is no footnote. */
const CHARACTER_CLASS = /^(?:\w-\w|\\\w|[^\p{L}\p{N}])+$/u;
/** `Expression`, `NUMBER` or `timer.range`, but not the `T` of a type or the `i` of an index. */
const NAME = /^\p{L}[\p{L}\p{N}_.-]{2,}$/u;
const SHORTEST_LABEL = 4;

const definitionsOf = ({ facts }: Page): string[] =>
  facts.links.flatMap((link) => (link.form === 'definition' ? [labelKey(link.label)] : []));

function isTypoOf(key: string, known: readonly string[]): boolean {
  return known.some(
    (other) => Math.abs(other.length - key.length) <= 1 && slips(key, other, 1) <= 1,
  );
}

function guessedIntent(pages: readonly Page[]): Intent {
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
    if (isTypoOf(key, definitionsOf(page))) return 'yes';
    return defined().has(key) || CODE_OR_WORDS.test(link.label) || PATH_OR_RULE.test(link.label)
      ? 'perhaps'
      : 'no';
  };
}

/** A specification links by name, so a lone name in brackets may be a mistyped or removed one. */
function namingIntent({ pages, rules, productions }: Spec): Intent {
  const guessed = guessedIntent(pages);
  const names = lazy(() => [...rules.keys(), ...productions.keys()].map(labelKey));
  return (page, link) => {
    const intent = guessed(page, link);
    if (intent === 'yes' || !('form' in link) || link.image) return intent;
    const { label } = link;
    if (ATTACHED.test(page.chapter.text[link.start - 1] ?? '')) return intent;
    if (intent === 'no' && !NAME.test(label)) return intent;
    if (label.length >= SHORTEST_LABEL && isTypoOf(labelKey(label), names())) return 'yes';
    return /^\p{Lu}/u.test(label) ? 'perhaps' : intent;
  };
}

export function bracketIntent(spec: Spec): Intent {
  const { preset } = spec.book.config.options;
  if (preset === 'correctness') return guessedIntent(spec.pages);
  // The guide has every plain bracket escaped.
  return preset === 'spec' ? namingIntent(spec) : () => 'yes';
}
