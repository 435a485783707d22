// Tells in which file each part of a chapter's expanded text was written.
import { diffLines } from 'diff';
import { lastAtOrBefore, type Span } from '../base/span.js';
import { type Place, type SourceFile, startOf } from './source.js';

/** A span of a chapter's text that is a copy of the text at `offset` in `file`. */
export interface Segment extends Span {
  file: SourceFile;
  offset: number;
}

/** A chapter's text after includes, and where each part of it was written. */
export interface MappedText {
  text: string;
  file: SourceFile;
  segments: Segment[];
}

export function verbatim(file: SourceFile): MappedText {
  return {
    text: file.text,
    file,
    segments: [{ start: 0, end: file.text.length, file, offset: 0 }],
  };
}

/** The place of a span, or the nearest place before it when no file holds that text. */
export function placeOf({ file, segments }: MappedText, { start, end }: Span): Place {
  const first = lastAtOrBefore(segments, start);
  if (!first) return startOf(file);
  const inFile = (segment: Segment, offset: number): number =>
    segment.offset + Math.min(offset, segment.end) - segment.start;
  const last = lastAtOrBefore(segments, Math.max(start, end - 1)) ?? first;
  const from = inFile(first, start);
  return {
    file: first.file,
    start: from,
    end: Math.max(from, inFile(last.file === first.file ? last : first, end)),
  };
}

/** The place of a span that stands in one file exactly as it does in the chapter. */
export function exactPlaceOf(mapped: MappedText, span: Span): Place | undefined {
  const place = placeOf(mapped, span);
  const same =
    place.file.text.slice(place.start, place.end) === mapped.text.slice(span.start, span.end);
  return same && span.start <= (lastAtOrBefore(mapped.segments, span.start)?.end ?? -1)
    ? place
    : undefined;
}

/** Beyond this many changed lines, the comparison is given up and places are rough. */
const MAX_CHANGED_LINES = 2000;

/** Carries a map over to the text that an earlier preprocessor made from it. */
export function remap(mapped: MappedText, text: string): MappedText {
  if (text === mapped.text) return mapped;
  const segments: Segment[] = [];
  let before = 0;
  let after = 0;
  for (const { added, removed, value } of diffLines(mapped.text, text, {
    maxEditLength: MAX_CHANGED_LINES,
  }) ?? []) {
    for (const line of value.split(/(?<=\n)/)) {
      if (!added && !removed) {
        const { file, start, end } = placeOf(mapped, { start: before, end: before + line.length });
        segments.push({ start: after, end: after + end - start, file, offset: start });
      }
      if (!added) before += line.length;
      if (!removed) after += line.length;
    }
  }
  return { text, file: mapped.file, segments };
}
