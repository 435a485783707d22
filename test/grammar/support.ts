import { languageOf } from '../../src/grammar/compare/language.js';
import { compareGrammars } from '../../src/grammar/compare/verdict.js';
import { parseGrammar } from '../../src/grammar/parse.js';

/** A name of two or more capitals is the lexer's. */
export const isLexerName = (name: string) => /^[A-Z_]{2,}$/.test(name);

export function definitionsOf(text: string) {
  return new Map(
    parseGrammar(text).productions.map(({ name, body }) => [
      name,
      { body, lexer: isLexerName(name) },
    ]),
  );
}

export const comparisonOf = (before: string, after: string) =>
  compareGrammars(languageOf(definitionsOf(before)), languageOf(definitionsOf(after)));
