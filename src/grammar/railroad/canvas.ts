import { escapeHtml } from '../../base/escape.js';

/** The class of a group of boxes and labels; `style.ts` gives each its look. */
export type Layer = 'changed' | 'frame' | 'terminal' | 'name' | 'prose' | 'note' | 'title';

export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

export function rectangle({ x, y, width, height }: Rectangle, attributes = ''): string {
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}"${attributes}/>`;
}

/**
 * Collects the parts of one diagram. Links are kept apart from the drawing, because mdBook has to
 * rewrite the links and must not index the drawing.
 */
export class Canvas {
  links = '';
  private rails = '';
  private readonly layers = new Map<Layer, string>();

  /** A rail from a point, in SVG's path notation. */
  rail(x: number, y: number, path: string): void {
    this.rails += `M${x} ${y}${path}`;
  }

  straight(from: number, to: number, y: number): void {
    if (to > from) this.rails += `M${from} ${y}H${to}`;
  }

  add(layer: Layer, markup: string): void {
    this.layers.set(layer, (this.layers.get(layer) ?? '') + markup);
  }

  /** A link whose label is drawn over `shape` from another layer. */
  link(href: string, name: string, shape: string): void {
    this.links += `<a href="${escapeHtml(href)}" aria-label="${escapeHtml(name)}">${shape}</a>`;
  }

  get drawing(): string {
    let markup = `<path d="${this.rails}"/>`;
    for (const [layer, content] of this.layers) markup += `<g class="rr-${layer}">${content}</g>`;
    return markup;
  }
}
