// Lays out figures one after the other, in rows where they do not fit.
import {
  ARROW_WEST,
  BEND,
  BRANCH,
  EAST_SOUTH,
  type Figure,
  GAP,
  half,
  SOUTH_EAST,
  SOUTH_WEST,
  WEST_SOUTH,
  widest,
} from './figure.js';

/** What a sequence adds to the width of its longest row when it wraps. */
export const WRAP_MARGIN = 2 * BRANCH;
/** On each side of the rail that runs back, so that it is not taken for a part of either row. */
const ROW_SPACING = 12;

/** Figures one after the other on a single rail. */
export function row(items: readonly Figure[], gap = GAP): Figure {
  if (items.length === 1 && items[0]) return items[0];
  let width = -gap;
  let above = 0;
  let below = 0;
  let drop = 0;
  for (const item of items) {
    width += gap + item.width;
    above = Math.max(above, item.above - drop);
    below = Math.max(below, drop + item.below);
    drop += item.drop;
  }
  return {
    width: Math.max(width, 0),
    above,
    below,
    drop,
    draw(canvas, x, y) {
      items.forEach((item, index) => {
        if (index > 0) canvas.straight(x - gap, x, y);
        item.draw(canvas, x, y);
        x += item.width + gap;
        y += item.drop;
      });
    },
  };
}

/** Starts a row at one of the author's breaks where it can, and within a line only if that is too long. */
function fill(lines: readonly (readonly Figure[])[], room: number): Figure[][] {
  const rows: Figure[][] = [];
  let used = Infinity;
  for (const line of lines) {
    if (used + GAP + row(line).width > room && line.length > 0) used = Infinity;
    for (const item of line) {
      used += GAP + item.width;
      if (used > room) {
        rows.push([]);
        used = item.width;
      }
      rows.at(-1)?.push(item);
    }
  }
  return rows;
}

/** Rows one below the other, each joined to the next by a rail that runs back. */
function stack(rows: readonly Figure[]): Figure {
  const width = widest(rows) + WRAP_MARGIN;
  let [back, below, drop] = [0, 0, 0];
  const placed = rows.map((figure, index) => {
    const entry = index === 0 ? 0 : back + Math.max(figure.above + ROW_SPACING, BRANCH);
    below = entry + figure.below;
    drop = entry + figure.drop;
    back = Math.max(below + ROW_SPACING, drop + BRANCH);
    return { figure, entry, back };
  });
  return {
    width,
    above: rows[0]?.above ?? 0,
    below,
    drop,
    draw(canvas, x, y) {
      const left = x + BRANCH;
      canvas.straight(x, left, y);
      placed.forEach(({ figure, entry, back }, index) => {
        figure.draw(canvas, left, y + entry);
        const [right, exit] = [left + figure.width, y + entry + figure.drop];
        const next = placed[index + 1];
        if (!next) return canvas.straight(right, x + width, exit);
        const out = `${EAST_SOUTH}V${y + back - BEND}${SOUTH_WEST}`;
        canvas.rail(
          right,
          exit,
          `${out}H${left}${WEST_SOUTH}V${y + next.entry - BEND}${SOUTH_EAST}`,
        );
        canvas.rail(left + half(figure.width), y + back, ARROW_WEST);
      });
    },
  };
}

/** The figures of the author's lines: on one rail if they fit, else in rows. */
export function sequence(lines: readonly (readonly Figure[])[], room: number): Figure {
  const items = lines.length === 1 && lines[0] ? lines[0] : lines.flat();
  const whole = row(items);
  if (whole.width <= room || items.length === 1) return whole;
  return stack(fill(lines, room - WRAP_MARGIN).map((line) => row(line)));
}
