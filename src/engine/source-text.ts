// A text as the lexer gets it, and the way back to the offsets of the text as it was given.
import { indexAtOrBefore, type Span } from '../base/span.js';
import type { Outcome, Step } from './outcome.js';

interface SourceText {
  text: string;
  span(span: Span): Span;
  restore<T extends Outcome>(outcome: T): T;
}

/** Drops a byte order mark, and with `foldCrlf`, the CR of each CRLF. */
export function sourceText(given: string, foldCrlf: boolean): SourceText {
  const mark = given.startsWith('\uFEFF') ? 1 : 0;
  const folded: number[] = [];
  const unmarked = given.slice(mark);
  const text = foldCrlf
    ? unmarked.replaceAll('\r\n', (_, at: number) => (folded.push(at - folded.length), '\n'))
    : unmarked;
  const offset = (at: number): number => at + mark + indexAtOrBefore(folded, at - 1, Number) + 1;
  const span = ({ start, end }: Span): Span => ({ start: offset(start), end: offset(end) });
  return {
    text,
    span,
    restore(outcome) {
      if (text.length === given.length) return outcome;
      const moved = (steps: Step[]): Step[] => steps.map((step) => ({ ...step, ...span(step) }));
      if (outcome.verdict === 'accepted') {
        const { derivation, ambiguities } = outcome;
        return {
          ...outcome,
          ...(derivation && { derivation: moved(derivation) }),
          ...(ambiguities && {
            ambiguities: ambiguities.map((each) => ({
              ...each,
              ...span(each),
              trees: each.trees.map(moved),
            })),
          }),
        };
      }
      if (outcome.verdict !== 'rejected') return outcome;
      const inProgress = outcome.inProgress.map(({ name, start }) => ({
        name,
        start: offset(start),
      }));
      return { ...outcome, ...span(outcome), inProgress };
    },
  };
}
