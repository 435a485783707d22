// What is special to Rust in the texts to compare on.
import type { Sampler } from '../../engine/sampling/sampler.js';
import type { Mutator, Vocabulary } from '../against/mutator.js';
import { tokensOf } from '../against/vocabulary.js';

const CLOSERS: ReadonlyMap<string, string> = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);
const DELIMITER = /^[()[\]{}]$/;
/** Tokens that no terminal stands for. */
const OPERANDS = ['x', '1', "'a", '"a"'];
const MACRO = /\b(?:x|macro_rules) ! /;
const MAX_TOKENS = 30;

/** rustc stops a whole batch at a program whose delimiters do not pair up. */
function isBalanced(tokens: readonly string[]): boolean {
  const open: (string | undefined)[] = [];
  for (const token of tokens) {
    if (CLOSERS.has(token)) open.push(CLOSERS.get(token));
    else if (DELIMITER.test(token) && open.pop() !== token) return false;
  }
  return open.length === 0;
}

export function rustVocabulary(sampler: Sampler): Vocabulary {
  const terminals = sampler.terminals().filter((text) => !DELIMITER.test(text));
  return {
    split: (text) => tokensOf(sampler.engine, text),
    join: (tokens) => tokens.join(' '),
    pool: [...terminals.map((text) => [text]), ...CLOSERS, ...OPERANDS.map((text) => [text])],
    isFixed: (token) => DELIMITER.test(token),
    isUsable: isBalanced,
    // rustc's parser takes any tokens in a macro, so the samples are enough of those.
    isDull: (text) => MACRO.test(text),
    sentenceShare: 0.1,
    maxTokens: MAX_TOKENS,
  };
}

/** The likely mutants of any text, and the text with an operator and an operand added. */
export function nearTo(mutator: Mutator, tokens: readonly string[]): string[] {
  const assigned = tokens.map((_, at) => tokens.toSpliced(at, 0, '= x').join(' '));
  return [...mutator.edits(tokens, 0, MAX_TOKENS, new Set()), ...assigned];
}

/** A declaration, and what to write for `x` and `T`, which as they are name nothing. */
const DRESSINGS = [
  ['', 'x', 'u8'],
  ['', '1', 'Send'],
  ['struct Y ;', 'Y', 'Y'],
  ['trait Y { }', 'x', 'Y'],
] as const;
const DECLARES = /^(?:fn|type|struct|enum|union|trait|mod|const|static|!)$/;

/** Texts like this one that have a chance to get through name resolution and type checking. */
export function dressedUp(tokens: readonly string[]): string[] {
  return DRESSINGS.map(([declaration, value, type]) => {
    const dress = (token: string, at: number): string =>
      token === 'T' ? type : token === 'x' && !DECLARES.test(tokens[at - 1] ?? '') ? value : token;
    return [declaration, ...tokens.map(dress)].join(' ').trim();
  });
}
