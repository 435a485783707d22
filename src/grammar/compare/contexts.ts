// The shortest ways in which one production holds another.
import { append, groupBy, memoize } from '../../base/collections.js';
import type { Expression } from '../ast.js';
import { printExpression } from '../print.js';
import type { Form } from './forms.js';
import { type Side, textOf } from './side.js';

interface Context {
  before: Form;
  after: Form;
}

interface Path extends Context {
  names: readonly string[];
  cost: number;
}

const PATHS_FOLLOWED = 3;
const MAX_CONTEXTS = 12;
/** What a context through an avoided production costs more: about ten tokens. */
const DETOUR = 1000;
/** Straight after a keyword, it is hard to see where the example proper begins. */
const AFTER_A_WORD = 150;

/** Gives, for a production or a terminal in backticks, some contexts in which `start` uses it: the smallest first. */
export function contextsIn(side: Side, start: string): (name: string) => Context[] {
  const lexer = side.get(start)?.lexer;
  const sitesIn = memoize((body: Expression): (Context & { name: string })[] => {
    const seen = new Set<Expression>();
    return side
      .variations(body)
      .sort((a, b) => side.cost(a.form) - side.cost(b.form))
      .flatMap(({ form }) =>
        form.flatMap((leaf, at) => {
          if (seen.has(leaf)) return [];
          seen.add(leaf);
          const [before, after] = [form.slice(0, at), form.slice(at + 1)];
          if (leaf.kind !== 'annotated') return [{ name: printExpression(leaf), before, after }];
          return sitesIn(leaf.body).map((inner) => ({
            name: inner.name,
            before: [...before, ...inner.before],
            after: [...inner.after, ...after],
          }));
        }),
      );
  });
  const costOf = ({ name, before, after }: Context & { name: string }): number =>
    side.cost([...before, ...after]) +
    (side.hints.avoids?.(side.written(name)) ? DETOUR : 0) +
    (/\p{L}$/u.test(before.slice(-1).map(textOf).join('')) ? AFTER_A_WORD : 0);
  const found = new Map<string, Path[]>();
  // The cheapest is last.
  const pending: Path[] = [{ names: [start], before: [], after: [], cost: 0 }];
  for (let path; (path = pending.pop());) {
    const { names, before, after, cost } = path;
    const name = names.at(-1) ?? start;
    const definition = side.get(name);
    append(found, name, path);
    if (
      definition?.lexer !== lexer ||
      !definition ||
      (found.get(name)?.length ?? 0) > PATHS_FOLLOWED
    )
      continue;
    for (const site of sitesIn(definition.body)) {
      const next: Path = {
        names: [...names, site.name],
        before: [...before, ...site.before],
        after: [...site.after, ...after],
        cost: cost + costOf(site),
      };
      // Only what leads further has to wait its turn.
      if (side.get(site.name)?.lexer !== lexer || names.includes(site.name))
        append(found, site.name, next);
      else pending.splice(pending.findLastIndex((each) => each.cost > next.cost) + 1, 0, next);
    }
  }

  // What one user makes up for, another may not, so each gets a turn before any gets its second.
  return (name) => {
    const paths = (found.get(name) ?? []).toSorted((a, b) => a.cost - b.cost);
    const byUser = groupBy(paths, ({ names }) => names.at(-2));
    const firsts = Array.from(byUser.values(), ([first]) => first ?? []).flat();
    return [...new Set([...firsts, ...paths])].slice(0, MAX_CONTEXTS);
  };
}
