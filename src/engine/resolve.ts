// Turns productions and their bindings into rules that can be run.
import type { Span } from '../base/span.js';
import type { Expression, Production } from '../grammar/ast.js';
import { codePointOf } from '../grammar/parse-atoms.js';
import { printExpression } from '../grammar/print.js';
import { reachable } from '../grammar/reachable.js';
import { alternativesIn, childrenOf, isLayout, unwrap } from '../grammar/walk.js';
import type { Bindings, Conditions } from './bindings.js';
import { type Node, nodeOf, type Rule, type Rules, type Shape } from './nodes.js';
import { readSuffix, unboundProse } from './notes.js';

export interface Definition {
  production: Production;
  /** Whether its block has the category `lexer`. */
  lexer: boolean;
}

export interface Resolved {
  rules: Rules;
  /** The node for an expression of the bindings. */
  resolve(expression: Expression): Node;
  ignoresCase(terminal: string): boolean;
}

interface Scope {
  owner: string;
  bindings: Bindings;
  isProduction(name: string): boolean;
  ignoresCase(terminal: string): boolean;
  /** Whether spans count in the owner's grammar block. */
  inBook: boolean;
}

const NOTHING: Shape = { kind: 'choice', items: [] };

function print(expression: Expression): string {
  return printExpression(unwrap(expression));
}

/** The texts by which a variant's `remove` finds alternatives. */
export function writtenAlternatives(expression: Expression): string[] {
  return alternativesIn(unwrap(expression)).map(print);
}

function gapAt(scope: Scope, span: Span, message: string, lines?: string): Shape & { kind: 'gap' } {
  const at = scope.inBook ? { start: span.start, end: span.end } : undefined;
  return { kind: 'gap', gap: { production: scope.owner, span: at, message, lines } };
}

function convert(expression: Expression, scope: Scope): Node {
  const made = shapeOf(expression, scope);
  const node = 'sources' in made ? made : nodeOf(scope.owner, made);
  node.sources.push(expression);
  return node;
}

function shapeOf(expression: Expression, scope: Scope): Shape | Node {
  const inner = (part: Expression): Node => convert(part, scope);
  switch (expression.kind) {
    case 'terminal':
      return {
        kind: 'text',
        text: expression.text,
        ...(scope.ignoresCase(expression.text) && { anyCase: true }),
      };
    case 'unicode':
      return { kind: 'text', text: String.fromCodePoint(codePointOf(expression) ?? 0) };
    case 'range': {
      const [from = 0, to = 0] = [expression.from, expression.to].map(codePointOf);
      return { kind: 'range', from, to };
    }
    case 'nonterminal':
      return scope.isProduction(expression.name)
        ? { kind: 'name', name: expression.name }
        : gapAt(
            scope,
            expression,
            `The production \`${expression.name}\` is not defined. Define it.`,
          );
    case 'charset':
    case 'choice':
      return { kind: 'choice', items: childrenOf(expression).map(inner) };
    case 'sequence':
      return sequenceOf(expression.items, scope);
    case 'group':
      return inner(expression.body);
    case 'repeat': {
      const { body, min, max, binds, count } = expression;
      return { kind: 'repeat', body: inner(body), min, max: max ?? Infinity, binds, count };
    }
    case 'exclusion': {
      const shapes: Shape[] = [{ kind: 'not', body: inner(expression.body) }, { kind: 'any' }];
      return { kind: 'sequence', items: shapes.map((shape) => nodeOf(scope.owner, shape)) };
    }
    case 'lookahead':
      return { kind: 'not', body: inner(expression.body) };
    case 'cut':
      return { kind: 'cut' };
    case 'annotated':
      return annotated(expression, scope);
    case 'prose': {
      const meaning = scope.inBook ? scope.bindings.prose?.get(expression.note.text) : undefined;
      if (meaning && 'property' in meaning)
        return { kind: 'property', pattern: new RegExp(`\\p{${meaning.property}}`, 'uy') };
      if (meaning) return convert(meaning, { ...scope, inBook: false });
      const { message, lines } = unboundProse(expression.note);
      return gapAt(scope, expression, message, lines);
    }
    case 'comment':
    case 'break':
      return { kind: 'sequence', items: [] };
    case 'invalid':
      return gapAt(
        scope,
        expression,
        `\`${scope.owner}\` has a syntax error. Run spec-lint to see it.`,
      );
  }
}

function sequenceOf(written: readonly Expression[], scope: Scope): Shape | Node {
  const parts = written.filter((item) => !isLayout(item));
  const items = parts.map((item) => convert(item, scope));
  const make = (shape: Shape): Node => nodeOf(scope.owner, shape);
  for (const [index, item] of items.entries()) {
    const part = parts[index];
    if (item.kind !== 'repeat' || part?.kind !== 'repeat' || !part.lazy) continue;
    // The old `X*? Y` stops at the first Y.
    const rest = make({ kind: 'sequence', items: items.slice(index + 1) });
    const body = make({ kind: 'sequence', items: [make({ kind: 'not', body: rest }), item.body] });
    const least = Array<Node>(item.min).fill(item.body);
    const loop = make({ kind: 'repeat', body, min: 0, max: Infinity, lazy: item.body });
    items[index] = {
      ...make({ kind: 'sequence', items: [...least, loop] }),
      sources: item.sources,
    };
  }
  return items.length === 1 && items[0] ? items[0] : { kind: 'sequence', items };
}

function annotated(
  { body, suffix, footnote }: Expression & { kind: 'annotated' },
  scope: Scope,
): Shape | Node {
  if (footnote && scope.bindings.variant?.withoutFootnotes.includes(footnote.label))
    return body.kind === 'repeat' && body.min === 0 ? { kind: 'sequence', items: [] } : NOTHING;
  const node = convert(body, scope);
  if (!suffix) return node;
  // A binding that could use bound notes could use itself.
  const meaning = readSuffix(suffix, scope.inBook ? scope.bindings : {}, scope.isProduction);
  if (!('message' in meaning)) return restricted(node, meaning, { ...scope, inBook: false });
  const gap = gapAt(scope, suffix, meaning.message, meaning.lines);
  return meaning.narrows ? { ...gap, body: node } : gap;
}

function restricted(plain: Node, conditions: Conditions, scope: Scope): Node {
  const { except, notEndingWith, notStartingWith, followedBy, notFollowedBy } = conditions;
  const make = (shape: Shape): Node => nodeOf(scope.owner, shape);
  const not = (body: Node): Node => make({ kind: 'not', body });
  let body = plain;
  if (notEndingWith)
    body = make({ kind: 'except', body, other: convert(notEndingWith, scope), ending: true });
  if (except) body = make({ kind: 'except', body, other: convert(except, scope), ending: false });
  const items = [body];
  if (notStartingWith) items.unshift(not(convert(notStartingWith, scope)));
  if (followedBy) items.push(not(not(convert(followedBy, scope))));
  if (notFollowedBy) items.push(not(convert(notFollowedBy, scope)));
  return items.length === 1 ? body : make({ kind: 'sequence', items });
}

/** The body of a production, with the alternatives that the bindings take from it and add to it. */
function bodyOf(written: Expression, scope: Scope): Node {
  const { variant, add } = scope.bindings;
  if (variant?.without.includes(scope.owner)) return nodeOf(scope.owner, NOTHING);
  const [removed, added] = [variant?.remove.get(scope.owner), add?.get(scope.owner)];
  if (!removed && !added) return convert(written, scope);
  const gone = new Set(removed && writtenAlternatives(removed));
  const items = alternativesIn(unwrap(written))
    .filter((alternative) => !gone.has(print(alternative)))
    .map((alternative) => convert(alternative, scope));
  if (added) items.push(convert(added, { ...scope, inBook: false }));
  return { ...nodeOf(scope.owner, { kind: 'choice', items }), sources: [written] };
}

/** Tells the terminals that the bindings list, directly or through names. */
function caseTest(
  { ignoreCase }: Bindings,
  bodyOf: (name: string) => Expression | undefined,
): Scope['ignoresCase'] {
  const hasCases = (text: string): boolean => text.toLowerCase() !== text.toUpperCase();
  if (typeof ignoreCase !== 'object') return (text) => !!ignoreCase && hasCases(text);
  const parts = reachable([ignoreCase], (part) =>
    part.kind === 'nonterminal' ? [bodyOf(part.name) ?? part] : childrenOf(part),
  );
  const words = new Set(
    [...parts].map((part) => part.kind === 'terminal' && part.text.toLowerCase()),
  );
  return (text) => words.has(text.toLowerCase()) && hasCases(text);
}

/** The first production of a name counts. */
export function resolveRules(definitions: readonly Definition[], bindings: Bindings): Resolved {
  const written = new Map<string, { body: Expression; lexer: boolean; inBook: boolean }>();
  for (const { production, lexer } of definitions) {
    if (!written.has(production.name))
      written.set(production.name, { body: production.body, lexer, inBook: true });
  }
  for (const [name, body] of bindings.supply ?? [])
    if (!written.has(name)) written.set(name, { body, lexer: true, inBook: false });
  const isProduction = (name: string): boolean => written.has(name);
  const ignoresCase = caseTest(bindings, (name) => written.get(name)?.body);
  const rules = new Map<string, Rule>();
  for (const [name, { body, lexer, inBook }] of written) {
    const scope = { owner: name, bindings, isProduction, ignoresCase, inBook };
    const conditions = bindings.conditions?.get(name) ?? {};
    rules.set(name, {
      name,
      lexer,
      body: restricted(bodyOf(body, scope), conditions, { ...scope, inBook: false }),
    });
  }
  return {
    rules,
    resolve: (expression) =>
      convert(expression, { owner: '', bindings, isProduction, ignoresCase, inBook: false }),
    ignoresCase,
  };
}
