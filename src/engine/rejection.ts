// What a chart expected at the place where it stopped, and which productions it was in.
import { compareText } from '../base/collections.js';
import type { Automaton, Nonterminal } from './automaton.js';
import type { Chart, Item } from './chart.js';
import type { Prediction } from './lookahead.js';
import { describeNode } from './describe.js';

const MAX_IN_PROGRESS = 6;

/** `chart` was probed at `at`. Names come before terminals. */
export function expectedAt(chart: Chart, at: number, { nonterminals }: Automaton): string[] {
  const predicted = chart.places[at]?.prediction.has;
  const edges = [
    ...chart.probed.flatMap(({ state }) => state.next),
    ...nonterminals.flatMap(({ id, entries }) => (predicted?.[id] ? entries : [])),
  ];
  const written = edges.flatMap(({ to }) => (to.terminal ? [describeNode(to.trail.node)] : []));
  return [...new Set(written)].sort(compareText);
}

/** Innermost first, each with the place at which it began. */
export function inProgressAt(
  chart: Chart,
  goal: Nonterminal,
  nothing: Prediction,
): { name: string; place: number }[] {
  const unfinished = chart.probed.filter(({ state }) => state.next.length > 0);
  // After an operand, every operator that could follow has begun. None of them says where we are.
  const isTentative = ({ state }: Item): boolean => !!state.symbol && state.previous.length === 0;
  const certain = unfinished.filter((item) => !isTentative(item));
  // One that could end here is not what stands in the way.
  const unmet = certain.filter(({ state }) => state.exits.length === 0);
  let items = [unmet, certain].find(({ length }) => length > 0) ?? unfinished;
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
