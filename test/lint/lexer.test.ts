import { describe, expect, test } from 'vitest';
import { Engine } from '../../src/engine/engine.js';
import { pick, seeded } from '../../src/engine/sampling/random.js';
import { parseGrammar } from '../../src/grammar/parse.js';
import { finalRepeat, matchesWherever } from '../../src/lint/helpers/lexer-order.js';
import { findings, grammarBlock, workspaceOf } from '../support/books.js';
import { expectOne } from '../support/marked.js';

const lexer = (text: string) =>
  grammarBlock(`@root T -> ${text}\n\nD -> [\`0\`-\`9\`]\n\nINT -> D+`, 'lexer');

describe('one finding, at ‸', () => {
  test.each([
    ['grammar-shadowed', 'INT | ‸`0x` INT', 'earlier INT'],
    ['grammar-shadowed', 'INT `.` !`.` | ‸INT `.` INT', 'never match'],
    ['grammar-shadowed', "`'` [`a`-`z`]+ !`'` | ‸`'r#` [`a`-`z`]+", 'never match'],
    ['grammar-shadowed', '`<` | ‸`<=`', 'earlier `<`'],
    ['grammar-unmatchable', '`0b` ‸( D | `_` )* D ( D | `_` )*', 'This can never match'],
    ['grammar-unmatchable', '`a` ‸!D INT', 'rules out'],
    ['grammar-unmatchable', '‸INT `0`', 'INT is greedy'],
    ['grammar-unmatchable', '`"` ‸~`\\`* `"`', 'This can never match'],
  ])('%s: %s', (id, text, said) => expectOne(id, lexer(text), said));
});

test.each([
  'INT `.` INT | INT',
  '[`1`-`9`] | D',
  'INT _of some kind_ | INT `.`',
  'D* D?',
  'D{1..3} D',
  '~`"`* `"`',
  'D*? `0`',
])('nothing in %s', async (text) => {
  const ids = (await findings(lexer(text))).map(({ rule }) => rule);
  expect(ids.filter((id) => /shadowed|unmatchable/.test(id))).toEqual([]);
});

test('a recursion needs an end', async () => {
  const book = (end: string) =>
    grammarBlock(`@root T -> \`(\` IN${end} \`)\`\n\nIN -> \`x\`* T`, 'lexer');
  expect(await findings(book(''), 'grammar-unmatchable')).toHaveLength(2);
  expect(await findings(book('?'), 'grammar-unmatchable')).toEqual([]);
});

test('an edit to a production in another chapter is seen', async () => {
  const workspace = workspaceOf({
    'src/a.md': grammarBlock('@root T -> A | `xy`', 'lexer'),
    'src/b.md': grammarBlock('A -> `z`', 'lexer'),
  });
  const ids = async () => (await workspace.snapshot().lint()).findings.map(({ id }) => id);
  expect(await ids()).toEqual([]);
  workspace.update('src/b.md', grammarBlock('A -> `x`', 'lexer'));
  expect(await ids()).toEqual(['grammar-shadowed']);
});

test('the engine bears out each proof, on every short text', () => {
  const random = seeded(17);
  const texts = [''];
  for (const text of texts)
    if (text.length < 4) texts.push(...[...'abc'].map((letter) => text + letter));
  const write = (depth: number, names: string[]): string => {
    if (depth === 0 || random() < 0.25)
      return pick(random, ['`a`', '`b`', '`ab`', '[`a`-`b`]', '~`a`', ...names])!;
    const [x, y] = [write(depth - 1, names), write(depth - 1, names)];
    return `( ${pick(random, [`${x} ${y}`, `${x} ${y}`, `${x} | ${y}`, `${x}*`, `${x}+`, `${x}?`, `!${x} ${y}`])} )`;
  };
  const proved = { hidden: 0, starved: 0 };
  for (let round = 0; round < 1500; round++) {
    const source = `N -> ${write(2, [])}\n\nA -> ${write(2, ['N'])}\n\nB -> ${write(3, ['N', 'A'])}\n\nBOTH -> A B`;
    const { productions, errors } = parseGrammar(source);
    expect(errors).toEqual([]);
    const engine = new Engine(productions.map((production) => ({ production, lexer: true })));
    const [a, b] = [engine.rule('A').body, engine.rule('B').body];
    const matches = (name: string) => (text: string) =>
      engine.prefix(text, name).verdict === 'accepted';
    if (matchesWherever(a, [b], engine.rules)) {
      proved.hidden++;
      expect(
        texts.filter(matches('B')).filter((text) => !matches('A')(text)),
        source,
      ).toEqual([]);
    }
    const repeated = finalRepeat(a, engine.rules);
    if (repeated && matchesWherever(repeated, [b], engine.rules)) {
      proved.starved++;
      expect(texts.filter(matches('BOTH')), source).toEqual([]);
    }
  }
  expect(proved.hidden).toBeGreaterThan(200);
  expect(proved.starved).toBeGreaterThan(20);
});
