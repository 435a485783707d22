// Copies a block to where it stands after lines were added or removed above it.
import type { Data, Nodes } from 'mdast';
import { movedSpan, type Span } from '../../base/span.js';
import type { Position } from '../lines.js';
import type { Link } from '../links.js';

/** How far down: in code units, and in lines. Columns stay. */
export interface Distance {
  offset: number;
  lines: number;
}

/** Changes `copy`. */
function moveOffsets<T extends { textEnd?: number; destinationSpan?: Span }>(
  copy: T,
  by: number,
): T {
  if (copy.textEnd !== undefined) copy.textEnd += by;
  if (copy.destinationSpan) copy.destinationSpan = movedSpan(copy.destinationSpan, by);
  return copy;
}

export function movedLink(link: Link, by: number): Link {
  return moveOffsets(movedSpan(link, by), by);
}

function movedData(data: Data, by: number): Data {
  const copy = moveOffsets({ ...data }, by);
  const { candidates, lineStarts, bodyStart, checkbox } = data;
  if (lineStarts) copy.lineStarts = lineStarts.map((start) => start + by);
  if (bodyStart !== undefined) copy.bodyStart = bodyStart + by;
  if (checkbox !== undefined) copy.checkbox = checkbox + by;
  if (candidates)
    copy.candidates = {
      links: candidates.links.map((link) => movedLink(link, by)),
      footnotes: candidates.footnotes.map((mention) => movedSpan(mention, by)),
      labels: candidates.labels,
    };
  return copy;
}

function movedPoint(
  { line, column, offset = 0 }: Position['start'],
  by: Distance,
): Position['start'] {
  return { line: line + by.lines, column, offset: offset + by.offset };
}

export function moved<T extends Nodes>(node: T, by: Distance): T {
  const copy = { ...node };
  const { position, data } = node;
  if (position)
    copy.position = { start: movedPoint(position.start, by), end: movedPoint(position.end, by) };
  if (data) copy.data = movedData(data, by.offset);
  if ('children' in copy)
    copy.children = copy.children.map((child) => moved(child, by)) as typeof copy.children;
  return copy;
}
