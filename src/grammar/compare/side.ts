// One version of a grammar at work: it turns forms into tokens, and says whether it accepts them.
import { memoize } from '../../base/collections.js';
import type { Expression } from '../ast.js';
import { reachable } from '../reachable.js';
import { plainest, rangeOf } from './characters.js';
import { type Form, type Forms, formsOf, terminal } from './forms.js';
import { alternativesOf, type Language, nodesIn } from './language.js';
import { findCase, matcherOf, type Matches, type Root, wholeText } from './lexer.js';
import { FAILS, MATCHES } from './peg.js';
import { characterTest, recognizerOf, type Token, type TokenTest } from './recognize.js';
import { leafSymbol } from './to-regex.js';

export interface Side extends Language, Forms {
  /** A shortest way to write a form out. In the lexer, the tokens are pieces of one text. */
  tokensOf(form: Form, lexer: boolean): Token[] | undefined;
  matches: Matches;
  /** Texts that a lexer production surely matches. */
  samples(name: string): string[];
  /** `undefined` where that is not sure. */
  accepts(name: string, tokens: readonly Token[]): boolean | undefined;
  /** Whether it surely derives the names and terminals, each taken as it stands. */
  derives(name: string, tokens: readonly Token[]): boolean;
}

const MAX_SAMPLES = 6;
const MAX_CANDIDATES = 40;
/** No text is made through a longer chain of productions. */
const MAX_OPEN = 100;

export function nonterminal(name: string): Expression {
  return { kind: 'nonterminal', name, start: 0, end: 0 };
}

export function textOf(leaf: Expression): string | undefined {
  if (leaf.kind === 'terminal') return leaf.text;
  const range = rangeOf(leaf);
  return range && String.fromCodePoint(range[0]);
}

/** The texts of tokens, if all are known. */
export function textsOf(tokens: readonly Token[]): string[] | undefined {
  const texts = tokens.flatMap(({ text }) => text ?? []);
  return texts.length === tokens.length ? texts : undefined;
}

/** A token with no text is some text of its name: `other` may be the version that has that name. */
function tokenTestOf(language: Language, other: Language, matches: Matches): TokenTest {
  const ownerOf = (name: string): Language | undefined =>
    [language, other].find((each) => each.get(name));
  const isEndless = memoize((name: string): boolean => {
    const owner = ownerOf(name) ?? language;
    return [...reachable([name], owner.uses)].some((each) =>
      nodesIn(owner, each).some((node) => node.kind === 'repeat' && node.max === null),
    );
  });
  const areApart = memoize((name: string) =>
    memoize((rival: string): boolean => {
      const roots = [name, rival].map((each): Root => wholeText(ownerOf(each) ?? language, each));
      return findCase(roots, (outcomes) => !outcomes.includes(FAILS)) === null;
    }),
  );
  return (leaf, { symbol, text }) => {
    if (leaf.kind !== 'nonterminal') {
      if (text !== undefined) return characterTest(leaf, text);
      // Of endlessly many texts, some are no terminal.
      return !ownerOf(symbol) || isEndless(symbol) ? false : undefined;
    }
    const { name } = leaf;
    if (text === undefined && symbol === name) return true;
    // A name that neither version defines is a token unlike any other.
    if (!language.get(name)) return other.get(name) ? undefined : false;
    if (text !== undefined) return matches(name, text);
    return !ownerOf(symbol) || areApart(name)(symbol) ? false : undefined;
  };
}

export function sideOf(language: Language, other: Language): Side {
  const forms = formsOf(language);
  const matches = matcherOf(language);
  const recognizer = recognizerOf(language, tokenTestOf(language, other, matches));
  const literal = recognizerOf({ ...language, exceptions: () => undefined }, (leaf, token) => {
    const { symbol, text } = token;
    if (text === undefined) return symbol === leafSymbol(leaf) || undefined;
    return leaf.kind === 'nonterminal' ? matches(leaf.name, text) : characterTest(leaf, text);
  });

  const samples = memoize((name: string): string[] => {
    const filler = language.hints.filler?.(language.written(name));
    const candidates = alternativesOf(language, name)
      .flatMap((each) => forms.variations(each))
      .slice(0, MAX_CANDIDATES)
      .flatMap(({ form }) => textsOf(tokensOf(form, true) ?? [{ symbol: name }])?.join('') ?? [])
      .sort((a, b) => a.length - b.length);
    const texts = [...new Set([...(filler ? [filler] : []), ...candidates])].filter(
      (text) => text !== '' && matches(name, text),
    );
    if (texts.length > 0) return texts.slice(0, MAX_SAMPLES);
    const found = findCase(
      [wholeText(language, name)],
      ([outcome], { text }) => outcome === MATCHES && text.length > 0,
    );
    const text = found && String.fromCodePoint(...found.text);
    return text && matches(name, text) ? [text] : [];
  });

  const open = new Set<Expression>();
  /** The shortest sentence may be the very one that is excepted. */
  const allowed = (
    leaf: Expression & { body: Expression },
    lexer: boolean,
  ): Token[] | undefined => {
    const exceptions = language.exceptions(leaf) ?? [];
    const isExcepted = (tokens: Token[]): boolean => {
      const whole = lexer ? [{ symbol: '', text: textsOf(tokens)?.join('') }] : tokens;
      return exceptions.some((each) => recognizer.possibly(each, whole));
    };
    const first = forms.shortest(leaf.body);
    const candidates = first ? [first] : [];
    for (const form of candidates) {
      const tokens = tokensOf(form, lexer);
      if (tokens && !isExcepted(tokens)) return tokens;
      if (candidates.length > MAX_CANDIDATES) continue;
      if (form === first)
        for (const each of forms.variations(leaf.body)) candidates.push(each.form);
      for (const [index, part] of form.entries())
        for (const inner of refinements(side, part, lexer))
          candidates.push(form.toSpliced(index, 1, ...inner));
    }
    return first && tokensOf(first, lexer);
  };
  const expand = (leaf: Expression, lexer: boolean): Token[] | undefined => {
    if (leaf.kind === 'annotated') return allowed(leaf, lexer);
    const code =
      leaf.kind === 'prose'
        ? plainest(language.hints.characters?.(leaf.note.text) ?? [])
        : undefined;
    const text = code === undefined ? textOf(leaf) : String.fromCodePoint(code);
    if (leaf.kind !== 'nonterminal')
      return text === undefined ? undefined : [{ symbol: leafSymbol(leaf), text }];
    const found = language.get(leaf.name);
    if (!found) return lexer ? undefined : [{ symbol: leaf.name }];
    if (found.lexer && !lexer) return [{ symbol: leaf.name, text: samples(leaf.name)[0] }];
    const filler = lexer ? undefined : language.hints.filler?.(language.written(leaf.name));
    const plain = filler === undefined ? [] : [{ symbol: leaf.name, text: filler }];
    if (plain.length > 0 && side.accepts(leaf.name, plain)) return plain;
    const form = forms.shortest(found.body);
    return form && tokensOf(form, lexer);
  };
  const expanded = [false, true].map((lexer) => memoize((leaf: Expression) => expand(leaf, lexer)));
  const tokensOf: Side['tokensOf'] = (form, lexer) => {
    const tokens: Token[] = [];
    for (const leaf of form) {
      if (open.has(leaf) || open.size > MAX_OPEN) return undefined;
      open.add(leaf);
      const inner = expanded[Number(lexer)]?.(leaf);
      open.delete(leaf);
      if (!inner) return undefined;
      tokens.push(...inner);
    }
    return tokens;
  };

  const side: Side = {
    ...language,
    ...forms,
    tokensOf,
    matches,
    samples,
    derives: (name, tokens) => literal.surely(nonterminal(name), tokens),
    accepts(name, tokens) {
      const texts = textsOf(tokens);
      if (language.get(name)?.lexer) return texts && matches(name, texts.join(''));
      const hinted = texts && language.hints.accepts?.(language.written(name), texts);
      if (hinted !== undefined) return hinted;
      if (!recognizer.possibly(nonterminal(name), tokens)) return false;
      return recognizer.surely(nonterminal(name), tokens) || undefined;
    },
  };
  return side;
}

/** The forms that can stand for one part of a form, a level further down. */
export function refinements(side: Side, leaf: Expression, lexer: boolean): Form[] {
  const found = leaf.kind === 'nonterminal' ? side.get(leaf.name) : undefined;
  if (leaf.kind === 'nonterminal' && found?.lexer && !lexer)
    return side.samples(leaf.name).map((text) => [terminal(text)]);
  const body = leaf.kind === 'annotated' ? leaf.body : found?.body;
  return body ? side.variations(body).map(({ form }) => form) : [];
}
