// The old `X*?` takes more if what follows fails, even where that stands in a calling production.
import { lazy, memoize } from '../../base/collections.js';
import type { Beginnings } from './first-characters.js';
import { type Node, nodesBelow, operandsOf, partsOf, type Rules } from '../nodes.js';
import { type Cursor, FAILED, type Matcher } from './matchers.js';

/** Tries `rest` after each match of its own, until that succeeds. */
type Resumable = (at: number, rest: Matcher) => number;

/** On the stack, for each node that a match has passed and may come back to. */
const FRAMES = 6;

function isLazy(node: Node): boolean {
  return node.kind === 'repeat' && node.lazy !== undefined;
}

/** Gives a second try for a sequence that failed, if a lazy repeat within it could take more. */
export function lazyRetries(
  rules: Rules,
  first: Beginnings,
  cursor: Cursor,
  prefix: (node: Node) => Matcher,
): (sequence: Node) => Matcher | undefined {
  const hasLazy = lazy(() => {
    const bodies = [...rules.values()].filter(({ lexer }) => lexer).map(({ body }) => body);
    return [...nodesBelow(bodies, operandsOf)].some(isLazy);
  });
  /** Nothing is taken up again past a cut, a count, a suffix or a greedy repeat. */
  const openParts = (node: Node): readonly Node[] => {
    const parts = node.kind === 'sequence' || node.kind === 'choice' ? partsOf(node) : [];
    const isFinal = (part: Node): boolean =>
      part.kind === 'cut' || (part.kind === 'repeat' && part.binds !== undefined);
    return parts.some(isFinal) ? [] : parts;
  };
  const bodyOf = (name: string): Node | undefined =>
    first.isLeftRecursive(name) ? undefined : rules.get(name)?.body;
  const canTakeMore = (node: Node): boolean =>
    [...nodesBelow([node], openParts, bodyOf)].some(isLazy);

  const resumable = memoize((node: Node): Resumable => {
    const run = compile(node);
    return (at, rest) => {
      cursor.budget.enter(FRAMES);
      const end = run(at, rest);
      cursor.budget.leave(FRAMES);
      return end;
    };
  });
  const compile = (node: Node): Resumable => {
    if (node.kind === 'repeat' && node.lazy) {
      const body = prefix(node.lazy);
      return (start, rest) => {
        for (let at = start; ;) {
          cursor.budget.spend(1);
          const end = rest(at);
          if (end !== FAILED) return end;
          const next = body(at);
          if (next <= at) return Math.min(next, FAILED);
          at = next;
        }
      };
    }
    if (!canTakeMore(node)) {
      const matcher = prefix(node);
      return (at, rest) => {
        const end = matcher(at);
        return end < 0 ? end : rest(end);
      };
    }
    const body = node.kind === 'name' && bodyOf(node.name);
    if (body)
      return (at, rest) => {
        cursor.budget.spend(1);
        return resumable(body)(at, rest);
      };
    const parts = partsOf(node).map(resumable);
    if (node.kind === 'sequence')
      return (at, rest) =>
        parts.reduceRight((after: Matcher, part) => (from) => part(from, after), rest)(at);
    return (at, rest) =>
      parts.reduce((end, part) => (end === FAILED ? part(at, rest) : end), FAILED);
  };

  return (sequence) =>
    hasLazy() && canTakeMore(sequence) ? (at) => resumable(sequence)(at, (end) => end) : undefined;
}
