import { EMPTY_LINE } from '../src/lint/english/prose.js';
import { matches } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';

/** What follows shows that "Rust" ends the phrase, as it does not in "in Rust code" or "in Rust 2021". */
const IN_RUST =
  /\b[Ii]n\s+Rust(?=[,;:)]|\.(?!\w)|\s+(?:an?|the|this|that|these|there|it|we|you|all|every|is|are|was|has|have|can|cannot|may|must|do|does|begins?|by|with|and|but|as)\b)/g;
const OTHER_LANGUAGE =
  /\bC\b|\b(?:FFI|Java|Python|Haskell|[Aa]ssembly|[Ff]oreign)\b|\b(?:other|another|many|most|some)\s+(?:\w+\s+)?languages?\b/;
const AUTHORED = /\b(?:written|implemented|rewritten|programming)\s+$/;

export const wordInRust: Lint = {
  id: 'word-in-rust',
  summary: 'The qualifier "in Rust"',
  details:
    'The whole Reference is about Rust. A paragraph that also speaks of another language is let through, as are "written in Rust", "in Rust code" and "in Rust 2021".',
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
      const start = english.lastIndexOf(EMPTY_LINE, phrase.start) + 1;
      const end = english.indexOf(EMPTY_LINE, phrase.end);
      const paragraph = english.slice(start, end === -1 ? undefined : end);
      if (!OTHER_LANGUAGE.test(paragraph) && !AUTHORED.test(english.slice(start, phrase.start)))
        report(phrase, 'The whole book is about Rust. Leave out "in Rust".');
    }
  },
};
