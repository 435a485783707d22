// Makes real texts of the sentences in which two grammars differ, and runs both grammars on them.
import { memoize } from '../../base/collections.js';
import { contextsIn } from '../../grammar/compare/contexts.js';
import { sentencesAround } from '../../grammar/compare/followers.js';
import type { Token } from '../../grammar/compare/recognize.js';
import { type Side, textsOf } from '../../grammar/compare/side.js';
import type { GrammarComparison } from '../../grammar/compare/verdict.js';
import { reachable } from '../../grammar/reachable.js';
import type { GrammarExample } from '../types.js';
import { accepts, type Languages, lexesAs } from './languages.js';
import { typeset } from './spacing.js';

interface TextFinder {
  /** The start symbol, or else the first root, that a syntax production is part of. */
  rootOf(name: string): string | undefined;
  /** Whether the book has roots, and a syntax production is part of none. */
  isUnused(name: string): boolean;
  /** For tokens that only `own` accepts as `name`: in the root if it shows there, and else as near as can be. */
  exampleOf(name: string, tokens: Token[], own: Side): GrammarExample | undefined;
  /** Whether the tokens might make a difference to `root`, in any context that was tried. */
  mayShowIn(root: string, name: string, tokens: Token[], own: Side): boolean;
  /** For a lexer production with no witness of its own, which may differ in where it stops. */
  exampleAround(name: string, prefix: string | undefined): GrammarExample | undefined;
  /** For a syntax production with no witness of its own, which may differ in what may follow it. */
  exampleBefore(name: string): GrammarExample | undefined;
  /** The text of the tokens, if both versions accept it all the same, since they cut it differently. */
  commonText(name: string, tokens: Token[], own: Side): string | undefined;
}

const MAX_USERS = 4;
const CONTEXTS_FOR_A_TOKEN = 2;

export function textFinder(
  { base, head }: Languages,
  { before, after, proofs }: GrammarComparison,
): TextFinder {
  const contexts = memoize((side: Side) => memoize((start: string) => contextsIn(side, start)));
  const below = memoize((start: string) =>
    reachable([start], (name) => [...before.uses(name), ...after.uses(name)]),
  );
  const isLexer = (name: string): boolean => after.get(name)?.lexer ?? false;
  /** `grammar parse` must know it by one name in both versions. */
  const canStart = (name: string): boolean =>
    [base, head].every(({ spec }) => spec.productions.has(name)) &&
    before.get(name)?.lexer === isLexer(name);
  const marked = [...head.spec.productions.values()].filter(({ production }) => production.root);
  const roots = [head.engine().start ?? '', ...marked.map(({ id }) => id)].filter(
    (name) => canStart(name) && !isLexer(name),
  );
  const rootOf = (name: string): string | undefined =>
    isLexer(name) ? undefined : roots.find((root) => below(root).has(name));
  const usersOf = (name: string): string[] =>
    after.names.filter((user) => after.uses(user).has(name));

  /** The tokens as `start` would hold them in place of `name`, in the smallest contexts first. */
  const placed = (side: Side, start: string, name: string, tokens: Token[]): Token[][] =>
    contexts(side)(start)(name).flatMap((context) => {
      const [left, right] = [context.before, context.after].map((form) =>
        side.tokensOf(form, isLexer(start)),
      );
      return left && right ? [[...left, ...tokens, ...right]] : [];
    });

  const write = (texts: string[], start: string, own: Side): string => {
    if (isLexer(start)) return texts.join('');
    const language = own === before ? base : head;
    const plain = typeset(texts);
    return lexesAs(language.engine(), plain, texts)
      ? plain
      : texts.join(language.sampler().separator());
  };

  /** The first of the sentences that `own` accepts and the other rejects, or with no `own`, either. */
  const firstOf = (sentences: Token[][], start: string, own?: Side): GrammarExample | undefined => {
    for (const texts of sentences.map(textsOf).filter((each) => each !== undefined)) {
      const text = write(texts, start, own ?? after);
      const [old, now] = [base, head].map(({ engine }) => accepts(engine(), text, start));
      const differs = old !== undefined && now !== undefined && old !== now;
      if (differs && (!own || now === (own === after)))
        return { text, start, before: old, after: now };
    }
    return undefined;
  };

  return {
    rootOf,
    isUnused: (name) =>
      roots.length > 0 &&
      !isLexer(name) &&
      [...roots, ...marked.map(({ id }) => id)].every((root) => !below(root).has(name)),
    exampleOf(name, tokens, own) {
      const near = reachable([name], (used) => (canStart(used) ? [] : usersOf(used)));
      for (const start of [
        rootOf(name) ?? [],
        [...near].filter(canStart).slice(0, MAX_USERS),
      ].flat()) {
        const example = firstOf(placed(own, start, name, tokens), start, own);
        if (example) return example;
      }
      return undefined;
    },
    mayShowIn: (root, name, tokens, own) =>
      placed(own, root, name, tokens).some(
        (sentence) =>
          (own === after ? before : after).accepts(root, sentence) !== true &&
          own.accepts(root, sentence) !== false,
      ),
    commonText(name, tokens, own) {
      const texts = textsOf(tokens);
      const text = texts && write(texts, name, own);
      const isCommon =
        text !== undefined &&
        accepts(base.engine(), text, before.written(name)) &&
        accepts(head.engine(), text, name);
      return isCommon ? text : undefined;
    },
    exampleBefore(name) {
      const root = rootOf(name);
      for (const { user, tokens, own } of sentencesAround(name, before, after)) {
        for (const start of [root ?? [], user].flat().filter(canStart)) {
          const example = firstOf(placed(own, start, user, tokens), start, own);
          if (example) return example;
        }
      }
      return undefined;
    },
    exampleAround(name, prefix) {
      const holders = [...reachable([name], (used) => usersOf(used).filter(isLexer))];
      // Where something else below it was edited too, a difference could be that of the other edit.
      const hasNoOtherEdit = (holder: string): boolean =>
        canStart(holder) &&
        [...below(holder)].every((each) => each === name || !proofs.isEdited(each));
      for (const holder of holders.slice(1).filter(hasNoOtherEdit).slice(0, MAX_USERS)) {
        const texts = [before, after].flatMap((side) => side.samples(holder));
        const example = firstOf(
          texts.map((text) => [{ symbol: holder, text }]),
          holder,
        );
        if (example) return example;
      }
      const [root] = roots;
      if (root === undefined || prefix === undefined) return undefined;
      const sentences = [`\`${prefix}\``, ...holders].flatMap((holder) =>
        placed(after, root, holder, [{ symbol: holder, text: prefix }]).slice(
          0,
          CONTEXTS_FOR_A_TOKEN,
        ),
      );
      return firstOf(sentences, root);
    },
  };
}
