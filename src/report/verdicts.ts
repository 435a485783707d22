// Gives each changed production its verdict, with the texts that show a difference.
import { lazy } from '../base/collections.js';
import { within } from '../grammar/compare/budget.js';
import { type Definition, languageOf } from '../grammar/compare/language.js';
import { compareGrammars, type Verdict } from '../grammar/compare/verdict.js';
import { definitionsOf, type Language } from '../run/language.js';
import { hintsOf, type Languages } from './languages.js';
import type { Renames } from './renames.js';
import type { GrammarExample } from './types.js';
import { textFinder } from './witness-texts.js';

export type Judge = (name: string) => Verdict & { examples: GrammarExample[] };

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

  return (name) => {
    const { verdict, gained, lost, prefix } = grammars.judge(name);
    const isOpen = verdict.equivalent === null && !verdict.through;
    const around =
      isOpen &&
      before.get(name)?.lexer &&
      after.get(name)?.lexer &&
      finder.exampleAround(name, prefix);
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
  return (name) =>
    within(Infinity, () => judge()(name)) ?? {
      equivalent: null,
      nowAccepts: [],
      noLongerAccepts: [],
      notes: ['The productions that it uses nest too deeply to be compared.'],
      examples: [],
    };
}
