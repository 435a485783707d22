// Draws a production as a railroad diagram.
import { escapeHtml } from '../../base/escape.js';
import type { Production } from '../ast.js';
import { caption } from './boxes.js';
import { Canvas, rectangle } from './canvas.js';
import { half, widest } from './figure.js';
import { layOut, runsOf } from './layout.js';
import type { DiagramOptions } from './options.js';
import { LABEL_FONT, textMarkup, wrapText } from './text.js';

export type { DiagramOptions } from './options.js';
export { DIAGRAM_CSS } from './style.js';

/** mdBook's `--content-max-width`. */
const COLUMN_WIDTH = 750;
const MARGIN = 3;
/** The bar at each end of the rail, and the rail up to the first or last figure. */
const TERMINUS = 14;

/** Read aloud, the labels would be a grammar without its operators. The text form has those. */
const DRAWING = '<g aria-hidden="true">';

/**
 * mdBook reads each HTML block on its own, and takes all that follows a `style` tag in one for
 * CSS, which it copies unread and does not index. To a browser the tag is an empty SVG element.
 */
function unindexed(drawing: string): string {
  return `\n\n${DRAWING}\n<style/>${drawing}\n\n</g>\n`;
}

/** Draws the name and the comments above the production; returns the size that they take. */
function drawHeading(
  canvas: Canvas,
  { name, comments }: Production,
  room: number,
  options: DiagramOptions,
): { width: number; bottom: number } {
  const lines = wrapText([{ text: name }], LABEL_FONT, room);
  let width = widest(lines);
  let bottom = MARGIN;
  for (const line of lines) {
    canvas.add('title', textMarkup(line, MARGIN + half(line.width + 1), bottom + LABEL_FONT.size));
    bottom += LABEL_FONT.lineHeight;
  }
  if (options.titleHref !== undefined) {
    const area = { x: 1, y: 1, width: width + 4, height: bottom + 1 };
    canvas.link(options.titleHref, name, rectangle(area, ' class="rr-heading"'));
  }
  for (const comment of comments) {
    const text = caption([{ text: '// ' }, ...runsOf(comment, options)], room);
    text.draw(canvas, MARGIN, bottom + 2);
    width = Math.max(width, text.width);
    bottom += text.height + 2;
  }
  return { width, bottom };
}

/** The railroad diagram of a production, as SVG that is styled by `DIAGRAM_CSS`. */
export function drawDiagram(production: Production, options: DiagramOptions = {}): string {
  const room = Math.floor(options.width ?? COLUMN_WIDTH) - 2 * MARGIN;
  const canvas = new Canvas();
  const heading = drawHeading(canvas, production, room, options);
  const body = layOut(production.body, room - 2 * TERMINUS, options);
  const y = heading.bottom + 8 + Math.max(body.above, 7);
  canvas.rail(MARGIN, y - 7, `v14m3 0v-14m0 7H${MARGIN + TERMINUS}`);
  body.draw(canvas, MARGIN + TERMINUS, y);
  canvas.rail(MARGIN + TERMINUS + body.width, y + body.drop, `h${TERMINUS - 3}m0-7v14m3 0v-14`);
  const width = Math.max(heading.width, body.width + 2 * TERMINUS) + 2 * MARGIN;
  const height = y + Math.max(body.below, body.drop + 7) + MARGIN;
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  const name = `role="group" aria-label="Railroad diagram of ${escapeHtml(production.name)}"`;
  const drawing = options.hideFromSearch
    ? unindexed(canvas.drawing)
    : `${DRAWING}${canvas.drawing}</g>`;
  return `<svg class="railroad" ${size} ${name}>${canvas.links}${drawing}</svg>`;
}
