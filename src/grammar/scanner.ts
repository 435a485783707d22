import type { GrammarError } from './ast.js';

/** Unwinds the parser to the production that holds the fault. */
export class SyntaxFault extends Error {
  constructor(readonly detail: GrammarError) {
    super(detail.message);
  }
}

/** Letters, digits, `_`, and symbols outside ASCII such as `⊥`. */
export const NAME = /(?:\w|(?!\p{ASCII}|→)[\p{L}\p{M}\p{N}\p{S}])+/uy;

/** A cursor over the text of one production. Offsets count from the start of the block. */
export class Scanner {
  private index = 0;

  constructor(
    private readonly text: string,
    private readonly base: number,
    /** Takes the faults after which the production can still be read. */
    readonly errors: GrammarError[],
  ) {}

  get offset(): number {
    return this.base + this.index;
  }

  get rest(): string {
    return this.text.slice(this.index);
  }

  peek(): string {
    return this.text.charAt(this.index);
  }

  eat(literal: string): boolean {
    if (!this.text.startsWith(literal, this.index)) return false;
    this.index += literal.length;
    return true;
  }

  /** Takes what a sticky pattern matches here. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.index;
    const found = pattern.exec(this.text);
    if (found) this.index += found[0].length;
    return found;
  }

  skipSpaces(): void {
    while (this.peek() === ' ' || this.peek() === '\t') this.index++;
  }

  /** Fails over what was read since `start`, or else at the next character. */
  fail(message: string, start = this.offset): never {
    const last = this.base + this.text.length;
    const from = Math.min(start, last - 1);
    throw new SyntaxFault({ message, start: from, end: Math.max(this.offset, from + 1) });
  }
}
