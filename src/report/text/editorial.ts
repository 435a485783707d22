// Tells a change of letter case or punctuation from one of words or code. Only the patterns here
// are ignored, so whatever else running text may hold, such as `a.b`, `-x` or `MB`, counts.
import { type SameToken, sameTokens, type Token } from './tokens.js';

/** A word, or the bracket or tag that closes one, and then any punctuation. */
const AFTER_WORD = String.raw`(?<=[\p{L}\p{N}\]>][.,;:)"”]*)`;
const AT_WORD_END = String.raw`(?=[.,;:)"”]*(?:\s|--|[–—]|\[\^|$))`;
const AT_WORD_START = String.raw`(?<=(?:^|\s|--|[–—])[("“]*)`;

function anyOf(...patterns: string[]): RegExp {
  return new RegExp(patterns.join('|'), 'gu');
}

const PUNCTUATION = anyOf(
  String.raw`${AFTER_WORD}(?:[.,;:](?!(?<=\d.) \d)|(?<!\d)["”])${AT_WORD_END}`,
  String.raw`${AT_WORD_START}["“](?=\p{L})`,
  '[，。、；：]',
);
const PARENTHESIS = anyOf(
  String.raw`${AT_WORD_START}\((?=["“]?\p{L})`,
  String.raw`${AFTER_WORD}\)${AT_WORD_END}`,
);
/** A space, a hyphen between two words, and a dash that is no minus sign. */
const GAP = anyOf(
  String.raw`(?<=\p{L}{2})-(?=\p{L}{2})`,
  String.raw`(?<=\s)(?:---?|[–—])(?=\s\D)`,
  String.raw`(?<=[^\s-])(?:---?|[–—])(?=[\p{L}"“])`,
  '[ \t]',
);
/** A capital that only starts a word. One letter alone is a name, and two after a number are a unit. */
const INITIAL = anyOf(
  String.raw`(?:${AT_WORD_START}|(?<=\p{L}{2}-))(?<!\d (?=..\b))\p{Lu}(?=\p{Ll}+(?![\p{L}\p{N}_]))`,
  String.raw`(?<=^|\n|[.:] )A(?= \p{L})`,
);
/** Math, and code that is written as HTML. */
const LITERAL = /\$[^]*\$|\\[([][^]*?\\[)\]]|<(code|pre|kbd|samp|tt|var|math)\b[^]*?(?:<\/\1>|$)/gi;
/** A line in which parentheses may group operands. */
const FORMULA = /^.*(?:[+*=^%&|]|\s[-/<>]\s).*$/gm;

/** What stands for a token in the text that the patterns read. */
function standInFor(token: Token): string {
  if (token.kind === 'text') return token.text;
  if (token.kind === 'code') return 'code';
  return token.kind === 'sign' || token.kind === 'target' ? '' : '\n';
}

function essenceOf(tokens: readonly Token[]): Token[] {
  const text = tokens.map(standInFor).join('');
  const offsetsOf = (pattern: RegExp): Set<number> => {
    const offsets = new Set<number>();
    for (const { index, 0: found } of text.matchAll(pattern))
      for (let at = 0; at < found.length; at++) offsets.add(index + at);
    return offsets;
  };
  const [literal, formula] = [offsetsOf(LITERAL), offsetsOf(FORMULA)];
  const [punctuation, parentheses] = [offsetsOf(PUNCTUATION), offsetsOf(PARENTHESIS)];
  const [gaps, initials] = [offsetsOf(GAP), offsetsOf(INITIAL)];
  const essence: Token[] = [];
  let end = 0;
  for (const token of tokens) {
    const at = end;
    end += standInFor(token).length;
    if (token.kind !== 'text' || token.isTag || literal.has(at)) essence.push(token);
    else if (punctuation.has(at) || (parentheses.has(at) && !formula.has(at))) continue;
    else if (!gaps.has(at)) {
      const plain = token.text.replace(/[‘’]/, "'");
      essence.push({ ...token, text: initials.has(at) ? plain.toLowerCase() : plain });
    } else if (essence.at(-1)?.text !== ' ') essence.push({ ...token, text: ' ' });
  }
  return essence;
}

export function isEditorial(
  old: readonly Token[],
  now: readonly Token[],
  same: SameToken,
): boolean {
  return sameTokens(essenceOf(old), essenceOf(now), same);
}
