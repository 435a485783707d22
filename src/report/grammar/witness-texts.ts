// Makes real texts of the sentences in which two grammars differ, and runs both grammars on them.
import { memoize } from '../../base/collections.js';
import { contextsIn } from '../../grammar/compare/contexts.js';
import type { Token } from '../../grammar/compare/recognize.js';
import { type Side, textsOf } from '../../grammar/compare/side.js';
import type { GrammarComparison } from '../../grammar/compare/verdict.js';
import { reachable } from '../../grammar/reachable.js';
import type { GrammarExample } from '../types.js';
import { accepts, type Languages, lexesAs } from './languages.js';
import { typeset } from './spacing.js';

export interface TextFinder {
  /** The start symbol and then the roots, as far as both versions have them. Those of the lexer are last. */
  roots: string[];
  /** The tokens as `start` would hold them in place of `name`, in the smallest contexts first. */
  placed(side: Side, start: string, name: string, tokens: Token[]): Token[][];
  /** With the usual spacing, if that keeps the tokens apart for `own`, or without it for either version. */
  write(texts: string[], start: string, own?: Side): string;
  /** The text as an example, if one version accepts it and the other rejects it. */
  differenceIn(text: string, start: string): GrammarExample | undefined;
  /** With the usual spacing, if it shows the same so. */
  tidied(example: GrammarExample): GrammarExample;
  /** For tokens that only `own` accepts as `name`: in `root` if it shows there, and else as near as can be. */
  exampleOf(name: string, tokens: Token[], own: Side, root?: string): GrammarExample | undefined;
  /** The text of the tokens, if both versions accept it all the same, since they cut it differently. */
  commonText(name: string, tokens: Token[], own: Side): string | undefined;
}

const MAX_USERS = 4;

export function textFinder(
  { base, head }: Languages,
  { before, after }: GrammarComparison,
): TextFinder {
  const contexts = memoize((side: Side) => memoize((start: string) => contextsIn(side, start)));
  const isLexer = (name: string): boolean => after.get(name)?.lexer ?? false;
  /** `grammar parse` must know it by one name in both versions. */
  const canStart = (name: string): boolean =>
    [base, head].every(({ spec }) => spec.productions.has(name)) &&
    before.get(name)?.lexer === isLexer(name);
  const marked = [...head.spec.productions.values()].filter(({ production }) => production.root);
  const usersOf = (name: string): string[] =>
    after.names.filter((user) => after.uses(user).has(name));

  const placed: TextFinder['placed'] = (side, start, name, tokens) =>
    contexts(side)(start)(name).flatMap((context) => {
      const [left, right] = [context.before, context.after].map((form) =>
        side.tokensOf(form, isLexer(start)),
      );
      return left && right ? [[...left, ...tokens, ...right]] : [];
    });

  const write: TextFinder['write'] = (texts, start, own) => {
    if (isLexer(start)) return texts.join('');
    const language = own === before ? base : head;
    const plain = typeset(texts);
    return (own ? [language] : [head, base]).some(({ engine }) => lexesAs(engine(), plain, texts))
      ? plain
      : texts.join(language.sampler().separator());
  };

  const differenceIn: TextFinder['differenceIn'] = (text, start) => {
    const [old, now] = [base, head].map(({ engine }) => accepts(engine(), text, start));
    const differs = old !== undefined && now !== undefined && old !== now;
    return differs ? { text, start, before: old, after: now } : undefined;
  };

  return {
    roots: [head.engine().start ?? '', ...marked.map(({ id }) => id)]
      .filter(canStart)
      .sort((a, b) => Number(isLexer(a)) - Number(isLexer(b))),
    placed,
    write,
    differenceIn,
    tidied(example) {
      const { text, start } = example;
      const lexed = (example.after ? head : base).engine().lex(text);
      if (lexed.verdict !== 'accepted' || isLexer(start)) return example;
      const texts = lexed.tokens.map((token) => text.slice(token.start, token.end));
      const tidy = differenceIn(write(texts, start, example.after ? after : before), start);
      return tidy?.after === example.after ? tidy : example;
    },
    exampleOf(name, tokens, own, root) {
      const near = reachable([name], (used) => (canStart(used) ? [] : usersOf(used)));
      for (const start of [root ?? [], [...near].filter(canStart).slice(0, MAX_USERS)].flat()) {
        for (const texts of placed(own, start, name, tokens).map(textsOf)) {
          const example = texts && differenceIn(write(texts, start, own), start);
          if (example?.after === (own === after)) return example;
        }
      }
      return undefined;
    },
    commonText(name, tokens, own) {
      const texts = textsOf(tokens);
      const text = texts && write(texts, name, own);
      const isCommon =
        text !== undefined &&
        accepts(base.engine(), text, before.written(name)) &&
        accepts(head.engine(), text, name);
      return isCommon ? text : undefined;
    },
  };
}
