// Cuts a text into tokens: a preamble, then again and again what is skipped, or else a token.
import { lazy } from '../base/collections.js';
import type { Span } from '../base/span.js';
import type { Bindings } from './bindings.js';
import { type Branch, type Node, nodeOf, type Rules, syntaxNodes, terminalKey } from './nodes.js';
import { characterAt, type Rejection, saying, unexpected } from './outcome.js';
import { bySlot } from './peg/compile.js';
import { SLOTS } from './peg/first-characters.js';
import { CUT, FAILED, type Matcher } from './peg/matchers.js';
import { TAKES } from './peg/sure-matches.js';
import type { Recognizers } from './recognizers.js';
import type { Resolved } from './resolve.js';

interface Way extends Branch {
  isSkip: boolean;
  /** The name of the error production that it goes through. */
  error: string | undefined;
  isKept: boolean;
  match: Matcher;
  sure: Uint8Array;
}

/** A token, or something that was skipped. */
export interface Matched extends Span {
  branch: Branch;
}

export interface Tokens {
  /** The start and end of each token, in turn. */
  bounds: number[];
  /** Where the token begins that could not be cut, and why. The bounds end before it. */
  fault?: { at: number; rejection: Rejection };
}

export interface Lexer {
  /** What a text is made of, besides the tokens that syntax productions name. */
  roots: Node[];
  skip: Node;
  /** False if the tokens come from syntax productions with a gap, whose binding could add some. */
  knowsAllTokens(): boolean;
  /** Cuts the cursor's text. */
  run(matches?: Matched[]): Tokens;
}

/** The terminals and lexer names that the syntax productions use. */
function usedTokens(rules: Rules): Node[] {
  const found = new Map<unknown, Node>();
  const isToken = (node: Node): boolean | undefined =>
    node.kind === 'name'
      ? rules.get(node.name)?.lexer
      : ['text', 'range', 'property'].includes(node.kind);
  for (const node of syntaxNodes(rules).filter(isToken)) found.set(terminalKey(node) ?? node, node);
  // That a token was cut does not mean that this one use of it matched.
  return Array.from(found.values(), (node) => ({ ...node, sources: [] }));
}

/** Each character is a token. */
export function characterLexer({ cursor }: Recognizers): Lexer {
  const run = (): Tokens => {
    const bounds: number[] = [];
    let at = 0;
    for (const { length } of cursor.text) bounds.push(at, (at += length));
    return { bounds };
  };
  return {
    roots: [],
    skip: nodeOf('', { kind: 'sequence', items: [] }),
    knowsAllTokens: () => true,
    run,
  };
}

export function createLexer(
  { rules, resolve }: Resolved,
  bindings: Bindings,
  lexical: Recognizers,
): Lexer {
  const { cursor, first, peg } = lexical;
  const preamble = (bindings.preamble ?? [])
    .filter((name) => rules.has(name))
    .map((name) => nodeOf('', { kind: 'name', name }));
  const skip = bindings.skip
    ? resolve(bindings.skip)
    : nodeOf('', { kind: 'property', pattern: /\p{White_Space}/uy });
  const token = bindings.token && resolve(bindings.token);

  const wayOf = ({ node, path }: Branch, isSkip: boolean): [Node, Way] => {
    const names = [...path, node].flatMap((step) => (step.kind === 'name' ? [step.name] : []));
    const error = names.findLast((name) => bindings.errors?.includes(name)) && names.at(-1);
    const isKept = !isSkip || names.some((name) => bindings.keep?.includes(name));
    return [
      node,
      { node, path, isSkip, error, isKept, match: peg.prefix(node), sure: peg.sure(node) },
    ];
  };
  const ways = lazy(() => {
    const tokens = token
      ? lexical.branchesOf(token)
      : usedTokens(rules).map((node) => ({ node, path: [] }));
    return bySlot(first, [
      ...lexical.branchesOf(skip).map((branch) => wayOf(branch, true)),
      ...tokens.map((branch) => wayOf(branch, false)),
    ]);
  });
  const takesLongest = (way: Way): boolean => bindings.longest ?? (!way.isSkip && !token);

  const failure = (at: number, tried: readonly Way[]): Rejection => {
    const trace = lexical.trace(at, tried);
    const excepted = trace.excepted(cursor.text);
    if (excepted) return excepted;
    const place = characterAt(cursor.text, trace.furthest);
    if (trace.furthest > at)
      return unexpected(cursor.text, place, trace.inProgress, trace.expected());
    const inProgress = token?.kind === 'name' ? [{ name: token.name, start: at }] : [];
    return saying(unexpected(cursor.text, place, inProgress), 'No token matches here.');
  };

  const run = (matches?: Matched[]): Tokens => {
    const bounds: number[] = [];
    const table = ways();
    // A character that was skipped once, whatever follows it, is skipped each time.
    const isBlank = new Uint8Array(SLOTS);
    let at = 0;
    const stop = (start: number, rejection: Rejection): Tokens => ({
      bounds,
      fault: { at: start, rejection },
    });
    for (const node of preamble) {
      const match = peg.prefix(node);
      const end = match(at);
      if (end === CUT) return stop(at, failure(at, [wayOf({ node, path: [] }, true)[1]]));
      if (end === FAILED) continue;
      matches?.push({ branch: { node, path: [] }, start: at, end });
      at = end;
    }
    while (at < cursor.end) {
      const slot = cursor.slotAt(at);
      if (isBlank[slot]) {
        at++;
        continue;
      }
      const candidates = table[slot] ?? [];
      let best: Way | undefined;
      let bestEnd = at;
      for (const way of candidates) {
        if (best && best.isSkip !== way.isSkip) break;
        const end = way.match(at);
        if (end === CUT) return stop(at, failure(at, [way]));
        if (end <= bestEnd) continue;
        best = way;
        bestEnd = end;
        if (!takesLongest(way)) break;
      }
      if (!best) return stop(at, failure(at, candidates));
      if (best.error !== undefined) {
        const inProgress = [{ name: best.error, start: at }];
        const found = unexpected(cursor.text, { start: at, end: bestEnd }, inProgress);
        return stop(at, saying(found, `It matches ${best.error}, which is an error.`));
      }
      matches?.push({ branch: best, start: at, end: bestEnd });
      if (best.isKept) bounds.push(at, bestEnd);
      else if (best.sure[slot] === TAKES && best === candidates[0] && !takesLongest(best))
        isBlank[slot] = 1;
      at = bestEnd;
    }
    return { bounds };
  };
  const knowsAllTokens = lazy(
    () => !!token || syntaxNodes(rules).every(({ kind }) => kind !== 'gap'),
  );
  return { roots: [...preamble, skip, ...(token ? [token] : [])], skip, knowsAllTokens, run };
}
