// Proves that two versions of a lexer production do the same on every text, as a PEG.
//
// Where the whole holds prose or recursion, the parts that differ are compared: in a PEG, a part
// may be replaced by any other that always ends at the same place.
import type { Expression } from '../ast.js';
import { printExpression } from '../print.js';
import { childrenOf, nodesOf, unwrap } from '../walk.js';
import { alternativesOf, type Language } from './language.js';
import { findCase, type Root, startOfText, wholeText } from './lexer.js';
import { FAILS, MARK, MATCHES, UNKNOWN } from './peg.js';
import type { IsShared } from './syntax-proof.js';

const MAX_SEARCHES = 24;
const MAX_UNFOLDED = 16;

const differ = ([old, now]: number[]): boolean => old !== now || old === UNKNOWN;
const hasCut = (items: readonly Expression[]): boolean => items.some(({ kind }) => kind === 'cut');

function joined(kind: 'sequence' | 'choice', parts: Expression[]): Expression {
  const span = { start: 0, end: 0 };
  return kind === 'choice'
    ? { kind, alternatives: parts, ...span }
    : { kind, items: parts, ...span };
}

/** The shared names that the proof rests on, if there is a proof. */
export function proveSameMatches(
  name: string,
  before: Language,
  after: Language,
  isShared: IsShared,
): Set<string> | undefined {
  const assumed = new Set<string>();
  let searches = 0;
  const never = (roots: Root[], wanted: (outcomes: number[]) => boolean, marks = false): boolean =>
    ++searches <= MAX_SEARCHES && findCase(roots, wanted, { marks }) === null;
  const assume = (names: readonly string[]): boolean => {
    if (!names.every(isShared)) return false;
    for (const each of names) assumed.add(each);
    return true;
  };
  const identical = (old: Expression, now: Expression | undefined): boolean =>
    now !== undefined &&
    printExpression(old) === printExpression(now) &&
    nodesOf(old).every(({ kind }) => kind !== 'invalid') &&
    assume([...before.namesOf(old)]);

  /** The same alternatives, where no two that changed places can both match. */
  const reordered = (old: readonly Expression[], now: readonly Expression[]): boolean => {
    const places = old.map((each) => now.findIndex((other) => identical(each, other)));
    if (old.length !== now.length || new Set([-1, ...places]).size <= old.length) return false;
    return old.every((first, index) => {
      const passed = old.filter((_, i) => i > index && (places[i] ?? 0) < (places[index] ?? 0));
      const roots = [first, joined('choice', passed)].map((each) =>
        startOfText(before, each, MATCHES),
      );
      return passed.length === 0 || never(roots, (outcomes) => !outcomes.includes(FAILS));
    });
  };

  const sameParts = (old: Expression, now: Expression, depth: number): boolean => {
    const kind = [old, now].some((each) => each.kind === 'choice') ? 'choice' : 'sequence';
    const [olds = [], nows = []] = [old, now].map((each) =>
      each.kind === kind ? [...childrenOf(each)] : [each],
    );
    const count = olds.length + nows.length;
    while (olds[0] && identical(olds[0], nows[0])) [olds, nows].forEach((side) => side.shift());
    // A cut reaches to the end of its sequence.
    const last = (): Expression | undefined =>
      hasCut([...olds, ...nows]) ? undefined : olds.at(-1);
    for (let end = last(); end && identical(end, nows.at(-1)); end = last())
      [olds, nows].forEach((side) => side.pop());
    if (olds.length + nows.length < count)
      return same(joined(kind, olds), joined(kind, nows), depth);
    if (kind === 'choice' && reordered(olds, nows)) return true;
    return (
      olds.length > 1 &&
      olds.length === nows.length &&
      olds.every((each, index) => same(each, nows[index] ?? each, depth))
    );
  };

  const sameWrapper = (old: Expression, now: Expression): boolean => {
    const emptied = (node: Expression): Expression =>
      ({ ...node, body: joined('sequence', []) }) as Expression;
    return identical(emptied(old), emptied(now));
  };

  const same = (oldNode: Expression, newNode: Expression, depth: number): boolean => {
    const [old, now] = [oldNode, newNode].map((node) =>
      node.kind === 'choice' && node.alternatives.length === 1
        ? unwrap(node.alternatives[0] ?? node)
        : unwrap(node),
    ) as [Expression, Expression];
    if (identical(old, now)) return true;
    if (old.kind === 'cut' || now.kind === 'cut') return false;
    const roots = [startOfText(before, old, MARK), startOfText(after, now, MARK)];
    if (never(roots, differ, true)) return true;
    if (searches > MAX_SEARCHES || depth > MAX_UNFOLDED) return false;
    const [oldBody, newBody] = [
      old.kind === 'nonterminal' && before.get(old.name),
      now.kind === 'nonterminal' && after.get(now.name),
    ].map((found) => found && found.lexer && found.body);
    if (oldBody || newBody) return same(oldBody || old, newBody || now, depth + 1);
    if ('body' in old && 'body' in now && sameWrapper(old, now))
      return same(old.body, now.body, depth);
    return sameParts(old, now, depth);
  };

  const [old, now] = [before.get(name)?.body, after.get(name)?.body];
  if (!old || !now || !same(old, now, 0)) return undefined;
  // A whole text is tried against each alternative, so one that is never reached counts there.
  const [olds, nows] = [alternativesOf(before, name), alternativesOf(after, name)];
  const paired = (): boolean => {
    const oldRest = olds.filter((each) => !nows.some((other) => identical(each, other)));
    const newRest = nows.filter((other) => !olds.some((each) => identical(each, other)));
    return (
      oldRest.length === newRest.length &&
      oldRest.every((each, index) => same(each, newRest[index] ?? each, 0))
    );
  };
  return olds.length + nows.length === 2 ||
    never([wholeText(before, name), wholeText(after, name)], differ) ||
    paired()
    ? assumed
    : undefined;
}
