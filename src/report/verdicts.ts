// Gives each changed production its verdict, with real texts that both grammars were run on.
import { lazy, memoize } from '../base/collections.js';
import { contextsIn } from '../grammar/compare/contexts.js';
import { type Hints, languageOf, reachable } from '../grammar/compare/language.js';
import type { Token } from '../grammar/compare/recognize.js';
import { type Side, textsOf } from '../grammar/compare/side.js';
import { compareGrammars, type Verdict } from '../grammar/compare/verdict.js';
import { definitionsOf, type Language } from '../run/language.js';
import { accepts, hintsOf, type Languages, lexesAs } from './languages.js';
import type { Renames } from './renames.js';
import { typeset } from './spacing.js';
import type { GrammarExample } from './types.js';

export type Judge = (name: string) => Verdict & { examples: GrammarExample[] };

/** How many of the productions around it are tried, for one that only one version has by its name. */
const MAX_USERS = 4;

function judgeIn(languages: Languages, renames: Renames): Judge {
  const { base, head } = languages;
  const [oldHints, newHints] = hintsOf(languages);
  const read = (
    { spec }: Language,
    hints: Hints,
    all?: Renames['all'],
  ): ReturnType<typeof languageOf> =>
    languageOf(
      new Map(
        definitionsOf(spec).map(({ production: { name, body }, lexer }) => [name, { body, lexer }]),
      ),
      hints,
      all,
    );
  const { before, after, proofs, judge } = compareGrammars(
    read(base, oldHints, renames.all),
    read(head, newHints),
    renames.reworked,
  );
  const contexts = memoize((side: Side) => memoize((start: string) => contextsIn(side, start)));
  const below = memoize((start: string) =>
    reachable([start], (name) => [...before.uses(name), ...after.uses(name)]),
  );
  const canStart = (name: string): boolean =>
    base.spec.productions.has(name) &&
    head.spec.productions.has(name) &&
    before.get(name)?.lexer === after.get(name)?.lexer;
  const roots = [
    head.engine().start ?? [],
    [...head.spec.productions.values()]
      .filter(({ production }) => production.root)
      .map(({ id }) => id),
  ]
    .flat()
    .filter((name) => canStart(name) && !after.get(name)?.lexer);

  /** The tokens as `start` would hold them in place of `name`, in the smallest contexts first. */
  const placed = (side: Side, start: string, name: string, tokens: Token[]): Token[][] =>
    contexts(side)(start)(name).flatMap((context) => {
      const lexer = side.get(start)?.lexer ?? false;
      const [left, right] = [context.before, context.after].map((form) =>
        side.tokensOf(form, lexer),
      );
      return left && right ? [[...left, ...tokens, ...right]] : [];
    });

  /** The first of the sentences that exactly one grammar accepts, if that is the one that `wanted` says. */
  const exampleAmong = (
    sentences: Token[][],
    start: string,
    wanted?: Side,
  ): GrammarExample | undefined => {
    const own = wanted === before ? base : head;
    for (const texts of sentences.map(textsOf)) {
      if (!texts) continue;
      const writings = after.get(start)?.lexer
        ? [texts.join('')]
        : [typeset(texts), texts.join(own.sampler().separator())];
      const text =
        writings.find(
          (each, index) => index === writings.length - 1 || lexesAs(own.engine(), each, texts),
        ) ?? '';
      const [old, now] = [base, head].map(({ engine }) => accepts(engine(), text, start));
      if (
        old !== undefined &&
        now !== undefined &&
        old !== now &&
        (!wanted || now === (wanted === after))
      )
        return { text, start, before: old, after: now };
    }
    return undefined;
  };

  const usersOf = (name: string): string[] => [
    ...reachable([name], (used) =>
      canStart(used) ? [] : after.names.filter((user) => after.uses(user).has(used)),
    ),
  ];

  /** A lexer production that takes more or less of a text shows only where tokens follow one another. */
  const asToken = (name: string, text: string): GrammarExample | undefined => {
    const [start] = roots;
    const holders = after.names.filter((each) => after.get(each)?.lexer && below(each).has(name));
    for (const holder of start === undefined ? [] : [`\`${text}\``, ...holders]) {
      const sentences = placed(after, start ?? '', holder, [{ symbol: holder, text }]);
      const example = exampleAmong(sentences.slice(0, 2), start ?? '');
      if (example) return example;
    }
    return undefined;
  };

  return (name) => {
    const { verdict, gained, lost, prefix } = judge(name);
    const inText = prefix ? asToken(name, prefix) : undefined;
    if (inText) return { ...verdict, equivalent: false, examples: [inText] };
    const root = after.get(name)?.lexer ? undefined : roots.find((each) => below(each).has(name));
    const witnesses = [
      ...gained.map(({ tokens }) => ({ tokens, own: after, other: before })),
      ...lost.map(({ tokens }) => ({ tokens, own: before, other: after })),
    ];
    const starts =
      witnesses.length > 0
        ? [root ?? [], usersOf(name).filter(canStart).slice(0, MAX_USERS)].flat()
        : [];
    const found = witnesses.flatMap(({ tokens, own }) => {
      for (const start of starts) {
        const example = exampleAmong(placed(own, start, name, tokens), start, own);
        if (example) return example;
      }
      return [];
    });
    const examples = [...new Map(found.map((example) => [example.text, example])).values()];
    const mayShowIn = (start: string): boolean =>
      examples.some((example) => example.start === start) ||
      witnesses.some(({ tokens, own, other }) =>
        placed(own, start, name, tokens).some(
          (sentence) =>
            other.accepts(start, sentence) !== true && own.accepts(start, sentence) !== false,
        ),
      );
    if (root === undefined || witnesses.length === 0 || mayShowIn(root))
      return { ...verdict, examples };
    const note = proofs.wholly(root)
      ? `What \`${root}\` accepts does not change: other productions make up for this.`
      : `No text of \`${root}\` was found that shows this: wherever it was tried, other productions make up for it.`;
    return { ...verdict, notes: [...verdict.notes, note], examples };
  };
}

/** Nothing is prepared until a production needs a verdict. */
export function judgeOf(languages: () => Languages, renames: Renames): Judge {
  const judge = lazy(() => judgeIn(languages(), renames));
  return (name) => judge()(name);
}
