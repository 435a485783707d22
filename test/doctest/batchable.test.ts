import { expect, test } from 'vitest';
import { mayBeBatched } from '../../src/doctest/batchable.js';
import type { Program } from '../../src/doctest/programs.js';

const isBatched = (source: string, edition = '2024') =>
  mayBeBatched({ source, attributes: { edition }, parts: { crateLevel: '' } } as Program);

test.each([
  ['mod a { use super::*; fn f() { super::g() } }', true],
  ['mod a { mod b { use super::super::*; } }', true],
  ['let superb = "super"; // super', true],
  ['fn main() { use super::*; }', false],
  ['pub(super) fn f() {}', false],
  ['mod a {} use super::*;', false],
  ['mod a { use super::{super::*}; }', false],
  ['mod a { const A: char = \'{\'; const B: &str = r#""{"#; /* { */ } use super::*;', false],
])('%s may be batched: %s', (source, expected) => expect(isBatched(source)).toBe(expected));

test('only edition 2015 has an item `std` at the root', () => {
  const results = [isBatched('use std;', '2015'), isBatched('use std;', '2018')];
  expect([...results, isBatched('use std::io;', '2015')]).toEqual([false, true, true]);
});
