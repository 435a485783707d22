// Says with lookaheads what the cuts of a syntax production do, so that the order of alternatives stops mattering.
import type { Expression, Repeat } from '../ast.js';
import { isLayout } from '../walk.js';
import { isPlainRepeat } from './to-regex.js';

function sequence({ start, end }: Expression, items: Expression[]): Expression {
  return { kind: 'sequence', items, start, end };
}

/** "Not what stands before the cut", if the node is a sequence that has one. */
function uncommitted(node: Expression): Expression[] {
  if (node.kind === 'group' || (node.kind === 'annotated' && !node.suffix))
    return uncommitted(node.body);
  if (node.kind !== 'sequence') return [];
  const items = node.items.filter((item) => !isLayout(item));
  const cut = items.findIndex(({ kind }) => kind === 'cut');
  if (cut === -1) return items.length === 1 ? items.flatMap(uncommitted) : [];
  const body = withoutCuts(sequence(node, items.slice(0, cut)));
  return [{ kind: 'lookahead', body, start: node.start, end: node.end }];
}

/** A repeat stops short of its limit only where no further round is begun. */
function repeated(node: Repeat): Expression {
  const [body, stop] = [withoutCuts(node.body), uncommitted(node.body)];
  const { min, max, start, end } = node;
  if (stop.length === 0 || min === max) return { ...node, body };
  // A named count is only ever compared as it is written.
  if (!isPlainRepeat(node)) return node;
  if (max === null) return sequence(node, [{ ...node, body }, ...stop]);
  const rounds = (least: number, most: number): Expression[] =>
    most === 0 ? [] : [{ ...node, body, min: least, max: most, quantifier: `${least}..=${most}` }];
  const alternatives = [rounds(max, max), [...rounds(min, max - 1), ...stop]];
  return {
    kind: 'choice',
    alternatives: alternatives.map((items) => sequence(node, items)),
    start,
    end,
  };
}

/** A cut commits the choice, option or repeat that it stands in, as it does for `grammar parse`. */
export function withoutCuts(node: Expression): Expression {
  switch (node.kind) {
    case 'sequence':
      return { ...node, items: node.items.filter(({ kind }) => kind !== 'cut').map(withoutCuts) };
    case 'choice': {
      const guards: Expression[] = [];
      const alternatives = node.alternatives.map((each) => {
        const way = withoutCuts(each);
        const guarded = guards.length > 0 ? sequence(each, [...guards, way]) : way;
        guards.push(...uncommitted(each));
        return guarded;
      });
      return { ...node, alternatives };
    }
    case 'repeat':
      return repeated(node);
    case 'group':
    case 'lookahead':
    case 'annotated':
      return { ...node, body: withoutCuts(node.body) };
    default:
      return node;
  }
}
