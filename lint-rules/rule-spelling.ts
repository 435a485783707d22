import * as z from 'zod/mini';
import { lazy } from '../src/base/collections.js';
import { guessing, writing } from '../src/base/diagnosis.js';
import type { Span } from '../src/base/span.js';
import { slips } from '../src/base/suggest.js';
import type { Dictionary } from '../src/lint/english/dictionary.js';
import { americanOf, guessAt } from '../src/lint/english/slips.js';
import { lastComponent, ownPart } from '../src/lint/helpers/neighbours.js';
import type { Chapter, Lint } from '../src/lint/lint.js';
import { wordList } from '../src/lint/options.js';
import { inChapter } from '../src/lint/parts.js';

const MIN_LENGTH = 6;
const IDS = /^r\[.*\]|(?<![\w-])[\w-]+(?:\.[\w-]+)+/gm;
/** The components that the guide and its template name. */
const STOCK = ['intro', 'syntax', 'namespace', 'allowed-positions', 'duplicates', 'stdlib'];
const EDITION = /^([a-z]{6,8})[-_]?(20\d\d)$/;

const Options = z.object({ words: wordList('Additional words to allow in ids') });

function wordsOf(text: string): Set<string> {
  return new Set(
    text
      .replace(IDS, ' ')
      .toLowerCase()
      .match(/[a-z]{4,}/g),
  );
}

/** Forms of one word differ at the end, and `inexact` or `unsized` are no slips at the start. */
function isSlip(word: string, other: string): boolean {
  const shorter = Math.min(word.length, other.length);
  return (
    word[0] === other[0] &&
    Math.abs(word.length - other.length) <= 1 &&
    word.slice(0, shorter - 1) !== other.slice(0, shorter - 1) &&
    slips(word, other, 1) === 1
  );
}

/** The stock component of which this one is a slip. */
function stockFor(component: string, dictionary: Dictionary): string | undefined {
  if (STOCK.includes(component) || dictionary.has(component)) return undefined;
  const [, word = '', year] = EDITION.exec(component) ?? [];
  if (year && slips(word, 'edition', 1) <= 1)
    return component === `edition${year}` ? undefined : `edition${year}`;
  return STOCK.find(
    (stock) => Math.abs(stock.length - component.length) <= 1 && slips(component, stock, 1) <= 1,
  );
}

/** The words of an id that its rule's text lacks. */
function strangers(id: string, body: string): string[] {
  return (id.match(/[a-z]{4,}/g) ?? []).filter(
    (word) => !STOCK.includes(word) && !body.includes(word),
  );
}

function slipIn(body: string, word: string): string | undefined {
  if (word.length < MIN_LENGTH) return undefined;
  return [...wordsOf(body)].find((other) => isSlip(word, other));
}

function bodyOf({ text, facts: { rules } }: Chapter, index: number): string {
  return text.slice(rules[index]?.end, rules[index + 1]?.start).toLowerCase();
}

/** The rules that a part alone cannot clear. The text of its last rule may go on in the next part. */
function doubtful(part: Chapter): Span[] {
  const { facts, dictionary } = part;
  const ids = new Set(facts.rules.map(({ id }) => id));
  return facts.rules.filter(({ id }, index) => {
    const body = bodyOf(part, index);
    const mayBeSlip = (word: string): unknown =>
      guessAt(word, dictionary) ??
      (index + 1 < facts.rules.length ? slipIn(body, word) : word.length >= MIN_LENGTH);
    return (
      stockFor(lastComponent(id), dictionary) ?? strangers(ownPart(id, ids), body).some(mayBeSlip)
    );
  });
}

export const ruleSpelling: Lint<z.infer<typeof Options>> = {
  id: 'rule-spelling',
  summary: 'A misspelled word in a rule id',
  details:
    'A word is reported if it is a common misspelling, or if it is one typo away from a word in the chapter or from a standard component such as `syntax`. Words that the chapter uses, and other forms of those words, are allowed.',
  whenOff: 'You cannot rename the rules. To allow a few words, list them in the option `words`.',
  level: 'warn',
  englishOnly: true,
  options: Options,
  wrong: 'r[mod.inner-atributes]\nA module takes inner attributes.\n',
  right: 'r[mod.inner-attributes]\nA module takes inner attributes.\n',
  scope: 'chapter',
  check(context, { words }) {
    const { text, facts, dictionary, perPart, report } = context;
    const starts = new Set(inChapter(perPart(doubtful)).map(({ start }) => start));
    const used = lazy(() => wordsOf(text));
    const ids = lazy(() => new Set(facts.rules.map(({ id }) => id)));
    facts.rules.forEach((rule, index) => {
      if (!starts.has(rule.start)) return;
      const complain = (typed: string, meant: string, fault: string): void => {
        const at = rule.id.lastIndexOf(typed);
        const better = rule.id.slice(0, at) + meant + rule.id.slice(at + typed.length);
        report(
          rule,
          guessing(fault, better, (id) => writing(`r[${id}]`, rule)),
        );
      };
      const last = lastComponent(rule.id);
      const stock = stockFor(last, dictionary);
      if (stock && !words.includes(last))
        return complain(last, stock, `The id has \`${last}\` where the guide has \`${stock}\`.`);
      const body = bodyOf(context, index);
      for (const word of strangers(ownPart(rule.id, ids()), body)) {
        if (words.includes(word) || americanOf(word, dictionary)) continue;
        const guess = guessAt(word, dictionary);
        const meant =
          slipIn(body, word) ??
          guess?.meant.find((other) => guess.sure || (isSlip(word, other) && used().has(other)));
        if (meant && !used().has(word))
          complain(word, meant, `The id has \`${word}\`, which is one typo away from "${meant}".`);
      }
    });
  },
};
