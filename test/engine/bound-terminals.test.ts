// Operators and keywords in bindings, held against the grammar.
import { describe, expect, test } from 'vitest';
import { grammarBlock } from '../support/books.js';
import { bracketed, engineOf, languageOf } from './support.js';

const SYNTAX =
  '@root Exp -> NAME | Exp Op Exp | `-` Exp | Exp TIMES Exp | Exp `is` `nil`\n\nOp -> `+` | `-`\n\nOther -> `?`';
const LEXER = 'NAME -> [`a`-`z`]+\n\nTIMES -> `*`\n\nPLUS -> `+`';

const open = (bindings: string) =>
  languageOf({
    'book.toml': '[preprocessor.spec]\ngrammar-bindings = "b.toml"\n',
    'b.toml': bindings,
    'src/a.md': `# A\n\n${grammarBlock(SYNTAX)}\n${grammarBlock(LEXER, 'lexer')}`,
  });
const levels = (list: string) => `[precedence.Exp]\nlevels = [${list}]\n`;

describe('a binding that would have no effect is an error', () => {
  test.each([
    [levels('{ left = "`+` | `%`" }'), 'Level 1: Exp has no operator `%`.'],
    [levels('{ left = "Other" }'), 'Exp has no operator Other.'],
    [levels('{ left = "`*`" }'), 'only within the lexer production TIMES.'],
    [levels('{ left = "`is` `nil`" }'), 'for an operator of several words, list the first.'],
    [levels('{ left = "`+`" }, { right = "`-` | `+`" }'), '`+` is in levels 1 and 2.'],
    ['tokens.ignore-case = "NAME"', 'NAME has no terminals'],
  ])('%s', async (bindings, message) => {
    await expect(open(bindings)).rejects.toThrow(message);
  });
});

test.each([
  levels('{ prefix = "`-`" }, { left = "TIMES" }, { left = "[`+` `-`]" }'),
  levels('{ left = "TIMES" }, { left = "PLUS" }'),
  levels('{ left = "TIMES" }, { left = "Op" }'),
  `add.Op = "\`%\`"\n${levels('{ left = "TIMES | `%`" }, { left = "`+`" }')}`,
  `tokens.ignore-case = true\n${levels('{ left = "TIMES" }, { left = "`+` | `IS`" }')}`,
])('these levels apply: %s', async (bindings) => {
  expect(bracketed((await open(bindings)).engine(), 'a * b + c')).toBe('((a * b) + c)');
});

describe('a keyword that is also a terminal', () => {
  const engine = engineOf(`
    Stmt -> \`if\` NAME Stmt ( \`else\` Stmt | !\`else\` ) | NAME
    NAME -> [\`a\`-\`z\`]+ _except \`if\` or \`else\`_
  `);

  test('is said to be excepted where a name was expected', () => {
    expect(engine.parse('if else a')).toMatchObject({
      message: 'Unexpected `else`. An "except" in NAME excludes it.',
      expected: ['NAME'],
    });
  });

  test('settles a dangling else in a lookahead', () => {
    expect(bracketed(engine, 'if a if b c else d')).toBe('(if a (if b c else d))');
  });
});
