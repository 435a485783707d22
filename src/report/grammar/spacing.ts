// Writes tokens with the spaces that most languages would have. The caller checks that they still lex.

const NO_SPACE_BEFORE = /^(?:[,;:.?)\]>]|::)$/;
const NO_SPACE_AFTER = /^(?:[.([<#$&!]|::)$/;
const JOINS_A_WORD = /^[([<!]$/;
const WORD_END = /[\p{L}\p{N}]$|^>+$/u;

export function typeset(tokens: readonly string[]): string {
  return tokens
    .map((token, index) => {
      const previous = tokens[index - 1];
      const isTight =
        previous === undefined ||
        NO_SPACE_BEFORE.test(token) ||
        (NO_SPACE_AFTER.test(previous) && token !== '}') ||
        (JOINS_A_WORD.test(token) && WORD_END.test(previous)) ||
        (previous === '{' && token === '}');
      return isTight ? token : ` ${token}`;
    })
    .join('');
}
