// What every part of a diagram is, and the distances that all share.
import type { Canvas } from './canvas.js';

/** A measured part of a diagram. The rail enters at its left edge and leaves at its right edge. */
export interface Figure {
  width: number;
  /** How far it reaches above the point of entry. */
  above: number;
  /** How far it reaches below the point of entry. */
  below: number;
  /** How much lower than the entry the rail leaves; more than 0 only after a wrapped line. */
  drop: number;
  /** Draws it with the entry at this point. */
  draw(canvas: Canvas, x: number, y: number): void;
}

/** The radius of every bend. */
export const BEND = 8;
/** The room that a branch takes on one side of a figure: a bend out and a bend back. */
export const BRANCH = 2 * BEND;
/** Between neighbours on a rail. */
export const GAP = 10;
/** Between one thing and the next below it. */
export const LEADING = 8;

// Quarter turns, named by the heading before and after.
export const EAST_SOUTH = `q${BEND} 0 ${BEND} ${BEND}`;
export const EAST_NORTH = `q${BEND} 0 ${BEND}-${BEND}`;
export const WEST_SOUTH = `q-${BEND} 0-${BEND} ${BEND}`;
export const WEST_NORTH = `q-${BEND} 0-${BEND}-${BEND}`;
export const SOUTH_EAST = `q0 ${BEND} ${BEND} ${BEND}`;
export const SOUTH_WEST = `q0 ${BEND}-${BEND} ${BEND}`;
export const NORTH_EAST = `q0-${BEND} ${BEND}-${BEND}`;

/** An arrowhead with its tip at the current point, for the rails that run against the reading. */
export const ARROW_WEST = 'm5-4l-5 4 5 4';

export function half(length: number): number {
  return Math.floor(length / 2);
}

/** Unlike `Math.max(...list)`, this takes a list of any length. */
export function widest(items: readonly { width: number }[]): number {
  return items.reduce((most, item) => Math.max(most, item.width), 0);
}

/** Draws a figure in the middle of `width`, with rails to both edges. */
export function drawCentred(
  canvas: Canvas,
  figure: Figure,
  x: number,
  y: number,
  width: number,
): void {
  const left = x + half(width - figure.width);
  canvas.straight(x, left, y);
  figure.draw(canvas, left, y);
  canvas.straight(left + figure.width, x + width, y + figure.drop);
}
