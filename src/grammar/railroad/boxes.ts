// The boxes, captions and frames of a diagram.
import { type Canvas, type Layer, rectangle } from './canvas.js';
import { drawCentred, type Figure, GAP, half, widest } from './figure.js';
import { LABEL_FONT, type Line, NOTE_FONT, type Run, textMarkup, wrapText } from './text.js';

const BOX_PADDING = 8;
export const FRAME_PADDING = 8;
/** Prose is easier to read in a few short lines than in one across the page. */
const MEASURE = 400;

/** Lines of text that belong to no box. */
export interface Caption {
  width: number;
  height: number;
  draw(canvas: Canvas, left: number, top: number): void;
}

function drawLine(canvas: Canvas, layer: Layer, line: Line, x: number, y: number): void {
  const hasLink = line.runs.some((run) => run.href !== undefined);
  canvas.add(hasLink ? 'links' : layer, textMarkup(line, x, y));
}

export function caption(runs: Run[], room: number): Caption {
  const lines = wrapText(runs, NOTE_FONT, room);
  return {
    width: widest(lines),
    height: lines.length * NOTE_FONT.lineHeight,
    draw(canvas, left, top) {
      lines.forEach((line, index) => {
        const baseline = top + index * NOTE_FONT.lineHeight + NOTE_FONT.size;
        drawLine(canvas, 'note', line, left + half(line.width), baseline);
      });
    },
  };
}

type BoxKind = 'terminal' | 'name' | 'prose';

export function box(kind: BoxKind, runs: Run[], room: number, href?: string): Figure {
  const font = kind === 'prose' ? NOTE_FONT : LABEL_FONT;
  const limit = kind === 'prose' ? Math.min(room, MEASURE) : room;
  const lines = wrapText(runs, font, limit - 2 * BOX_PADDING - 1);
  // An even width keeps the middle on a whole pixel.
  const width = 2 * (half(widest(lines) + 1) + BOX_PADDING);
  const height = lines.length * font.lineHeight + 8;
  return {
    width,
    above: height / 2,
    below: height / 2,
    drop: 0,
    draw(canvas, x, y) {
      const top = y - height / 2;
      const shape = rectangle({ x, y: top, width, height }, kind === 'terminal' ? ' rx="12"' : '');
      if (href === undefined) canvas.add(kind, shape);
      else canvas.link(href, runs.map((run) => run.text).join(''), shape);
      lines.forEach((line, index) => {
        drawLine(canvas, kind, line, x + width / 2, top + (index + 1) * font.lineHeight);
      });
    },
  };
}

/** Text that stands above a stretch of plain rail: a comment or a footnote's mark. */
export function remark(runs: Run[], room: number): Figure {
  const text = caption(runs, room - 4);
  const width = text.width + 4;
  return {
    width,
    above: text.height + 1,
    below: 0,
    drop: 0,
    draw(canvas, x, y) {
      canvas.straight(x, x + width, y);
      text.draw(canvas, x + 2, y - text.height - 1);
    },
  };
}

/** A one-way gate across the rail. */
export function cut(room: number): Figure {
  const text = caption([{ text: 'no backtracking' }], room);
  return {
    width: text.width,
    above: text.height + 8,
    below: 7,
    drop: 0,
    draw(canvas, x, y) {
      canvas.straight(x, x + text.width, y);
      canvas.rail(x + half(text.width) - 5, y - 6, 'l8 6-8 6zm9 0v12');
      text.draw(canvas, x, y - text.height - 8);
    },
  };
}

/** A figure in the middle of a rectangle that reaches this far around it. */
function enclosed(
  body: Figure,
  layer: Layer,
  { width, above, below }: Pick<Figure, 'width' | 'above' | 'below'>,
): Figure {
  return {
    width,
    above,
    below,
    drop: body.drop,
    draw(canvas, x, y) {
      canvas.add(layer, rectangle({ x, y: y - above, width, height: above + below }));
      drawCentred(canvas, body, x, y, width);
    },
  };
}

/** A dashed frame around a figure, with words that qualify it above or below. */
export function framed(body: Figure, runs: Run[], side: 'above' | 'below', room: number): Figure {
  const text = caption(runs, Math.min(room - 2 * FRAME_PADDING, Math.max(body.width, MEASURE)));
  const frame = enclosed(body, 'frame', {
    width: Math.max(body.width, text.width) + 2 * FRAME_PADDING,
    above: body.above + 6 + (side === 'above' ? text.height : 0),
    below: body.below + 6 + (side === 'below' ? text.height : 0),
  });
  return {
    ...frame,
    draw(canvas, x, y) {
      const top = side === 'above' ? y - frame.above + 2 : y + body.below + 3;
      text.draw(canvas, x + half(frame.width - text.width), top);
      frame.draw(canvas, x, y);
    },
  };
}

/** One character that is none of the members. No rail touches them, since none may be passed. */
export function exclusion(members: readonly Figure[], room: number): Figure {
  const text = caption([{ text: 'any character except' }], room - 2 * FRAME_PADDING);
  const spacing = half(GAP);
  let [left, top, bottom, inner] = [0, 0, 0, text.width];
  const placed = members.map((figure) => {
    if (left > 0 && left + figure.width > room - 2 * FRAME_PADDING)
      [left, top] = [0, bottom + spacing];
    const place = { figure, x: left, y: top + figure.above };
    inner = Math.max(inner, left + figure.width);
    bottom = Math.max(bottom, place.y + figure.below);
    left += figure.width + spacing;
    return place;
  });
  const indent = top === 0 ? half(inner - left + spacing) : 0;
  const width = inner + 2 * FRAME_PADDING;
  const heading = text.height + 5;
  const height = heading + bottom + 6;
  const above = half(height);
  return {
    width,
    above,
    below: height - above,
    drop: 0,
    draw(canvas, x, y) {
      canvas.add('prose', rectangle({ x, y: y - above, width, height }));
      text.draw(canvas, x + half(width - text.width), y - above + 2);
      for (const place of placed)
        place.figure.draw(
          canvas,
          x + FRAME_PADDING + indent + place.x,
          y - above + heading + place.y,
        );
    },
  };
}

export const HIGHLIGHT_PADDING = 3;

/** A coloured field around a figure that a change touched. */
export function highlighted(body: Figure): Figure {
  return enclosed(body, 'changed', {
    width: body.width + 2 * HIGHLIGHT_PADDING,
    above: body.above + HIGHLIGHT_PADDING,
    below: body.below + HIGHLIGHT_PADDING,
  });
}
