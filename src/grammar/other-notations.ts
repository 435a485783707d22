// Says how this notation writes what an author brings from ABNF, EBNF or a PEG.

type Advice = readonly (readonly [pattern: RegExp, advice: (found: RegExpExecArray) => string])[];

const IN_AN_EXPRESSION: Advice = [
  [/^\//, () => 'Separate alternatives with `|`. For the character `/`, put it in backticks.'],
  [
    /^-\p{L}/u,
    () =>
      'A name cannot hold `-`. Write `BareKey` for `bare-key`, and `A _except [B]_` to leave something out.',
  ],
  [
    /^-(?!>)/,
    () => 'Write `A - B` as `A _except [B]_`. For the character `-`, put it in backticks.',
  ],
  [
    /^&/,
    () => 'Write the lookahead `&B` as `!( !B )`. For the character `&`, put it in backticks.',
  ],
  [
    /^(["'])([^`\r\n]+?)\1/,
    ([all, , text = '']) => `Write a terminal in backticks: \`${text}\`, not ${all}.`,
  ],
  [
    /^[%#]x[\da-f]+/i,
    ([all]) =>
      `Write a character as \`U+${all.slice(2).toUpperCase().padStart(4, '0')}\`, and a range as \`[U+0041-U+005A]\`.`,
  ],
  [
    /^\{\s/,
    () => 'Write the repeat `{ A }` as `( A )*`. For the character `{`, put it in backticks.',
  ],
  [
    /^,/,
    () =>
      'Separate the parts of a sequence with spaces only. For the character `,`, put it in backticks.',
  ],
  [
    /^[;.]\s*$/,
    ([all]) =>
      `A production needs no mark at its end. For the character \`${all.trim()}\`, put it in backticks.`,
  ],
  [
    /^\./,
    () => 'Write any character as `[U+0000-U+10FFFF]`. For the character `.`, put it in backticks.',
  ],
];

const AFTER_A_NAME: Advice = [
  [
    /^(?:-[\p{L}\p{N}]+)+/u,
    () => 'A name cannot hold `-`. Write it as `BareKey` or `bare_key`, not `bare-key`.',
  ],
  [
    /^[ \t]*=\//,
    () => 'Write all alternatives in one production, with `|` between them, in place of `=/`.',
  ],
  [
    /^[ \t]*(::=|:=|=>|<-|[=:→←])/,
    ([, sign = '']) => `Write \`->\` in place of \`${sign}\`, as in \`Name -> ...\`.`,
  ],
];

const AT_A_LINE: Advice = [
  [/^<[^>\r\n]+>[ \t]*::=/, () => 'Write `<name> ::=` as `Name ->`, and each use of it as `Name`.'],
];

const FOR_A_NAME: Advice = [
  [/^except$/, () => 'To leave something out, write `A _except [B]_`, with the underscores.'],
  [
    /^(?:EOF|EOI)$/,
    () => 'A root always matches the whole text. Elsewhere, write the end as `![U+0000-U+10FFFF]`.',
  ],
  [
    /^(?:LF|CR|TAB)$/,
    () =>
      'None is built in. Write U+000A for a line feed, U+000D for a return and U+0009 for a tab.',
  ],
];

function adviser(all: Advice): (rest: string) => string | undefined {
  return (rest) => {
    for (const [pattern, advice] of all) {
      const found = pattern.exec(rest);
      if (found) return advice(found);
    }
    return undefined;
  };
}

/** Each takes the text from the fault on. */
export const adviceInExpression = adviser(IN_AN_EXPRESSION);
export const adviceAfterName = adviser(AFTER_A_NAME);
export const adviceAtLine = adviser(AT_A_LINE);
/** This takes a name that is not defined. */
export const adviceForName = adviser(FOR_A_NAME);
