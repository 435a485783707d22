// The ASCII characters at which a node's result is known without running it. Most of a text is
// runs of such characters, in names, comments and strings.
import { type Beginnings, MAX_FOLLOWED, OTHER, SLOTS, slotsIn } from './first-characters.js';
import type { Node, Rules } from '../nodes.js';

/** Each has a bit for each ASCII character. */
interface Sure {
  /** It takes that character, and no more. */
  takes: bigint;
  /** It matches, and takes nothing. */
  passes: bigint;
  fails: bigint;
}

export const TAKES = 1;
export const FAILS = 2;
export const PASSES = 3;

const ASCII = (1n << BigInt(OTHER)) - 1n;
const UNSURE: Sure = { takes: 0n, passes: 0n, fails: 0n };

function setAll(table: Uint8Array, slots: bigint, value: number): void {
  if (slots !== 0n) for (const slot of slotsIn(slots)) table[slot] = value;
}

/**
 * Gives a node's table of `TAKES`, `FAILS`, `PASSES` or 0, by slot. With `oneWay`, all characters that it
 * takes go through the same alternatives.
 */
export function sureMatches(
  rules: Rules,
  first: Beginnings,
  oneWay: boolean,
): (node: Node) => Uint8Array {
  const known = new Map<Node, Sure>();
  let depth = 0;
  const of = (node: Node): Sure => {
    let sure = known.get(node);
    if (sure) return sure;
    known.set(node, UNSURE);
    const { slots, empty } = first.of(node);
    sure = ++depth > MAX_FOLLOWED ? UNSURE : compute(node);
    depth--;
    const { takes, passes, fails } = sure;
    sure = { takes, passes, fails: fails | (empty ? 0n : ASCII & ~slots) };
    known.set(node, sure);
    return sure;
  };
  const compute = (node: Node): Sure => {
    switch (node.kind) {
      case 'text':
      case 'range':
      case 'property':
      case 'any':
        if (node.kind === 'text' && node.text.length > 1) return UNSURE;
        return { takes: first.of(node).slots & ASCII, passes: 0n, fails: 0n };
      case 'name': {
        const body = rules.get(node.name)?.body;
        return body && !first.isLeftRecursive(node.name) ? of(body) : UNSURE;
      }
      case 'not': {
        const { takes, passes, fails } = of(node.body);
        return { takes: 0n, passes: fails, fails: takes | passes };
      }
      case 'choice':
        return node.items.map(of).reduce(
          (sure, item) => ({
            takes:
              oneWay && sure.takes !== 0n ? sure.takes : sure.takes | (sure.fails & item.takes),
            passes: oneWay ? 0n : sure.passes | (sure.fails & item.passes),
            fails: sure.fails & item.fails,
          }),
          { takes: 0n, passes: 0n, fails: ASCII },
        );
      case 'sequence':
        return node.items.map(of).reduce(
          (sure, item) => ({
            takes: sure.passes & item.takes,
            passes: sure.passes & item.passes,
            fails: sure.fails | (sure.passes & item.fails),
          }),
          { takes: 0n, passes: ASCII, fails: 0n },
        );
      default:
        return UNSURE;
    }
  };
  return (node) => {
    const { takes, passes, fails } = of(node);
    // Most nodes fail at most characters.
    const table = new Uint8Array(SLOTS).fill(FAILS, 0, OTHER);
    setAll(table, ASCII & ~fails, 0);
    setAll(table, takes & ~fails, TAKES);
    setAll(table, passes & ~fails, PASSES);
    return table;
  };
}
