import { type Node, nodesBelow, partsOf } from '../src/engine/nodes.js';
import type { Expression, Production } from '../src/grammar/ast.js';
import { printExpression } from '../src/grammar/print.js';
import { isLayout, unwrap, walk } from '../src/grammar/walk.js';
import type { FindFaults, LexerFault } from '../src/lint/helpers/lexer-faults.js';
import { matchesWherever } from '../src/lint/helpers/lexer-order.js';
import type { Chapter, Lint } from '../src/lint/lint.js';
import { shift } from '../src/markdown/nodes.js';

/** In a longer list, comparing each pair would take too long. */
const MOST_COMPARED = 100;

/** What an alternative matches, step by step. In the lexer, a terminal is its characters. */
function stepsOf(alternative: Expression, lexer: boolean): string[] {
  const node = unwrap(alternative);
  if (node.kind === 'sequence')
    return node.items.filter((item) => !isLayout(item)).flatMap((item) => stepsOf(item, lexer));
  if (lexer && node.kind === 'terminal') return [...node.text];
  if (lexer && node.kind === 'unicode') return [String.fromCodePoint(parseInt(node.hex, 16))];
  return [`(${printExpression(node)})`];
}

/** A root that lists whole words, such as keywords, is a set to look a word up in. */
function isWordList({ root, body }: Production, choice: Expression & { kind: 'choice' }): boolean {
  return (
    root &&
    body === choice &&
    choice.alternatives
      .map(unwrap)
      .every((node) => node.kind === 'terminal' && /\w$/.test(node.text))
  );
}

interface Trie {
  ends?: Expression;
  next: Map<string, Trie>;
}

/** Adds an alternative, and gives an earlier one that equals it or, with `byPrefix`, starts it. */
function add(
  trie: Trie,
  alternative: Expression,
  steps: readonly string[],
  byPrefix: boolean,
): Expression | undefined {
  let node = trie;
  for (const step of steps) {
    if (byPrefix && node.ends) return node.ends;
    const next = node.next.get(step) ?? { next: new Map() };
    node.next.set(step, next);
    node = next;
  }
  const earlier = node.ends;
  node.ends ??= alternative;
  return earlier;
}

function messageFor(earlier: Expression): string {
  const shown = printExpression(unwrap(earlier)).replace(/\s+/g, ' ').trim();
  return `This alternative can never match, since the earlier ${shown} matches first. Put it before that one, or remove it.`;
}

/** Alternatives that are written with an earlier one as their start. This takes linear time, however long the list. */
function repeatedStarts({ facts }: Chapter): LexerFault[] {
  const faults: LexerFault[] = [];
  for (const { category, productions, shifts } of facts.grammars) {
    const lexer = category === 'lexer';
    for (const production of productions) {
      walk(production.body, (choice) => {
        if (choice.kind !== 'choice') return;
        const trie: Trie = { next: new Map() };
        const byPrefix = lexer && !isWordList(production, choice);
        for (const alternative of choice.alternatives) {
          const earlier = add(trie, alternative, stepsOf(alternative, lexer), byPrefix);
          if (earlier) faults.push({ ...shift(shifts, alternative), message: messageFor(earlier) });
        }
      });
    }
  }
  return faults;
}

/** Alternatives that are hidden through names and sets of characters. */
const findHidden: FindFaults = (production, rules) => {
  const { body } = rules.get(production.name) ?? {};
  const nodes = new Map<Expression, Node>();
  for (const node of nodesBelow(body ? [body] : [], partsOf))
    for (const source of node.sources) nodes.set(source, node);
  const hides = (earlier: Expression, later: Expression): boolean => {
    const [first, second] = [nodes.get(earlier), nodes.get(later)];
    const areTexts = first?.kind === 'text' && second?.kind === 'text';
    return !!first && !!second && !areTexts && matchesWherever(first, [second], rules);
  };
  // A footnote may limit an alternative to some editions.
  const isSure = (alternative: Expression): boolean => !printExpression(alternative).includes('[^');
  const faults: LexerFault[] = [];
  walk(production.body, (choice) => {
    if (choice.kind !== 'choice' || choice.alternatives.length > MOST_COMPARED) return;
    choice.alternatives.forEach((later, index, all) => {
      const earlier = all.slice(0, index).find((other) => hides(other, later) && isSure(other));
      if (earlier)
        faults.push({ start: later.start, end: later.end, message: messageFor(earlier) });
    });
  });
  return faults;
};

export const grammarShadowed: Lint<unknown, LexerFault[]> = {
  id: 'grammar-shadowed',
  summary: 'An alternative that is hidden by an earlier one',
  details:
    'In the `lexer` category, the first alternative that matches is chosen. An alternative that starts with the whole of an earlier one can therefore never match. The lint looks inside referenced productions and character sets, and reports only what it can prove. In other categories, and in a root production that is a list of words, only exact duplicates are reported.',
  whenOff: 'The order of alternatives means nothing in your grammar.',
  level: 'warn',
  wrong: '```grammar,lexer\n@root OP -> `<` | `<=`\n```\n',
  right: '```grammar,lexer\n@root OP -> `<=` | `<`\n```\n',
  scope: 'book',
  gather: repeatedStarts,
  check({ spec, gathered, lexerFaults, reportIn }) {
    const written = spec.focus.flatMap((page) =>
      (gathered(page) ?? []).map((fault) => ({ ...fault, page })),
    );
    const isNew = ({ page, start }: (typeof written)[number]): boolean =>
      !written.some((other) => other.page === page && other.start === start);
    for (const fault of [...written, ...lexerFaults(findHidden).filter(isNew)])
      reportIn(fault.page, fault, fault.message);
  },
};
