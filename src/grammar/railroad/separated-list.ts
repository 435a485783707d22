import type { Expression } from '../ast.js';
import { printExpression } from '../print.js';
import { isLayout, unwrap, walk } from '../walk.js';

/** `X ( S X )*`, which is drawn as one loop through `X` with `S` on the way back. */
export interface SeparatedList {
  kind: 'list';
  items: Expression[];
  separator: Expression;
}

function isSymbol({ kind }: Expression): boolean {
  return kind === 'terminal' || kind === 'nonterminal' || kind === 'unicode';
}

/** The way back is read from right to left, so it may hold no sequence. */
function readsBothWays(separator: Expression): boolean {
  const inner = unwrap(separator);
  if (inner.kind === 'choice') return inner.alternatives.every((each) => isSymbol(unwrap(each)));
  return isSymbol(inner);
}

function holdsAny(expression: Expression, nodes: ReadonlySet<Expression>): boolean {
  let found = false;
  walk(expression, (inner) => (found ||= nodes.has(inner)));
  return found;
}

/** The `S` and `X` of `( S X )*`. */
function tailOf(item: Expression): Omit<SeparatedList, 'kind'> | undefined {
  if (item.kind !== 'repeat' || item.quantifier !== '*') return undefined;
  const body = unwrap(item.body);
  if (body.kind !== 'sequence') return undefined;
  const [separator, ...items] = body.items.filter((inner) => inner.kind !== 'break');
  if (!separator || !readsBothWays(separator)) return undefined;
  // A cut or a comment in the tail applies to the later rounds only.
  if (items.some((inner) => isLayout(inner) || inner.kind === 'cut')) return undefined;
  return { separator, items };
}

/** Where in `before` a copy of `items` starts that runs to its end, line breaks aside. */
function startOfCopy(
  before: readonly (Expression | SeparatedList)[],
  items: readonly Expression[],
  keep: ReadonlySet<Expression> | undefined,
): number | undefined {
  let at = before.length;
  for (const item of items.toReversed()) {
    do at--;
    while (before[at]?.kind === 'break');
    const twin = before[at];
    if (!twin || twin.kind === 'list' || (keep && holdsAny(twin, keep))) return undefined;
    if (printExpression(unwrap(twin)) !== printExpression(unwrap(item))) return undefined;
  }
  return at;
}

/** Folds the separated lists of a sequence, but none that would hide a node of `keep`. */
export function foldLists(
  items: readonly Expression[],
  keep?: ReadonlySet<Expression>,
): (Expression | SeparatedList)[] {
  const folded: (Expression | SeparatedList)[] = [];
  for (const item of items) {
    const tail = tailOf(item);
    const foldable = tail && !(keep && holdsAny(item, keep));
    const start = foldable ? startOfCopy(folded, tail.items, keep) : undefined;
    if (tail && start !== undefined) folded.splice(start, Infinity, { kind: 'list', ...tail });
    else folded.push(item);
  }
  return folded;
}
