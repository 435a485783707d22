import type { Expression } from './ast.js';
import type { Regex } from './automaton.js';
import { codePointOf } from './parse-atoms.js';
import { printExpression } from './print.js';
import { walk } from './walk.js';

/**
 * How to read what a regular expression cannot say. `exact` takes each such construct as a symbol,
 * `sure` keeps only sequences that certainly match, and `possible` keeps all that might.
 */
export type Reading = 'exact' | 'sure' | 'possible';

export interface Alphabet {
  /** Sorted code points at which some range of either side starts or has just ended. */
  borders: number[];
  /** Whether both sides use this prose, suffix, exclusion or name alike, so that it can be a symbol. */
  isShared(node: Expression): boolean;
}

const NOTHING: Regex = { kind: 'sequence', parts: [] };
const NEVER: Regex = { kind: 'choice', parts: [] };
const ANYTHING: Regex = { kind: 'anything' };

function rangeOf(node: Expression): [number, number] | undefined {
  const low = codePointOf(node.kind === 'range' ? node.from : node);
  const high = codePointOf(node.kind === 'range' ? node.to : node);
  return low === undefined || high === undefined ? undefined : [low, high];
}

export function bordersOf(sides: readonly Expression[]): number[] {
  const borders = new Set([0xd800, 0xe000]);
  for (const side of sides) {
    walk(side, (node) => {
      const range = rangeOf(node);
      if (range) borders.add(range[0]).add(range[1] + 1);
    });
  }
  return [...borders].sort((a, b) => a - b);
}

function characterSymbol(code: number): Regex & { kind: 'symbol' } {
  const character = String.fromCodePoint(code);
  const visible = /[^\p{C}\p{Z}\p{M}`]/u.test(character);
  return {
    kind: 'symbol',
    symbol: visible ? `\`${character}\`` : `U+${code.toString(16).toUpperCase().padStart(4, '0')}`,
  };
}

/** A sentence for each symbol of the sequences that stands for more characters than itself. */
export function rangeNotes(sequences: readonly string[][], { borders }: Alphabet): string[] {
  const used = new Set(sequences.flat());
  return borders.flatMap((code, index) => {
    const last = (borders[index + 1] ?? 0) - 1;
    if (last <= code || code === 0xd800 || !used.has(characterSymbol(code).symbol)) return [];
    return `In these examples, ${characterSymbol(code).symbol} stands for each character up to ${characterSymbol(last).symbol}.`;
  });
}

/** `node` is canonical. */
export function toRegex(node: Expression, reading: Reading, alphabet: Alphabet): Regex {
  const inner = (child: Expression): Regex => toRegex(child, reading, alphabet);
  const symbol = (): Regex => ({ kind: 'symbol', symbol: printExpression(node) });
  const unknown = (atMost: () => Regex): Regex =>
    reading === 'exact' ? symbol() : reading === 'sure' ? NEVER : atMost();
  const range = rangeOf(node);
  if (range) {
    // Between two borders all characters behave alike, so the first stands for them.
    const starts = alphabet.borders.filter(
      (code) => code >= range[0] && code <= range[1] && (code < 0xd800 || code >= 0xe000),
    );
    return { kind: 'choice', parts: starts.map(characterSymbol) };
  }
  switch (node.kind) {
    case 'group':
      return inner(node.body);
    case 'sequence':
      return { kind: 'sequence', parts: node.items.map(inner) };
    case 'choice':
      return { kind: 'choice', parts: node.alternatives.map(inner) };
    case 'charset':
      return { kind: 'choice', parts: node.members.map(inner) };
    case 'repeat': {
      const repeat = (): Regex => ({
        kind: 'repeat',
        body: inner(node.body),
        min: node.min,
        max: node.max,
      });
      return node.count || node.lazy ? unknown(repeat) : repeat();
    }
    case 'cut':
      return reading === 'exact' ? symbol() : NOTHING;
    case 'lookahead':
      return unknown(() => NOTHING);
    case 'annotated':
      return alphabet.isShared(node) ? symbol() : unknown(() => inner(node.body));
    case 'prose':
    case 'exclusion':
    case 'nonterminal':
      return alphabet.isShared(node) ? symbol() : unknown(() => ANYTHING);
    default:
      return symbol();
  }
}
