// A chapter as lines, and a cursor that reads the indentation and marks at the start of one.
import type { Nodes } from 'mdast';
import { indexAtOrBefore, type Span } from '../base/span.js';

export type Position = NonNullable<Nodes['position']>;

const TAB_STOP = 4;

export class Lines {
  /** Without their line endings. The last one is empty if the text ends with a line ending. */
  readonly spans: Span[] = [];

  constructor(readonly text: string) {
    let start = 0;
    for (const line of text.split(text.includes('\r') ? /\r\n?|\n/ : '\n')) {
      const end = start + line.length;
      this.spans.push({ start, end });
      start = end + (text.startsWith('\r\n', end) ? 2 : 1);
    }
  }

  point(offset: number): Position['start'] & { offset: number } {
    const index = indexAtOrBefore(this.spans, offset, startOf);
    return { line: index + 1, column: offset - (this.spans[index]?.start ?? 0) + 1, offset };
  }

  position(start: number, end: number): Position {
    return { start: this.point(start), end: this.point(end) };
  }

  /** Nothing past the last line that has a character or a line ending. */
  cursor(index: number): Cursor | undefined {
    const span = this.spans[index];
    if (!span || span.start === this.text.length) return undefined;
    return new Cursor(this.text, index, span.start, span.end, span.start);
  }
}

function startOf({ start }: Span): number {
  return start;
}

export class Cursor {
  constructor(
    private readonly text: string,
    readonly index: number,
    public at: number,
    readonly end: number,
    /** An offset that lies on a tab stop. */
    private stop: number,
    /** The columns of the last tab that are not used up. */
    public spare = 0,
  ) {}

  /** The next character, or nothing at the end of the line. */
  get next(): string {
    return this.at < this.end ? this.text.charAt(this.at) : '';
  }

  get rest(): string {
    return this.text.slice(this.at, this.end);
  }

  get isBlank(): boolean {
    let at = this.at;
    while (at < this.end && (this.text[at] === ' ' || this.text[at] === '\t')) at++;
    return at === this.end;
  }

  copy(): Cursor {
    return new Cursor(this.text, this.index, this.at, this.end, this.stop, this.spare);
  }

  /** Passes up to `most` columns of white space, and tells how many there were. */
  indent(most: number): number {
    let columns = this.spare;
    while (columns < most) {
      const { next } = this;
      if (next === ' ') columns++;
      else if (next === '\t') {
        columns += TAB_STOP - ((this.at - this.stop) % TAB_STOP);
        this.stop = this.at + 1;
      } else break;
      this.at++;
    }
    this.spare = Math.max(0, columns - most);
    return columns - this.spare;
  }

  /** Passes all white space. Tab stops count from there. */
  trim(): this {
    this.indent(Infinity);
    this.stop = this.at;
    return this;
  }
}
