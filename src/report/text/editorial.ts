// Tells a change of letter case or punctuation from one of words or code.
import { type SameToken, sameTokens, type Token } from './tokens.js';

/** Not every mark: `*`, `/`, `<` and their like can be operators in running text. */
const PUNCTUATION = /^[.,;:!?'"‘’“”()…\-–—\s]+$/u;
/** In capitals, these have a meaning of their own in many specifications (RFC 2119). */
const KEY_WORD = /^(?:MUST|SHALL|SHOULD|MAY|NOT|REQUIRED|RECOMMENDED|OPTIONAL)$/;

/** The sign or point of a number, the `!` of `a != b`, and all that stands alone as in `a - b`. */
function isOperator(tokens: readonly Token[], at: number): boolean {
  const [before = ' ', own = '', after = ' '] = [at - 1, at, at + 1].map((i) => tokens[i]?.text);
  if (own.trim() === '') return false;
  return (
    (/^[-.,:]$/.test(own) && /^\d/.test(after)) ||
    after === '=' ||
    (/^[-!?]$/.test(own) && before === ' ' && after === ' ')
  );
}

function essenceOf(tokens: readonly Token[]): Token[] {
  const dollars = tokens.flatMap(({ kind, text }, at) =>
    kind === 'text' && text === '$' ? at : [],
  );
  const isMath = (at: number): boolean => at > (dollars[0] ?? at) && at < (dollars.at(-1) ?? at);
  return tokens.flatMap((token, at): Token[] => {
    if (token.kind !== 'text' || token.isTag || isMath(at) || KEY_WORD.test(token.text))
      return [token];
    if (PUNCTUATION.test(token.text) && !isOperator(tokens, at)) return [];
    return [{ ...token, text: token.text.toLowerCase() }];
  });
}

export function isEditorial(
  old: readonly Token[],
  now: readonly Token[],
  same: SameToken,
): boolean {
  return sameTokens(essenceOf(old), essenceOf(now), same);
}
