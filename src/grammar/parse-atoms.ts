// Parses the notation's smallest parts: terminals, names, sets and quantifiers.
import type { Charset, Expression, Nonterminal, Repeat, Terminal, Unicode } from './ast.js';
import { NAME, type Scanner } from './scanner.js';

const MAX_COUNT = 0xffff_ffff;
const COUNT_NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;
/** `n:1..=255`: a name, the lower bound, `=` and the upper bound, each of which may be absent. */
const COUNT_RANGE = /^(?:([\p{L}_][\p{L}\p{N}_]*):)?(\d*)\.\.(=?)(\d*)$/u;

function parseTerminal(scanner: Scanner): Terminal {
  const start = scanner.offset;
  const text = scanner.match(/`(`|[^`\r\n]+)`/y)?.[1];
  if (text !== undefined) return { kind: 'terminal', text, start, end: scanner.offset };
  if (scanner.eat('``'))
    scanner.fail('This terminal is empty. Put its characters between the backticks.', start);
  return scanner.fail('This terminal is not closed. End it with a backtick on the same line.');
}

function parseUnicode(scanner: Scanner): Unicode | undefined {
  const start = scanner.offset;
  const hex = scanner.match(/U\+([0-9A-Za-z]+)/y)?.[1];
  if (hex === undefined) return undefined;
  if (!/^[0-9A-F]{4,6}$/.test(hex)) {
    scanner.fail(
      'Write a character as `U+` and 4 to 6 upper-case hex digits, as in `U+00A0`.',
      start,
    );
  }
  const code = parseInt(hex, 16);
  if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) {
    scanner.fail(`U+${hex} is not a character. Use U+0000 to U+D7FF or U+E000 to U+10FFFF.`, start);
  }
  return { kind: 'unicode', hex, start, end: scanner.offset };
}

/** A terminal, a `U+` character or a name, if one starts here. */
export function parseSymbol(scanner: Scanner): Terminal | Unicode | Nonterminal | undefined {
  if (scanner.peek() === '`') return parseTerminal(scanner);
  const start = scanner.offset;
  const unicode = parseUnicode(scanner);
  if (unicode) return unicode;
  const name = scanner.match(NAME)?.[0];
  return name === undefined ? undefined : { kind: 'nonterminal', name, start, end: scanner.offset };
}

/** The code point of a symbol that stands for exactly one character. */
export function codePointOf(symbol: Expression): number | undefined {
  if (symbol.kind === 'unicode') return parseInt(symbol.hex, 16);
  return symbol.kind === 'terminal' && [...symbol.text].length === 1
    ? symbol.text.codePointAt(0)
    : undefined;
}

function parseMember(scanner: Scanner): Charset['members'][number] | undefined {
  const from = parseSymbol(scanner);
  if (!from || !scanner.eat('-')) return from;
  const to = parseSymbol(scanner);
  const low = codePointOf(from);
  const high = to && codePointOf(to);
  if (
    from.kind === 'nonterminal' ||
    !to ||
    to.kind === 'nonterminal' ||
    low === undefined ||
    high === undefined
  ) {
    return scanner.fail(
      'Each end of a range must be one character in backticks or a `U+` code, as in [`a`-`z` U+0030-U+0039].',
      from.start,
    );
  }
  if (low > high) scanner.fail('This range runs backwards. Swap its ends.', from.start);
  return { kind: 'range', from, to, start: from.start, end: to.end };
}

export function parseCharset(scanner: Scanner): Charset {
  const start = scanner.offset;
  scanner.eat('[');
  const members: Charset['members'] = [];
  for (;;) {
    scanner.match(/\s*/y);
    if (scanner.eat(']')) break;
    if (scanner.peek() === '') scanner.fail('This set is not closed. End it with `]`.', start);
    members.push(
      parseMember(scanner) ??
        scanner.fail(
          'A set holds terminals, names and ranges, as in [`a`-`z` `_` LF], and ends with `]`.',
        ),
    );
  }
  if (members.length === 0)
    scanner.fail('This set is empty. List its characters, or remove it.', start);
  return { kind: 'charset', members, start, end: scanner.offset };
}

type Bounds = Pick<Repeat, 'min' | 'max' | 'binds' | 'count'>;

function boundsOf(text: string, fail: (message: string) => never): Bounds {
  if (/^\d+$/.test(text)) fail(`For exactly ${text} repeats, write \`{${text}..=${text}}\`.`);
  if (COUNT_NAME.test(text)) return { min: 0, max: null, count: text };
  const range = COUNT_RANGE.exec(text);
  if (!range) fail('Write a repeat as `{2..5}`, `{2..=4}`, `{2..}`, `{n:2..}` or `{n}`.');
  const [, binds, low, inclusive, high] = range;
  if (inclusive && !high) fail('`..=` needs an upper bound. Add one, or write `..`.');
  const min = Number(low);
  const max = high ? Number(high) - (inclusive ? 0 : 1) : null;
  if (Math.max(min, max ?? 0) > MAX_COUNT) fail(`A repeat count may be at most ${MAX_COUNT}.`);
  if (max !== null && max < min) {
    fail(
      `No count fits \`{${text}}\`. ${inclusive ? 'Swap the bounds.' : '`..` leaves out its upper bound; `..=` includes it.'}`,
    );
  }
  return binds ? { min, max, binds } : { min, max };
}

/** Wraps `body` in the quantifier that follows it, if there is one. */
export function parseQuantifier(scanner: Scanner, body: Expression): Expression {
  // The Reference wrote `X ?` for a while, and the meaning is plain.
  const gap = scanner.match(/[ \t]+(?=[?*+](?:[\s)|]|$))/y);
  const at = scanner.offset;
  if (gap) {
    const message = `\`${scanner.peek()}\` must directly follow what it repeats. Remove the space, or for the character, put it in backticks.`;
    scanner.errors.push({ message, start: at, end: at + 1 });
  }
  const repeat = (quantifier: string, bounds: Bounds): Repeat => ({
    kind: 'repeat',
    body,
    quantifier,
    ...bounds,
    start: body.start,
    end: scanner.offset,
  });
  const sign = scanner.match(/\?|[*+]\??/y)?.[0];
  if (sign) {
    const simple = repeat(sign, {
      min: sign.startsWith('+') ? 1 : 0,
      max: sign === '?' ? 1 : null,
    });
    return sign.length === 2 ? { ...simple, lazy: true } : simple;
  }
  if (scanner.peek() !== '{') return body;
  const text =
    scanner.match(/\{([^}\r\n]*)\}/y)?.[1] ??
    scanner.fail('This repeat is not closed. End it with `}`.');
  return repeat(
    text,
    boundsOf(text, (message) => scanner.fail(message, at)),
  );
}
