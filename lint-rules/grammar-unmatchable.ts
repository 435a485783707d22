import { memoize } from '../src/base/collections.js';
import { type Node, nodesBelow, partsOf } from '../src/engine/nodes.js';
import { nameSpan } from '../src/grammar/analyse.js';
import { printExpression } from '../src/grammar/print.js';
import type { FindFaults } from '../src/lint/helpers/lexer-faults.js';
import { finalRepeat, matchesWherever } from '../src/lint/helpers/lexer-order.js';
import type { Lint } from '../src/lint/lint.js';

/** How many of the items after a repeat a proof may use. */
const FOLLOWERS = 8;
/** How many productions are followed from one. */
const MOST_NAMES = 50;
/** How many nodes deep they are followed. */
const MOST_NESTED = 400;

const findStarved: FindFaults = ({ name, start, end }, rules) => {
  const { body } = rules.get(name) ?? {};
  return [...nodesBelow(body ? [body] : [], partsOf)].flatMap((node) => {
    const items = node.kind === 'sequence' ? node.items : [];
    return items.flatMap((item, index) => {
      // What cannot match where the item has ended.
      const barred = item.kind === 'not' ? item.body : finalRepeat(item, rules);
      const rest = items.slice(index + 1, index + 1 + FOLLOWERS);
      const [greedy, starved] = [item.sources.at(-1), rest[0]?.sources.at(-1)];
      // What the bindings add has no place in the book.
      const isWritten = greedy && starved && greedy.start >= start && starved.end <= end;
      if (!barred || !isWritten || !matchesWherever(barred, rest, rules)) return [];
      const shown = printExpression(greedy).replace(/\s+/g, ' ').trim();
      const cause =
        item.kind === 'not'
          ? 'rules out what must follow it. Correct one of the two'
          : 'is greedy, and consumes the text that the next item needs. Repeat only what cannot start the next item';
      const message = `This can never match: ${shown} ${cause}.`;
      return { start: greedy.start, end: starved.end, message };
    });
  });
};

/** Whether each way through a production leads back into it. */
const findEndless: FindFaults = (production, rules) => {
  const open = new Set<string>();
  const loops = memoize((name: string): boolean => {
    const body = open.has(name) || open.size > MOST_NAMES ? undefined : rules.get(name)?.body;
    open.add(name);
    return !!body && returns(body);
  });
  let depth = 0;
  const returns = (node: Node): boolean => {
    const result = ++depth <= MOST_NESTED && leadsBack(node);
    depth--;
    return result;
  };
  const leadsBack = (node: Node): boolean => {
    if (node.kind === 'name') return node.name === production.name || loops(node.name);
    if (node.kind === 'choice') return node.items.length > 0 && node.items.every(returns);
    return !(node.kind === 'repeat' && node.min === 0) && partsOf(node).some(returns);
  };
  const message = `\`${production.name}\` can never match, since all of its alternatives are recursive. Add an alternative that is not.`;
  return loops(production.name) ? [{ ...nameSpan(production), message }] : [];
};

const findUnmatchable: FindFaults = (production, rules) => [
  ...findStarved(production, rules),
  ...findEndless(production, rules),
];

export const grammarUnmatchable: Lint = {
  id: 'grammar-unmatchable',
  summary: 'A lexer production or sequence that no text can match',
  details:
    'In the `lexer` category, a repetition is greedy and never backtracks, so it may consume the text that the next item needs. A lookahead may also exclude the next item, or a recursive production may have no base case. The lint looks inside referenced productions, and reports only what it can prove.',
  whenOff: 'Your lexer productions are meant as regular expressions, which backtrack.',
  level: 'warn',
  wrong: '```grammar,lexer\n@root NUM -> ( D | `_` )* D\n\nD -> [`0`-`9`]\n```\n',
  right: '```grammar,lexer\n@root NUM -> `_`* D ( D | `_` )*\n\nD -> [`0`-`9`]\n```\n',
  scope: 'book',
  check({ lexerFaults, reportIn }) {
    for (const fault of lexerFaults(findUnmatchable)) reportIn(fault.page, fault, fault.message);
  },
};
