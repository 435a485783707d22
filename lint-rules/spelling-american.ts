import * as z from 'zod/mini';
import type { Span } from '../src/base/span.js';
import { textBefore } from '../src/lint/english/prose.js';
import { americanOf, inCaseOf } from '../src/lint/english/slips.js';
import { ownPart, renaming } from '../src/lint/helpers/neighbours.js';
import { offering } from '../src/lint/helpers/source-text.js';
import type { Chapter, Lint } from '../src/lint/lint.js';
import { wordList } from '../src/lint/options.js';
import { inChapter } from '../src/lint/parts.js';
import { spanOf } from '../src/markdown/nodes.js';

const Options = z.object({ words: wordList('British spellings to allow') });

type BritishWord = Span & { typed: string; better: string; mayBeName: boolean };

function britishWords({ words, proseAndComments, dictionary }: Chapter): BritishWord[] {
  return [...words()].flatMap(([typed, starts]) => {
    const american = americanOf(typed.toLowerCase(), dictionary);
    if (!american) return [];
    const better = inCaseOf(typed, american);
    const english = proseAndComments();
    const hasCapital = better !== american;
    return starts.flatMap((start) => {
      const end = start + typed.length;
      // As in "Labour Party".
      if (hasCapital && /^\s+[A-Z][a-z]/.test(english.slice(end, end + 20))) return [];
      const mayBeName = hasCapital && /[A-Za-z] $/.test(textBefore(english, start, 2));
      return { start, end, typed, better, mayBeName };
    });
  });
}

export const spellingAmerican: Lint<z.infer<typeof Options>> = {
  id: 'spelling-american',
  summary: 'A British spelling, in prose, in a comment of a Rust example or in a rule id',
  details: 'A name, such as "Labour Party", is allowed.',
  whenOff: 'Your book is in British English. Setting `book.language = "en-GB"` turns it off.',
  level: 'warn',
  englishOnly: 'american',
  options: Options,
  wrong: 'This behaviour is not optimised.\n',
  right: 'This behavior is not optimized.\n',
  scope: 'chapter',
  check({ perPart, words, nodes, dictionary, report }, options) {
    const allowed = new Set(options.words.map((word) => word.toLowerCase()));
    const respell = (word: string): string | undefined =>
      allowed.has(word) ? undefined : americanOf(word, dictionary);
    for (const word of inChapter(perPart(britishWords))) {
      const { typed, better, mayBeName } = word;
      // "Ministry of Defence" is a name, but "Undefined Behaviour" is a term that the chapter also has in lower case.
      const isName = mayBeName && ![typed, better].some((each) => words().has(each.toLowerCase()));
      if (!isName && !allowed.has(typed.toLowerCase()))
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
