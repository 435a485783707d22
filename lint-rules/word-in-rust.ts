import { EMPTY_LINE } from '../src/lint/english/prose.js';
import { matches } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';

/** What follows shows that "Rust" ends the phrase, as it does not in "in Rust code" or "in Rust 2021". */
const IN_RUST =
  /\b[Ii]n\s+Rust(?=[,;:)]|\.(?!\w)|\s+(?:an?|the|this|that|these|there|it|we|you|all|every|is|are|was|has|have|can|cannot|may|must|do|does|begins?|by|with|and|but|as)\b)/g;
const OTHER_LANGUAGE =
  /\bC\b|\b(?:FFI|Java|Python|Haskell|[Aa]ssembly|[Ff]oreign)\b|\b(?:other|another|many|most|some)\s+(?:\w+\s+)?languages?\b/;
/** How far the rest of a paragraph is searched. */
const REACH = 1000;
const AUTHORED = /\b(?:(?:re)?writ(?:e|ing|ten)(?:\s+\w+){0,2}|implemented|programming)\s+$/;

export const wordInRust: Lint = {
  id: 'word-in-rust',
  summary: 'The qualifier "in Rust"',
  details:
    'The whole Reference is about Rust. The phrase is allowed in a paragraph that also mentions another language, as are "written in Rust", "in Rust code" and "in Rust 2021".',
  whenOff: 'Your book is not only about Rust.',
  level: 'warn',
  englishOnly: true,
  wrong: 'In Rust, a cat is a value.\n',
  right: 'A cat is a value.\n',
  scope: 'chapter',
  reads: 'part',
  check({ text, prose, report }) {
    if (!text.includes('Rust')) return;
    const english = prose();
    for (const phrase of matches(english, IN_RUST)) {
      const before =
        english
          .slice(Math.max(0, phrase.start - REACH), phrase.start)
          .split(EMPTY_LINE)
          .at(-1) ?? '';
      const [after = ''] = english.slice(phrase.end, phrase.end + REACH).split(EMPTY_LINE);
      if (!OTHER_LANGUAGE.test(before + after) && !AUTHORED.test(before))
        report(phrase, 'The whole book is about Rust. Leave out "in Rust".');
    }
  },
};
