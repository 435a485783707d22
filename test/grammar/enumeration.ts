import type { Expression } from '../../src/grammar/ast.js';
import type { Definition } from '../../src/grammar/compare/language.js';

// What a grammar matches, straight from the meaning of the notation. A token is one letter.

type Definitions = Map<string, Definition>;

export function allTexts(letters: string, longest: number) {
  const texts = [''];
  for (const text of texts)
    if (text.length < longest) texts.push(...[...letters].map((l) => text + l));
  return texts;
}

class Cut extends Error {}

/** Where a PEG match ends, or -1. Throws where a cut fails. */
function pegEnd(grammar: Definitions, node: Expression, text: string, at: number): number {
  const end = (child: Expression, from = at) => pegEnd(grammar, child, text, from);
  switch (node.kind) {
    case 'terminal':
      return text.startsWith(node.text, at) ? at + node.text.length : -1;
    case 'nonterminal':
      return end(grammar.get(node.name)!.body);
    case 'group':
      return end(node.body);
    case 'lookahead':
      return end(node.body) < 0 ? at : -1;
    case 'exclusion':
      return end(node.body) < 0 && at < text.length ? at + 1 : -1;
    case 'choice':
      return node.alternatives.reduce((found, each) => (found < 0 ? end(each) : found), -1);
    case 'sequence': {
      let [place, committed] = [at, false];
      for (const item of node.items) {
        if (item.kind === 'cut') committed = true;
        else if ((place = end(item, place)) < 0) {
          if (committed) throw new Cut();
          break;
        }
      }
      return place;
    }
    case 'repeat': {
      let [place, count] = [at, 0];
      for (; count < (node.max ?? Infinity); count++) {
        const next = end(node.body, place);
        if (next < 0) break;
        if (next === place && node.max === null) return place;
        place = next;
      }
      return count >= node.min ? place : -1;
    }
    default:
      throw new Error(node.kind);
  }
}

export function pegOutcome(grammar: Definitions, node: Expression, text: string) {
  try {
    return pegEnd(grammar, node, text, 0);
  } catch (error) {
    if (error instanceof Cut) return 'cut';
    throw error;
  }
}

export function matchesWhole(grammar: Definitions, node: Expression, text: string): boolean {
  if (node.kind === 'group') return matchesWhole(grammar, node.body, text);
  if (node.kind === 'nonterminal') return matchesWhole(grammar, grammar.get(node.name)!.body, text);
  return node.kind === 'choice'
    ? node.alternatives.some((each) => matchesWhole(grammar, each, text))
    : pegOutcome(grammar, node, text) === text.length;
}

/** The sentences of each syntax production, as far as they are `wanted`, which the parts of each must be too. */
export function sentences(grammar: Definitions, wanted: Set<string>) {
  const letters = [...wanted].filter((text) => text.length === 1);
  const longest = Math.max(...[...wanted].map((text) => text.length));
  const known = new Map([...grammar.keys()].map((name) => [name, new Set<string>()]));
  const join = (left: Iterable<string>, right: Set<string>) => {
    const all = new Set<string>();
    for (const a of left)
      for (const b of right)
        if (a.length + b.length <= longest && wanted.has(a + b)) all.add(a + b);
    return all;
  };
  const of = (node: Expression): Set<string> => {
    switch (node.kind) {
      case 'terminal':
        return new Set([node.text]);
      case 'nonterminal':
        return grammar.get(node.name)!.lexer
          ? new Set(letters.filter((letter) => matchesWhole(grammar, node, letter)))
          : known.get(node.name)!;
      case 'group':
        return of(node.body);
      case 'annotated':
        return new Set(
          [...of(node.body)].filter((text) => !node.suffix!.text.includes(`\`${text}\``)),
        );
      case 'choice':
        return new Set(node.alternatives.flatMap((each) => [...of(each)]));
      case 'sequence':
        return node.items.reduce((left, item) => join(left, of(item)), new Set(['']));
      case 'repeat': {
        const [body, all] = [of(node.body), new Set<string>()];
        let reached = new Set(['']);
        for (let count = 0; count <= (node.max ?? node.min + longest); count++) {
          if (count >= node.min) for (const text of reached) all.add(text);
          reached = join(reached, body);
        }
        return all;
      }
      default:
        throw new Error(node.kind);
    }
  };
  for (let grew = true; grew;) {
    grew = false;
    for (const [name, { body, lexer }] of grammar) {
      const found = lexer ? new Set<string>() : of(body);
      grew ||= found.size > known.get(name)!.size;
      known.set(name, found);
    }
  }
  return known;
}

export function derives(grammar: Definitions, name: string, text: string) {
  const parts = [...text].flatMap((_, from) => [...text].map((_, to) => text.slice(from, to + 1)));
  return sentences(grammar, new Set(['', ...parts]))
    .get(name)!
    .has(text);
}
