// Watches lexer productions at work: what a match was made of, and where a failure got to.
import { describeAlternatives } from '../describe.js';
import type { Node } from '../nodes.js';
import { excepted, type InProgress, type Rejection, type Step } from '../outcome.js';
import type { Observer } from './compile.js';
import type { Cursor, Matcher } from './matchers.js';

interface Match {
  node: Node;
  start: number;
  end: number;
  /** The number of productions around it. */
  depth: number;
}

export class PegTrace implements Observer {
  /** Outer nodes come first. */
  matches: Match[] = [];
  furthest = -1;
  /** Innermost first. */
  inProgress: InProgress[] = [];
  /** The longest match that an "except" turned down. */
  private refused: (Match & { inProgress: InProgress[] }) | undefined = undefined;
  private failed: Node[] = [];
  private open: InProgress[] = [];
  private hidden = 0;

  constructor(private readonly cursor: Cursor) {}

  /** Failures before `from` are not kept, which spares the work where nobody will ask. */
  reset(from: number): void {
    this.matches = [];
    this.furthest = from;
    this.inProgress = [];
    this.failed = [];
    this.refused = undefined;
    this.open = [];
    this.hidden = 0;
  }

  watch(node: Node, matcher: Matcher): Matcher {
    const name = node.kind === 'name' ? node.name : undefined;
    return (start) => {
      if (this.hidden > 0) return matcher(start);
      const { matches, open } = this;
      const before = matches.length;
      const failedBefore = this.furthest === start ? this.failed.length : 0;
      const match = { node, start, end: start, depth: open.length };
      matches.push(match);
      if (name !== undefined) open.push({ name, start });
      match.end = matcher(start);
      if (name !== undefined) open.pop();
      if (match.end >= 0) return match.end;
      const end = node.kind === 'except' ? (matches[before + 1]?.end ?? start) : start;
      if (end > Math.max(start, this.refused?.end ?? 0))
        this.refused = { ...match, end, inProgress: open.toReversed() };
      matches.length = before;
      const reach =
        node.kind === 'text' && this.furthest < Infinity ? this.reach(node.text, start) : start;
      if (reach === start && start >= this.furthest) this.fail(node, start, failedBefore);
      else if (reach >= this.furthest)
        this.fail(node, reach, reach > this.furthest ? 0 : this.failed.length);
      return match.end;
    };
  }

  /** How far the text agrees with a terminal that it does not match. */
  private reach(terminal: string, start: number): number {
    const { text, end } = this.cursor;
    let at = start;
    for (const character of terminal) {
      if (at >= end || !text.startsWith(character, at)) break;
      at += character.length;
    }
    return at;
  }

  /** The outermost node that fails at a place stands for all that failed within it. */
  private fail(node: Node, start: number, failedBefore: number): void {
    if (node.sources.length === 0) return;
    this.failed.length = failedBefore;
    this.failed.push(node);
    if (failedBefore === 0) this.inProgress = this.open.toReversed();
    this.furthest = start;
  }

  hide(matcher: Matcher): Matcher {
    return (at) => {
      this.hidden++;
      const end = matcher(at);
      this.hidden--;
      return end;
    };
  }

  /** A rejection, if nothing got further than a match that an "except" turned down. */
  excepted(text: string): Rejection | undefined {
    const { refused } = this;
    if (!refused || refused.end < this.furthest) return undefined;
    return excepted(text, refused, refused.node.owner, refused.inProgress);
  }

  expected(): string[] {
    return [...new Set(this.failed.flatMap(describeAlternatives))];
  }

  derivation(): Step[] {
    return this.matches.flatMap(({ node, start, end, depth }) =>
      node.kind === 'name' ? [{ depth, name: node.name, token: true, start, end }] : [],
    );
  }
}
