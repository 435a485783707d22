// Stretches of text, and searches in sorted lists of them.
/** A stretch of text, in UTF-16 offsets; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** Replaces a span of the source; an empty span inserts. */
export interface Edit extends Span {
  text: string;
}

export function movedSpan<T extends Span>(span: T, by: number): T {
  return { ...span, start: span.start + by, end: span.end + by };
}

/** The index of the last item that starts at or before `offset`, or -1. Items are sorted. */
export function indexAtOrBefore<T>(
  items: readonly T[],
  offset: number,
  startOf: (item: T) => number,
): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (startOf(items[middle] as T) <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The items that start in a span. They are sorted. */
export function startingIn<T>(items: readonly T[], span: Span, startOf: (item: T) => number): T[] {
  const countBefore = (offset: number): number => indexAtOrBefore(items, offset - 1, startOf) + 1;
  return items.slice(countBefore(span.start), countBefore(span.end));
}

/** The last of the sorted spans that starts at or before `offset`. */
export function lastAtOrBefore<T extends Span>(spans: readonly T[], offset: number): T | undefined {
  return spans[indexAtOrBefore(spans, offset, (span) => span.start)];
}

/** Whether `offset` lies in one of the sorted, disjoint spans. */
export function isWithin(spans: readonly Span[], offset: number): boolean {
  return offset < (lastAtOrBefore(spans, offset)?.end ?? 0);
}
