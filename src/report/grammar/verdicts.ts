// Gives each changed production its verdict, with the texts that show a difference.
import { type Definition, languageOf } from '../../grammar/compare/language.js';
import type { Token } from '../../grammar/compare/recognize.js';
import { type Side, textsOf } from '../../grammar/compare/side.js';
import type { Witness } from '../../grammar/compare/trial.js';
import { compareGrammars, type Judgement, type Verdict } from '../../grammar/compare/verdict.js';
import { definitionsOf, type Language } from '../../grammar-runner/language.js';
import type { Effect, GrammarExample } from '../types.js';
import { followerOf } from './effects.js';
import { hintsOf, type Languages } from './languages.js';
import { textFinder } from './witness-texts.js';

export type Judge = (name: string) => Verdict & { examples: GrammarExample[]; effect?: Effect };

const UNUSED = 'No root leads to it, so this changes nothing that a root accepts.';

function byName({ spec }: Language): Map<string, Definition> {
  return new Map(
    definitionsOf(spec).map(({ production: { name, body }, lexer }) => [name, { body, lexer }]),
  );
}

export function judgeOf(languages: Languages, reworked: ReadonlySet<string>): Judge {
  const { base, head, renames } = languages;
  const [oldHints, newHints] = hintsOf(languages);
  const grammars = compareGrammars(
    languageOf(byName(base), oldHints, renames),
    languageOf(byName(head), newHints),
    reworked,
  );
  const { before, after, proofs } = grammars;
  const finder = textFinder(languages, grammars);
  const follower = followerOf(languages, grammars, finder);

  /** A sentence on why a witness says nothing about a whole text, if it does not. */
  const objection = (name: string, tokens: Token[], own: Side): string | undefined => {
    if (!own.get(name)?.lexer) {
      const text = finder.commonText(name, tokens, own);
      return text && `Both versions accept \`${text}\`, but as different tokens.`;
    }
    const text = textsOf(tokens)?.join('');
    if (text === undefined || (follower.rootOf(name) ?? name) === name) return undefined;
    const old = base.engine().prefix(text, before.written(name));
    const now = head.engine().prefix(text, name);
    const isSame = old.verdict === 'accepted' && now.verdict === 'accepted' && old.end === now.end;
    return isSame
      ? `With their alternatives tried in order, both versions match the same part of \`${text}\`.`
      : undefined;
  };

  const confirmed = (name: string, judgement: Judgement): Judgement => {
    const objections: string[] = [];
    const kept = (witnesses: readonly Witness[], own: Side): Witness[] =>
      witnesses.filter(({ tokens }) => {
        const sentence = objection(name, tokens, own);
        if (sentence) objections.push(sentence);
        return !sentence;
      });
    const [gained, lost] = [kept(judgement.gained, after), kept(judgement.lost, before)];
    if (objections.length === 0) return judgement;
    const verdict: Verdict = {
      equivalent: gained.length + lost.length > 0 ? false : null,
      nowAccepts: gained.map(({ symbols }) => symbols),
      noLongerAccepts: lost.map(({ symbols }) => symbols),
      notes: objections.slice(0, 1),
    };
    return { verdict, gained, lost };
  };

  return (name) => {
    const judgement = grammars.judge(name);
    const { verdict, gained, lost, prefix } = confirmed(name, judgement);
    if (verdict.equivalent || verdict.through) return { ...verdict, examples: [] };
    const root = follower.rootOf(name);
    const context = after.get(name)?.lexer ? undefined : root;
    const found = [
      ...gained.map(({ tokens }) => finder.exampleOf(name, tokens, after, context)),
      ...lost.map(({ tokens }) => finder.exampleOf(name, tokens, before, context)),
    ].filter((example) => example !== undefined);
    const own = [...new Map(found.map((example) => [example.text, example])).values()];
    const withNote = (note: string): string[] =>
      verdict.equivalent === false ? [...verdict.notes, note] : verdict.notes;
    const harmless = (start: string, note: string): ReturnType<Judge> => ({
      ...verdict,
      notes: withNote(note),
      examples: own,
      effect: { start, gains: false, losses: false },
    });
    if (root === undefined) {
      const [start] = finder.roots;
      // Bindings that cannot be read may be what uses it.
      const isUnused = start !== undefined && !languages.fault && !follower.hasOtherRoot(name);
      return isUnused ? harmless(start, UNUSED) : { ...verdict, examples: own };
    }

    const seeds = [
      ...[...judgement.gained, ...judgement.lost].map(({ tokens }) => tokens),
      ...(prefix === undefined ? [] : [[{ symbol: name, text: prefix }]]),
    ];
    const { effect, examples } = follower.follow(name, root, seeds, own);
    if (effect.gains || effect.losses) {
      // The notes of an undecided production say that nothing was found.
      const notes = verdict.equivalent === null && prefix === undefined ? [] : verdict.notes;
      return { ...verdict, equivalent: false, notes, examples: [...own, ...examples], effect };
    }
    if (verdict.equivalent === false && context !== undefined && proofs.wholly(root))
      return harmless(
        root,
        `What \`${root}\` accepts does not change: other productions make up for this.`,
      );
    const note = `No text of \`${root}\` was found that shows this, so other productions may make up for it.`;
    return { ...verdict, notes: withNote(note), examples: own, effect };
  };
}
