// How two wrapped lines become one.

/** Chinese and Japanese put no space between words; Korean does. */
const UNSPACED = /[\u2E80-\u30FF\u3400-\u9FFF\uF900-\uFAFF\uFF01-\uFF9F\u{20000}-\u{3FFFF}]/u;
const WIDE_PUNCTUATION = /[\u3001-\u3011\uFF01\uFF08\uFF09\uFF0C\uFF1A\uFF1B\uFF1F]/;

/** What stands between two lines of a paragraph once they are one line. */
export function joint(before: string, after: string): string {
  const left = [...before.slice(-2)].at(-1) ?? '';
  const [right = ''] = after;
  // Beside an emphasis mark, a space decides whether the mark opens or closes.
  const tight =
    (WIDE_PUNCTUATION.test(left) || WIDE_PUNCTUATION.test(right)) && !/[*_~]/.test(left + right);
  return tight || (UNSPACED.test(left) && UNSPACED.test(right)) ? '' : ' ';
}
