// The length of the shortest text of each node, and the cheapest way from one node down to another.
import { memoize } from '../../base/collections.js';
import type { Engine } from '../engine.js';
import { type Node, partsOf } from '../nodes.js';

/** Added for what is no good example: an error token, or an alternative of the bindings' own. */
export const LAST_RESORT = 1000;
/** Makes each cycle of names longer than leaving it. */
const PER_NAME = 1 / 1024;
/** An "except" on the way may exclude the very thing that a sentence is for. */
const PER_EXCEPT = 8;
const PER_AVOIDED = 40;
const LONGEST = 20_000;

export class Lengths {
  private readonly ofRule = new Map<string, number>();
  private readonly known = new Map<Node, number>();
  private readonly isToken = memoize((text: string): boolean => {
    const lexed = this.engine.lex(text);
    return lexed.verdict === 'accepted' && lexed.tokens.length === 1;
  });

  /** The bindings' filler for a production, if the grammar as it now is accepts it. */
  readonly fillerOf = memoize((name: string): string | undefined => {
    const text = this.engine.bindings.fillers?.get(name);
    return text !== undefined && this.engine.verdict(text, name) === 'accepted' ? text : undefined;
  });

  constructor(readonly engine: Engine) {
    const rules = [...engine.rules.values()];
    for (let changed = true; changed;) {
      changed = false;
      this.known.clear();
      // A book may define from the top down or from the bottom up, so the passes take turns.
      for (const { name, body } of rules.reverse()) {
        const penalty = engine.bindings.errors?.includes(name) ? LAST_RESORT : 0;
        const length = (this.fillerOf(name)?.length ?? this.of(body)) + penalty + PER_NAME;
        if (length > LONGEST || length >= (this.ofRule.get(name) ?? Infinity)) continue;
        this.ofRule.set(name, length);
        changed = true;
      }
    }
  }

  /** Infinite where no text matches. */
  of(node: Node): number {
    let length = this.known.get(node);
    if (length === undefined) {
      const added = this.engine.bindings.add?.get(node.owner);
      length = this.measure(node) + (added && node.sources.includes(added) ? LAST_RESORT : 0);
      this.known.set(node, length > LONGEST ? (length = Infinity) : length);
    }
    return length;
  }

  private measure(node: Node): number {
    switch (node.kind) {
      case 'text':
        if (this.engine.rules.get(node.owner)?.lexer === false && !this.engine.bindings.characters)
          return this.isToken(node.text) ? node.text.length + 1 : Infinity;
        // A sentence is easier to show, and to paste, on one line.
        return /\p{Cc}/u.test(node.text) ? node.text.length + 4 : node.text.length;
      case 'name':
        return this.ofRule.get(node.name) ?? Infinity;
      case 'sequence':
        return node.items.reduce((sum, item) => sum + this.of(item), 0);
      case 'choice':
        return node.items.reduce((least, item) => Math.min(least, this.of(item)), Infinity);
      case 'repeat':
        return node.min === 0 ? 0 : node.min * Math.max(this.of(node.body), PER_NAME);
      case 'except':
        return this.of(node.body);
      case 'not':
      case 'cut':
        return 0;
      case 'gap':
        return Infinity;
      default:
        return 1;
    }
  }

  below(node: Node): readonly Node[] {
    const body = node.kind === 'name' ? this.engine.rules.get(node.name)?.body : undefined;
    return body ? [body] : partsOf(node);
  }

  /** For each node that some text of `root` can go through, the node above it on the cheapest way. */
  readonly waysFrom = memoize((root: Node): ReadonlyMap<Node, Node | undefined> => {
    const above = new Map<Node, Node | undefined>([[root, undefined]]);
    const around = new Map([[root, 0]]);
    const pending = new Set([root]);
    for (const node of pending) {
      pending.delete(node);
      for (const part of this.below(node)) {
        if (this.of(part) === Infinity) continue;
        const siblings = node.kind === 'sequence' ? this.of(node) - this.of(part) : 0;
        const isAvoided = node.kind === 'name' && this.engine.bindings.avoid?.includes(node.name);
        const extra = isAvoided ? PER_AVOIDED : node.kind === 'except' ? PER_EXCEPT : PER_NAME;
        const length = (around.get(node) ?? 0) + siblings + extra;
        if (length >= (around.get(part) ?? Infinity)) continue;
        around.set(part, length);
        above.set(part, node);
        pending.add(part);
      }
    }
    return above;
  });

  /** The nodes from `root` down to `target`, both included. */
  route(root: Node, target: Node): Node[] | undefined {
    const above = this.waysFrom(root);
    if (!above.has(target)) return undefined;
    const route: Node[] = [];
    for (let node: Node | undefined = target; node; node = above.get(node)) route.push(node);
    return route.reverse();
  }

  /** The cheapest route, and then one through each other use of the target's production. */
  *routes(root: Node, target: Node): Generator<Node[]> {
    const cheapest = this.route(root, target);
    if (!cheapest) return;
    yield cheapest;
    const at = cheapest.findLastIndex(
      ({ kind }, index) => kind === 'name' && index < cheapest.length - 1,
    );
    for (const node of at === -1 ? [] : this.waysFrom(root).keys()) {
      if (node !== cheapest[at] && node.kind === 'name' && node.name === target.owner)
        yield [...(this.route(root, node) ?? []), ...cheapest.slice(at + 1)];
    }
  }
}
