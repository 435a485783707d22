// Compares a production in two versions of a grammar. What is neither proved nor run is undecided.
import { memoize } from '../../base/collections.js';
import { reachable } from '../reachable.js';
import { characterSymbol, plainest, stretchesOf } from './characters.js';
import { type Language, nodesIn, rangesBelow } from './language.js';
import { findCase, startOfText, wholeText } from './lexer.js';
import { orderedChoiceNote, prefixDifference } from './ordered-choice.js';
import { CUT, FAILS, MATCHES } from './peg.js';
import { type Proofs, proofsOf } from './proofs.js';
import { nonterminal, type Side, sideOf } from './side.js';
import { type IsShared, QUICK, THOROUGH } from './syntax-proof.js';
import type { Witness } from './trial.js';
import { findWitnesses } from './witnesses.js';

export interface Verdict {
  /** `true` is proved, `false` has a witness, and `null` is undecided. */
  equivalent: boolean | null;
  nowAccepts: string[][];
  noLongerAccepts: string[][];
  /** Sentences on what the rest does not show. */
  notes: string[];
  /** The edit is proved to change nothing itself, but these productions that it uses did change. */
  through?: string[];
}

export interface Judgement {
  verdict: Verdict;
  gained: Witness[];
  lost: Witness[];
  /** For an undecided lexer production: a text at whose start the two versions do not do the same. */
  prefix?: string | undefined;
}

export interface GrammarComparison {
  before: Side;
  after: Side;
  proofs: Proofs;
  judge(name: string): Judgement;
}

/** A sentence for each character of the witnesses that stands for more than itself. */
function rangeNotes(name: string, sides: Language[], witnesses: readonly Witness[]): string[] {
  const used = new Set(witnesses.flatMap(({ symbols }) => symbols));
  const hasRange = sides.some((side) => nodesIn(side, name).some(({ kind }) => kind === 'range'));
  return (hasRange ? stretchesOf(rangesBelow(name, sides)) : []).flatMap(([first, last]) => {
    const code = [first, plainest([[first, last]]) ?? first].find((each) =>
      used.has(characterSymbol(each)),
    );
    if (first === last || code === undefined) return [];
    const from = code === first ? '' : `from ${characterSymbol(first)} `;
    return `In these examples, ${characterSymbol(code)} stands for each character ${from}up to ${characterSymbol(last)}.`;
  });
}

/** Neither a whole text nor the start of one. */
function matchesNothing(name: string, side: Language): boolean {
  const roots = [wholeText(side, name), startOfText(side, nonterminal(name), MATCHES)];
  return (
    findCase(roots, (outcomes) => outcomes.some((each) => each !== FAILS && each !== CUT)) === null
  );
}

function isInvalid(name: string, side: Language): boolean {
  return side.get(name)?.body.kind === 'invalid';
}

function versionsWhere(sides: Language[], holds: (side: Language) => boolean): string | undefined {
  const [old, now] = sides.map(holds);
  if (old && now) return 'both versions';
  return old || now ? `the ${old ? 'old' : 'new'} version` : undefined;
}

function triedNote(tries: number): string {
  if (tries === 0) return 'No difference found in 0 tries: no text could be generated for it.';
  return `No difference found in ${tries === 1 ? '1 try' : `${tries} tries`}.`;
}

/** The words of a production that the comparison does not understand. */
function proseOf(name: string, side: Language): string {
  const words = nodesIn(side, name).flatMap((node) => {
    if (node.kind === 'prose') return node.note.text;
    return node.kind === 'annotated' && !side.exceptions(node) ? (node.suffix?.text ?? []) : [];
  });
  return [...new Set(words)].sort().join('\n');
}

/** `reworked` are the productions that were both renamed and edited, by their new names. */
export function compareGrammars(
  old: Language,
  now: Language,
  reworked: ReadonlySet<string> = new Set(),
): GrammarComparison {
  const [before, after] = [sideOf(old, now), sideOf(now, old)];
  // The users of a reworked production have changed with it.
  const isSharedIn =
    (name: string): IsShared =>
    (used) =>
      !before.get(used) === !after.get(used) && (used === name || !reworked.has(used));
  const search = memoize((name: string) => ({
    gained: findWitnesses(name, after, before, isSharedIn(name)),
    lost: findWitnesses(name, before, after, isSharedIn(name)),
  }));
  const proofs = proofsOf(before, after, isSharedIn, (name) =>
    Object.values(search(name)).some(({ witnesses }) => witnesses.length > 0),
  );

  const judge = (name: string): Judgement => {
    const without = (equivalent: boolean | null, ...notes: (string | undefined)[]): Judgement => ({
      verdict: {
        equivalent,
        nowAccepts: [],
        noLongerAccepts: [],
        notes: notes.flatMap((note) => note ?? []),
      },
      gained: [],
      lost: [],
    });
    const lexer = after.get(name)?.lexer;
    if (lexer !== before.get(name)?.lexer)
      return without(
        null,
        'One version is a lexer production and the other is a syntax production, so they are not compared.',
      );
    const invalid = versionsWhere([before, after], (side) => isInvalid(name, side));
    if (invalid) return without(null, `It has a syntax error in ${invalid}.`);
    const proved = (): Judgement => {
      const note =
        lexer || !proofs.isEdited(name) ? undefined : orderedChoiceNote(name, before, after);
      if (proofs.wholly(name)) return without(true, note);
      const { verdict, ...rest } = without(null, note);
      return { verdict: { ...verdict, through: proofs.through(name) }, ...rest };
    };
    if (proofs.locally(name, QUICK)) return proved();

    const { gained, lost } = search(name);
    const witnesses = [...gained.witnesses, ...lost.witnesses];
    if (witnesses.length > 0) {
      const isDead = lexer && gained.witnesses.length === 0 && matchesNothing(name, after);
      const verdict: Verdict = {
        equivalent: false,
        nowAccepts: gained.witnesses.map(({ symbols }) => symbols),
        noLongerAccepts: lost.witnesses.map(({ symbols }) => symbols),
        notes: isDead
          ? ['It now matches nothing: there is no text that it accepts.']
          : rangeNotes(name, [before, after], witnesses),
      };
      return { verdict, gained: gained.witnesses, lost: lost.witnesses };
    }
    if (proofs.locally(name, THOROUGH) || proofs.wholly(name)) return proved();
    const tries = gained.tries + lost.tries;
    const prefix = lexer ? prefixDifference(name, before, after) : undefined;
    const faulty = versionsWhere([before, after], (side) =>
      [...reachable([name], side.uses)].some((used) => isInvalid(used, side)),
    );
    const undecided = without(
      null,
      prefix?.note ?? triedNote(tries),
      proseOf(name, before) === proseOf(name, after)
        ? undefined
        : 'Its prose has changed, which cannot be compared automatically. Review it yourself.',
      lexer ? undefined : orderedChoiceNote(name, before, after),
      faulty && `A production that it uses has a syntax error in ${faulty}.`,
    );
    return { ...undecided, prefix: prefix?.text };
  };
  return { before, after, proofs, judge };
}
