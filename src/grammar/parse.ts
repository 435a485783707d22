import type { Span } from '../base/span.js';
import type { Expression, Grammar, GrammarError, Note, Production } from './ast.js';
import { adviceAfterName, adviceAtLine } from './other-notations.js';
import { parseChoice, parseComment } from './parse-expression.js';
import { NAME, Scanner, SyntaxFault } from './scanner.js';

/** Parses the text of a grammar block. It never throws: a fault costs only its own production. */
export function parseGrammar(text: string): Grammar {
  const grammar: Grammar = { productions: [], errors: [] };
  for (const span of splitProductions(text)) {
    const scanner = new Scanner(text.slice(span.start, span.end), span.start, grammar.errors);
    const production = recover(grammar.errors, () =>
      parseProduction(scanner, span, grammar.errors),
    );
    if (production) grammar.productions.push(production);
  }
  return grammar;
}

/** A production is its comment lines, a line at column 0, and the indented lines after that. */
function splitProductions(text: string): Span[] {
  const spans: Span[] = [];
  let open: Span | undefined;
  let onlyComments = false;
  for (const { 0: line, index: start } of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    const content = line.trimEnd();
    if (content === '') {
      if (!onlyComments) open = undefined;
      continue;
    }
    const end = start + content.length;
    if (open && (onlyComments || /^[ \t]/.test(content))) open.end = end;
    else spans.push((open = { start, end }));
    onlyComments = content.startsWith('//');
  }
  return spans;
}

function recover<T>(errors: GrammarError[], parse: () => T): T | undefined {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error;
    errors.push(error.detail);
    return undefined;
  }
}

function parseProduction(scanner: Scanner, span: Span, errors: GrammarError[]): Production {
  const comments: Note[] = [];
  for (let note = parseComment(scanner); note; note = parseComment(scanner)) {
    comments.push(note);
    scanner.match(/\s*/y);
  }
  if (scanner.peek() === '')
    scanner.fail('No production follows this comment. Move it above one.', span.start);
  const root = scanner.match(/@root[ \t]+/y) !== null;
  const nameStart = scanner.offset;
  const name =
    scanner.match(NAME)?.[0] ??
    scanner.fail(
      adviceAtLine(scanner.rest) ??
        'Expected `Name -> ...` at the start of this line. To continue the production above, indent the line and leave no blank line before it.',
    );
  const hasArrow = scanner.match(/[ \t]*->/y) !== null;
  const { offset: start, rest } = scanner;
  const body = recover(errors, () => {
    if (!hasArrow)
      scanner.fail(
        adviceAfterName(rest) ??
          `Expected \` -> \` after \`${name}\`. To continue the production above, indent the line.`,
      );
    const expression = parseChoice(scanner, 0);
    if (scanner.peek() !== '')
      scanner.fail('This `)` closes no group. Remove it, or put it in backticks.');
    return expression;
  });
  return { name, nameStart, root, comments, body: body ?? invalid(rest, start), ...span };
}

/** Keeps the names, so that one typo does not make all that the production uses unreachable. */
function invalid(text: string, start: number): Expression {
  const mentions = text.match(new RegExp(NAME.source, 'gu')) ?? [];
  return { kind: 'invalid', text, mentions, start, end: start + text.length };
}
