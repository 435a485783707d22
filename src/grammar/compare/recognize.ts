// Runs syntax productions on a short sentence of tokens. It needs no lexer, and says when it is not sure.
import { memoize } from '../../base/collections.js';
import type { Expression } from '../ast.js';
import { printExpression } from '../print.js';
import { type Budget, within } from '../budget.js';
import { codePoints, holds, rangeOf } from './characters.js';
import type { Language } from './language.js';
import { isPlainRepeat } from './to-regex.js';

export interface Token {
  /** As the notation writes it: a terminal, or the name that it is one text of. */
  symbol: string;
  /** Absent for a name of which no text is known, and for a name or note that stands for itself. */
  text?: string;
}

/** Whether a token is a terminal or a lexer name; `undefined` where that is not sure. */
export type TokenTest = (leaf: Expression, token: Token) => boolean | undefined;

const MAX_STEPS = 400_000;

/** A set of places in the sentence, one bit for each. */
type Places = bigint;
type Ends = (node: Expression, at: number) => Places;

const only = (at: number): Places => 1n << BigInt(at);

export function characterTest(leaf: Expression, text: string): boolean {
  if (leaf.kind === 'terminal') return leaf.text === text;
  const [range, [code = -1, ...more]] = [rangeOf(leaf), codePoints(text)];
  return !!range && more.length === 0 && holds([range], code);
}

/**
 * Where a match can end. An even layer gives all that might match, and an odd one what surely does.
 * Each takes what "except" and `!` leave out from the layer below, which errs the other way.
 */
function layerOf(
  level: number,
  language: Language,
  tokens: readonly Token[],
  test: TokenTest,
  budget: Budget,
): Ends {
  const sure = level % 2 === 1;
  const below = level === 0 ? () => 0n : layerOf(level - 1, language, tokens, test, budget);
  const entriesOf = memoize<string, { ends: Places; pass: number }[]>(() => []);
  const all = only(tokens.length + 1) - 1n;
  let pass = 0;
  let grew = false;

  const after = (node: Expression, starts: Places): Places => {
    let found = 0n;
    for (let at = 0, rest = starts; rest > 0n; at++, rest >>= 1n)
      if (rest & 1n) found |= ends(node, at);
    return found;
  };
  /** Left recursion gets what is known so far, and passes repeat until nothing grows. */
  const named = (name: string, body: Expression, at: number): Places => {
    const entry = (entriesOf(name)[at] ??= { ends: 0n, pass: -1 });
    if (entry.pass === pass) return entry.ends;
    entry.pass = pass;
    const found = ends(body, at) | entry.ends;
    grew ||= found !== entry.ends;
    return (entry.ends = found);
  };
  const repeated = (body: Expression, min: number, max: number | null, at: number): Places => {
    const most = tokens.length + 1;
    let reached = only(at);
    for (let count = 0; count < Math.min(min, most); count++) reached = after(body, reached);
    for (let count = min, fresh = reached; fresh > 0n && count < (max ?? Infinity); count++) {
      fresh = after(body, fresh) & ~reached;
      reached |= fresh;
    }
    return reached;
  };
  const tested = (node: Expression, at: number): Places => {
    const token = tokens[at];
    return token && (test(node, token) ?? !sure) ? only(at + 1) : 0n;
  };

  const itself = (symbol: string, at: number): Places =>
    tokens[at]?.text === undefined && tokens[at]?.symbol === symbol ? only(at + 1) : 0n;

  const ends: Ends = budget.recursive(4, (node, at) => {
    budget.spend(1);
    switch (node.kind) {
      case 'group':
        return ends(node.body, at);
      case 'choice':
        return node.alternatives.reduce((found, each) => found | ends(each, at), 0n);
      case 'charset':
        return node.members.reduce((found, each) => found | ends(each, at), 0n);
      case 'sequence':
        return node.items.reduce((starts, item) => after(item, starts), only(at));
      case 'repeat':
        return sure && !isPlainRepeat(node) ? 0n : repeated(node.body, node.min, node.max, at);
      case 'nonterminal': {
        const found = language.get(node.name);
        if (!found || found.lexer) return tested(node, at);
        return itself(node.name, at) | named(node.name, found.body, at);
      }
      case 'annotated': {
        const exceptions = language.exceptions(node);
        const own = tokens[at]?.symbol.endsWith('_') ? itself(printExpression(node), at) : 0n;
        const found = exceptions || !sure ? ends(node.body, at) : 0n;
        if (found === 0n || !exceptions) return own | found;
        return own | exceptions.reduce((rest, each) => rest & ~below(each, at), found);
      }
      case 'lookahead':
        return below(node.body, at) === 0n ? only(at) : 0n;
      case 'exclusion':
        return sure || at === tokens.length ? 0n : only(at + 1);
      case 'cut':
        return only(at);
      case 'prose':
      case 'invalid':
        return itself(printExpression(node), at) | (sure ? 0n : all & ~(only(at) - 1n));
      default:
        return tested(node, at);
    }
  });

  const startPass = (): void => {
    pass++;
    grew = false;
  };
  return (node, at) => {
    let found: Places;
    do {
      startPass();
      found = ends(node, at);
    } while (grew);
    return found;
  };
}

interface Recognizer {
  surely(node: Expression, tokens: readonly Token[]): boolean;
  possibly(node: Expression, tokens: readonly Token[]): boolean;
}

export function recognizerOf(language: Language, tokenTest: TokenTest): Recognizer {
  const run = (level: number, node: Expression, tokens: readonly Token[]): boolean | undefined => {
    const known = memoize((token: Token) => memoize((leaf: Expression) => tokenTest(leaf, token)));
    return within(MAX_STEPS, (budget) => {
      const ends = layerOf(level, language, tokens, (leaf, token) => known(token)(leaf), budget);
      return (ends(node, 0) & only(tokens.length)) > 0n;
    });
  };
  return {
    surely: (node, tokens) => run(3, node, tokens) ?? false,
    possibly: (node, tokens) => run(2, node, tokens) ?? true,
  };
}
