// `grammar check` on texts that must be rejected, on ambiguous ones, and beside another parser.
import { describe, expect, test } from 'vitest';
import { grammarBlock } from '../support/books.js';
import { type Files, folder, POSIX, specLint } from '../support/tools.js';

const SUMS = '@root Sum -> Sum `+` Sum | Term\n\nTerm -> `x` | `y` | `(` Sum `)`';

function check(args: string[], files: Files = {}, { grammar = SUMS, prose = '' } = {}) {
  const cwd = folder({
    'book.toml': '[preprocessor.spec]\ngrammar-bindings = "b.toml"\n',
    'b.toml': '[examples]\nlanguages = ["sum"]\nmust-fail = ["invalid"]\n',
    'src/SUMMARY.md': '- [A](a.md)\n',
    'src/a.md': `# A\n\n${grammarBlock(grammar)}\n${prose}`,
    ...files,
  });
  return specLint(['grammar', 'check', ...args], { cwd });
}

const LATIN = Buffer.from([0xe9]);

describe('a rejection can be required', () => {
  test('of files, and one that is not UTF-8 counts as rejected', () => {
    const files = { 'bad/a': 'x +', 'bad/b': LATIN };
    expect(check(['--expect', 'rejected', 'bad'], files)).toMatchObject({
      status: 0,
      stdout: '2 files: 2 rejected as required.\n',
    });
    expect(check(['--expect', 'rejected', 'bad'], { ...files, 'bad/c': 'x' })).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('c: accepted: It must be rejected'),
    });
  });

  test('of examples', () => {
    const example = (text: string) =>
      check([], {}, { prose: `\`\`\`sum,invalid\n${text}\n\`\`\`\n` });
    expect(example('x +').status).toBe(0);
    expect(example('x')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining(
        'a.md:9:1: accepted: It must be rejected, as `invalid` says.',
      ),
    });
  });
});

test('a file that is not UTF-8 is listed, and the others decide', () => {
  expect(check(['in'], { 'in/a': 'x', 'in/b': LATIN })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('b: skipped: The text is not valid UTF-8.'),
  });
  expect(check(['in'], { 'in/a': '+', 'in/b': LATIN }).status).toBe(1);
});

test('an example in a chapter with CRLF is read as with LF', () => {
  const chapter = `# A\n\n${grammarBlock('S -> `x` U+000A `x`')}\n\`\`\`sum\nx\nx\n\`\`\`\n\n\`\`\`sum\nx\nx!\n\`\`\`\n`;
  const { stdout } = check([], {
    'src/a.md': chapter.replaceAll('\n', '\r\n'),
    'b.toml': 'tokens.mode = "characters"\nexamples.languages = ["sum"]',
  });
  expect(stdout).toContain('a.md:14:2: rejected: Unexpected `!`.');
  expect(stdout).toContain('2 examples: 1 accepted, 1 rejected.');
});

test('a grammar that matches white space is told of the mode with no tokens', () => {
  const { stderr } = check(['a'], { a: 'x x' }, { grammar: 'S -> `x` U+0020* `x`' });
  expect(stderr).toMatch(/a.md:4: U\+0020 in S matches white space.*`mode = "characters"`/);
});

describe('ambiguities', () => {
  const files = { a: '( x + ( y ) + x )', b: 'x + y + x' };

  test('are listed by production, with the smallest text and both trees', () => {
    const { status, stdout } = check(['a', 'b', '--format', 'json'], files);
    const [found, ...others] = JSON.parse(stdout).ambiguities;
    expect([status, others]).toEqual([0, []]);
    expect(found).toMatchObject({
      production: 'Sum',
      line: 4,
      count: 2,
      text: 'x + y + x',
      at: { file: 'b' },
    });
    const inner = (tree: { depth: number; column: number; endColumn: number }[]) =>
      tree
        .filter(({ depth }) => depth === 1)
        .map(({ column, endColumn }) => `${column}-${endColumn}`)
        .join();
    expect(found.trees.map(inner).sort()).toEqual(['1-2,3-4,5-10', '1-6,7-8,9-10']);
    expect(check(['b'], files).stdout).toContain(
      'Sum (1 place), as at b:1: x + y + x\n      Sum\n',
    );
  });

  test('go with precedence', () => {
    const bound = { ...files, 'b.toml': 'precedence.Sum.levels = [{ left = "`+`" }]' };
    expect(JSON.parse(check(['a', 'b', '--format', 'json'], bound).stdout).ambiguities).toEqual([]);
  });
});

describe.runIf(POSIX)('--against-command', { timeout: 60_000 }, () => {
  const grammar = '@root List -> Item+\n\nItem -> `a` | `b` | Pair\n\nPair -> `<` `a` `>`';
  const against = (command: string, ...args: string[]) =>
    check(['--against-command', command, '--inputs', '150', ...args], {}, { grammar });
  const matching = (pattern: string) => `tr -d ' ' | grep -Eqx '${pattern}'`;

  test('passes a parser of the same language', () => {
    expect(against(matching('(a|b|<a>)+'))).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('too strict for 0 causes, too loose for 0.'),
    });
  });

  test('shrinks and groups the differences, even if the parser prints nothing', () => {
    const { status, stdout } = against(matching('(a|b|<b>)+'), '--format', 'json');
    expect([status, JSON.parse(stdout).comparison.differences]).toMatchObject([
      1,
      [
        { kind: 'too-strict', input: '< b >', production: 'Pair' },
        { kind: 'too-loose', input: '< a >', production: 'Pair' },
      ],
    ]);
  });

  test('says so if the command accepts nothing', () => {
    const note = 'The command accepted no input at all.';
    expect(against('false', '--inputs', '10').stdout).toContain(note);
    expect(against('grep -q a', '--inputs', '10').stdout).not.toContain(note);
  });

  test.each([
    [
      ['sleep 30', '--timeout', '0.05'],
      'answered none of its first inputs. It took more than 0.05 s.',
    ],
    [['kill -KILL $$'], 'It was ended by SIGKILL. It must read a text from stdin and exit.\n'],
    [
      ["cat | sh -c 'kill -KILL $$'"],
      'answered none of its first inputs. It was ended by SIGKILL.',
    ],
    [['./absent'], '`./absent` cannot be started'],
    [['true', '--timeout', 'x'], '--timeout must be a number'],
  ])('%j ends with a message', ([command = '', ...args], message) => {
    expect(against(command, ...args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});
