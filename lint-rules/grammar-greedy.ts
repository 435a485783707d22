import { nodesBelow, partsOf } from '../src/engine/nodes.js';
import { printExpression } from '../src/grammar/print.js';
import type { FindFaults } from '../src/lint/lexer-faults.js';
import { finalRepeat, matchesWherever } from '../src/lint/lexer-order.js';
import type { Lint } from '../src/lint/lint.js';

/** How many of the items after a repeat a proof may use. */
const FOLLOWERS = 8;

const findStarved: FindFaults = ({ name, start, end }, rules) => {
  const { body } = rules.get(name) ?? {};
  return [...nodesBelow(body ? [body] : [], partsOf)].flatMap((node) => {
    const items = node.kind === 'sequence' ? node.items : [];
    return items.flatMap((item, index) => {
      const repeated = finalRepeat(item, rules);
      const rest = items.slice(index + 1, index + 1 + FOLLOWERS);
      const [greedy, starved] = [item.sources.at(-1), rest[0]?.sources.at(-1)];
      // What the bindings add has no place in the book.
      const isWritten = greedy && starved && greedy.start >= start && starved.end <= end;
      if (!repeated || !isWritten || !matchesWherever(repeated, rest, rules)) return [];
      const shown = printExpression(greedy).replace(/\s+/g, ' ').trim();
      const message = `This can match nothing at all: ${shown} takes all that it can, and leaves nothing for what must follow. Repeat only what cannot start that.`;
      return { start: greedy.start, end: starved.end, message };
    });
  });
};

export const grammarGreedy: Lint = {
  id: 'grammar-greedy',
  summary: 'A lexer sequence that can never match, since a repeat takes what must follow it',
  details:
    'In the `lexer` category a repeat never gives back. Names are followed, and only what can be proved is reported.',
  whenOff: 'Your lexer productions are meant as regular expressions, which backtrack.',
  level: 'warn',
  wrong: '```grammar,lexer\n@root NUM -> ( D | `_` )* D\n\nD -> [`0`-`9`]\n```\n',
  right: '```grammar,lexer\n@root NUM -> `_`* D ( D | `_` )*\n\nD -> [`0`-`9`]\n```\n',
  scope: 'book',
  check({ lexerFaults, reportIn }) {
    for (const fault of lexerFaults(findStarved)) reportIn(fault.page, fault, fault.message);
  },
};
