import * as z from 'zod/mini';
import type { Span } from '../src/base/span.js';
import { americanOf, inCaseOf } from '../src/lint/english/slips.js';
import { ownPart, renaming } from '../src/lint/helpers/neighbours.js';
import { offering } from '../src/lint/helpers/source-text.js';
import type { Chapter, Lint } from '../src/lint/lint.js';
import { wordList } from '../src/lint/options.js';
import { inChapter } from '../src/lint/parts.js';
import { spanOf } from '../src/markdown/nodes.js';

const Options = z.object({ words: wordList('British spellings that may stay') });

function britishWords({
  words,
  dictionary,
}: Chapter): (Span & { typed: string; better: string })[] {
  return [...words()].flatMap(([typed, starts]) => {
    const american = americanOf(typed.toLowerCase(), dictionary);
    if (!american) return [];
    const better = inCaseOf(typed, american);
    return starts.map((start) => ({ start, end: start + typed.length, typed, better }));
  });
}

export const spellingAmerican: Lint<z.infer<typeof Options>> = {
  id: 'spelling-american',
  summary: 'A British spelling, in prose, in a comment of a Rust example or in a rule id',
  whenOff: 'Your book is in British English. Setting `book.language = "en-GB"` turns it off.',
  level: 'warn',
  englishOnly: 'american',
  options: Options,
  wrong: 'This behaviour is not optimised.\n',
  right: 'This behavior is not optimized.\n',
  scope: 'chapter',
  check({ perPart, nodes, dictionary, report }, options) {
    const allowed = new Set(options.words.map((word) => word.toLowerCase()));
    const respell = (word: string): string | undefined =>
      allowed.has(word) ? undefined : americanOf(word, dictionary);
    for (const word of inChapter(perPart(britishWords))) {
      const { typed, better } = word;
      if (!allowed.has(typed.toLowerCase()))
        report(word, offering(`"${typed}" is British. Write "${better}".`, word, better));
    }
    const ids = new Set(nodes('ruleMarker').map(({ id }) => id));
    for (const marker of nodes('ruleMarker')) {
      const typed = ownPart(marker.id, ids);
      const american = typed.replace(/[a-z]+/g, (word) => respell(word) ?? word);
      if (american === typed) continue;
      const better = marker.id.slice(0, -typed.length) + american;
      report(
        spanOf(marker),
        renaming(`\`${typed}\` is British. Write \`${better}\`.`, marker, better),
      );
    }
  },
};
