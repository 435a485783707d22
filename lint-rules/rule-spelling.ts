import * as z from 'zod/mini';
import { lazy } from '../src/base/collections.js';
import { guessing, writing } from '../src/base/diagnosis.js';
import { slips } from '../src/base/suggest.js';
import { americanOf, guessAt } from '../src/lint/english/slips.js';
import type { Chapter, Lint } from '../src/lint/lint.js';
import { wordList } from '../src/lint/options.js';
import { lastComponent, ownPart } from '../src/lint/outline.js';

const MIN_LENGTH = 6;
const IDS = /^r\[.*\]|(?<![\w-])[\w-]+(?:\.[\w-]+)+/gm;
/** The components that the guide and its template name. */
const STOCK = ['intro', 'syntax', 'namespace', 'allowed-positions', 'duplicates', 'stdlib'];
const EDITION = /^([a-z]{6,8})[-_]?(20\d\d)$/;

const Options = z.object({ words: wordList('Words that are right in an id') });

function wordsOf(text: string): Set<string> {
  return new Set(
    text
      .replace(IDS, ' ')
      .toLowerCase()
      .match(/[a-z]{4,}/g),
  );
}

function vocabularyOf({ text }: Chapter): Set<string> {
  return wordsOf(text);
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

function stockFor(component: string): string | undefined {
  const [, word = '', year] = EDITION.exec(component) ?? [];
  if (year && slips(word, 'edition', 1) <= 1) return `edition${year}`;
  return STOCK.find(
    (stock) => Math.abs(stock.length - component.length) <= 1 && slips(component, stock, 1) <= 1,
  );
}

export const ruleSpelling: Lint<z.infer<typeof Options>> = {
  id: 'rule-spelling',
  summary: 'A misspelled word in a rule id',
  details:
    'It is one slip away from a word that the chapter uses or from a stock component such as `syntax`, or it is a typical misspelling. Other forms of the same word, and words that the chapter uses, are let through.',
  whenOff: 'You may not rename rules. For a few words, use `words`.',
  level: 'warn',
  englishOnly: true,
  options: Options,
  wrong: 'r[mod.inner-atributes]\nA module takes inner attributes.\n',
  right: 'r[mod.inner-attributes]\nA module takes inner attributes.\n',
  scope: 'chapter',
  check({ text, facts, dictionary, perPart, report }, { words }) {
    const vocabularies = lazy(() => perPart(vocabularyOf));
    const inChapter = (word: string): boolean =>
      vocabularies().some(({ value }) => value.has(word));
    const ids = new Set(facts.rules.map(({ id }) => id));
    facts.rules.forEach((rule, index) => {
      const complain = (typed: string, meant: string, fault: string): void => {
        const at = rule.id.lastIndexOf(typed);
        const better = rule.id.slice(0, at) + meant + rule.id.slice(at + typed.length);
        report(
          rule,
          guessing(fault, better, (id) => writing(`r[${id}]`, rule)),
        );
      };
      const last = lastComponent(rule.id);
      const stock = !dictionary.has(last) && stockFor(last);
      if (stock && stock !== last && !words.includes(last))
        return complain(last, stock, `The id has \`${last}\` where the guide has \`${stock}\`.`);
      for (const word of ownPart(rule.id, ids).match(/[a-z]{4,}/g) ?? []) {
        if (STOCK.includes(word) || words.includes(word) || inChapter(word)) continue;
        const body = text.slice(rule.end, facts.rules[index + 1]?.start).toLowerCase();
        if (body.includes(word) || americanOf(word, dictionary)) continue;
        const guess = guessAt(word, dictionary);
        const meant =
          (word.length >= MIN_LENGTH && [...wordsOf(body)].find((other) => isSlip(word, other))) ||
          guess?.meant.find((other) => guess.sure || (isSlip(word, other) && inChapter(other)));
        if (meant)
          complain(word, meant, `The id has \`${word}\`, which is one slip from "${meant}".`);
      }
    });
  },
};
