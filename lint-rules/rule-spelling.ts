import { lazy } from '../src/base/collections.js';
import { guessing, writing } from '../src/base/diagnosis.js';
import { slips } from '../src/base/suggest.js';
import type { Lint } from '../src/lint/lint.js';
import { lastComponent } from '../src/lint/outline.js';

const MIN_LENGTH = 6;
const IDS = /^r\[.*\]|(?<![\w-])[\w-]+(?:\.[\w-]+)+/gm;

function wordsOf(text: string): Set<string> {
  return new Set(
    text
      .replace(IDS, ' ')
      .toLowerCase()
      .match(/[a-z]{5,}/g),
  );
}

/** Forms of one word differ at the end, and `inexact` or `unsized` are no slips at the start. */
function isSlip(word: string, other: string): boolean {
  const shorter = Math.min(word.length, other.length);
  const sameStem = word.slice(0, shorter - 1) === other.slice(0, shorter - 1);
  return (
    word[0] === other[0] &&
    !sameStem &&
    Math.abs(word.length - other.length) <= 1 &&
    slips(word, other, 1) === 1
  );
}

export const ruleSpelling: Lint = {
  id: 'rule-spelling',
  summary: 'A word in a rule id that is one slip away from the word that its text uses',
  details:
    'Short words, other forms of the same word, and words that the chapter uses are let through.',
  level: 'warn',
  englishOnly: true,
  wrong: 'r[mod.inner-atributes]\nA module takes inner attributes.\n',
  right: 'r[mod.inner-attributes]\nA module takes inner attributes.\n',
  scope: 'chapter',
  check({ text, facts, report }) {
    const inChapter = lazy(() => wordsOf(text));
    facts.rules.forEach((rule, index) => {
      const body = text.slice(rule.end, facts.rules[index + 1]?.start).toLowerCase();
      for (const word of lastComponent(rule.id).split(/[^a-z]+/)) {
        if (word.length < MIN_LENGTH || body.includes(word)) continue;
        const meant = [...wordsOf(body)].find((other) => isSlip(word, other));
        if (meant && !inChapter().has(word))
          report(
            rule,
            guessing(
              `The id has \`${word}\` where its text has "${meant}".`,
              rule.id.replace(word, meant),
              (id) => writing(`r[${id}]`, rule),
            ),
          );
      }
    });
  },
};
