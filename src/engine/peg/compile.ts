// Runs lexer productions, as a parsing expression grammar.
import { memoize } from '../../base/collections.js';
import { CannotRun } from '../gaps.js';
import { branchesOf, type Node, nodesBelow, operandsOf, type Rules } from '../nodes.js';
import { type Beginnings, SLOTS } from './first-characters.js';
import { lazyRetries } from './lazy.js';
import * as match from './matchers.js';
import { type Cursor, FAILED, type Matcher, type Term } from './matchers.js';
import { FAILS, sureMatches } from './sure-matches.js';

/** Sees each try of a node. */
export interface Observer {
  watch(node: Node, matcher: Matcher): Matcher;
  /** For what is only tested for, and is no part of a match. */
  hide(matcher: Matcher): Matcher;
}

export interface Peg {
  prefix(node: Node): Matcher;
  /**
   * Matches only up to the cursor's end. Top-level alternatives are tried apart, through names, since
   * in order `as` would hide `async`. A cut that fails is no match here, not an error.
   */
  whole(node: Node): Matcher;
  sure(node: Node): Uint8Array;
}

function addAt<T>(table: (T[] | undefined)[], slots: readonly number[], value: T): void {
  for (const slot of slots) (table[slot] ??= []).push(value);
}

/** For each slot, the values whose node can begin there, in order. */
export function bySlot<T>(
  first: Beginnings,
  entries: readonly (readonly [Node, T])[],
): (T[] | undefined)[] {
  const table = Array<T[] | undefined>(SLOTS).fill(undefined);
  for (const [node, value] of entries) addAt(table, first.slotsOf(node), value);
  return table;
}

function heightOf(node: Node): number {
  let height = 0;
  for (const part of operandsOf(node)) height = Math.max(height, heightOf(part));
  return 1 + height;
}

export function compilePeg(
  rules: Rules,
  first: Beginnings,
  cursor: Cursor,
  observer?: Observer,
): Peg {
  const watch = (node: Node, matcher: Matcher): Matcher =>
    observer?.watch(node, matcher) ?? matcher;
  const hide = (matcher: Matcher): Matcher => observer?.hide(matcher) ?? matcher;
  const sure = sureMatches(rules, first, observer !== undefined);
  const prefix = memoize((node: Node): Matcher => watch(node, compile(node)));
  const retryOf = lazyRetries(rules, first, cursor, prefix);

  /** The stack frames from the call of a production to the calls within it. Watching doubles them. */
  const framesOf = (node: Node): number => (heightOf(node) + 1) * (observer ? 2 : 1);
  const scoped = (node: Node, matcher: Matcher): Matcher => {
    const sets = [...nodesBelow([node], operandsOf)].some((part) => 'binds' in part && part.binds);
    return sets ? match.withOwnCounts(cursor, matcher) : matcher;
  };
  const rule = memoize((name: string): Matcher =>
    match.call(cursor, () => {
      const body = rules.get(name)?.body;
      if (!body) return { match: () => FAILED, frames: 0 };
      const matcher = scoped(body, prefix(body));
      const grown = first.isLeftRecursive(name) ? match.growing(matcher) : matcher;
      return { match: grown, frames: framesOf(body) };
    }),
  );

  const termsOf = (items: readonly Node[]): Term | undefined => {
    const cut = items.findIndex(({ kind }) => kind === 'cut');
    return items.reduceRight<Term | undefined>((next, item, index) => {
      if (item.kind === 'cut') return next;
      const known = observer ? new Uint8Array(SLOTS) : sure(item);
      return { match: prefix(item), sure: known, isAfterCut: cut !== -1 && index > cut, next };
    }, undefined);
  };

  const except = (node: Node & { kind: 'except' }, body: Matcher): Matcher => {
    const other = hide(whole(node.other));
    const known = sure(node.other);
    return (start) => {
      const end = body(start);
      if (end < 0) return end;
      if (!node.ending && end > start && known[cursor.slotAt(start)] === FAILS) return end;
      const outer = cursor.end;
      cursor.end = end;
      let excluded = other(start) >= 0;
      for (let at = start + 1; node.ending && !excluded && at < end; at++)
        excluded = other(at) >= 0;
      cursor.end = outer;
      return excluded ? FAILED : end;
    };
  };

  const compile = (node: Node): Matcher => {
    switch (node.kind) {
      case 'text':
        return (node.anyCase ? match.literalInAnyCase : match.literal)(cursor, node.text);
      case 'range':
        return match.range(cursor, node.from, node.to);
      case 'any':
        return match.range(cursor, 0, 0x10ffff);
      case 'property':
        return match.property(cursor, node.pattern);
      case 'name':
        return rule(node.name);
      case 'sequence': {
        const plain = match.sequence(cursor, termsOf(node.items));
        const retry = retryOf(node);
        return retry ? match.orElse(plain, hide(retry)) : plain;
      }
      case 'choice':
        return match.choice(
          cursor,
          bySlot(
            first,
            node.items.map((item) => [item, prefix(item)]),
          ),
        );
      case 'repeat':
        return match.repeat(
          cursor,
          prefix(node.body),
          sure(node.body),
          node,
          observer !== undefined,
        );
      case 'not':
        return match.not(hide(prefix(node.body)));
      case 'cut':
        return (at) => at;
      case 'except':
        return except(node, prefix(node.body));
      case 'gap': {
        const body = node.body && prefix(node.body);
        return (at) => {
          const end = body?.(at) ?? at;
          if (end < 0) return end;
          throw new CannotRun(node.gap);
        };
      }
    }
  };

  const toEnd = (node: Node): Matcher => {
    if (node.kind === 'except') return watch(node, except(node, whole(node.body)));
    const matcher = scoped(node, prefix(node));
    const reaches: Matcher = (at) => (matcher(at) === cursor.end ? cursor.end : FAILED);
    return observer ? observer.watch({ ...node, sources: [] }, reaches) : reaches;
  };
  const whole = memoize((root: Node): Matcher =>
    match.call(cursor, () => {
      const branches = branchesOf(root, rules, first.isLeftRecursive);
      const matchers = branches.map(({ node, path }): [Node, Matcher] => [
        node,
        path.reduceRight((inner, outer) => watch(outer, inner), toEnd(node)),
      ]);
      const frames = branches.reduce(
        (most, { node, path }) => Math.max(most, framesOf(node) + path.length),
        0,
      );
      return { match: match.choice(cursor, bySlot(first, matchers)), frames };
    }),
  );
  return { prefix, whole, sure };
}
