import type { Expression, Production } from '../../src/grammar/ast.js';

// Recognizers that share nothing with the engine, and follow the definitions as slowly as they like.

/** Over tokens. `strata` lists the productions so that a `!` or "except" looks only at earlier lists. */
export function naiveContextFree(strata: Production[][], tokens: string[]) {
  const table = new Map<string, number[]>();
  const ends = (expression: Expression, at: number): number[] => {
    const from = (places: number[], next: Expression) => [
      ...new Set(places.flatMap((place) => ends(next, place))),
    ];
    switch (expression.kind) {
      case 'terminal':
        return tokens[at] === expression.text ? [at + 1] : [];
      case 'nonterminal':
        return table.get(`${expression.name} ${at}`) ?? [];
      case 'group':
        return ends(expression.body, at);
      case 'choice':
        return [...new Set(expression.alternatives.flatMap((each) => ends(each, at)))];
      case 'sequence':
        return expression.items.reduce(from, [at]);
      case 'lookahead':
        return ends(expression.body, at).length > 0 ? [] : [at];
      case 'exclusion':
        return at < tokens.length && ends(expression.body, at).length === 0 ? [at + 1] : [];
      case 'annotated': {
        const [, text, name] = /`(.)`|\[(.)\]/.exec(expression.suffix!.text)!;
        const other = ends(
          name
            ? { ...expression, kind: 'nonterminal', name }
            : { ...expression, kind: 'terminal', text: text! },
          at,
        );
        return ends(expression.body, at).filter((end) => !other.includes(end));
      }
      case 'repeat': {
        const found = new Set<number>();
        let places = [at];
        for (let count = 0; count <= (expression.max ?? tokens.length + 2); count++) {
          if (count >= expression.min) for (const place of places) found.add(place);
          places = from(places, expression.body);
        }
        return [...found];
      }
      default:
        throw new Error(expression.kind);
    }
  };
  for (const productions of strata) {
    for (let changed = true; changed;) {
      changed = false;
      for (const { name, body } of productions) {
        for (let at = 0; at <= tokens.length; at++) {
          const found = ends(body, at);
          changed ||= found.length > (table.get(`${name} ${at}`)?.length ?? 0);
          table.set(`${name} ${at}`, found);
        }
      }
    }
  }
  return (name: string) => table.get(`${name} 0`)!.includes(tokens.length);
}

class CutFailed extends Error {}

/** How much of the text a production takes, if any. */
export function naivePeg(productions: Production[], name: string, text: string) {
  const end = (expression: Expression, at: number): number | undefined => {
    switch (expression.kind) {
      case 'terminal':
        return text.startsWith(expression.text, at) ? at + expression.text.length : undefined;
      case 'nonterminal':
        return end(productions.find((each) => each.name === expression.name)!.body, at);
      case 'group':
        return end(expression.body, at);
      case 'choice':
        return expression.alternatives.reduce<number | undefined>(
          (found, each) => found ?? end(each, at),
          undefined,
        );
      case 'sequence': {
        let place: number | undefined = at;
        let cut = false;
        for (const item of expression.items) {
          if (item.kind === 'cut') cut = true;
          else if (place !== undefined) place = end(item, place);
          if (place === undefined && cut) throw new CutFailed();
          if (place === undefined) break;
        }
        return place;
      }
      case 'lookahead':
        return end(expression.body, at) === undefined ? at : undefined;
      case 'exclusion':
        return end(expression.body, at) === undefined && at < text.length ? at + 1 : undefined;
      case 'repeat': {
        let [place, count] = [at, 0];
        for (; count < (expression.max ?? Infinity); count++) {
          const next = end(expression.body, place);
          if (next === undefined) break;
          if (next === place) return place;
          place = next;
        }
        return count >= expression.min ? place : undefined;
      }
      default:
        throw new Error(expression.kind);
    }
  };
  try {
    return end({ kind: 'nonterminal', name, start: 0, end: 0 }, 0);
  } catch (error) {
    if (error instanceof CutFailed) return undefined;
    throw error;
  }
}
