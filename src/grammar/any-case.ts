/** A character in lower and in upper case, as far as each is one character of the same length. */
export function casesOf(character: string): string[] {
  const forms = [character, character.toLowerCase(), character.toUpperCase()];
  return [...new Set(forms.filter(({ length }) => length === character.length))];
}
