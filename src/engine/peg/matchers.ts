// The operators of a parsing expression grammar, as closures over one cursor.
import { casesOf } from '../../grammar/any-case.js';
import { Budget } from '../../grammar/budget.js';
import { CannotRun } from '../gaps.js';
import type { NodeOf } from '../nodes.js';
import { END, OTHER } from './first-characters.js';
import { FAILS, PASSES, TAKES } from './sure-matches.js';

/** Gives the offset after a match, or one of the two failures. */
export type Matcher = (at: number) => number;
export const FAILED = -1;
/** A failure after a cut, from which nothing backtracks. */
export const CUT = -2;

export class Cursor {
  text = '';
  /** Where the text ends for now. An "except" looks at one span alone. */
  end = 0;
  counts = new Map<string, number>();
  budget = new Budget(0);
  /** Whether a repeat may pass over the characters that it is sure to take, unobserved. */
  rushes = true;

  open(text: string, budget: Budget): void {
    this.text = text;
    this.end = text.length;
    this.rushes = true;
    this.budget = budget;
    if (this.counts.size > 0) this.counts.clear();
  }

  slotAt(at: number): number {
    return at < this.end ? Math.min(this.text.charCodeAt(at), OTHER) : END;
  }

  /** The end of the run of characters that a table from `sureMatches` takes, up to `limit`. */
  endOfRun(sure: Uint8Array, start: number, limit: number): number {
    const { text } = this;
    const end = Math.min(this.end, limit);
    let at = start;
    while (at < end && sure[Math.min(text.charCodeAt(at), OTHER)] === TAKES) at++;
    return at;
  }
}

export function literal(cursor: Cursor, text: string): Matcher {
  const { length } = text;
  const code = text.charCodeAt(0);
  return (at) =>
    at + length <= cursor.end &&
    cursor.text.charCodeAt(at) === code &&
    (length === 1 || cursor.text.startsWith(text, at))
      ? at + length
      : FAILED;
}

export function literalInAnyCase(cursor: Cursor, text: string): Matcher {
  const characters = Array.from(text, (character) =>
    casesOf(character)
      .map((form) => literal(cursor, form))
      .reduce(orElse),
  );
  return (start) => characters.reduce((at, match) => (at < 0 ? at : match(at)), start);
}

export function range(cursor: Cursor, from: number, to: number): Matcher {
  return (at) => {
    const code = at < cursor.end ? (cursor.text.codePointAt(at) ?? -1) : -1;
    return code >= from && code <= to ? at + (code > 0xffff ? 2 : 1) : FAILED;
  };
}

export function property(cursor: Cursor, pattern: RegExp): Matcher {
  return (at) => {
    pattern.lastIndex = at;
    return at < cursor.end && pattern.test(cursor.text) ? pattern.lastIndex : FAILED;
  };
}

/** An item of a sequence. It is only run where its table from `sureMatches` does not have the answer. */
export interface Term {
  match: Matcher;
  sure: Uint8Array;
  isAfterCut: boolean;
  next: Term | undefined;
}

export function sequence(cursor: Cursor, first: Term | undefined): Matcher {
  return (start) => {
    let at = start;
    for (let term = first; term; term = term.next) {
      const known = term.sure[cursor.slotAt(at)];
      if (known === TAKES) at++;
      else if (known !== PASSES) at = known === FAILS ? FAILED : term.match(at);
      if (at < 0) return term.isAfterCut ? CUT : at;
    }
    return at;
  };
}

export function choice(cursor: Cursor, bySlot: readonly (Matcher[] | undefined)[]): Matcher {
  return (at) => {
    const items = bySlot[cursor.slotAt(at)];
    if (items === undefined) return FAILED;
    cursor.budget.spend(items.length);
    for (const item of items) {
      const end = item(at);
      if (end !== FAILED) return end;
    }
    return FAILED;
  };
}

export function orElse(first: Matcher, second: Matcher): Matcher {
  return (at) => {
    const end = first(at);
    return end === FAILED ? second(at) : end;
  };
}

export function not(body: Matcher): Matcher {
  return (at) => {
    const end = body(at);
    return end === FAILED ? at : end === CUT ? CUT : FAILED;
  };
}

export function countNotSet({ owner, count, sources: [span] }: NodeOf<'repeat'>): CannotRun {
  const message = `No repeat before this one sets the count \`${count}\`. Start from a production that sets it.`;
  return new CannotRun({ production: owner, span, message });
}

/** `sure` is the table of the body. If `isObserved`, the first character of each run goes through the body. */
export function repeat(
  cursor: Cursor,
  body: Matcher,
  sure: Uint8Array,
  node: NodeOf<'repeat'>,
  isObserved: boolean,
): Matcher {
  const { binds, count, min: least, max: most } = node;
  return (start) => {
    const exact = count === undefined ? undefined : cursor.counts.get(count);
    if (count !== undefined && exact === undefined) throw countNotSet(node);
    const min = exact ?? least;
    const max = exact ?? most;
    let at = start;
    let times = 0;
    while (times < max) {
      const known = sure[cursor.slotAt(at)];
      if (known === FAILS && !isObserved) break;
      if (known === TAKES && cursor.rushes) {
        if (isObserved) body(at);
        const end = cursor.endOfRun(sure, at, at + Math.min(max - times, cursor.end));
        times += end - at;
        at = end;
        continue;
      }
      const end = body(at);
      if (end === CUT) return CUT;
      if (end === FAILED) break;
      if (end === at) {
        // What matches nothing does so as often as is asked.
        times = Math.max(times, min);
        break;
      }
      at = end;
      times++;
    }
    cursor.budget.spend(Math.min(times, at - start) + 1);
    if (times < min) return FAILED;
    if (binds !== undefined) cursor.counts.set(binds, times);
    return at;
  };
}

/** A production is compiled at its first call, so that it may call itself. */
export function call(cursor: Cursor, compile: () => { match: Matcher; frames: number }): Matcher {
  let body: ReturnType<typeof compile> | undefined;
  return (at) => {
    const { budget } = cursor;
    const { match, frames } = (body ??= compile());
    budget.enter(frames);
    budget.spend(1);
    const end = match(at);
    budget.leave(frames);
    return end;
  };
}

/** The counts that a production sets last until it returns. */
export function withOwnCounts(cursor: Cursor, body: Matcher): Matcher {
  return (at) => {
    const outer = cursor.counts;
    cursor.counts = new Map(outer);
    const end = body(at);
    cursor.counts = outer;
    return end;
  };
}

/** Left recursion: the inner call fails at first, then gives the last result, while that grows. */
export function growing(body: Matcher): Matcher {
  const seeds = new Map<number, number>();
  return (at) => {
    const seed = seeds.get(at);
    if (seed !== undefined) return seed;
    try {
      for (let best = FAILED; ;) {
        seeds.set(at, best);
        const end = body(at);
        if (end === CUT) return CUT;
        if (end <= best) return best;
        best = end;
      }
    } finally {
      seeds.delete(at);
    }
  };
}
