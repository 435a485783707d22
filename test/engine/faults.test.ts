// Where a rejection points and what it says, and lexer productions that are hard to use as tokens.
import fs from 'node:fs';
import path from 'node:path';
import { parse as parseToml } from 'smol-toml';
import { describe, expect, test } from 'vitest';
import { parseBindings } from '../../src/grammar-runner/bindings.js';
import { filesAt, runBytes } from '../../src/grammar-runner/files.js';
import { resultText } from '../../src/grammar-runner/text.js';
import { grammarBlock } from '../support/books.js';
import { folder, POSIX } from '../support/tools.js';
import { accepted, engineOf, languageOf, SUMS } from './support.js';

const bookOf = (syntax: string, bindings: string, lexer = 'TEXT -> `"` ~`"`* `"`') =>
  languageOf({
    'book.toml': '[preprocessor.spec]\ngrammar-bindings = "b.toml"\n',
    'b.toml': bindings,
    'src/a.md': `# A\n\n${grammarBlock(syntax)}\n${grammarBlock(lexer, 'lexer')}`,
  });

async function shown(book: ReturnType<typeof bookOf>, text: string, variant?: string) {
  const language = await book;
  const ran = runBytes({ language, nameOf: String }, 'in', Buffer.from(text), { variant });
  return resultText(language, ran);
}

describe('a token', () => {
  test.each([
    ['NUM -> NUM `1` | `0`', ''],
    ['NUM -> NUM `1` | `0`', '[tokens]\ntoken = "NUM"'],
    ['NUM -> HEAD `1` | `0`\nHEAD -> NUM', ''],
    ['NUM -> HEAD `1` | `0`\nHEAD -> NUM', '[tokens]\ntoken = "HEAD"'],
  ])('of %j may be left-recursive', (lexer, toml) => {
    const engine = engineOf(`S -> NUM\n${lexer}`, toml);
    expect(accepted(engine, ['0', '01', '0111', '1', '0 1'])).toEqual(['0', '01', '0111']);
    expect(engine.verdict('011', 'NUM')).toBe('accepted');
  });

  test('with a lazy repeat takes more until the productions around it match', () => {
    const engine = engineOf(
      'S -> RAW `;`?\nRAW -> `r` BODY\nBODY -> `"` ( ~`!` )*? `"` | `#` BODY `#`',
    );
    const texts = ['r#""a""#', 'r##"a"#b"##;', 'r"a"b"', 'r##"a"#', 'r#"a"!"#', 'r#"a"#"#'];
    expect(accepted(engine, texts)).toEqual(texts.slice(0, 2));
    expect(engine.verdict(`r#"${'"a'.repeat(50_000)}"#`)).toBe('accepted');
  });

  test('that must be followed by something is judged where it stands', () => {
    const engine = engineOf(
      'S -> ( LABEL `:`? | WORD `;` )+\nLABEL -> WORD _followed by a colon_\nWORD -> [`a`-`z`]+',
      '[suffixes]\n"followed by a colon" = { followed-by = "`:`" }',
    );
    expect(accepted(engine, ['a:', 'a :', 'a; a:', 'a: a'])).toEqual(['a:', 'a; a:']);
  });
});

describe('a faulty token', () => {
  const sums = engineOf(SUMS);

  test('does not hide an earlier fault', () => {
    expect(sums.parse('1 2 ?')).toMatchObject({ start: 2, message: 'Unexpected `2`.' });
  });

  test('comes with what was expected, and the productions in progress', () => {
    expect(sums.parse('(1 ?')).toMatchObject({
      start: 3,
      message: 'Unexpected `?`. No token matches here.',
      expected: ['`)`', '`+`'],
      inProgress: expect.arrayContaining([{ name: 'Term', start: 0 }]),
    });
    expect(sums.parse('?')).toMatchObject({ start: 0, inProgress: [{ name: 'Sum' }] });
  });

  test('is no rejection where a binding could make it a token', () => {
    const grammar = 'S -> `say` <a greeting> | `stop`';
    const verdicts = ['say !', 'stop !'].map((text) => engineOf(grammar).verdict(text));
    expect(verdicts).toEqual(['cannot-run', 'rejected']);
    expect(engineOf(grammar, '[tokens]\ntoken = "`say`"').parse('say !').verdict).toBe('rejected');
  });

  test('says on which line it began', async () => {
    const book = bookOf('S -> TEXT*', '');
    expect(await shown(book, '""\n"a\n\nb')).toContain(
      'in:4:2: rejected: The text ends too early. This TEXT begins on line 2.',
    );
    expect(await shown(book, '""\n"a')).not.toContain('begins');
  });
});

describe('a rejection', () => {
  test('says that the white space it expected was skipped', () => {
    const engine = engineOf('S -> `a` EOL `b`\nEOL -> U+000A');
    expect(engine.parse('a \nb')).toMatchObject({
      message: expect.stringContaining('EOL was skipped here as white space.'),
    });
    expect(engine.parse('a b')).toMatchObject({ message: 'Unexpected `b`.' });
  });

  test('says that a longer token hid the one it expected', () => {
    const engine = engineOf('S -> `[` `=` REST\nREST -> ~U+000A+');
    expect(engine.parse('[a]')).toMatchObject({
      message: 'Unexpected `[a]`. It is read as one token, which is longer than `[`.',
    });
  });

  test('is withheld for an "except" whose name lacks brackets, with that remedy', async () => {
    const book = bookOf('S -> TEXT _except Empty_\n\nEmpty -> `""`', '');
    expect(await shown(book, '"a"')).toContain('Write _except [Empty]_');
  });

  test('names the production whose suffix has several conditions', () => {
    const engine = engineOf(
      'S -> E _plain_ `;`\nE -> `x` `}`?',
      '[suffixes]\nplain = { except = "`y`", not-ending-with = "`}`" }',
    );
    expect(engine.parse('x };')).toMatchObject({
      message: 'Unexpected `;`. The text before it is ruled out by a suffix in S.',
    });
  });

  test('names a variant that is not the usual one', async () => {
    const book = bookOf('S -> `a`', 'variant = "new"\n[variants.new]\n[variants.old]');
    expect(await shown(book, 'a a', 'old')).toContain('It was parsed with the variant old.');
    expect(await shown(book, 'a a')).not.toContain('variant');
  });
});

describe('the lines to add', () => {
  const grammar = 'S -> `a` ( <one> | <two> | `a` _not followed by b_ )';

  test('are TOML, however many notes there are', async () => {
    const [, added = ''] = (await shown(bookOf(grammar, ''), 'a a')).split('Add to b.toml:');
    expect(parseToml(added)).toEqual({
      prose: { one: 'EXPRESSION', two: 'EXPRESSION' },
      suffixes: { 'not followed by b': { 'not-followed-by': 'EXPRESSION' } },
    });
  });

  test('do not repeat a table that the file has', async () => {
    expect(await shown(bookOf(grammar, '[prose]\none = "`b`"'), 'a a')).toContain(
      'Add to b.toml, under [prose]:\n    "two" = "EXPRESSION"\n',
    );
  });
});

describe('bindings', () => {
  test.each([
    ['[variants.a]\nremove = { S = "`a` | `c`" }', 'b.toml:2: `S` has no alternative `c`.'],
    ['[variants.a]\nwithout-footnotes = ["old"]', 'b.toml:2: No production has the footnote `old`'],
    ['[split]\ntokens = "TEXT"', 'b.toml:1: `split.into` is missing. Add it, as a string.'],
  ])('%j are refused', async (toml, message) => {
    await expect(bookOf('S -> `a` | `b`[^new]', toml)).rejects.toThrow(message);
  });

  test('that extend others may replace one key of a table', async () => {
    const { bindings } = await bookOf('S -> `a`', 'extends = "rust"\n[examples]\nhidden = "%"');
    expect(bindings?.examples).toMatchObject({ hidden: '%', 'variant-prefix': 'edition' });
    expect(() => parseBindings('extends = "rust"')).toThrow('only in the bindings of a book');
  });
});

test.runIf(POSIX)('a folder gives its files past a link that leads nowhere', async () => {
  const language = await bookOf('S -> `a`', '[files]\nextensions = [".x"]');
  const root = folder({ 'a.x': 'a', 'b.y': 'a' });
  fs.symlinkSync('loop.x', path.join(root, 'loop.x'));
  expect(filesAt(language, [root])).toEqual([path.join(root, 'a.x')]);
  expect(() => filesAt(language, [path.join(root, 'a.x/b')])).toThrow('does not exist');
});
