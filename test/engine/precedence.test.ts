import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseBindings } from '../../src/grammar-runner/bindings.js';
import { FUZZ_TIMEOUT, fuzzing } from '../support/fuzz.js';
import { accepted, bracketed, engineOf } from './support.js';

const quoted = (signs: string[]) => signs.map((sign) => `\`${sign}\``).join(' | ');
const INFIX = ['+', '-', '*', '^'];
const PREFIX = ['-', '!'];
const STYLES = {
  'one production': `E -> \`x\` | ${INFIX.map((sign) => `E \`${sign}\` E`).join(' | ')} | ( ${quoted(PREFIX)} ) E`,
  'productions of signs': `E -> \`x\` | E Op E | Un E\nOp -> ${quoted(INFIX)}\nUn -> ${quoted(PREFIX)}`,
  'a production for each kind': `E -> Atom | Operation\nAtom -> \`x\`\nOperation -> Two | One\nTwo -> E ( ${quoted(INFIX)} ) E\nOne -> \`-\` E | \`!\` E`,
};

interface Level {
  kind: 'left' | 'right' | 'none' | 'prefix';
  signs: string[];
}

/** Precedence climbing, as a parser written by hand does it. The weakest level is first. */
function climb(levels: Level[], text: string): string {
  const tokens = text.split(' ');
  const levelOf = (sign: string | undefined, prefix: boolean) =>
    levels.findIndex(({ kind, signs }) => (kind === 'prefix') === prefix && signs.includes(sign!));
  const expression = (least: number): string => {
    const first = tokens.shift()!;
    let tree = first === 'x' ? first : `(${first} ${expression(levelOf(first, true))})`;
    for (let level; (level = levelOf(tokens[0], false)) >= least;) {
      const { kind } = levels[level]!;
      tree = `(${tree} ${tokens.shift()} ${expression(kind === 'right' ? level : level + 1)})`;
      if (kind === 'none' && levelOf(tokens[0], false) === level) tree += 'rejected';
    }
    return tree;
  };
  const tree = expression(0);
  return tree.includes('rejected') ? 'rejected' : tree;
}

test.each(Object.entries(STYLES))(
  '%s: the one tree is that of precedence climbing',
  { timeout: FUZZ_TIMEOUT },
  (_, grammar) => {
    const infix = (...signs: string[]) =>
      fc.constantFrom<Level['kind']>('left', 'right', 'none').map((kind) => ({ kind, signs }));
    const tables = fc
      .tuple(infix('+', '-'), infix('*'), infix('^'))
      .chain((some) =>
        fc.shuffledSubarray<Level>(
          [...some, ...PREFIX.map((sign): Level => ({ kind: 'prefix', signs: [sign] }))],
          { minLength: 5 },
        ),
      );
    const operand = fc
      .array(fc.constantFrom(...PREFIX), { maxLength: 2 })
      .map((signs) => [...signs, 'x']);
    const texts = fc
      .tuple(operand, fc.array(fc.tuple(fc.constantFrom(...INFIX), operand), { maxLength: 5 }))
      .map((parts) => parts.flat(3).join(' '));
    fc.assert(
      fc.property(tables, fc.array(texts, { minLength: 10, maxLength: 20 }), (levels, all) => {
        const written = levels
          .toReversed()
          .map(({ kind, signs }) => `{ ${kind} = "${quoted(signs)}" }`);
        const engine = engineOf(grammar, `[precedence.E]\nlevels = [${written.join()}]`);
        for (const text of all) expect(bracketed(engine, text), text).toBe(climb(levels, text));
      }),
      fuzzing(60),
    );
  },
);

describe('a grammar with a production for each operator', () => {
  const engine = engineOf(
    `@root Block -> \`{\` Statement* \`}\`
    Statement -> E \`;\` | Braced
    E -> \`x\` | \`(\` E \`)\` | Braced | Record | Field | Call | Minus | Sum | Equal | Range | Set | Return
    Braced -> Block | If
    If -> \`if\` E Block
    Record -> \`x\` \`{\` \`:\` \`}\`
    Field -> E \`.\` \`x\`
    Call -> E \`(\` \`)\`
    Minus -> \`-\` E
    Sum -> E ( \`+\` | \`-\` ) E
    Equal -> E \`==\` E
    Range -> Between | Full
    Between -> E \`..\` E
    Full -> \`..\`
    Set -> E \`=\` E
    Return -> \`return\` E?`,
    `[precedence.E]
    levels = [
      { left = "Field | Call" }, { prefix = "Minus" }, { left = "Sum" }, { none = "Equal" },
      { none = "Range" }, { right = "Set" }, { prefix = "Return" },
    ]
    restrictions.head = { in = ["If"], no-operand = ["Record"], unless = ["Return"] }
    restrictions.block = { in = ["Statement"], no-left-operand = ["Braced"], unless = ["Field"] }
    [conditions]
    Field = { not-followed-by = "\`(\`" }`,
  );

  test.each([
    ['- x . x + x', '((- (x . x)) + x)'],
    ['x = x = x + x', '(x = (x = (x + x)))'],
    ['x + return x == x', '(x + (return (x == x)))'],
    ['return - x', '(return (- x))'],
    ['return + x', '(return + x)'],
    ['x == ..', '(x == ..)'],
    ['{ } . x + x', '((({ }) . x) + x)'],
  ])('groups %s as %s', (text, tree) => {
    expect(bracketed(engine, `{ ${text} ; }`)).toBe(`({ (${tree} ;) })`);
  });

  test('ends a statement after a block', () => {
    expect(bracketed(engine, '{ { } - x ; }')).toBe('({ ({ }) ((- x) ;) })');
  });

  test.each([
    ['x == x == x ;', 'Unexpected `==`. By the precedence table'],
    ['.. + x ;', 'Unexpected `+`. By the precedence table'],
    ['{ } + x ;', 'begins with Braced as an operand, which Statement does not allow'],
    ['if x == - x { : } . x { }', 'contains Record outside parentheses, which If does not allow'],
    ['x . x ( ) ;', 'Unexpected `(`'],
  ])('rejects %s', (text, message) => {
    expect(engine.parse(`{ ${text} }`)).toMatchObject({
      message: expect.stringContaining(message),
    });
  });

  test('lifts a restriction within parentheses, and where the bindings say so', () => {
    const texts = ['{ if ( x { : } ) { } }', '{ if return x { : } { } }', '{ x = { } + x ; }'];
    expect(accepted(engine, texts)).toEqual(texts);
  });

  test.each([' + x', ' = x', ' . x', ' = - x + x'])(
    'takes steps in proportion to a chain of %j',
    (link) => {
      expect(engine.verdict(`{ x${link.repeat(5000)} ; }`, undefined, 5000 * 300)).toBe('accepted');
    },
  );
});

test('an operator that is a production is blamed where it begins, and its chains are linear', () => {
  const engine = engineOf(
    STYLES['productions of signs'],
    '[precedence.E]\nlevels = [{ right = "`^`" }, { none = "`*`" }]',
  );
  expect(engine.parse('x * x * x')).toMatchObject({
    start: 6,
    message: expect.stringContaining('precedence'),
  });
  expect(engine.verdict(`x${' ^ x'.repeat(5000)}`, undefined, 5000 * 300)).toBe('accepted');
});

test('"except" sees only the tree that precedence allows', () => {
  const grammar = 'S -> E _except [And]_\nE -> `x` | And | Fn\nAnd -> E `&` E\nFn -> `fn` E';
  const engine = engineOf(
    grammar,
    '[precedence.E]\nlevels = [{ left = "And" }, { prefix = "Fn" }]',
  );
  expect(accepted(engine, ['fn x & x', 'x & fn x'])).toEqual(['fn x & x']);
});

test('each table keeps to its own productions', () => {
  const engine = engineOf(
    'E -> `x` | E ( `+` | `*` ) E | E `:` T\nT -> `t` | T ( `&` | `>` ) T',
    '[precedence.E]\nlevels = [{ left = "`*`" }, { left = "`:`" }, { left = "`+`" }]\n[precedence.T]\nlevels = [{ left = "`&`" }, { right = "`>`" }]',
  );
  expect(bracketed(engine, 'x + x * x : t > t & t > t')).toBe(
    '(x + ((x * x) : (t > ((t & t) > t))))',
  );
});

test.each([
  ['levels = [{ left = "`+`", right = "`-`" }]', 'bindings:2: Level 1 needs one of'],
  ['levels = ["`+`"]', '`levels` must be a list of tables'],
  ['levels = [{ lefts = "`+`" }]', 'Did you mean `left`?'],
  [
    'levels = []\nrestrictions.a = { in = ["E"] }',
    'bindings:3: A restriction needs exactly one of',
  ],
])('%j is refused', (toml, message) => {
  expect(() => parseBindings(`[precedence.E]\n${toml}`)).toThrow(message);
});
