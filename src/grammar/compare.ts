import type { Expression } from './ast.js';
import { OverBudget, shortestDifference } from './automaton.js';
import { canonical, type Substitute } from './canonical.js';
import { printExpression } from './print.js';
import { type Alphabet, bordersOf, rangeNotes, type Reading, toRegex } from './to-regex.js';
import { childrenOf, walk } from './walk.js';

export interface Verdict {
  /** `null` when it is undecided. */
  equivalent: boolean | null;
  nowAccepts: string[][];
  noLongerAccepts: string[][];
  /** Sentences on what changed that the examples do not show. */
  notes: string[];
}

/** One version of a right-hand side. */
export interface Side {
  body: Expression;
  /** The body of a production that only this version has, or the name that the other version has for it. */
  helper?: Substitute;
}

const MAX_EXPANDED_NODES = 20_000;
const MAX_HELPER_DEPTH = 32;

/** Puts helpers in place of their names. One that uses itself stays a name there, and is noted in `recursive`. */
function expand({ body, helper }: Side, recursive: Set<string>): Expression {
  let nodes = 0;
  const within = (expression: Expression, open: readonly string[]): Expression => {
    walk(expression, () => nodes++);
    if (nodes > MAX_EXPANDED_NODES || open.length > MAX_HELPER_DEPTH) throw new OverBudget();
    return canonical(expression, (name) => {
      const replacement = helper?.(name);
      if (typeof replacement !== 'object') return replacement;
      if (!open.includes(name)) return within(replacement, [...open, name]);
      recursive.add(name);
      return undefined;
    });
  };
  return within(body, []);
}

/** What a node is called if a regular expression cannot say what it matches. */
function conditionName(node: Expression): string | undefined {
  if (node.kind === 'repeat')
    return node.lazy ? 'non-greedy repeat' : node.count || node.binds ? 'named repeat' : undefined;
  if (node.kind === 'annotated') return 'suffix';
  return /^(?:lookahead|cut|prose|exclusion)$/.test(node.kind) ? node.kind : undefined;
}

function nodesOf(root: Expression, wanted: (node: Expression) => unknown): Expression[] {
  const found: Expression[] = [];
  walk(root, (node) => {
    if (wanted(node)) found.push(node);
  });
  return found;
}

/** The nodes of `side` that `other` has fewer of. */
function surplus(side: readonly Expression[], other: readonly Expression[]): Expression[] {
  const left = new Map<string, number>();
  for (const text of other.map(printExpression)) left.set(text, (left.get(text) ?? 0) + 1);
  return side.filter((node) => {
    const count = left.get(printExpression(node)) ?? 0;
    left.set(printExpression(node), count - 1);
    return count <= 0;
  });
}

function firstSymbol(node: Expression): string {
  const [first] = /^(?:sequence|group|repeat)$/.test(node.kind) ? childrenOf(node) : [];
  return first ? firstSymbol(first) : printExpression(node);
}

/** Whether two alternatives, known by their text or by how they start, have changed places. */
function isReordered(before: Expression, after: Expression): boolean {
  const choices = (root: Expression): (readonly Expression[])[] =>
    nodesOf(root, ({ kind }) => kind === 'choice').map(childrenOf);
  return [printExpression, firstSymbol].some((keyOf) => {
    const [old = [], now = []] = [before, after].map((root) =>
      choices(root).map((alternatives) => [...new Set(alternatives.map(keyOf))]),
    );
    const kept = new Set(now.map((keys) => keys.join('\n')));
    const unchanged = new Set(old.map((keys) => keys.join('\n')));
    const positions = now
      .filter((keys) => !unchanged.has(keys.join('\n')))
      .map((keys) => new Map(keys.map((key, index) => [key, index])));
    const swapped = (keys: string[], position: Map<string, number>): boolean =>
      keys
        .flatMap((key) => position.get(key) ?? [])
        .some((at, index, all) => at < (all[index - 1] ?? 0));
    const allPositions = now.map((keys) => new Map(keys.map((key, index) => [key, index])));
    return old.some((keys) =>
      (kept.has(keys.join('\n')) ? positions : allPositions).some((position) =>
        swapped(keys, position),
      ),
    );
  });
}

/** Inside a choice or a repeat, a cut can keep other ways from being tried. */
function hasInnerCut(root: Expression): boolean {
  const top = root.kind === 'sequence' ? root.items : [];
  return nodesOf(root, ({ kind }) => kind === 'cut').some((cut) => !top.includes(cut));
}

function decide(
  before: Expression,
  after: Expression,
  recursive: ReadonlySet<string>,
  notes: string[],
): Verdict {
  const [oldConditions = [], newConditions = []] = [before, after].map((root) =>
    nodesOf(root, conditionName),
  );
  const removed = surplus(oldConditions, newConditions);
  const added = surplus(newConditions, oldConditions);
  const describe = (node: Expression): string =>
    `${conditionName(node)}${node.kind === 'cut' ? '' : ` ${printExpression(node)}`}`;
  notes.push(
    ...removed.map((node) => `Removed: ${describe(node)}`),
    ...added.map((node) => `Added: ${describe(node)}`),
  );
  const reordered = isReordered(before, after);
  if (reordered)
    notes.push('Alternatives are reordered, which matters where the first match wins.');

  const differing = new Set([...removed, ...added].map(printExpression));
  const alphabet: Alphabet = {
    borders: bordersOf([before, after]),
    isShared: (node) =>
      node.kind === 'nonterminal'
        ? !recursive.has(node.name)
        : !differing.has(printExpression(node)),
  };
  const beyond = (
    side: Expression,
    reading: Reading,
    other: Expression,
    otherReading: Reading,
  ): string[][] =>
    shortestDifference(toRegex(side, reading, alphabet), toRegex(other, otherReading, alphabet));
  const nowAccepts = hasInnerCut(after) ? [] : beyond(after, 'sure', before, 'possible');
  const noLongerAccepts = hasInnerCut(before) ? [] : beyond(before, 'sure', after, 'possible');
  notes.push(...rangeNotes([...nowAccepts, ...noLongerAccepts], alphabet));
  const verdict = { nowAccepts, noLongerAccepts, notes };
  if (nowAccepts.length + noLongerAccepts.length > 0) return { equivalent: false, ...verdict };

  // These depend on where they stand, so no rewrite around them is known to be safe.
  const positional = [...oldConditions, ...newConditions].find(({ kind }) =>
    /^(?:lookahead|cut|repeat)$/.test(kind),
  );
  if (recursive.size > 0)
    notes.push(
      `The helper ${[...recursive].join(', ')} uses itself, so it cannot be expanded in full.`,
    );
  else if (positional && notes.length === 0)
    notes.push(`The text around a ${conditionName(positional)} changed.`);
  const same = (): boolean =>
    beyond(after, 'exact', before, 'exact').length +
      beyond(before, 'exact', after, 'exact').length ===
    0;
  if (positional || reordered || recursive.size > 0 || !same())
    return { equivalent: null, ...verdict };
  return { equivalent: true, ...verdict, notes: [] };
}

/** Decides whether two right-hand sides match the same sequences of symbols. When in doubt, it is undecided. */
export function compareExpressions(old: Side, now: Side): Verdict {
  const notes: string[] = [];
  const withoutExamples = (equivalent: boolean | null): Verdict => ({
    equivalent,
    nowAccepts: [],
    noLongerAccepts: [],
    notes,
  });
  try {
    const recursive = new Set<string>();
    const before = expand(old, recursive);
    const after = expand(now, recursive);
    if (
      [before, after].some((root) => nodesOf(root, ({ kind }) => kind === 'invalid').length > 0)
    ) {
      notes.push('One version has a syntax error.');
      return withoutExamples(null);
    }
    return printExpression(before) === printExpression(after)
      ? withoutExamples(true)
      : decide(before, after, recursive, notes);
  } catch (error) {
    if (!(error instanceof OverBudget)) throw error;
    notes.push('The comparison needs more states than its budget allows.');
    return withoutExamples(null);
  }
}
