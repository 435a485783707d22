import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { findToolchain } from '../../src/std/toolchain.js';
import type { StdAnswer } from '../../src/std/types.js';
import { copyOf, folder, skipWithNotice } from '../support/tools.js';
import { pathLikeText } from './path-property.js';
import { DATA, setUp, urlOf } from './support.js';

const RESULT = 'core/result/enum.Result.html';
const FOUND = Object.entries({
  '`std::result::Result<T,S>`': RESULT,
  '`Result<T, S>`': RESULT,
  '`Result<T, fn() -> S>`': RESULT,
  "`Result<&'a [u8; 4], &mut T>`": RESULT,
  '`Option<(A, B)>`': 'core/option/enum.Option.html',
  'std::collections::HashMap::insert': 'std/collections/hash/map/struct.HashMap.html#method.insert',
  '`Vec::<T>::push`': 'alloc/vec/struct.Vec.html#method.push',
  '`std::f64::consts::PI`': 'core/f64/consts/constant.PI.html',
  '`pointer::is_null`': 'std/primitive.pointer.html#method.is_null',
  'mod@std::vec': 'alloc/vec/index.html',
  '`alloc::vec!`': 'alloc/macro.vec.html',
  'std::fmt#syntax': 'alloc/fmt/index.html#syntax',
  '`!`': 'std/primitive.never.html',
  '()': 'std/primitive.unit.html',
  Clone: 'core/clone/trait.Clone.html',
  'derive@Clone': 'core/clone/derive.Clone.html',
  Some: 'core/option/enum.Option.html#variant.Some',
  'Future::poll': 'core/future/future/trait.Future.html#tymethod.poll',
  'String::clone': 'alloc/string/struct.String.html#method.clone',
  'std::ffi::c_int::MAX': 'std/primitive.i32.html#associatedconstant.MAX',
  'std::ops::Range::start': 'core/ops/range/struct.Range.html#structfield.start',
  'proc_macro::TokenStream': 'proc_macro/struct.TokenStream.html',
  'mod@test': 'test/index.html',
  'keyword@match': 'std/keyword.match.html',
  'keyword@Self': 'std/keyword.SelfTy.html',
  // rustdoc's own links for these two are dead.
  'std::u8': 'std/u8/index.html',
  'proc_macro::EscapeError': 'proc_macro/enum.EscapeError.html',
});
const REFUSED: [string, StdAnswer['kind'], string[]][] = [
  ['`std::vec`', 'ambiguous', ['mod@std::vec', 'std::vec!']],
  ['struct@std::vec', 'unknown', ['mod@std::vec', 'std::vec!']],
  ['enum@Vec', 'unknown', ['struct@Vec']],
  ['std::option::Optoin', 'unknown', ['std::option::Option']],
  ['std::colections::HashMap::insrt', 'unknown', ['std::collections::HashMap::insert']],
  ['std::fmtt#syntax', 'unknown', ['std::fmt#syntax']],
  ['HashMap::new', 'unknown', ['std::collections::HashMap::new']],
  ['std::cell::Mutex', 'unknown', ['std::sync::Mutex', 'std::sync::nonpoison::Mutex']],
  ['match', 'unknown', ['keyword@match']],
  ['keyword@mtch', 'unknown', ['keyword@match']],
  ['self', 'unknown', ['keyword@self']],
  ['__proto__::constructor', 'unknown', []],
  ['Vec::push#examples', 'malformed', ['Vec::push']],
  ['Vec<T', 'malformed', []],
];

const envOf = (channel: string) => ({ ...process.env, RUSTUP_TOOLCHAIN: channel });
const channels = ['stable', 'nightly'].filter(
  (channel) =>
    'program' in findToolchain(envOf(channel), '.') ||
    skipWithNotice(`the ${channel} rustdoc`, `rustup toolchain install ${channel}`),
);

describe.each(['index', ...channels])('with %s', (source) => {
  const { resolver, notices } = setUp(
    source === 'index' ? {} : { mode: 'rustdoc', env: envOf(source) },
  );
  let answers: Map<string, StdAnswer>;
  beforeAll(async () => {
    answers = await resolver.resolve([...FOUND, ...REFUSED].map(([text]) => text));
    expect(notices).toEqual([]);
  });

  test.each(FOUND)('%s is %s', (text, url) => {
    const { base } = answers.get('Clone') as { base: string };
    expect(base).toMatch(/^https:\/\/doc\.rust-lang\.org\/[\w.]+\/$/);
    expect(answers.get(text)).toEqual({ kind: 'found', url, base });
  });

  test.each(REFUSED)('%s is %s, and %j would work', async (text, kind, choices) => {
    expect(answers.get(text)).toMatchObject({ kind, choices });
    for (const choice of choices) {
      expect(answers.get(text)).toHaveProperty('message', expect.stringContaining(`\`${choice}\``));
      expect(await setUp().one(choice)).toHaveProperty('kind', 'found');
    }
  });

  test('3,000 different links all resolve', async () => {
    const texts = [
      ['', 'fn@', 'value@'],
      ['', 'std::primitive::', 'core::primitive::'],
      ['i', 'u'],
      ['8', '16', '32', '64', '128', 'size'],
      ['::checked_', '::wrapping_', '::overflowing_'],
      ['add', 'sub', 'mul', 'div', 'pow', 'rem', 'neg', 'shl', 'shr', 'div_euclid'],
    ].reduce((heads, tails) => heads.flatMap((head) => tails.map((tail) => head + tail)));
    const all = await resolver.resolve(texts);
    expect(all.size).toBeGreaterThan(3000);
    expect(texts.filter((text) => !urlOf(all.get(text)))).toEqual([]);
    expect(notices).toEqual([]);
  });
});

test('every text gets an answer, and every choice offered works', async () => {
  const { resolver } = setUp();
  const texts = fc.sample(pathLikeText, { seed: 9, numRuns: 3000 });
  const answers = await resolver.resolve(texts);
  expect(answers.size).toBe(new Set(texts).size);
  const choices = [...answers.values()].flatMap((answer) =>
    'choices' in answer ? answer.choices : [],
  );
  expect(choices.length).toBeGreaterThan(0);
  expect([...(await resolver.resolve(choices))].filter(([, answer]) => !urlOf(answer))).toEqual([]);
});

test.each([
  ['std/option/enum.Option.html', 'std::option::Option'],
  ['std/vec/struct.Vec.html#method.push', 'std::vec::Vec::push'],
  ['core/ops/deref/trait.Deref.html', 'std::ops::Deref'],
  ['std/vec/index.html', 'mod@std::vec'],
  ['std/macro.vec.html', 'std::vec!'],
  ['std/clone/derive.Clone.html', 'derive@std::clone::Clone'],
  ['std/fmt/index.html#syntax', 'std::fmt#syntax'],
  ['std/primitive.array.html', 'prim@array'],
  ['std/keyword.unsafe.html', 'keyword@unsafe'],
  ['std/option/struct.Option.html', undefined],
  ['std/vec/struct.Vec.html#method.from-1', undefined],
  ['std/vec/struct.Vec.html#impl-Write-for-Vec', undefined],
  ['std/vec/struct.Vec.html#method.first', undefined],
  ['core/primitive.f32.html#method.from_str', undefined],
  ['std/os/windows/index.html', undefined],
  ['Vec/index.html', undefined],
  ['book/index.html', undefined],
  ['std/all.html', undefined],
])('the path for %s is %s', (url, expected) => {
  expect(setUp().resolver.pathFor(url)).toBe(expected);
});

test('a look-up reads only its own files, and names one that is damaged', async () => {
  const dataDirectory = copyOf(DATA);
  fs.truncateSync(path.join(dataDirectory, 'std/alloc.vec.txt'), 100);
  const options = path.join(dataDirectory, 'std/core.option.txt');
  fs.writeFileSync(options, fs.readFileSync(options, 'utf8').replaceAll('\n', '\r\n'));
  const { one } = setUp({ dataDirectory });
  expect(urlOf(await one('Option::map'))).toBe('core/option/enum.Option.html#method.map');
  await expect(one('Vec::push')).rejects.toThrow(/alloc\.vec\.txt: it is damaged/);
});

test('with nothing to resolve, neither a toolchain nor the index is looked for', async () => {
  const { resolver, notices } = setUp({ mode: 'auto', dataDirectory: folder() });
  expect((await resolver.resolve([])).size).toBe(0);
  expect(notices).toEqual([]);
});
