// All derivations of a text, as a chart found them: items and matches, and how each came about.
import type { State } from './automaton.js';

export const NONE = -1;

/** A child is the number of a match, or this for the token at a place. It is its own inverse. */
export function tokenAt(place: number): number {
  return -2 - place;
}

/** Rows of four integers, outside the garbage collector's view. */
class Rows {
  length = 0;
  private cells = new Int32Array(1024);

  push(a: number, b: number, c: number, d: number): void {
    const at = this.length++ * 4;
    if (at === this.cells.length) {
      const wider = new Int32Array(at * 2);
      wider.set(this.cells);
      this.cells = wider;
    }
    this.cells[at] = a;
    this.cells[at + 1] = b;
    this.cells[at + 2] = c;
    this.cells[at + 3] = d;
  }

  get(row: number, column: number): number {
    return this.cells[row * 4 + column] ?? NONE;
  }

  set(row: number, column: number, value: number): void {
    this.cells[row * 4 + column] = value;
  }
}

/** Some 250 MB, and enough for a megabyte of ordinary source. */
const MAX_LINKS = 1 << 23;
const [STATE, FROM, TO, FIRST_LINK] = [0, 1, 2, 3];
const [BEFORE, CHILD, NEXT_LINK] = [0, 1, 2];

/** A symbol within a derivation, and the places that it covers. */
export interface Part {
  state: State;
  from: number;
  to: number;
  /** Its match, unless it is a token. */
  match: number | undefined;
}

interface Fork {
  node: number;
  link: number;
}

export class Forest {
  private readonly nodes = new Rows();
  private readonly links = new Rows();

  constructor(private readonly states: readonly State[]) {}

  /** It then records no more, and must not be read. */
  get isFull(): boolean {
    return this.links.length === MAX_LINKS;
  }

  /** An item, or without a state, a whole match of a symbol. They are numbered as they come. */
  add(state: State | undefined, from: number, to: number): void {
    if (!this.isFull) this.nodes.push(state?.id ?? NONE, from, to, NONE);
  }

  /** The first link of a node stays first. It leads only to older nodes, so it is in no cycle. */
  link(node: number, before: number, child: number): void {
    const { nodes, links } = this;
    if (this.isFull) return;
    const first = nodes.get(node, FIRST_LINK);
    const next = first === NONE ? NONE : links.get(first, NEXT_LINK);
    if (first === NONE) nodes.set(node, FIRST_LINK, links.length);
    else links.set(first, NEXT_LINK, links.length);
    links.push(before, child, next, 0);
  }

  /** The symbols of one derivation of a match, last first. It takes first links, except for `other`. */
  partsOf(match: number, other?: Fork): Part[] {
    const { nodes, links } = this;
    const parts: Part[] = [];
    const linkOf = (node: number): number =>
      node === other?.node ? other.link : nodes.get(node, FIRST_LINK);
    const before = (node: number): number => links.get(linkOf(node), BEFORE);
    for (let item = before(match); item !== NONE; item = before(item)) {
      const child = links.get(linkOf(item), CHILD);
      const state = this.states[nodes.get(item, STATE)];
      const from = child < 0 ? tokenAt(child) : nodes.get(child, FROM);
      if (state)
        parts.push({ state, from, to: nodes.get(item, TO), match: child < 0 ? undefined : child });
    }
    return parts;
  }

  /** Each way to leave the first derivation of a match, among its own symbols. */
  *forksOf(match: number): Generator<Fork> {
    const { nodes, links } = this;
    for (let node = match; node !== NONE; node = links.get(nodes.get(node, FIRST_LINK), BEFORE)) {
      const second = links.get(nodes.get(node, FIRST_LINK), NEXT_LINK);
      for (let link = second; link !== NONE; link = links.get(link, NEXT_LINK))
        yield { node, link };
    }
  }

  /** Visits each item and match of each derivation of a match, and says whether there are several. */
  visit(
    match: number,
    onItem: (state: State, tokenPlace: number, to: number) => void,
    onMatch: (match: number) => void,
  ): boolean {
    const { nodes, links } = this;
    const seen = new Uint8Array(nodes.length);
    const pending = [match];
    let several = false;
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (seen[node]) continue;
      seen[node] = 1;
      const id = nodes.get(node, STATE);
      const state = id === NONE ? undefined : this.states[id];
      if (!state) onMatch(node);
      const first = nodes.get(node, FIRST_LINK);
      for (let link = first; link !== NONE; link = links.get(link, NEXT_LINK)) {
        const before = links.get(link, BEFORE);
        const child = links.get(link, CHILD);
        if (link !== first)
          several ||= before !== links.get(first, BEFORE) || child !== links.get(first, CHILD);
        if (state) onItem(state, child < 0 ? tokenAt(child) : NONE, nodes.get(node, TO));
        if (before >= 0) pending.push(before);
        if (child >= 0) pending.push(child);
      }
    }
    return several;
  }
}
