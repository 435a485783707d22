// What a chart expected at the place where it stopped, and which productions it was in.
import { compareText } from '../../base/collections.js';
import { describeNode } from '../describe.js';
import type { Node } from '../nodes.js';
import { PLAIN } from '../precedence/grouping.js';
import type { Automaton, Edge, Nonterminal } from './automaton.js';
import type { Chart } from './chart.js';
import { NONE } from './forest.js';
import type { Item, Refusal } from './items.js';
import type { Prediction } from './lookahead.js';

const MAX_IN_PROGRESS = 6;

/** After an operand, every operator that could follow has begun. None of them says where we are. */
function isTentative({ state }: Item): boolean {
  return state.symbol !== undefined && state.previous.length === 0;
}

function isUnmet(item: Item): boolean {
  return !isTentative(item) && item.state.exits.length === 0;
}

/** `chart` was probed at `at`. What a production must have in order to go on comes first. */
export function expectedAt(
  chart: Chart,
  at: number,
  { nonterminals }: Automaton,
): Map<string, Node> {
  const written = (edges: readonly Edge[]): [string, Node][] =>
    edges
      .filter(({ to }) => to.terminal)
      .map(({ to: { trail } }): [string, Node] => [describeNode(trail.node), trail.node])
      .sort(([a], [b]) => compareText(a, b));
  const after = (items: readonly Item[]): Edge[] => items.flatMap(({ state }) => state.next);
  const predicted = chart.places[at]?.prediction.has;
  const entries = nonterminals.flatMap((symbol) => (predicted?.[symbol.id] ? symbol.entries : []));
  const needed = written(after(chart.probed.filter(isUnmet)));
  return new Map([...needed, ...written([...after(chart.probed), ...entries])]);
}

/** One of several conditions of a suffix is written nowhere by itself. */
export function refusalText(except: Node): string {
  return except.sources.length > 0
    ? `not matched by ${describeNode(except)}`
    : `ruled out by a suffix in ${except.owner}`;
}

/** The items that an "except" kept from going on. One that begins its production waits in no list. */
function refusedItems(chart: Chart, { symbol, from }: Refusal): Item[] {
  const items: Item[] = [];
  for (let item = chart.places[from]?.waiting; item; item = item.next)
    if (item.state.symbol === symbol) items.push(item);
  if (items.length > 0) return items;
  return symbol.states.map((state) => ({
    state,
    origin: from,
    id: NONE,
    shape: PLAIN,
    next: undefined,
  }));
}

/** Innermost first, each with the place at which it began. */
export function inProgressAt(
  chart: Chart,
  goal: Nonterminal,
  nothing: Prediction,
  refused: Refusal | undefined,
): { name: string; place: number }[] {
  const unfinished = chart.probed.filter(({ state }) => state.next.length > 0);
  const certain = unfinished.filter((item) => !isTentative(item));
  let items = [certain.filter(isUnmet), certain].find(({ length }) => length > 0) ?? unfinished;
  if (refused) items = refusedItems(chart, refused);
  const found = new Map<string | undefined, number>();
  const seen = new Set<Item>();
  while (items.length > 0 && found.size < MAX_IN_PROGRESS) {
    const latest = items.reduce((most, { origin }) => Math.max(most, origin), 0);
    const inner = items.filter(({ origin }) => origin === latest);
    items = items.filter(({ origin }) => origin < latest);
    for (const { state } of inner) {
      const name = state.trail.node.owner;
      if (!found.has(name)) found.set(name, latest);
    }
    for (let parent = chart.places[latest]?.waiting; parent; parent = parent.next) {
      const leadsTo = parent.state.symbol && nothing.with(parent.state.symbol).has;
      if (seen.has(parent) || !inner.some(({ state }) => leadsTo?.[state.owner.id])) continue;
      seen.add(parent);
      items.push(parent);
    }
  }
  if (!found.has(goal.name)) found.set(goal.name, 0);
  return Array.from(found, ([name = '', place]) => ({ name, place })).slice(0, MAX_IN_PROGRESS);
}
