// Which productions are proved to be the same in two versions of a grammar, with all that they use.
import { lazy, memoize } from '../../base/collections.js';
import { printExpression } from '../print.js';
import { reachable } from '../reachable.js';
import { isBound } from './language.js';
import { proveSameMatches } from './lexer-proof.js';
import type { Side } from './side.js';
import {
  type Effort,
  type IsShared,
  proveIncluded,
  proveSameSentences,
  QUICK,
  THOROUGH,
} from './syntax-proof.js';

export interface Proofs {
  /** Whether more than its layout, its footnotes and the names of renamed productions differs. */
  isEdited(name: string): boolean;
  /** Whether the edit changes nothing, if the names that both versions share mean the same. */
  locally(name: string, effort: Effort): boolean;
  /** Whether the edit surely takes none of the sentences that a syntax production has in `own`. */
  keepsAll(name: string, own: Side): boolean;
  /** Whether nothing that it matches has changed, by any edit. */
  wholly(name: string): boolean;
  /** The edited productions that one which is the same locally may still differ through. */
  through(name: string): string[];
}

/** A real change makes nearly all productions of a language differ, and trying each is slow. */
const MAX_RETRIES = 40;

/** `isSharedIn` tells the names that a production's own edit takes to mean the same in both versions. */
export function proofsOf(
  before: Side,
  after: Side,
  isSharedIn: (name: string) => IsShared,
  hasWitness: (name: string) => boolean,
): Proofs {
  const onBothSides = (name: string): boolean => !before.get(name) === !after.get(name);
  const isRebound = (name: string): boolean =>
    [before, after].some((side) => side.get(name) && side.hints.isRebound?.(side.written(name)));
  /** The lexer's proof reads every name as its body, so both versions must use the same bound ones. */
  const usesSameBound = (name: string): boolean => {
    const [old, now] = [before, after].map((side) =>
      [...reachable([name], side.uses)].filter((used) => isBound(side, used)).sort(),
    );
    return old?.join() === now?.join();
  };
  const isEdited = memoize((name: string): boolean => {
    const [old, now] = [before, after].map((side) => {
      const found = side.get(name);
      return found && `${found.lexer} ${printExpression(found.body)}`;
    });
    return old !== now || isRebound(name);
  });
  const prove = (name: string, isShared: IsShared, effort: Effort): Set<string> | undefined => {
    const [old, now] = [before.get(name), after.get(name)];
    if (!old || old.lexer !== now?.lexer || isRebound(name)) return undefined;
    if (old.lexer && !usesSameBound(name)) return undefined;
    const assumed = old.lexer
      ? proveSameMatches(name, before, after, isShared)
      : proveSameSentences(name, before, after, isShared, effort);
    const hidden = [before, after].flatMap((side) => {
      const named = side.namesOf(side.get(name)?.body ?? old.body);
      return [...side.uses(name)].filter((used) => !named.has(used));
    });
    return assumed && hidden.every(isShared) ? new Set([...assumed, ...hidden]) : undefined;
  };
  const local = memoize((effort: Effort) =>
    memoize((name: string) => prove(name, isSharedIn(name), effort)),
  );
  const usesOf = (name: string): string[] => [...before.uses(name), ...after.uses(name)];

  /** Starts from "all are the same", and strikes out what cannot be proved from the rest. */
  const unproved = lazy(() => {
    const names = [...new Set([...before.names, ...after.names])];
    const struck = new Set(names.filter((name) => !onBothSides(name)));
    const isShared = (name: string): boolean => !struck.has(name);
    const restsOn = new Map(names.map((name) => [name, after.uses(name)]));
    const pending = new Set(
      names.filter((name) => isShared(name) && (isEdited(name) || !usesOf(name).every(isShared))),
    );
    let retries = MAX_RETRIES;
    const tried = new Set<string>();
    for (const name of pending) {
      pending.delete(name);
      const isFirst = isEdited(name) && !tried.has(name);
      tried.add(name);
      // The lexer's proof has only one effort, and gets no further with fewer shared names.
      const isLexer = after.get(name)?.lexer ?? false;
      const known = isEdited(name) ? local(QUICK)(name) : undefined;
      const isHopeless = isEdited(name) && !known && (isLexer || hasWitness(name));
      const triesHarder = isEdited(name) && !isLexer;
      const assumed =
        !isHopeless &&
        (isFirst || retries-- > 0) &&
        ((known && [...known].every(isShared) ? known : prove(name, isShared, QUICK)) ??
          (triesHarder && prove(name, isShared, THOROUGH)));
      if (assumed) restsOn.set(name, assumed);
      else {
        struck.add(name);
        for (const [user, used] of restsOn) if (used.has(name) && isShared(user)) pending.add(user);
      }
    }
    return struck;
  });

  const editsBelow = (name: string): string[] =>
    [...reachable([name], usesOf)].filter((each) => each !== name && isEdited(each));
  const locally = (name: string, effort: Effort): boolean =>
    !!(local(QUICK)(name) ?? (after.get(name)?.lexer ? undefined : local(effort)(name)));
  return {
    isEdited,
    locally,
    keepsAll: (name, own) =>
      [before, after].every((side) => side.get(name)?.lexer === false) &&
      !isRebound(name) &&
      !!proveIncluded(name, own, own === before ? after : before, isSharedIn(name), QUICK),
    wholly: (name) =>
      editsBelow(name).length === 0
        ? !isEdited(name) || locally(name, THOROUGH)
        : !unproved().has(name),
    through: (name) =>
      editsBelow(name).filter(
        (each) => onBothSides(each) && unproved().has(each) && !locally(each, QUICK),
      ),
  };
}
