// The lexer productions, compiled twice over one cursor: to run, and to be watched while they run.
import { lazy, memoize } from '../base/collections.js';
import type { Expression } from '../grammar/ast.js';
import {
  type Branch,
  branchesOf,
  markUsed,
  type Node,
  nodesBelow,
  operandsOf,
  type Rules,
} from './nodes.js';
import { type Acceptance, characterAt, type Rejection, unexpected } from './outcome.js';
import { compilePeg, type Peg } from './peg/compile.js';
import { type Beginnings, beginnings } from './peg/first-characters.js';
import { Cursor } from './peg/matchers.js';
import { PegTrace } from './peg/trace.js';

/** V8 copies a slice that is shorter than this. A longer one keeps its whole source alive. */
export const SHORT_TEXT = 13;
export const MAX_REMEMBERED = 50_000;

export class Recognizers {
  readonly cursor = new Cursor();
  readonly first: Beginnings;
  readonly peg: Peg;
  private readonly observer = new PegTrace(this.cursor);
  private readonly watched: () => Peg;
  private readonly marked = new WeakMap<Set<Expression>, Map<Node, Set<string>>>();
  private readonly alternativesOf = memoize((root: Node) =>
    this.branchesOf(root).map(({ node }) => node),
  );

  constructor(private readonly rules: Rules) {
    this.first = beginnings(rules);
    this.peg = compilePeg(rules, this.first, this.cursor);
    this.watched = lazy(() => compilePeg(rules, this.first, this.cursor, this.observer));
  }

  /** Runs with the cursor's end at `end`. A gap leaves a matcher at once, so this tidies up. */
  private within<T>(end: number, action: () => T): T {
    const { cursor } = this;
    const { end: outer, counts } = cursor;
    const { frames } = cursor.budget;
    cursor.end = end;
    try {
      return action();
    } finally {
      cursor.end = outer;
      cursor.budget.frames = frames;
      cursor.counts = counts;
    }
  }

  branchesOf(node: Node): Branch[] {
    return branchesOf(node, this.rules, this.first.isLeftRecursive);
  }

  /** Whether one of the nodes can ask for something after its match, as "followed by" does. */
  looksAhead(roots: readonly Node[]): boolean {
    const all = nodesBelow(roots, operandsOf, (name) => this.rules.get(name)?.body);
    return [...all].some((node) => node.kind === 'not' && node.body.kind === 'not');
  }

  matchesWhole(node: Node, start: number, end: number): boolean {
    return this.within(end, () => this.peg.whole(node)(start) >= 0);
  }

  matchPrefix(node: Node, start: number, end: number): number {
    return this.within(end, () => this.peg.prefix(node)(start));
  }

  /** Where each top-level alternative ends that takes some text from `start` on. */
  prefixesOf(node: Node, start: number): number[] {
    const ends = this.alternativesOf(node).map((each) =>
      this.matchPrefix(each, start, this.cursor.end),
    );
    return ends.filter((end, index) => end > start && ends.indexOf(end) === index);
  }

  /** Tries each branch at one place. */
  trace(at: number, branches: readonly Branch[]): PegTrace {
    const { observer } = this;
    observer.reset(at);
    this.cursor.rushes = false;
    for (const { node, path } of branches)
      path.reduceRight(
        (inner, outer) => observer.watch(outer, inner),
        this.watched().prefix(node),
      )(at);
    return observer;
  }

  /** The same short token comes again and again, and uses nothing new. */
  private isNew(node: Node, start: number, end: number, used: Set<Expression>): boolean {
    if (end - start >= SHORT_TEXT) return true;
    const byNode = this.marked.get(used) ?? new Map<Node, Set<string>>();
    const texts = byNode.get(node) ?? new Set();
    const text = this.cursor.text.slice(start, end);
    if (texts.has(text)) return false;
    if (texts.size >= MAX_REMEMBERED) texts.clear();
    this.marked.set(used, byNode.set(node, texts.add(text)));
    return true;
  }

  private mark(used: Set<Expression>): void {
    for (const { node, start, end } of this.observer.matches)
      if (end > start || node.kind !== 'repeat') markUsed(node, used);
  }

  markPrefix({ node, path }: Branch, start: number, end: number, used: Set<Expression>): void {
    if (!this.isNew(node, start, end, used)) return;
    this.observer.reset(Infinity);
    this.watched().prefix(node)(start);
    this.mark(used);
    for (const outer of path) markUsed(outer, used);
  }

  markWhole(node: Node, start: number, end: number, used: Set<Expression>): void {
    if (!this.isNew(node, start, end, used)) return;
    this.observer.reset(Infinity);
    this.within(end, () => this.watched().whole(node)(start));
    this.mark(used);
  }

  /** How the cursor's text matches a node, up to `end`. */
  derive(node: Node, end: number): Acceptance {
    this.cursor.rushes = false;
    this.observer.reset(Infinity);
    this.within(end, () => this.watched().whole(node)(0));
    return { verdict: 'accepted', derivation: this.observer.derivation(), ambiguous: false };
  }

  /** Why the cursor's text is no match of a node, up to `end`. */
  reject(node: Node & { kind: 'name' }, end: number): Rejection {
    const trace = this.within(end, () => this.trace(0, this.branchesOf(node)));
    const text = this.cursor.text.slice(0, end);
    const excepted = trace.excepted(text);
    if (excepted) return excepted;
    const matched = trace.matches.reduce((most, match) => Math.max(most, match.end), -1);
    const expected = matched > trace.furthest ? [] : trace.expected();
    if (matched >= trace.furthest) expected.push('the end of the text');
    const isInside = trace.inProgress.length > 0 && matched <= trace.furthest;
    const inProgress = isInside ? trace.inProgress : [{ name: node.name, start: 0 }];
    const place = characterAt(text, Math.max(matched, trace.furthest));
    return unexpected(text, place, inProgress, expected);
  }

  /** Lets go of the text. */
  close(): void {
    this.cursor.text = '';
    this.observer.reset(0);
  }
}
