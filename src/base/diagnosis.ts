// What a finding says: its message, and the edits that it suggests.
import type { Edit, Span } from './span.js';

/** A change that may be what the author meant. It is offered, and never made by `--fix`. */
export interface Suggestion {
  title: string;
  edits: Edit[];
}

export interface Diagnosis {
  message: string;
  /** The message without a remedy that depends on the rest of the book. It names a finding across revisions. */
  fault?: string;
  suggestions?: Suggestion[];
  /** Why there is no fix, in a few words that follow "Not fixed:". */
  withheld?: string | undefined;
  /** The fault itself is a guess, so the finding is a warning at most. */
  unsure?: true;
  /** The lints that may report the same fault. Where one does, its finding stands for both. */
  sameAs?: readonly string[] | undefined;
}

export function diagnosisOf(said: string | Diagnosis): Diagnosis {
  return typeof said === 'string' ? { message: said } : said;
}

/** The suggestion to write `name` in place of a span, as `typed` where that needs escapes or brackets. */
export function writing(name: string, { start, end }: Span, typed = name): Suggestion {
  return { title: `Write \`${name}\``, edits: [{ start, end, text: typed }] };
}

/** A fault, then "Did you mean" if there is a guess, or else the remedy `otherwise`. */
export function guessing(
  fault: string,
  guess: string | undefined,
  suggest: (guess: string) => Suggestion | undefined,
  otherwise?: string,
): Diagnosis {
  if (!guess) return { message: otherwise ? `${fault} ${otherwise}` : fault, fault };
  const suggestion = suggest(guess);
  return {
    message: `${fault} Did you mean \`${guess}\`?`,
    fault,
    suggestions: suggestion && [suggestion],
  };
}

/** The span of the first `word` within a span of `text`, or else that whole span. */
export function spanOfWord(text: string, within: Span, word: string): Span {
  const at = text.slice(within.start, within.end).indexOf(word);
  const start = within.start + Math.max(0, at);
  return { start, end: at === -1 ? within.end : start + word.length };
}
