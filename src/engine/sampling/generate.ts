// Writes a text by following productions. It heeds no `!` and no "except", so the text is a candidate.
import { type Budget, within } from '../../grammar/budget.js';
import type { Node, NodeOf } from '../nodes.js';
import { LAST_RESORT, type Lengths } from './lengths.js';
import { pick, type Random } from './random.js';

export interface Stray {
  random: Random;
  /** The most times that the text leaves the shortest way. */
  times: number;
  /** Whether it does so only from the end of the route on. */
  late?: boolean;
}

export interface Plan {
  /** The nodes to go down through, from the root on. */
  route: readonly Node[];
  /** From 1 on, the last node is made to match something, and that often if it is a repeat. */
  times?: number | undefined;
  /** Without this, all else is as short as can be. */
  stray?: Stray | undefined;
}

/** In order of preference. They are tried against each set, so a few scripts are enough. */
const CHARACTERS = Array.from('a1xZ07_-+.!# eéßЖ中λ٣€😀\t\n');
const STRAY_CHANCE = 0.4;
const OFF_ROUTE = -1;

function charactersOf(node: Node): string[] {
  if (node.kind === 'range') {
    const inside = CHARACTERS.filter((character) => {
      const code = character.codePointAt(0) ?? 0;
      return code >= node.from && code <= node.to;
    });
    return [...inside, String.fromCodePoint(node.from), String.fromCodePoint(node.to)];
  }
  if (node.kind !== 'property') return CHARACTERS;
  const has = (character: string): boolean => character.search(node.pattern) === 0;
  const found = CHARACTERS.filter(has);
  for (let code = 0; found.length === 0 && code <= 0x10ffff; code++)
    if (has(String.fromCodePoint(code))) found.push(String.fromCodePoint(code));
  return found;
}

/** The tokens of the text, or its characters in a lexer production. `tokens` stand in for "any token". */
export function generate(lengths: Lengths, tokens: readonly string[], plan: Plan): string[] {
  // The empty text is a candidate like any other, and the engine will refuse it.
  return within(Infinity, (budget) => follow(lengths, tokens, plan, budget)) ?? [];
}

function follow(
  lengths: Lengths,
  tokens: readonly string[],
  { route, times = 0, stray }: Plan,
  budget: Budget,
): string[] {
  const { rules } = lengths.engine;
  const counts = new Map<string, number>();
  const last = route.length - 1;
  let strays = stray && !stray.late ? stray.times : 0;
  const random = (): Random | undefined => {
    if (!stray || strays === 0 || stray.random() >= STRAY_CHANCE) return undefined;
    strays--;
    return stray.random;
  };
  const oneOf = (values: readonly string[]): string[] => {
    const chance = random();
    return [(chance ? pick(chance, values) : values[0]) ?? ''];
  };

  const countOf = (node: NodeOf<'repeat'>, step: number, filled: boolean): number => {
    if (node.count !== undefined) return counts.get(node.count) ?? 0;
    let count = Math.max(node.min, filled ? 1 : 0);
    if (step !== OFF_ROUTE) count = Math.max(count, step === last ? times : 1);
    while (count < node.max && lengths.of(node.body) < LAST_RESORT && random()) count++;
    count = Math.min(count, node.max);
    if (node.binds !== undefined) counts.set(node.binds, count);
    return count;
  };

  /** `step` is the node's place on the route. If `filled`, it is not to be empty. */
  const write = budget.recursive(4, (node: Node, step: number, mustFill: boolean): string[] => {
    if (step === last && stray?.late) strays = stray.times;
    const next = step === OFF_ROUTE ? undefined : route[step + 1];
    const filled = (mustFill || (step === last && times > 0)) && lengths.of(node) < 1;
    const inner = (part: Node): string[] =>
      write(part, part === next ? step + 1 : OFF_ROUTE, filled);
    switch (node.kind) {
      case 'text':
        return [node.text];
      case 'any':
        return oneOf(rules.get(node.owner)?.lexer || tokens.length === 0 ? CHARACTERS : tokens);
      case 'range':
      case 'property':
        return oneOf(charactersOf(node));
      case 'name': {
        const rule = rules.get(node.name);
        const filler = next ? undefined : lengths.fillerOf(node.name);
        if (filler !== undefined && (rule?.lexer || !random())) return [filler];
        const parts = rule ? inner(rule.body) : [];
        return rule?.lexer ? [parts.join('')] : parts;
      }
      case 'sequence':
        return node.items.flatMap((item) => inner(item));
      case 'choice': {
        if (next) return inner(next);
        const least = node.items.reduce((min, item) => Math.min(min, lengths.of(item)), Infinity);
        const chance = random();
        const usable = node.items.filter(
          (item) => lengths.of(item) < Math.max(LAST_RESORT, least + 1),
        );
        const chosen = chance
          ? pick(chance, usable)
          : usable.find((item) => lengths.of(item) === least);
        return chosen ? inner(chosen) : [];
      }
      case 'repeat': {
        const count = lengths.of(node.body) === Infinity ? 0 : countOf(node, step, filled);
        // Filling stops at the next repeat, or a production that repeats itself would never end.
        return Array.from({ length: count }, (_, round) =>
          write(node.body, round === 0 && next ? step + 1 : OFF_ROUTE, step === last),
        ).flat();
      }
      case 'except':
        return inner(node.body);
      default:
        return [];
    }
  });
  return route[0] ? write(route[0], 0, false).filter((token) => token !== '') : [];
}
