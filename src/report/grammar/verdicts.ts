// Gives each changed production its verdict, with the texts that show a difference.
import { lazy } from '../../base/collections.js';
import { type Definition, languageOf } from '../../grammar/compare/language.js';
import type { Side } from '../../grammar/compare/side.js';
import type { Witness } from '../../grammar/compare/trial.js';
import { compareGrammars, type Judgement, type Verdict } from '../../grammar/compare/verdict.js';
import { definitionsOf, type Language } from '../../grammar-runner/language.js';
import { hintsOf, type Languages } from './languages.js';
import type { Renames } from '../renames.js';
import type { GrammarExample } from '../types.js';
import { textFinder } from './witness-texts.js';

export type Judge = (name: string) => Verdict & { examples: GrammarExample[] };

const UNUSED = 'No root leads to it, so this changes nothing that a root accepts.';

function byName({ spec }: Language): Map<string, Definition> {
  return new Map(
    definitionsOf(spec).map(({ production: { name, body }, lexer }) => [name, { body, lexer }]),
  );
}

function judgeIn(languages: Languages, renames: Renames): Judge {
  const [oldHints, newHints] = hintsOf(languages);
  const grammars = compareGrammars(
    languageOf(byName(languages.base), oldHints, renames.all),
    languageOf(byName(languages.head), newHints),
    renames.reworked,
  );
  const { before, after, proofs } = grammars;
  const finder = textFinder(languages, grammars);

  /** Without the witnesses whose text the other version accepts too, as other tokens. */
  const confirmed = (name: string): Judgement => {
    const judgement = grammars.judge(name);
    const common: string[] = [];
    const kept = (witnesses: readonly Witness[], own: Side): Witness[] =>
      witnesses.filter(({ tokens }) => {
        const text = own.get(name)?.lexer ? undefined : finder.commonText(name, tokens, own);
        if (text !== undefined) common.push(text);
        return text === undefined;
      });
    const [gained, lost] = [kept(judgement.gained, after), kept(judgement.lost, before)];
    if (common.length === 0) return judgement;
    const verdict: Verdict = {
      equivalent: gained.length + lost.length > 0 ? false : null,
      nowAccepts: gained.map(({ symbols }) => symbols),
      noLongerAccepts: lost.map(({ symbols }) => symbols),
      notes: [`Both versions accept \`${common[0]}\`, but as different tokens.`],
    };
    return { verdict, gained, lost };
  };

  return (name) => {
    const { verdict, gained, lost, prefix } = confirmed(name);
    const isOpen = verdict.equivalent === null && !verdict.through;
    const lexer = after.get(name)?.lexer;
    const around =
      isOpen &&
      before.get(name)?.lexer === lexer &&
      (lexer ? finder.exampleAround(name, prefix) : finder.exampleBefore(name));
    if (around)
      return {
        ...verdict,
        equivalent: false,
        notes: prefix === undefined ? [] : verdict.notes,
        examples: [around],
      };

    const witnesses = [
      ...gained.map(({ tokens }) => ({ tokens, own: after })),
      ...lost.map(({ tokens }) => ({ tokens, own: before })),
    ];
    const found = witnesses.flatMap(({ tokens, own }) => finder.exampleOf(name, tokens, own) ?? []);
    const examples = [...new Map(found.map((example) => [example.text, example])).values()];
    if (witnesses.length > 0 && finder.isUnused(name))
      return { ...verdict, notes: [...verdict.notes, UNUSED], examples };
    const root = witnesses.length > 0 ? finder.rootOf(name) : undefined;
    if (
      root === undefined ||
      examples.some(({ start }) => start === root) ||
      witnesses.some(({ tokens, own }) => finder.mayShowIn(root, name, tokens, own))
    )
      return { ...verdict, examples };
    const note = proofs.wholly(root)
      ? `What \`${root}\` accepts does not change: other productions make up for this.`
      : `No text of \`${root}\` was found that shows this, so other productions may make up for it.`;
    return { ...verdict, notes: [...verdict.notes, note], examples };
  };
}

/** Nothing is prepared until a production needs a verdict. */
export function judgeOf(languages: () => Languages, renames: Renames): Judge {
  const judge = lazy(() => judgeIn(languages(), renames));
  return (name) => judge()(name);
}
