// Lays out options and loops.
import type { Repeat } from '../ast.js';
import type { Caption } from './boxes.js';
import {
  ARROW_WEST,
  BEND,
  BRANCH,
  drawCentred,
  EAST_NORTH,
  EAST_SOUTH,
  type Figure,
  half,
  LEADING,
  NORTH_EAST,
  SOUTH_EAST,
  SOUTH_WEST,
  WEST_NORTH,
} from './figure.js';

export const BYPASS_MARGIN = 2 * BRANCH;
/** A loop's own rails stay this far inside its edges, clear of a neighbour's. */
const LOOP_INSET = BEND + 4;
export const LOOP_MARGIN = 2 * LOOP_INSET;
const ARROW_ROOM = 12;

/** A figure with a rail over it that skips it. */
export function bypass(body: Figure): Figure {
  const width = body.width + BYPASS_MARGIN;
  const above = Math.max(body.above + LEADING, BRANCH);
  return {
    width,
    above,
    below: body.below,
    drop: body.drop,
    draw(canvas, x, y) {
      const up = `${EAST_NORTH}V${y - above + BEND}${NORTH_EAST}`;
      const down = `${EAST_SOUTH}V${y + body.drop - BEND}${SOUTH_EAST}`;
      canvas.rail(x, y, `${up}h${body.width}${down}`);
      drawCentred(canvas, body, x, y, width);
    },
  };
}

interface WayBack {
  /** It is passed from right to left, so it must read the same both ways. */
  separator?: Figure;
  count?: Caption;
}

export const SEPARATOR_MARGIN = LOOP_MARGIN + 2 * ARROW_ROOM;

/** A figure with a rail under it that leads back to its start. */
export function loop(body: Figure, { separator, count }: WayBack): Figure {
  const wayBack = separator ? separator.width + 2 * ARROW_ROOM : 0;
  const inner = Math.max(body.width, wayBack, count?.width ?? 0);
  const width = inner + LOOP_MARGIN;
  const back = Math.max(body.below + LEADING + (separator?.above ?? 2), body.drop + BRANCH);
  const floor = back + (separator?.below ?? 3);
  return {
    width,
    above: body.above,
    below: floor + (count?.height ?? 0),
    drop: body.drop,
    draw(canvas, x, y) {
      drawCentred(canvas, body, x, y, width);
      const left = x + LOOP_INSET;
      const down = `${EAST_SOUTH}V${y + back - BEND}${SOUTH_WEST}`;
      const up = `H${left}${WEST_NORTH}V${y + BEND}${NORTH_EAST}`;
      if (separator) {
        const start = left + half(inner - separator.width);
        canvas.rail(left + inner, y + body.drop, `${down}H${start + separator.width}`);
        separator.draw(canvas, start, y + back);
        canvas.rail(start, y + back, up);
        canvas.rail(left + half(start - left) - 4, y + back, ARROW_WEST);
      } else {
        canvas.rail(left + inner, y + body.drop, down + up);
        canvas.rail(left + half(inner) - 3, y + back, ARROW_WEST);
      }
      count?.draw(canvas, x + half(width - count.width), y + floor + 1);
    },
  };
}

function describeBounds({ min, max }: Repeat): string {
  const times = (count: number): string => (count === 1 ? 'once' : `${count} times`);
  if (max === null) return min === 0 ? 'any number of times' : `at least ${times(min)}`;
  if (min === max) return `exactly ${times(min)}`;
  return min === 0 ? `at most ${times(max)}` : `${min} to ${max} times`;
}

/** What the rails alone do not say about a repeat. */
export function describeCount(repeat: Repeat): string | undefined {
  if (repeat.count !== undefined) return `exactly ${repeat.count} times`;
  if (repeat.binds !== undefined) return `${describeBounds(repeat)}, counted as ${repeat.binds}`;
  if (repeat.lazy) return 'as few times as possible';
  const plain = repeat.max === 1 || (repeat.max === null && repeat.min <= 1);
  return plain ? undefined : describeBounds(repeat);
}
