// Lays out alternatives.
import type { Canvas } from './canvas.js';
import {
  BEND,
  BRANCH,
  EAST_NORTH,
  EAST_SOUTH,
  type Figure,
  LEADING,
  NORTH_EAST,
  SOUTH_EAST,
  widest,
} from './figure.js';

/** What a choice adds to the width of its widest alternative. */
export const CHOICE_MARGIN = 2 * BRANCH;

const TALLEST_STACK = 7;
const ROWS_PER_COLUMN = 5;
const MOST_COLUMNS = 10;

interface Column {
  width: number;
  places: { figure: Figure; entry: number }[];
  lastEntry: number;
  lastExit: number;
  below: number;
}

/** Places alternatives one below the other, the first with its entry at `start`. */
function column(figures: readonly Figure[], start: number): Column {
  let lastEntry = 0;
  let lastExit = 0;
  let below = 0;
  const places = figures.map((figure, index) => {
    lastEntry = index === 0 ? start : Math.max(below + LEADING + figure.above, lastExit + BRANCH);
    lastExit = lastEntry + figure.drop;
    below = lastEntry + figure.below;
    return { figure, entry: lastEntry };
  });
  return { width: widest(figures) + CHOICE_MARGIN, places, lastEntry, lastExit, below };
}

/** Draws the alternatives and the rail that feeds them. `turn` is how each leaves on the right. */
function drawColumn(canvas: Canvas, from: Column, x: number, y: number, turn: string): void {
  const right = x + from.width - BRANCH;
  canvas.rail(x, y, `${EAST_SOUTH}V${y + from.lastEntry - BEND}`);
  for (const { figure, entry } of from.places) {
    const onMainLine = entry === 0;
    if (onMainLine) canvas.straight(x, x + BRANCH, y);
    else canvas.rail(x + BEND, y + entry - BEND, SOUTH_EAST);
    figure.draw(canvas, x + BRANCH, y + entry);
    const leave = onMainLine ? `H${right + BRANCH}` : `H${right}${turn}`;
    canvas.rail(x + BRANCH + figure.width, y + entry + figure.drop, leave);
  }
}

function stacked(first: Figure, alternatives: readonly Figure[]): Figure {
  const only = column(alternatives, 0);
  return {
    width: only.width,
    above: first.above,
    below: only.below,
    drop: first.drop,
    draw(canvas, x, y) {
      drawColumn(canvas, only, x, y, EAST_NORTH);
      const up = `V${y + first.drop + BEND}${NORTH_EAST}`;
      canvas.rail(x + only.width - BEND, y + only.lastExit - BEND, up);
    },
  };
}

/** A rail along the top feeds every column, and one along the bottom collects from them. */
function sideBySide(alternatives: readonly Figure[], count: number): Figure {
  const columns: Column[] = [];
  for (let start = 0; start < alternatives.length;) {
    const rows = Math.ceil((alternatives.length - start) / (count - columns.length));
    const figures = alternatives.slice(start, (start += rows));
    columns.push(column(figures, Math.max(BRANCH, (figures[0]?.above ?? 0) + LEADING)));
  }
  const width = columns.reduce((sum, each) => sum + each.width, 0);
  const floor = Math.max(
    ...columns.map((each) => Math.max(each.below + LEADING, each.lastExit + BRANCH)),
  );
  return {
    width,
    above: 0,
    below: floor,
    drop: 0,
    draw(canvas, x, y) {
      let left = x;
      for (const each of columns) {
        const isLast = each === columns.at(-1);
        drawColumn(canvas, each, left, y, isLast ? EAST_NORTH : EAST_SOUTH);
        if (isLast) break;
        canvas.straight(left, (left += each.width), y);
        const firstExit = (each.places[0]?.entry ?? 0) + (each.places[0]?.figure.drop ?? 0);
        canvas.rail(left - BEND, y + firstExit + BEND, `V${y + floor - BEND}${SOUTH_EAST}`);
      }
      const collect = `H${x + width - BRANCH}${EAST_NORTH}V${y + BEND}${NORTH_EAST}`;
      canvas.rail(x + (columns[0]?.width ?? 0), y + floor, collect);
    },
  };
}

/** Alternatives in their order: downwards, and many of them in as many columns as fit. */
export function choice(alternatives: readonly Figure[], room: number): Figure {
  const [first] = alternatives;
  if (!first) throw new RangeError('A choice needs an alternative.');
  if (alternatives.length === 1) return first;
  if (alternatives.length > TALLEST_STACK) {
    const wanted = Math.min(Math.ceil(alternatives.length / ROWS_PER_COLUMN), MOST_COLUMNS);
    for (let count = wanted; count > 1; count--) {
      const figure = sideBySide(alternatives, count);
      if (figure.width <= room) return figure;
    }
  }
  return stacked(first, alternatives);
}
