import { describe, expect, test } from 'vitest';
import { Sampler } from '../../src/engine/sampling/sampler.js';
import { parseBindings } from '../../src/grammar-runner/bindings.js';
import { accepted, bracketed, engineOf } from './support.js';

const CHARACTERS = '[tokens]\nmode = "characters"\n';

describe('a grammar with no tokens', () => {
  const grammar = `Pair -> Key Ws \`=\` Ws ( \`inf\` | Digit+ )
    Key -> [\`a\`-\`z\` U+1F600]+ _except \`if\`_
    Ws -> U+0020*
    Digit -> [\`0\`-\`9\`]`;
  const engine = engineOf(grammar, CHARACTERS);

  test('skips nothing, and lets a name begin with a terminal', () => {
    const texts = [
      'info = 1',
      'inf=inf',
      'iffy  =  12',
      '😀a = 1',
      'a = 1 2',
      ' a = 1',
      'a = i nf',
    ];
    expect(accepted(engine, texts)).toEqual(texts.slice(0, 4));
  });

  test.each([
    ['if = 1', 0, 'Unexpected `if`. An "except" in Key excludes it.'],
    ['😀 = x', 5, 'Unexpected `x`.'],
    ['a = 1\n', 5, 'Unexpected U+000A. The text matches without its final line break.'],
    [
      'a = 1\r\n',
      5,
      'Unexpected U+000D. To read CRLF as LF, set `tokens.fold-crlf = true` in the bindings.',
    ],
  ])('rejects %j at %i', (text, start, message) => {
    expect(engine.parse(text)).toMatchObject({ start, message });
  });

  test('has samples that cover it', () => {
    expect(new Sampler(engine).samples('Pair', { deep: true })).toMatchObject({
      sentences: ['a=1', 'a=inf', 'a =1'],
      missed: [],
    });
  });

  test('is told from one with tokens by its white space', () => {
    expect(engineOf(grammar).skippedWhiteSpace()?.owner).toBe('Ws');
    expect(engine.skippedWhiteSpace()).toBeUndefined();
    expect(engineOf('S -> `a` ~U+0020').skippedWhiteSpace()).toBeUndefined();
  });

  test('runs a lexer production as a PEG, with its top alternatives apart', () => {
    const mixed = engineOf(
      'S -> WORD `b` | OP `;`\nWORD -> `a`+ `b`?\nOP -> `<` | `<=`',
      CHARACTERS,
    );
    expect(accepted(mixed, ['aaaaaaaaaaaabb', 'ab', '<;', '<=;'])).toEqual([
      'aaaaaaaaaaaabb',
      '<;',
      '<=;',
    ]);
  });

  test('tests any ending for `not-ending-with`', () => {
    const toml = `${CHARACTERS}[conditions]\nS = { not-ending-with = "\`--\`" }`;
    expect(accepted(engineOf('S -> [`a` `-`]+', toml), ['a-', 'a--', '--a'])).toEqual([
      'a-',
      '--a',
    ]);
  });

  test('has precedence across white space', () => {
    const toml = `${CHARACTERS}[precedence.E]\nlevels = [{ right = "\`**\`" }, { left = "\`*\`" }, { left = "\`+\`" }]`;
    const sums = engineOf('E -> `x` | E `_`? ( `+` | `*` | `**` ) E', toml);
    expect(bracketed(sums, 'x_*x**x_+x')).toBe('((x _ * (x ** x)) _ + x)');
  });

  test('refuses the keys that are about tokens', () => {
    expect(() => parseBindings(`${CHARACTERS}skip = "A"`)).toThrow(
      'bindings:3: `tokens.skip` has no use',
    );
  });
});

describe('terminals that ignore case', () => {
  const grammar =
    'S -> `select` NAME `é`? `x`?\nNAME -> [`a`-`z` `A`-`Z`]+ _except [KEY]_\nKEY -> `select` | `from`';

  test('are those that the bindings list, in syntax, lexer and "except" alike', () => {
    const engine = engineOf(grammar, '[tokens]\nignore-case = "KEY | `é`"');
    const texts = ['SeLeCt a É', 'select a x', 'select FROM', 'select a X'];
    expect(accepted(engine, texts)).toEqual(texts.slice(0, 2));
  });

  test('may be all of them, but never a `U+` character', () => {
    const engine = engineOf('S -> `e` U+0065', `${CHARACTERS}ignore-case = true`);
    expect(accepted(engine, ['Ee', 'eE'])).toEqual(['Ee']);
  });
});

test.each(['', CHARACTERS])(
  'a word that a lexer production excepts is named as such, with %j',
  (toml) => {
    const engine = engineOf(
      'S -> NAME `=`\nNAME -> [`a`-`z`]+ _except [KEYWORD]_\nKEYWORD -> `if`',
      toml,
    );
    const said = { start: 0, end: 2, message: 'Unexpected `if`. An "except" in NAME excludes it.' };
    expect(engine.parse('if =')).toMatchObject(said);
    expect(engine.parse('if', { start: 'NAME' })).toMatchObject(said);
  },
);
