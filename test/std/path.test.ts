import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  looksLikeStdPath,
  MAX_GENERIC_DEPTH,
  MAX_PATH_LENGTH,
  parseStdPath,
} from '../../src/std/path.js';
import { FUZZ_TIMEOUT, fuzzing } from '../support/fuzz.js';
import { pathParserProperty } from './path-property.js';

test.each([
  ['`Vec<T>`', ['Vec'], undefined, undefined],
  [' `Vec::<T>::push()` ', ['Vec', 'push'], 'fn', undefined],
  ['module@std::vec', ['std', 'vec'], 'mod', undefined],
  ['macro@`vec![]`', ['vec'], '!', undefined],
  ['::std::fmt#syntax', ['std', 'fmt'], undefined, 'syntax'],
  ['`!`', ['never'], undefined, undefined],
  ['prim@()', ['unit'], 'prim', undefined],
  ['Option::Some::0', ['Option', 'Some', '0'], undefined, undefined],
  ["Box<dyn Fn(&'a [u8; 4]) -> (A, B)>::new", ['Box', 'new'], undefined, undefined],
])('reads %s', (text, segments, disambiguator, fragment) => {
  expect(parseStdPath(text)).toEqual({ segments, disambiguator, fragment });
  expect(looksLikeStdPath(text)).toBe(true);
});

// `‸` stands before the character at fault.
test.each([
  ['`Vec‸<T`', 'never closed'],
  ['`Vec<‸(T>`', 'Add `)`'],
  ['`Vec<T>‸>`', 'Unexpected `>`'],
  ['std::‸::vec', 'name is missing'],
  ['‸<T as Clone>::clone', 'cannot start with `<`'],
  ['‸strct@Vec', 'Did you mean `struct`?'],
  ['‸constructor@Vec', 'not a disambiguator'],
  ['struct@vec‸!', 'contradicts'],
  ['std::fmt#a‸#b', 'one `#`'],
  ['‸::u8', 'name of a crate'],
])('takes %s for a faulty path', (marked, message) => {
  const text = marked.replace('‸', '');
  expect(parseStdPath(text)).toEqual({
    offset: marked.indexOf('‸'),
    message: expect.stringContaining(message),
  });
  expect(looksLikeStdPath(text)).toBe(true);
});

test.each([
  ...['no such thing', 'data.json', 'plan.png', 'a.b', 'mailto:a@example.com', 'a@example.com'],
  ...[
    '../x',
    '0',
    '',
    ' ',
    '#anchor',
    'a-b',
    'https://example.com',
    'std::vec and others',
    '^note',
  ],
])('%j is no path', (text) => {
  expect(looksLikeStdPath(text)).toBe(false);
});

test('refuses what is past a limit, and nothing short of it', () => {
  const nested = (depth: number) => `${'A<'.repeat(depth)}T${'>'.repeat(depth)}`;
  expect(parseStdPath(nested(MAX_GENERIC_DEPTH))).toMatchObject({ segments: ['A'] });
  expect(parseStdPath(nested(MAX_GENERIC_DEPTH + 1))).toHaveProperty(
    'message',
    'Generics may nest at most 32 deep.',
  );
  expect(parseStdPath('a'.repeat(MAX_PATH_LENGTH))).toHaveProperty('segments');
  expect(parseStdPath(nested(1e6))).toHaveProperty(
    'message',
    'A path may have at most 999 characters.',
  );
  expect(looksLikeStdPath(nested(1e6))).toBe(true);
});

test('any balanced generics are ignored', () => {
  const { type } = fc.letrec<{ type: string }>((tie) => ({
    type: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('T', "&'a str", '()', '!', '{ N }', 'io::Error'),
      fc
        .tuple(tie('type'), tie('type'))
        .chain(([a, b]) =>
          fc.constantFrom(`A<${a}, ${b}>`, `(${a}, ${b})`, `fn(${a}) -> ${b}`, `&[${a}; 2]`),
        ),
    ),
  }));
  const property = fc.property(type, (argument) => {
    expect(parseStdPath(`\`Vec<${argument}>::new\``)).toEqual({ segments: ['Vec', 'new'] });
  });
  fc.assert(property, { seed: 9, numRuns: 1000 });
});

test('never throws, and points inside the input', { timeout: FUZZ_TIMEOUT }, () => {
  fc.assert(pathParserProperty, fuzzing(5000));
});
