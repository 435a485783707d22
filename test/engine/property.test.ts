import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Sampler } from '../../src/engine/sampling/sampler.js';
import { FUZZ_TIMEOUT, fuzzing } from '../support/fuzz.js';
import { naiveContextFree, naivePeg } from './naive.js';
import { engineOf } from './support.js';

interface Kit {
  symbols: string[];
  /** What may stand after `!` and `~`, and in an "except". */
  tested?: string[];
  except?: boolean;
  cuts?: boolean;
}

function expression({ symbols, tested, except, cuts }: Kit, depth = 3): fc.Arbitrary<string> {
  const symbol = fc.constantFrom(...symbols);
  if (depth === 0) return symbol;
  const inner = expression({ symbols, tested, except, cuts }, depth - 1);
  const list = fc.array(inner, { minLength: 2, maxLength: 3 });
  const quantifier = fc.constantFrom('?', '*', '+', '{2..=3}', '{..=2}', '{2..}');
  const other = fc.constantFrom(...(tested ?? symbols));
  const link = (name: string) => (name.startsWith('`') ? name : `[${name}]`);
  return fc.oneof(
    { weight: 2, arbitrary: symbol },
    { weight: 3, arbitrary: list.map((items) => `( ${items.join(' ')} )`) },
    { weight: 3, arbitrary: list.map((items) => `( ${items.join(' | ')} )`) },
    {
      weight: 3,
      arbitrary: fc.tuple(inner, quantifier).map(([body, sign]) => `( ${body} )${sign}`),
    },
    {
      weight: tested ? 1 : 0,
      arbitrary: fc.tuple(fc.constantFrom('!', '~'), other).map((parts) => parts.join('')),
    },
    {
      weight: except ? 1 : 0,
      arbitrary: fc
        .tuple(inner, other)
        .map(([body, name]) => `( ( ${body} ) _except ${link(name)}_ )`),
    },
    { weight: cuts ? 1 : 0, arbitrary: list.map((items) => `( ${items.join(' ^ ')} )`) },
  );
}

/** Every text over two letters, up to a length. */
const wordsUpTo = (length: number): string[] =>
  length === 0 ? [''] : ['', ...wordsUpTo(length - 1).flatMap((rest) => [`a${rest}`, `b${rest}`])];

const LETTERS = ['`a`', '`b`'];
const grammarOf = (bodies: Record<string, fc.Arbitrary<string>>) =>
  fc.record(bodies).map((all) =>
    Object.entries(all)
      .map(([name, body]) => `${name} -> ${body}`)
      .join('\n'),
  );

const low = expression({ symbols: [...LETTERS, ...LETTERS, 'D'] }, 2);
const tested = [...LETTERS, 'D'];
const middle = expression({ symbols: [...LETTERS, 'C', 'D'], tested, except: true }, 2);
const high = expression({
  symbols: [...LETTERS, ...LETTERS, 'A', 'B', 'C'],
  tested: [...tested, 'C'],
  except: true,
});
const contextFree = grammarOf({ A: high, B: high, C: middle, D: low });
const TOKENS = '[tokens]\ntoken = "`a` | `b`"';
const CHARACTERS = '[tokens]\nmode = "characters"';

test('syntax productions accept what a naive recognizer accepts', { timeout: FUZZ_TIMEOUT }, () => {
  const verdicts = new Set<string>();
  fc.assert(
    fc.property(contextFree, fc.constantFrom(TOKENS, CHARACTERS), (grammar, bindings) => {
      const engine = engineOf(grammar, bindings);
      const [a, b, c, d] = engine.definitions.map(({ production }) => production);
      for (const word of wordsUpTo(4)) {
        const accepts = naiveContextFree([[d!], [c!], [a!, b!]], [...word]);
        const outcome = engine.parse(word, { tree: true });
        verdicts.add(outcome.verdict);
        expect(outcome.verdict, word).toBe(accepts('A') ? 'accepted' : 'rejected');
        expect(engine.verdict(word, 'B'), word).toBe(accepts('B') ? 'accepted' : 'rejected');
        if (outcome.verdict !== 'accepted') continue;
        const leaves = outcome.derivation!.filter(({ token }) => token);
        expect(leaves.map(({ start, end }) => word.slice(start, end))).toEqual([...word]);
      }
    }),
    fuzzing(80),
  );
  expect([...verdicts].sort()).toEqual(['accepted', 'rejected']);
});

test('lexer productions take what a naive PEG takes', { timeout: FUZZ_TIMEOUT }, () => {
  const texts = [...LETTERS, '`ab`', '`é`'];
  const kit = (names: string[]) => ({
    symbols: [...texts, ...names],
    tested: [...texts, ...names],
    cuts: true,
  });
  const grammars = grammarOf({
    AA: expression(kit(['BB', 'CC'])),
    BB: expression(kit(['CC']), 2).map((body) => `\`a\` AA | ${body}`),
    CC: expression(kit([]), 2),
  });
  const words = wordsUpTo(4).flatMap((word) => [word, word.replace('b', 'é')]);
  fc.assert(
    fc.property(grammars, (grammar) => {
      const engine = engineOf(grammar);
      const productions = engine.definitions.map(({ production }) => production);
      for (const word of new Set(words)) {
        const end = naivePeg(productions, 'AA', word);
        expect(engine.prefix(word, 'AA'), word).toEqual(
          end === undefined ? { verdict: 'rejected' } : { verdict: 'accepted', end },
        );
      }
    }),
    fuzzing(120),
  );
});

test('a naive recognizer accepts each sample', { timeout: FUZZ_TIMEOUT }, () => {
  let count = 0;
  fc.assert(
    fc.property(contextFree, (grammar) => {
      const engine = engineOf(grammar, TOKENS);
      const [a, b, c, d] = engine.definitions.map(({ production }) => production);
      for (const sentence of new Sampler(engine).samples('A').sentences) {
        const tokens = sentence.split(' ').filter(Boolean);
        if (tokens.length > 6) continue;
        expect(naiveContextFree([[d!], [c!], [a!, b!]], tokens)('A'), sentence).toBe(true);
        count++;
      }
    }),
    fuzzing(25),
  );
  expect(count).toBeGreaterThan(15);
});
