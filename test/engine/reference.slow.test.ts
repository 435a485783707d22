import { describe, expect, test } from 'vitest';
import { lazy } from '../../src/base/collections.js';
import { checkGrammar } from '../../src/grammar-runner/check.js';
import { gapResults, standingOf } from '../../src/grammar-runner/results.js';
import { gapsText } from '../../src/grammar-runner/text.js';
import { hasCorpus } from '../support/tools.js';
import { accepted, languageIn, referenceSnapshot } from './support.js';

const snapshot = lazy(referenceSnapshot);
const reference = lazy(() => languageIn(snapshot()));
const EDITIONS = ['2015', '2018', '2021', '2024'];

function edited(file: string, before: string, after: string, more: Record<string, string> = {}) {
  const read = (name: string) => Buffer.from(snapshot().store.read(name)!).toString();
  expect(read(file)).toContain(before);
  const files = { [file]: read(file).replace(before, () => after), ...more };
  if (more['b.toml']) files['book.toml'] = '[preprocessor.spec]\ngrammar-bindings = "b.toml"';
  return languageIn(
    snapshot().with(
      new Map(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])),
    ),
  );
}

describe.skipIf(!hasCorpus())('the Reference', { timeout: 120_000 }, () => {
  test('accepts its examples', async () => {
    const { examples } = checkGrammar(
      { language: await reference(), nameOf: String },
      { paths: [] },
    );
    expect(examples.length).toBeGreaterThan(700);
    expect(examples.filter((ran) => !['passed', 'excused'].includes(standingOf(ran)))).toEqual([]);
  });

  test.each([
    ['let v: Vec<Vec<u8>>= f::<-1, <T>::A>(&&x);', 'a <- b;'],
    ['t.0.1. f(); |a||b| a;', 't.1e3;'],
    ['let Some(x) = f() else { return };', 'let Some(x) = S { a } else { return };'],
    ['let x = (a && b) else { return };', 'let x = a && b else { return };'],
    ['(a == b) == c;', 'a == b == c;'],
    ['(..) % x;', '.. % x;'],
    ['match a {}.f() / 2;', 'match a {} / 2;'],
    ['if a == (S { b: 1 }) {}', 'if a == S { b: 1 } {}'],
    ['let A = || a && b else { return };', 'let A = a || b else { return };'],
    ["let x: &(dyn 'a + T); let y: dyn;", "let x: 'a;"],
    ['<dyn A as T>::f(); let y: &dyn;', '<dyn as T>::f();'],
    ['let y = x as dyn A else {};', 'let y = x as dyn else {};'],
    ['x as &dyn (T); x as &dyn ?T; x as dyn == y;', 'x as dyn & y;'],
    ['let y: impl;', '<&impl as T>::f();'],
    ['if let a = b && return c && d {}', 'if return c && let a = b {}'],
    ['if (|| c) && let a = b {}', 'if || c && let a = b {}'],
    ['return (_, a) = b;', 'return _;'],
    ['.. || _ = b;', 'a ..= _;'],
    ['extern r#"C"a"# {}', 'extern r#"C"#a {}'],
    ['const safe: T = 1; extern { safe fn g(); }', 'const safe fn g();'],
    ['m!{}.f() / 2;', 'm!{} / 2;'],
    ['if (S {}) {}', 'for x in S { a: 1 } {}'],
    ["'\\u{10_FFFF}'; '\\u{D7FF}';", "'\\u{11_0000}';"],
    ["'\\u{E000}';", "'\\u{0d_800}';"],
    ['r##"a"#b"##; 0b1;', '0b12;'],
    ['//\n//// a\n/**/ /* /* */ */ m!(/** a */);', '/// a\n'],
    ['let asyncs = r#async;', 'let async = 1;'],
  ])('accepts %j, and rejects %j', async (good, bad) => {
    const texts = [good, bad].map((text) => `fn f() { ${text} }`);
    expect(accepted((await reference()).engine(), texts)).toEqual(texts.slice(0, 1));
  });

  test('has each rule that its bindings restate', async () => {
    const { bindings, spec } = await reference();
    const rules = bindings!.restatements.map(({ rule }) => rule);
    expect(rules).toContain('expr.precedence');
    expect(rules.filter((rule) => !spec.rules.has(rule))).toEqual([]);
  });

  test('skips a shebang, but not an inner attribute', async () => {
    const texts = ['\uFEFF#!/bin/x y\r\nfn f() {}', '#![a] fn f() {}', '#! /* */ [a] fn'];
    expect(accepted((await reference()).engine(), texts)).toEqual(texts.slice(0, 2));
  });

  test.each([
    ['fn gen() {}', ['2015', '2018', '2021']],
    ['m!(#"a"# ##);', ['2015', '2018', '2021']],
    ['m!(k#a k"a");', ['2015', '2018']],
    ['const C: T = c"a";', ['2021', '2024']],
    ["fn f<'r#fn>() {}", ['2021', '2024']],
    ['fn dyn(async: u8, try: u8) {}', ['2015']],
    ['trait T { fn f(u8); }', ['2015']],
    ['async fn f() {}', ['2018', '2021', '2024']],
  ])('has %j in the editions %j', async (text, expected) => {
    const { engine } = await reference();
    expect(EDITIONS.filter((edition) => engine(edition).verdict(text) === 'accepted')).toEqual(
      expected,
    );
  });

  test('keeps its own faults, until a production is edited', async () => {
    const text = 'fn f() { S { .. } = s; }';
    expect((await reference()).engine().verdict(text)).toBe('rejected');
    const mended = await edited(
      'src/expressions/struct-expr.md',
      'StructBase -> `..` Expression',
      'StructBase -> `..` Expression?',
    );
    expect(mended.engine().verdict(text)).toBe('accepted');
    const reordered = await edited(
      'src/tokens.md',
      'PUNCTUATION ->\n      `...`',
      'PUNCTUATION ->\n      `-` | `...`',
    );
    expect(reordered.engine().verdict('fn f() -> T {}')).toBe('rejected');
  });

  test('with a new suffix cannot run what has it, until the lines that it asks for are added', async () => {
    const change = [
      'src/expressions/return-expr.md',
      '`return` Expression?',
      '`return` Expression? _except a loop_',
    ] as const;
    const language = await edited(...change);
    expect(language.engine().verdict('fn f() { 1 }')).toBe('accepted');
    const outcome = language.engine().parse('fn f() { return 1 }');
    const gaps = gapResults(
      { language, nameOf: String },
      outcome.verdict === 'cannot-run' ? outcome.gaps : [],
    );
    expect(gaps).toMatchObject([{ file: change[0], line: 6 }]);
    const lines = gapsText(language, gaps).split('\n').slice(2).join('\n');
    const bound = await edited(...change, {
      'b.toml': lines.replace('EXPRESSION', 'LoopExpression'),
    });
    const texts = ['fn f() { return 1 }', 'fn f() { (return loop {}) }'];
    expect(accepted(bound.engine(), texts)).toEqual(texts.slice(0, 1));
  });

  test('has samples for 99% of its alternatives', async () => {
    const sampler = (await reference()).sampler();
    const { sentences, covered, missed, impossible } = sampler.samples('Crate', { deep: true });
    expect(accepted(sampler.engine, sentences)).toEqual(sentences);
    expect(covered.length).toBeGreaterThan(500);
    expect(missed.length / (covered.length + missed.length)).toBeLessThan(0.01);
    expect(impossible.map(({ production }) => production).sort()).toEqual([
      'FunctionParam',
      'PathIdentSegment',
      'SimplePathSegment',
    ]);
  });
});
