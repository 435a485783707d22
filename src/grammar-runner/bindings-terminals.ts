// Finds the operators and keywords in a book's bindings that would have no effect on its grammar.
import type { Level } from '../engine/bindings.js';
import type { Definition } from '../engine/resolve.js';
import type { Expression } from '../grammar/ast.js';
import { printExpression } from '../grammar/print.js';
import { reachable } from '../grammar/reachable.js';
import { childrenOf, unwrap } from '../grammar/walk.js';
import type { BookBindings } from './bindings.js';
import { errorAt } from './bindings-values.js';

/** All parts of an expression, and of the productions that it uses and `enters` lets through. */
type PartsBelow = (from: Expression, enters?: (name: string) => boolean) => Expression[];

interface Grammar {
  partsBelow: PartsBelow;
  isSyntax: (name: string) => boolean;
  /** Equal for two ways to write one terminal or name. */
  keyOf: (part: Expression) => string | undefined;
}

function grammarOf({ common }: BookBindings, definitions: readonly Definition[]): Grammar {
  const written = new Map(definitions.map((each) => [each.production.name, each]));
  const bodiesOf = (name: string): Expression[] =>
    [written.get(name)?.production.body ?? common.supply?.get(name), common.add?.get(name)].flatMap(
      (body) => body ?? [],
    );
  const below = (part: Expression, enters: (name: string) => boolean): readonly Expression[] => {
    if (part.kind === 'nonterminal') return enters(part.name) ? bodiesOf(part.name) : [];
    const bound = part.kind === 'prose' ? common.prose?.get(part.note.text) : undefined;
    return bound && 'kind' in bound ? [bound] : childrenOf(part);
  };
  return {
    partsBelow: (from, enters = () => true) => [
      ...reachable([from], (part) => below(part, enters)),
    ],
    isSyntax: (name) => written.get(name)?.lexer === false,
    keyOf(part) {
      if (part.kind === 'nonterminal') return part.name;
      if (part.kind !== 'terminal') return undefined;
      return `\`${common.ignoreCase ? part.text.toLowerCase() : part.text}`;
    },
  };
}

function entriesOf(list: Expression | undefined): Expression[] {
  const inner = list && unwrap(list);
  if (!inner) return [];
  const isList = inner.kind === 'choice' || inner.kind === 'charset';
  return isList ? childrenOf(inner).flatMap(entriesOf) : [inner];
}

/** Why no operator of the production `name` gets a level from this entry. */
function entryFault(grammar: Grammar, name: string, entry: Expression): string | undefined {
  const { partsBelow, isSyntax, keyOf } = grammar;
  const key = keyOf(entry);
  if (key === undefined)
    return `${printExpression(entry)} is not a terminal or a production. Separate operators with \`|\`, and for an operator of several words, list the first.`;
  const used = partsBelow({ kind: 'nonterminal', name, start: 0, end: 0 }, isSyntax);
  const keys = new Set(used.flatMap((part) => keyOf(part) ?? []));
  if (partsBelow(entry).some((part) => keys.has(keyOf(part) ?? ''))) return undefined;
  const token = used.find(
    (part) =>
      part.kind === 'nonterminal' &&
      !isSyntax(part.name) &&
      partsBelow(part).some((inner) => keyOf(inner) === key),
  );
  return token
    ? `${name} has ${printExpression(entry)} only within the lexer production ${printExpression(token)}. List that production, or write the operator in a syntax production.`
    : `${name} has no operator ${printExpression(entry)}. Write it as the grammar does, or remove it.`;
}

function levelsFault(grammar: Grammar, name: string, levels: readonly Level[]): string | undefined {
  for (const side of ['operators', 'prefix'] as const) {
    const numbers = new Map<string | undefined, number>();
    for (const [index, level] of levels.entries())
      for (const entry of entriesOf(level[side])) {
        const number = index + 1;
        const fault = entryFault(grammar, name, entry);
        if (fault) return `Level ${number}: ${fault}`;
        const first = numbers.get(grammar.keyOf(entry)) ?? number;
        if (first !== number)
          return `${printExpression(entry)} is in levels ${first} and ${number}. Remove one, or list it under \`prefix\` where it precedes its operand.`;
        numbers.set(grammar.keyOf(entry), number);
      }
  }
  return undefined;
}

export function checkTerminals(bindings: BookBindings, definitions: readonly Definition[]): void {
  // A production with a syntax error hides its terminals.
  if (definitions.some(({ production }) => production.body.kind === 'invalid')) return;
  const { file, common, mentions } = bindings;
  const grammar = grammarOf(bindings, definitions);
  for (const [name, { levels }] of common.precedence ?? []) {
    // An inherited table may list operators that this book has dropped.
    const isOwn = mentions.some(([, key]) => key[0] === 'precedence' && key[1] === name);
    const fault = isOwn && levelsFault(grammar, name, levels);
    if (fault) throw errorAt(file, ['precedence', name, 'levels'], fault);
  }
  const { ignoreCase } = common;
  if (typeof ignoreCase !== 'object') return;
  if (grammar.partsBelow(ignoreCase).some(({ kind }) => kind === 'terminal')) return;
  const message = `${printExpression(ignoreCase)} has no terminals, and ranges keep their case. List the keywords here, or add the other case to the range.`;
  throw errorAt(file, ['tokens', 'ignore-case'], message);
}
