// Reads trees from a forest: one derivation of a text, and the places that have a second.
import type { Span } from '../../base/span.js';
import { reachable } from '../../grammar/reachable.js';
import { describeNode } from '../describe.js';
import type { Ambiguity, Step } from '../outcome.js';
import type { Forest, Part } from './forest.js';
import { type Places, spanOf } from './token-kinds.js';

/** Two lists of the parts of one span, last first. */
type Rivals = [Part[], Part[]];

/** Forks that give the same tree are passed over, up to this many for a match. */
const MAX_FORKS = 16;

function nameOf({ state, match }: Part): string | undefined {
  const { node } = state.trail;
  return match === undefined
    ? describeNode(node.kind === 'except' ? node.body : node)
    : state.symbol?.name;
}

/** The steps below a root at depth 0. A match among `closed` has nothing below it. */
export function stepsOf(
  forest: Forest,
  parts: readonly Part[],
  places: Places,
  closed: ReadonlySet<number> = new Set(),
): Step[] {
  const steps: Step[] = [];
  const pending = parts.map((part): [Part, number] => [part, 1]);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [part, depth] = next;
    const { from, to, match } = part;
    const name = nameOf(part);
    const token = match === undefined || (name !== undefined && closed.has(match));
    if (name !== undefined) steps.push({ depth, name, token, ...spanOf(places, from, to) });
    for (const inner of token ? [] : forest.partsOf(match))
      pending.push([inner, name === undefined ? depth : depth + 1]);
  }
  return steps;
}

function matchesIn(forest: Forest, parts: readonly Part[]): Set<number> {
  const among = (all: readonly Part[]): number[] => all.flatMap(({ match }) => match ?? []);
  return reachable(among(parts), (match) => among(forest.partsOf(match)));
}

/** Where two lists first differ in more than what lies within their parts. Nothing, if the trees are the same. */
function narrowed(forest: Forest, rivals: Rivals, { heads }: Places): Rivals | undefined {
  const pending = [rivals];
  // Whether `||` is taken whole or as two `|` makes no other tree.
  const isKept = ({ from, match }: Part): boolean =>
    match !== undefined || (heads[from] === from && heads[from + 1] !== from);
  for (const whole of pending) {
    const [ours, theirs] = [whole[0].filter(isKept), whole[1].filter(isKept)];
    const isAlike = (part: Part, other: Part | undefined): boolean =>
      part.from === other?.from && part.to === other.to && nameOf(part) === nameOf(other);
    if (ours.length !== theirs.length || !ours.every((part, at) => isAlike(part, theirs[at])))
      return whole;
    for (const [at, { match }] of ours.entries()) {
      const other = theirs[at]?.match;
      if (match !== undefined && other !== undefined && match !== other)
        pending.push([forest.partsOf(match), forest.partsOf(other)]);
    }
  }
  return undefined;
}

function rivalsOf(forest: Forest, match: number, places: Places): Rivals | undefined {
  let left = MAX_FORKS;
  for (const fork of forest.forksOf(match)) {
    const rivals = narrowed(forest, [forest.partsOf(match), forest.partsOf(match, fork)], places);
    if (rivals || --left === 0) return rivals;
  }
  return undefined;
}

/** For each production with two trees among some matches, the smallest. */
export function ambiguitiesAmong(
  forest: Forest,
  matches: readonly number[],
  places: Places,
): Ambiguity[] {
  const found = new Map<string, Span & { rivals: Rivals; spans: Set<string> }>();
  for (const match of matches) {
    const rivals = rivalsOf(forest, match, places);
    const [last, first] = [rivals?.[0][0], rivals?.[0].at(-1)];
    if (!rivals || !first || !last) continue;
    const production = first.state.trail.node.owner;
    const { start, end } = spanOf(places, first.from, last.to);
    const known = found.get(production);
    const spans = (known?.spans ?? new Set<string>()).add(`${start} ${end}`);
    if (!known || end - start < known.end - known.start)
      found.set(production, { start, end, rivals, spans });
  }
  return Array.from(found, ([production, { start, end, rivals, spans }]) => {
    const [ours, theirs] = rivals;
    const inOurs = matchesIn(forest, ours);
    const common = new Set([...matchesIn(forest, theirs)].filter((match) => inOurs.has(match)));
    const treeOf = (parts: Part[]): Step[] => [
      { depth: 0, name: production, token: false, start, end },
      ...stepsOf(forest, parts, places, common),
    ];
    return { production, start, end, count: spans.size, trees: [treeOf(ours), treeOf(theirs)] };
  });
}
