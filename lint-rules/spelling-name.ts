import { groupBy } from '../src/base/collections.js';
import { guessing, writing } from '../src/base/diagnosis.js';
import type { Span } from '../src/base/span.js';
import { slips } from '../src/base/suggest.js';
import { matches } from '../src/lint/helpers/source-text.js';
import type { Chapter, Lint } from '../src/lint/lint.js';
import { inChapter } from '../src/lint/parts.js';

/** Of several words and no digit: shorter or numbered names are often one letter apart. */
const LONG_NAME = /^(?=.{10,60}$)(?:[a-z]+(?:_[a-z]+)+|(?:[A-Z][a-z]+){2,})$/;
/** It starts where the first word ends, since few characters can. */
const SEVERAL_WORDS = /[_A-Z](?<=\b([A-Z]?[a-z]{1,60}).)\w+/g;
const OFTEN = 3;

function longNames({ text, isIn }: Chapter): (Span & { name: string; isQuoted: boolean })[] {
  return matches(text, SEVERAL_WORDS).flatMap(({ end, groups: [rest, first = ''] }) => {
    const name = first + rest;
    const start = end - name.length;
    return LONG_NAME.test(name) ? { start, end, name, isQuoted: isIn('inlineCode', start) } : [];
  });
}

export const spellingName: Lint = {
  id: 'spelling-name',
  summary:
    'A long name in backticks that is one typo away from a name which the chapter uses often',
  details:
    'A name is assumed to be correct if it also appears outside backticks or in an example, or if it differs from the other name at its start or end.',
  whenOff: 'Your subject has many long names that differ by one letter.',
  level: 'warn',
  wrong:
    'Call `feed_the_cats`. If `feed_the_cats` fails, call `feed_teh_cats`.\n\n```rust\nfeed_the_cats();\n```\n',
  right:
    'Call `feed_the_cats`. If `feed_the_cats` fails, call it again.\n\n```rust\nfeed_the_cats();\n```\n',
  scope: 'chapter',
  check({ perPart, report }) {
    const uses = [...groupBy(inChapter(perPart(longNames)), ({ name }) => name)];
    const frequent = groupBy(
      uses.filter(([, places]) => places.length >= OFTEN).map(([name]) => name),
      (name) => name.slice(0, 2) + name.slice(-1),
    );
    for (const [name, places] of uses) {
      if (places.length >= OFTEN || !places.every(({ isQuoted }) => isQuoted)) continue;
      const meant = frequent
        .get(name.slice(0, 2) + name.slice(-1))
        ?.find(
          (other) =>
            !name.startsWith(other) && !other.startsWith(name) && slips(name, other, 1) === 1,
        );
      for (const place of meant ? places : [])
        report(
          place,
          guessing(`The chapter has no other \`${name}\`.`, meant, (better) =>
            writing(better, place),
          ),
        );
    }
  },
};
