// Follows the change of one production through all its uses, up to the start symbol.
import { lazy } from '../../base/collections.js';
import { Engine } from '../../engine/engine.js';
import type { Language } from '../../grammar-runner/language.js';
import type { Token } from '../../grammar/compare/recognize.js';
import type { GrammarComparison } from '../../grammar/compare/verdict.js';
import type { Effect, GrammarExample } from '../types.js';
import { accepts, type Languages, lexesAs } from './languages.js';
import { changedTerminals, programGuesser } from './programs.js';
import { TOKENIZER, usesIn } from './uses.js';
import type { TextFinder } from './witness-texts.js';

interface Follower {
  /** The start symbol, or else the first root, whose texts depend on a production. */
  rootOf(name: string): string | undefined;
  /** Whether a root that only one version has, such as a renamed one, uses it. */
  hasOtherRoot(name: string): boolean;
  /** `known` are the examples that were found already, and the result has only further ones. */
  follow(
    name: string,
    root: string,
    seeds: Token[][],
    known: readonly GrammarExample[],
  ): { effect: Effect; examples: GrammarExample[] };
}

/** The texts to try for one production. A large change shares a total among its productions. */
const TRIES = { least: 40, most: 400, total: 2400 } as const;

/** A grammar, and its name for some production. */
type Owner = [language: Language, name: string];

/** The grammar of `own`, with one production as `other` has it. */
function mixedEngine([own, ownName]: Owner, [other, otherName]: Owner, isRebound: boolean): Engine {
  const theirs = other.engine().definitions;
  const swapped = theirs
    .filter(({ production }) => production.name === otherName)
    .map(({ production, lexer }) => ({ production: { ...production, name: ownName }, lexer }));
  // The first production of a name counts, so `theirs` only adds what `own` lacks.
  const definitions = [...swapped, ...own.engine().definitions, ...theirs];
  return new Engine(definitions, (isRebound ? other : own).engine().bindings);
}

export function followerOf(
  languages: Languages,
  grammars: GrammarComparison,
  finder: TextFinder,
): Follower {
  const { base, head } = languages;
  const { before, after, proofs } = grammars;
  const uses = usesIn(languages);
  const guesses = programGuesser(languages, grammars, uses, finder);
  const edited = after.names.filter((name) => before.get(name) && proofs.isEdited(name));
  const tries = Math.min(TRIES.most, Math.max(TRIES.least, TRIES.total / edited.length));
  const isLexer = (name: string): boolean => after.get(name)?.lexer ?? false;
  const leadsFrom = (root: string, name: string): boolean =>
    [false, true].some((isNegative) => uses.leadsFrom(root, name, isNegative));

  /** Whether a terminal is a token of only one version, and could swallow a token of the other. */
  const cutsTextAnew = (terminal: string): boolean =>
    [base, head].some(
      ({ engine }) =>
        !engine().bindings.characters &&
        !lexesAs(engine(), terminal, [terminal]) &&
        Array.from(terminal).some(
          (_, at) => at > 0 && engine().lex(terminal.slice(0, at)).verdict === 'accepted',
        ),
    );

  /** Whether the root may gain texts, and whether it may lose some. In a PEG, more can mean less. */
  const possible = (name: string, root: string, terminals: string[]): [boolean, boolean] => {
    if (isLexer(name) || terminals.some(cutsTextAnew)) return [true, true];
    const [grows, shrinks] = [!proofs.keepsAll(name, after), !proofs.keepsAll(name, before)];
    const [adds, excludes] = [uses.leadsFrom(root, name, false), uses.leadsFrom(root, name, true)];
    return [(grows && adds) || (shrinks && excludes), (shrinks && adds) || (grows && excludes)];
  };

  /** Tells the examples that this edit has a part in, and not only others. */
  const blamer = (name: string): ((example: GrammarExample) => boolean) => {
    const old: Owner = [base, before.written(name)];
    const now: Owner = [head, name];
    const isRebound = after.hints.isRebound?.(name) ?? false;
    const undone = lazy(() => mixedEngine(now, old, isRebound));
    const doneAlone = lazy(() => mixedEngine(old, now, isRebound));
    return ({ text, start, before: was, after: is }) =>
      edited.length === 1 ||
      accepts(undone(), text, start) === was ||
      accepts(doneAlone(), text, start) === is;
  };

  return {
    rootOf: (name) =>
      finder.roots.find(
        (root) => leadsFrom(root, name) || (!isLexer(root) && leadsFrom(TOKENIZER, name)),
      ),
    hasOtherRoot: (name) =>
      [...head.spec.productions.values()].some(
        ({ id, production }) => production.root && leadsFrom(id, name),
      ),
    follow(name, root, seeds, known) {
      const examples: GrammarExample[] = [];
      const isShown = (isGain: boolean): boolean =>
        [...known, ...examples].some((each) => each.start === root && each.after === isGain);
      const terminals = changedTerminals(languages, before.written(name), name);
      const [mayGain, mayLose] = possible(name, root, terminals);
      const isOpen = (isGain: boolean): boolean => (isGain ? mayGain : mayLose) && !isShown(isGain);
      const isCause = blamer(name);
      const tried = new Set<string>();
      let left = tries;
      const words = terminals.map((text) => [{ symbol: name, text }]);
      for (const text of guesses({ name, root, seeds: [...seeds, ...words] })) {
        if (left-- <= 0 || (!isOpen(true) && !isOpen(false))) break;
        const example = tried.has(text) ? undefined : finder.differenceIn(text, root);
        tried.add(text);
        if (example && isOpen(example.after) && isCause(example))
          examples.push(finder.tidied(example));
      }
      const answer = (isGain: boolean): boolean | null => (isOpen(isGain) ? null : isShown(isGain));
      return { effect: { start: root, gains: answer(true), losses: answer(false) }, examples };
    },
  };
}
