import fc from 'fast-check';
import { expect } from 'vitest';
import { looksLikeStdPath, parseStdPath, printStdPath } from '../../src/std/path.js';

const TOKENS =
  "std Vec T u8 0 é :: :: : < < > > ( ) [ ] { } -> , & *const ! () ` # @ mod@ fn@ keyword@ 'a / . \\ constructor";
const token = fc.constantFrom(...TOKENS.split(' '), ' ', '\n');

export const pathLikeText = fc.oneof(
  { weight: 6, arbitrary: fc.array(token, { maxLength: 12 }).map((parts) => parts.join('')) },
  { weight: 1, arbitrary: fc.string({ unit: 'binary' }) },
  {
    weight: 1,
    arbitrary: fc.tuple(token, fc.nat(1200)).map(([part, count]) => `A<${part.repeat(count)}`),
  },
);

/** The parser never throws, its errors point inside the input, and what it accepts is inert. */
export const pathParserProperty = fc.property(pathLikeText, (text) => {
  const result = parseStdPath(text);
  expect(typeof looksLikeStdPath(text)).toBe('boolean');
  if ('message' in result) {
    expect(result.offset).toBeGreaterThanOrEqual(0);
    expect(result.offset).toBeLessThan(Math.max(text.length, 1));
    return;
  }
  const printed = printStdPath(result.segments, result.disambiguator);
  // This is written into a doc comment, as the destination of a link.
  expect(printed).not.toMatch(/[\s()<>[\]\\"&#]/);
  if (printed.length < 900)
    expect(parseStdPath(printed)).toEqual({ ...result, fragment: undefined });
});
