// Sorts tokens by the terminals that they match, and lays them out as the places of a parse.
import { lazy } from '../../base/collections.js';
import type { Span } from '../../base/span.js';
import { CannotRun, orGap } from '../gaps.js';
import { type Gap, type Node, terminalKey } from '../nodes.js';
import { bySlot } from '../peg/compile.js';
import { MAX_REMEMBERED, type Recognizers, SHORT_TEXT } from '../recognizers.js';
import type { Automaton, Terminal } from './automaton.js';
import { Lookahead } from './lookahead.js';

/** The most places that one token takes up. A token with more pieces is not split. */
const MAX_PIECES = 7;
/** In place of a number of steps: whether the terminal matches depends on a gap. */
export const UNKNOWN = 255;
/** In place of a number of steps: the terminal may begin with this character, and must be run. */
export const VARIES = 254;

export interface TokenKind {
  /** For each terminal, the number of places that it takes; 0 if it does not match. */
  steps: Uint8Array;
  gaps: ReadonlyMap<number, Gap>;
  lookahead(): Lookahead;
  /** For a match that may end anywhere. */
  openLookahead(): Lookahead;
}

/** A token that may be split takes up a place for each piece. The last place is the end of the text. */
export interface Places {
  kinds: TokenKind[];
  starts: number[];
  /** Of the piece. */
  ends: number[];
  /** The first place of the token that each place is in. */
  heads: number[];
  areCharacters: boolean;
}

export function spanOf({ starts, ends }: Places, from: number, to: number): Span {
  const start = starts[from] ?? 0;
  return { start, end: to > from ? (ends[to - 1] ?? start) : start };
}

interface Piece {
  kind: TokenKind;
  length: number;
  next: Piece | undefined;
}

/** Terminals such as `Token` and `Token _except X_` share the test of their body, wherever they stand. */
interface Test {
  node: Node;
  /** Whether any of them may take the start of a longer token. */
  splits: boolean;
  terminals: Terminal[];
}

function testsOf(terminals: readonly Terminal[]): Test[] {
  const tests = new Map<unknown, Test>();
  for (const terminal of terminals) {
    const node = terminal.node.kind === 'except' ? terminal.node.body : terminal.node;
    const key = terminalKey(node) ?? terminal;
    const test = tests.get(key) ?? { node, splits: false, terminals: [] };
    test.splits ||= terminal.splits;
    test.terminals.push(terminal);
    tests.set(key, test);
  }
  return [...tests.values()];
}

export interface TokenKinds {
  /** For the start and end of each token of the cursor's text, and of a last one that is faulty. */
  place(bounds: readonly number[], faulty?: Span): Places;
  /** Matches every terminal. */
  wildcard(): TokenKind;
}

export function tokenKinds(
  automaton: Automaton,
  lexical: Recognizers,
  split: { tokens: Node; into: Node } | undefined,
  areCharacters: boolean,
): TokenKinds {
  const { terminals } = automaton;
  const { cursor } = lexical;
  const isOpen = ({ kind }: Node): boolean => kind === 'any' || kind === 'gap';
  const open = terminals.filter(({ node }) => isOpen(node));
  const closed = terminals.filter(({ node }) => !isOpen(node));
  const tests = bySlot(
    lexical.first,
    testsOf(closed).map((test) => [test.node, test]),
  );
  const anyPeeks = !areCharacters && lexical.looksAhead(closed.map(({ node }) => node));
  const peeking = anyPeeks ? closed.filter(({ node }) => lexical.looksAhead([node])) : [];
  const mayBeLonger = (node: Node): boolean =>
    node.kind === 'name' || (node.kind === 'text' && node.text.length > 1);
  const interned = new Map<string, TokenKind>();
  const remembered = new Map<string, Piece>();

  const kindOf = (matched: Map<number, number | Gap>, isEnd = false): TokenKind => {
    for (const { id, node } of open) if (node.kind === 'gap') matched.set(id, node.gap);
    let key = isEnd ? 'end' : '';
    for (const [id, how] of matched) key += ` ${id} ${typeof how === 'number' ? how : how.message}`;
    const known = interned.get(key);
    if (known) return known;
    const steps = new Uint8Array(terminals.length);
    const gaps = new Map<number, Gap>();
    for (const [id, how] of matched) {
      steps[id] = typeof how === 'number' ? how : UNKNOWN;
      if (typeof how !== 'number') gaps.set(id, how);
    }
    const openLookahead = lazy(() => new Lookahead(automaton, steps, true));
    const lookahead = isEnd ? openLookahead : lazy(() => new Lookahead(automaton, steps, false));
    const kind = { steps, gaps, lookahead, openLookahead };
    interned.set(key, kind);
    return kind;
  };

  /** Where each piece of a token ends. */
  const cutsOf = (start: number, end: number): number[] => {
    if (!split || end - start === 1 || !lexical.matchesWhole(split.tokens, start, end))
      return [end];
    const cuts: number[] = [];
    for (let at = start; at < end;) {
      const next = lexical.matchPrefix(split.into, at, end);
      if (next <= at || cuts.length === MAX_PIECES) return [end];
      cuts.push((at = next));
    }
    return cuts;
  };

  /** The terminals that match a token where it stands, which its text alone does not tell. */
  const inPlace = (start: number, end: number): number[] =>
    peeking
      .filter(({ node }) => orGap(() => lexical.matchPrefix(node, start, cursor.end)) === end)
      .map(({ id }) => id);

  const matches = (node: Node, start: number, end: number): boolean | CannotRun =>
    node.kind === 'text' && !node.anyCase
      ? node.text.length === end - start && cursor.text.startsWith(node.text, start)
      : orGap(() => lexical.matchesWhole(node, start, end));

  const isNotExcepted = (node: Node, start: number, end: number): boolean | CannotRun => {
    const excepted = node.kind === 'except' && matches(node.other, start, end);
    return excepted instanceof CannotRun ? excepted : !excepted;
  };

  const kindAt = (start: number, cuts: readonly number[], sure: readonly number[]): TokenKind => {
    const matched = new Map<number, number | Gap>();
    for (const { id, node } of open) if (node.kind === 'any') matched.set(id, cuts.length);
    for (const { node, splits, terminals: sharing } of tests[cursor.slotAt(start)] ?? []) {
      if (areCharacters && mayBeLonger(node)) {
        for (const { id } of sharing) matched.set(id, VARIES);
        continue;
      }
      // The longest match is set last.
      for (let steps = splits ? 1 : cuts.length; steps <= cuts.length; steps++) {
        const end = cuts[steps - 1] ?? start;
        const result = matches(node, start, end);
        if (result === false) continue;
        for (const terminal of sharing) {
          if (steps < cuts.length && !terminal.splits) continue;
          const passes = result === true ? isNotExcepted(terminal.node, start, end) : result;
          if (passes) matched.set(terminal.id, passes === true ? steps : passes.gap);
        }
      }
    }
    for (const id of sure) matched.set(id, cuts.length);
    return kindOf(matched);
  };

  /** The first piece of what is left of a token, which leads to the others. */
  const pieceAt = (start: number, cuts: readonly number[], sure: readonly number[] = []): Piece => {
    const end = cuts[0] ?? start;
    const next = cuts.length > 1 ? pieceAt(end, cuts.slice(1)) : undefined;
    return { kind: kindAt(start, cuts, sure), length: end - start, next };
  };

  const end = lazy(() => kindOf(new Map(), true));
  const place = (bounds: readonly number[], faulty?: Span): Places => {
    const places: Places = { kinds: [], starts: [], ends: [], heads: [], areCharacters };
    const add = (kind: TokenKind, start: number, end: number, head: number): void => {
      places.kinds.push(kind);
      places.starts.push(start);
      places.ends.push(end);
      places.heads.push(head);
    };
    const long = new Map<string, Piece>();
    if (remembered.size > MAX_REMEMBERED) remembered.clear();
    for (let index = 0; index < bounds.length; index += 2) {
      const start = bounds[index] ?? 0;
      const stop = bounds[index + 1] ?? 0;
      const text = cursor.text.slice(start, stop);
      const known = text.length < SHORT_TEXT ? remembered : long;
      const sure = peeking.length > 0 ? inPlace(start, stop) : undefined;
      const key = sure ? `${sure.join()} ${text}` : text;
      let piece = known.get(key);
      if (!piece) known.set(key, (piece = pieceAt(start, cutsOf(start, stop), sure)));
      const head = places.kinds.length;
      for (let at = start; piece; piece = piece.next)
        add(piece.kind, at, (at += piece.length), head);
    }
    if (faulty) add(kindOf(new Map()), faulty.start, faulty.end, places.kinds.length);
    add(end(), cursor.end, cursor.end, places.kinds.length);
    return places;
  };
  return { place, wildcard: lazy(() => kindOf(new Map(terminals.map(({ id }) => [id, 1])), true)) };
}
