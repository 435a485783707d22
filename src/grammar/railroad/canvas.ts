// Collects what is drawn, layer by layer, and writes it as SVG.
import { escapeHtml } from '../../base/escape.js';

/** The groups of boxes and labels, from back to front; `style.ts` gives each its look. */
const LAYERS = ['changed', 'frame', 'prose', 'terminal', 'name', 'note', 'title'] as const;
export type Layer = (typeof LAYERS)[number];

interface Rectangle {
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
  // Joined lists make one flat string, where `+=` would leave the collector a tree of small ones.
  private readonly rails: string[] = [];
  private readonly layers: Partial<Record<Layer | 'links', string[]>> = {};

  /** A rail from a point, in SVG's path notation. */
  rail(x: number, y: number, path: string): void {
    this.rails.push(`M${x} ${y}${path}`);
  }

  straight(from: number, to: number, y: number): void {
    if (to > from) this.rails.push(`M${from} ${y}H${to}`);
  }

  add(layer: Layer | 'links', markup: string): void {
    (this.layers[layer] ??= []).push(markup);
  }

  /** A link whose label is drawn over `shape` from another layer. */
  link(href: string, name: string, shape: string): void {
    this.add(
      'links',
      `<a href="${escapeHtml(href)}" aria-label="${escapeHtml(name)}">${shape}</a>`,
    );
  }

  get links(): string {
    return this.layers.links?.join('') ?? '';
  }

  get drawing(): string {
    const groups = LAYERS.map((layer) => {
      const parts = this.layers[layer];
      return parts ? `<g class="rr-${layer}">${parts.join('')}</g>` : '';
    });
    return `<path d="${this.rails.join('')}"/>${groups.join('')}`;
  }
}
