import type { Expression, Note } from './ast.js';
import { adviceInExpression } from './other-notations.js';
import { parseCharset, parseQuantifier, parseSymbol } from './parse-atoms.js';
import type { Scanner } from './scanner.js';
import { isLayout } from './walk.js';

const MAX_GRAMMAR_DEPTH = 64;

/** An underscore in backticks or inside a word does not end a suffix. */
const SUFFIX = / +_((?:`[^`\r\n]*`|[^_`\r\n]|(?<=[A-Za-z0-9])_(?=[A-Za-z0-9]))+)_(?![A-Za-z0-9])/y;

export function parseChoice(scanner: Scanner, depth: number): Expression {
  if (depth > MAX_GRAMMAR_DEPTH) {
    scanner.fail(
      `Groups nest more than ${MAX_GRAMMAR_DEPTH} deep. Move the inner ones to a production of their own.`,
    );
  }
  const first = parseSequence(scanner, depth);
  const alternatives = [first];
  while (scanner.eat('|')) alternatives.push(parseSequence(scanner, depth));
  if (alternatives.length === 1) return first;
  return {
    kind: 'choice',
    alternatives,
    start: first.start,
    end: (alternatives.at(-1) ?? first).end,
  };
}

function parseSequence(scanner: Scanner, depth: number): Expression {
  const items: Expression[] = [];
  for (scanner.skipSpaces(); !'|)'.includes(scanner.peek()); scanner.skipSpaces()) {
    items.push(parseItem(scanner, depth));
  }
  const first = items.find((item) => !isLayout(item));
  const last = items.findLast((item) => !isLayout(item));
  if (!first || !last)
    return scanner.fail('An expression is missing here. To allow nothing, mark the rest with `?`.');
  if (last.kind === 'cut')
    scanner.fail('A cut needs something after it. Add that, or remove the `^`.', last.start);
  return items.length === 1
    ? first
    : { kind: 'sequence', items, start: first.start, end: last.end };
}

/** A `//` comment, if one starts here. */
export function parseComment(scanner: Scanner): Note | undefined {
  if (!scanner.match(/\/\/[ \t]*/y)) return undefined;
  const start = scanner.offset;
  const text = scanner.match(/[^\r\n]*/y)?.[0].trimEnd() ?? '';
  return { text, start, end: start + text.length };
}

function parseItem(scanner: Scanner, depth: number): Expression {
  const start = scanner.offset;
  const indent = scanner.match(/(?:\r\n?|\n)([ \t]*)/y)?.[1];
  if (indent !== undefined)
    return { kind: 'break', indent: indent.length, start, end: scanner.offset };
  const note = parseComment(scanner);
  if (note) return { kind: 'comment', note, start, end: scanner.offset };
  if (scanner.eat('^')) return { kind: 'cut', start, end: scanner.offset };
  const negated = scanner.eat('!');
  const body = parseQuantifier(scanner, parsePrimary(scanner, depth));
  return parseAnnotations(
    scanner,
    negated ? { kind: 'lookahead', body, start, end: body.end } : body,
  );
}

function parseAnnotations(scanner: Scanner, body: Expression): Expression {
  const text = scanner.match(SUFFIX)?.[1];
  const suffixEnd = scanner.offset - 1;
  if (text === undefined && scanner.match(/ +_/y)) {
    scanner.fail(
      'This suffix is not closed. End it with `_` on the same line.',
      scanner.offset - 1,
    );
  }
  const footnoteStart = scanner.offset;
  const label = scanner.match(/\[\^([^\s[\]]+)\]/y)?.[1];
  if (text === undefined && label === undefined) return body;
  return {
    kind: 'annotated',
    body,
    ...(text !== undefined && { suffix: { text, start: suffixEnd - text.length, end: suffixEnd } }),
    ...(label !== undefined && { footnote: { label, start: footnoteStart, end: scanner.offset } }),
    start: body.start,
    end: scanner.offset,
  };
}

function parsePrimary(scanner: Scanner, depth: number): Expression {
  const start = scanner.offset;
  if (scanner.eat('(')) {
    const body = parseChoice(scanner, depth + 1);
    if (!scanner.eat(')')) scanner.fail('This group is not closed. End it with `)`.', start);
    return { kind: 'group', body, start, end: scanner.offset };
  }
  if (scanner.eat('~')) {
    const body =
      (scanner.peek() === '[' ? parseCharset(scanner) : parseSymbol(scanner)) ??
      scanner.fail('Follow `~` with a set, a terminal or a name.', start);
    return { kind: 'exclusion', body, start, end: body.end };
  }
  if (scanner.peek() === '_')
    scanner.fail(
      'A suffix follows an expression and a space. For the character, put `_` in backticks.',
    );
  if (scanner.peek() === '[') return parseCharset(scanner);
  if (scanner.peek() === '<') {
    const text =
      scanner.match(/<([^>\r\n]+)>/y)?.[1] ??
      scanner.fail(
        'Prose needs some text and a closing `>` on the same line. For the character, write `<` in backticks.',
      );
    const note = { text, start: start + 1, end: scanner.offset - 1 };
    return { kind: 'prose', note, start, end: scanner.offset };
  }
  return parseSymbol(scanner) ?? scanner.fail(unexpected(scanner.rest));
}

function unexpected(rest: string): string {
  if (rest.startsWith('->'))
    return 'Unexpected `->`. Start each production at the beginning of a line.';
  const [character] = rest;
  const advice = adviceInExpression(rest);
  if (advice) return `Unexpected \`${character}\`. ${advice}`;
  if (character === undefined || /\s/.test(character))
    return 'An expression is missing here. Add it, with no space before it.';
  if ('?*+{'.includes(character))
    return `\`${character}\` must directly follow what it repeats. For the character, put it in backticks.`;
  return `Unexpected \`${character}\`. If it is a terminal, put it in backticks.`;
}
