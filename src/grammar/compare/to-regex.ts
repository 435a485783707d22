// Reads a syntax production as a regular expression, in which what else it holds is a symbol.
import type { Expression } from '../ast.js';
import type { Budget } from '../budget.js';
import { printExpression } from '../print.js';
import { EMPTY, NEVER, type Regex } from './automaton.js';
import { characterSymbol, type Range, rangeOf } from './characters.js';

interface Reading {
  budget: Budget;
  /** Each character stands for its whole stretch. */
  stretches(): readonly Range[];
  /** For a terminal, a name, or a construct that a regular expression cannot say. */
  leaf(node: Expression): Regex;
  character(symbol: string): Regex;
}

export function symbolOf(symbol: string): Regex {
  return { kind: 'symbol', symbol };
}

export function anyOf(options: readonly Regex[]): Regex {
  const parts = options.filter((part) => part !== NEVER);
  return parts.length === 0 ? NEVER : { kind: 'choice', parts };
}

/** A terminal of one character is written as that character is, so that it equals its `U+` form. */
export function leafSymbol(node: Expression): string {
  const range = rangeOf(node);
  return range && range[0] === range[1] ? characterSymbol(range[0]) : printExpression(node);
}

export function isPlainRepeat(node: Expression): boolean {
  return node.kind === 'repeat' && !node.count && !node.binds && !node.lazy;
}

export function toRegex(node: Expression, reading: Reading): Regex {
  return reading.budget.recursive(6, convert)(node, reading);
}

function convert(node: Expression, reading: Reading): Regex {
  const inner = (child: Expression): Regex => toRegex(child, reading);
  switch (node.kind) {
    case 'group':
      return inner(node.body);
    case 'choice':
      return anyOf(node.alternatives.map(inner));
    case 'charset':
      return anyOf(node.members.map(inner));
    case 'range': {
      const [first, last] = rangeOf(node) ?? [0, -1];
      const held = reading.stretches().filter(([code]) => first <= code && code <= last);
      return anyOf(held.map(([code]) => reading.character(characterSymbol(code))));
    }
    case 'sequence': {
      const parts: Regex[] = [];
      for (const item of node.items) {
        parts.push(inner(item));
        if (parts.at(-1) === NEVER) return NEVER;
      }
      return { kind: 'sequence', parts };
    }
    case 'repeat': {
      if (!isPlainRepeat(node)) return reading.leaf(node);
      const body = inner(node.body);
      if (body === NEVER) return node.min === 0 ? EMPTY : NEVER;
      return { kind: 'repeat', body, min: node.min, max: node.max };
    }
    default:
      return reading.leaf(node);
  }
}
