// Which characters a node can begin with, so that a choice need not try the other alternatives.
import { memoize } from '../../base/collections.js';
import { casesOf } from '../../grammar/any-case.js';
import { type Node, nodesBelow, operandsOf, type Rules } from '../nodes.js';

/** Each ASCII character has a slot. All others share one, and the end of the text has one. */
export const OTHER = 128;
export const END = 129;
export const SLOTS = 130;

export interface Beginning {
  /** A bit for each slot at which the node may take a character, pass a cut or meet a gap. */
  slots: bigint;
  /** Whether it may match no text. */
  empty: boolean;
}

/** Further down a chain of productions, nothing is assumed of a node. */
export const MAX_FOLLOWED = 150;

const ALL = (1n << BigInt(SLOTS)) - 1n;
const UNKNOWN: Beginning = { slots: ALL, empty: true };

function between(from: number, to: number): Beginning {
  const [low, high] = [BigInt(Math.min(from, OTHER)), BigInt(Math.min(to, OTHER))];
  return { slots: (2n << high) - (1n << low), empty: false };
}

export function slotsIn(slots: bigint): number[] {
  const bits = slots.toString(2);
  const found: number[] = [];
  for (let at = bits.indexOf('1'); at !== -1; at = bits.indexOf('1', at + 1))
    found.push(bits.length - 1 - at);
  return found;
}

export interface Beginnings {
  of(node: Node): Beginning;
  /** The slots at which trying the node can end in anything but plain failure. */
  slotsOf(node: Node): number[];
  /** Whether a rule may call itself before it has taken a character. */
  isLeftRecursive: (name: string) => boolean;
}

export function beginnings(rules: Rules): Beginnings {
  const known = new Map<Node, Beginning>();
  const open: string[] = [];
  let hasCircle = false;
  let depth = 0;

  const of = (node: Node): Beginning => {
    depth++;
    const found = known.get(node) ?? compute(node);
    depth--;
    known.set(node, found);
    return found;
  };
  const ofRule = (name: string): Beginning => {
    const body = rules.get(name)?.body;
    const mayCircle = open.includes(name) || depth > MAX_FOLLOWED;
    hasCircle ||= mayCircle;
    if (!body || mayCircle) return UNKNOWN;
    open.push(name);
    const found = of(body);
    open.pop();
    return found;
  };
  const compute = (node: Node): Beginning => {
    switch (node.kind) {
      case 'text': {
        const forms = node.anyCase ? casesOf(node.text.charAt(0)) : [node.text];
        const all = forms.map((form) => between(form.charCodeAt(0), form.charCodeAt(0)));
        return { slots: all.reduce((union, { slots }) => union | slots, 0n), empty: false };
      }
      case 'range':
        return between(node.from, node.to);
      case 'any':
        return between(0, OTHER);
      case 'property': {
        let { slots } = between(OTHER, OTHER);
        for (let code = 0; code < OTHER; code++) {
          node.pattern.lastIndex = 0;
          if (node.pattern.test(String.fromCharCode(code))) slots |= 1n << BigInt(code);
        }
        return { slots, empty: false };
      }
      case 'name':
        return ofRule(node.name);
      case 'choice': {
        const all = node.items.map(of);
        const slots = all.reduce((union, item) => union | item.slots, 0n);
        return { slots, empty: all.some((item) => item.empty) };
      }
      case 'sequence': {
        let slots = 0n;
        for (const item of node.items) {
          slots |= of(item).slots;
          if (!of(item).empty) return { slots, empty: false };
        }
        return { slots, empty: true };
      }
      case 'repeat': {
        const { slots, empty } = of(node.body);
        return node.count ? { slots: ALL, empty: true } : { slots, empty: empty || node.min === 0 };
      }
      case 'not':
        return { slots: of(node.body).slots, empty: true };
      case 'cut':
        return UNKNOWN;
      case 'except':
        return of(node.body);
      case 'gap':
        return node.body ? of(node.body) : { slots: ALL, empty: false };
    }
  };
  /** The operands that are tried where the node begins. */
  const leading = (node: Node): readonly Node[] => {
    if (node.kind !== 'sequence') return operandsOf(node);
    const taking = node.items.findIndex((item) => !of(item).empty);
    return taking === -1 ? node.items : node.items.slice(0, taking + 1);
  };
  return {
    of,
    slotsOf(node) {
      const { slots, empty } = of(node);
      return slotsIn(empty ? ALL : slots);
    },
    isLeftRecursive: memoize((name: string): boolean => {
      ofRule(name);
      const body = rules.get(name)?.body;
      if (!hasCircle || !body) return false;
      const tried = nodesBelow([body], leading, (inner) => rules.get(inner)?.body);
      return [...tried].some((node) => node.kind === 'name' && node.name === name);
    }),
  };
}
