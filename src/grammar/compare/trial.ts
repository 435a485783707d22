// Runs forms of one version of a production through both versions.
import { type Form, terminal } from './forms.js';
import type { Token } from './recognize.js';
import { refinements, type Side, textOf } from './side.js';
import type { IsShared } from './syntax-proof.js';
import { leafSymbol } from './to-regex.js';

/** Both versions were run on its tokens. */
export interface Witness {
  /** A name stands here only if the other version took none of the ways of writing it that were tried. */
  symbols: string[];
  tokens: Token[];
}

export interface Trial {
  /** The other version has this form too, so any difference in it is that of another production. */
  isCommon(form: Form): boolean;
  /** Whether its shortest sentence is surely accepted by its own version, and surely not by the other. */
  differs(form: Form): boolean;
  /** The same for forms with the same shortest sentence. */
  keyOf(form: Form): string;
  witnessOf(form: Form): Witness;
  /** How many different forms were looked at. */
  tries(): number;
}

const TRIES_FOR_A_NAME = 6;

export function trialOf(name: string, own: Side, other: Side, isShared: IsShared): Trial {
  const lexer = own.get(name)?.lexer ?? false;
  const results = new Map<string, boolean>();
  let common = 0;
  const keyOf = (form: Form): string =>
    own
      .tokensOf(form, lexer)
      ?.map(({ symbol, text }) => text ?? `\0${symbol}`)
      .join(lexer ? '' : ' ') ?? '\0';

  const mayStand = (form: Form, at: number): boolean => {
    const leaf = form[at];
    if (leaf?.kind !== 'nonterminal') return false;
    const isToken = !lexer && own.get(leaf.name)?.lexer;
    if (!isShared(leaf.name) && !isToken) return false;
    return refinements(own, leaf, lexer)
      .slice(0, TRIES_FOR_A_NAME)
      .map((inner) => own.tokensOf(form.toSpliced(at, 1, ...inner), lexer))
      .every((tokens) => !tokens || other.accepts(name, tokens) !== true);
  };

  return {
    keyOf,
    tries: () => results.size + common,
    isCommon(form) {
      const tokens = form.map((leaf) => ({
        symbol: [...own.namesOf(leaf)].every(isShared) ? leafSymbol(leaf) : '',
        text: textOf(leaf),
      }));
      const isCommon = !lexer && other.derives(name, tokens);
      if (isCommon) common++;
      return isCommon;
    },
    differs(form) {
      const [tokens, key] = [own.tokensOf(form, lexer), keyOf(form)];
      if (tokens && !results.has(key))
        results.set(
          key,
          other.accepts(name, tokens) === false && own.accepts(name, tokens) === true,
        );
      return results.get(key) ?? false;
    },
    witnessOf: (form) => ({
      tokens: own.tokensOf(form, lexer) ?? [],
      symbols: form.flatMap((leaf, at) => {
        if (leaf.kind === 'nonterminal' && mayStand(form, at)) return own.written(leaf.name);
        return (own.tokensOf([leaf], lexer) ?? []).map(({ symbol, text }) =>
          text === undefined ? own.written(symbol) : leafSymbol(terminal(text)),
        );
      }),
    }),
  };
}
