// Copies a block to where it stands after text was added or removed above it.
import type { Data, Nodes } from 'mdast';
import type { Span } from '../../base/span.js';
import type { Position } from '../lines.js';
import type { Candidates, FootnoteMention, Link } from '../links.js';

/** How far down: in code units, and in lines. Columns stay. */
interface Distance {
  offset: number;
  lines: number;
}

type Move<T> = (value: T, by: number) => T;
type KeyOf<T> = T extends unknown ? keyof T : never;
type FieldOf<T, Key> = T extends unknown ? NonNullable<T[Key & keyof T]> : never;

/** It needs an entry for every field of the type, so a new field does not compile until it has one. */
function fields<T extends object>(moves: { [Key in KeyOf<T>]: Move<FieldOf<T, Key>> }): Move<T> {
  const byName = moves as Record<string, Move<unknown> | undefined>;
  return (value, by) => {
    const copy = { ...value } as Record<string, unknown>;
    for (const name in copy)
      if (copy[name] !== undefined) copy[name] = byName[name]?.(copy[name], by);
    return copy as T;
  };
}

function each<T>(move: Move<T>): Move<T[]> {
  return (values, by) => values.map((value) => move(value, by));
}

/** It accepts no type that could hold an offset. */
const same = <T extends string | boolean>(value: T): T => value;
const offset: Move<number> = (value, by) => value + by;
const span = fields<Span>({ start: offset, end: offset });

export const movedLink = fields<Link>({
  form: same,
  label: same,
  destination: same,
  image: same,
  inGrammar: same,
  start: offset,
  end: offset,
  textEnd: offset,
  destinationSpan: span,
});

const movedData = fields<Data>({
  byName: same,
  prefix: same,
  admonition: same,
  endsBlank: same,
  hName: same,
  textEnd: offset,
  bodyStart: offset,
  checkbox: offset,
  lineStarts: each(offset),
  destinationSpan: span,
  candidates: fields<Candidates>({
    links: each(movedLink),
    footnotes: each(fields<FootnoteMention>({ label: same, start: offset, end: offset })),
    labels: each<string>(same),
  }),
});

function movedPoint(point: Position['start'], by: Distance): Position['start'] {
  const { line, column } = point;
  return { line: line + by.lines, column, offset: (point.offset ?? 0) + by.offset };
}

export function moved<T extends Nodes>(node: T, by: Distance): T {
  const copy = { ...node };
  const { position, data } = node;
  if (position)
    copy.position = { start: movedPoint(position.start, by), end: movedPoint(position.end, by) };
  if (data) copy.data = movedData(data, by.offset);
  if ('children' in copy) copy.children = copy.children.map((child) => moved(child, by));
  return copy;
}
