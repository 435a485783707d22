// Tells in which file each part of a chapter's expanded text was written.
import { diffLines } from 'diff';
import { indexAtOrBefore, lastAtOrBefore, type Span } from '../base/span.js';
import { type Place, type SourceFile, startOf } from './source.js';

/** A span of a chapter's text that is a copy of the text at `offset` in `file`. */
interface Segment extends Span {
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

/** One that goes on where the last one ends, in the text and in the file, becomes part of it. */
function addSegment(segments: Segment[], next: Segment): void {
  const last = segments.at(-1);
  const goesOn =
    last?.file === next.file &&
    last.end === next.start &&
    last.offset - last.start === next.offset - next.start;
  if (goesOn) last.end = next.end;
  else segments.push(next);
}

/** Adds a span of a file to the end of a text. */
export function appendCopy(to: MappedText, file: SourceFile, { start, end }: Span): void {
  const at = to.text.length;
  addSegment(to.segments, { start: at, end: at + end - start, file, offset: start });
  to.text += file.text.slice(start, end);
}

/** Adds a span of one text to the end of another, with what is known of where it was written. */
export function appendPart(to: MappedText, from: MappedText, { start, end }: Span): void {
  const first = indexAtOrBefore(from.segments, start, (segment) => segment.start);
  let done = start;
  for (let index = Math.max(0, first); index < from.segments.length; index++) {
    const segment = from.segments[index];
    if (!segment || segment.start > end) break;
    if (segment.end < done) continue;
    to.text += from.text.slice(done, segment.start);
    const shift = segment.offset - segment.start;
    const copied = Math.max(done, segment.start);
    done = Math.min(end, segment.end);
    appendCopy(to, segment.file, { start: copied + shift, end: done + shift });
  }
  to.text += from.text.slice(done, end);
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
        addSegment(segments, { start: after, end: after + end - start, file, offset: start });
      }
      if (!added) before += line.length;
      if (!removed) after += line.length;
    }
  }
  return { text, file: mapped.file, segments };
}
