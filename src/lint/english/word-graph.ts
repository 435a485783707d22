// A set of ASCII texts as a graph of characters, which is searched as it lies on disk.
//
// The file is a list of edges, each a little-endian 32-bit number: a character in the low 7 bits,
// then a bit that is set on the last edge of a state, then the state that the edge leads to.
import { groupBy } from '../../base/collections.js';

/** The index of its first edge. Zero is the state at the end of every text, which has none. */
export type State = number;

const CHARACTER = 0x7f;
const IS_LAST = 0x80;
const TARGET_SHIFT = 8;
const EDGE_BYTES = 4;

export class WordGraph {
  readonly start: State;
  private readonly edges: DataView;

  constructor(bytes: Uint8Array) {
    this.edges = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.start = this.edge(0);
  }

  /** The state after these characters, if some text goes on with them. */
  follow(from: State | undefined, characters: string): State | undefined {
    let state = from;
    for (let at = 0; at < characters.length; at++) {
      if (!state) return undefined;
      const wanted = characters.charCodeAt(at);
      let edge = this.edge(state);
      while ((edge & CHARACTER) < wanted && !(edge & IS_LAST)) edge = this.edge(++state);
      state = (edge & CHARACTER) === wanted ? edge >>> TARGET_SHIFT : undefined;
    }
    return state;
  }

  /** The characters with which a text can go on, in order. */
  choices(state: State): string {
    let characters = '';
    for (let [at, edge] = [state, 0]; state !== 0 && !(edge & IS_LAST); at++)
      characters += String.fromCharCode((edge = this.edge(at)) & CHARACTER);
    return characters;
  }

  /** The rest of the first text that passes through this state. */
  rest(from: State): string {
    let characters = '';
    for (let state = from; state !== 0; state = this.edge(state) >>> TARGET_SHIFT)
      characters += String.fromCharCode(this.edge(state) & CHARACTER);
    return characters;
  }

  private edge(index: number): number {
    return this.edges.getUint32(index * EDGE_BYTES, true);
  }
}

/** No text may be the start of another. Texts that end alike share their states. */
export function writeWordGraph(texts: readonly string[]): Buffer {
  // The first number is no edge, but the state at the start.
  const edges = [0];
  const states = new Map<string, State>();
  const stateOf = (some: readonly string[], depth: number): State => {
    if (some[0]?.length === depth) return 0;
    const groups = [...groupBy(some, (text) => text.charCodeAt(depth))];
    const own = groups.map(
      ([character, group], index) =>
        (stateOf(group, depth + 1) << TARGET_SHIFT) |
        (index === groups.length - 1 ? IS_LAST : 0) |
        character,
    );
    const state = states.get(own.join()) ?? edges.push(...own) - own.length;
    states.set(own.join(), state);
    return state;
  };
  edges[0] = stateOf(texts.toSorted(), 0);
  const bytes = Buffer.alloc(edges.length * EDGE_BYTES);
  edges.forEach((edge, index) => bytes.writeUInt32LE(edge, index * EDGE_BYTES));
  return bytes;
}
