import { LABEL_FONT, NOTE_FONT } from './text.js';

/** Weighs as much as an id, to outrank what a book's theme says about another tool's diagrams. */
const SVG = 'svg.railroad:not(#_)';

// All ink is the colour of the page's text and every fill is a faint tint of its background,
// so the contrast is that of the page, in any theme.
export const DIAGRAM_CSS: string = [
  `${SVG}{display:block;max-width:none;background:none;direction:ltr;`,
  'font-family:"Source Code Pro",ui-monospace,Menlo,Consolas,"DejaVu Sans Mono",monospace}',
  `${SVG} path{fill:none;stroke:currentColor;stroke-width:1.5px;stroke-linejoin:round;opacity:.75}`,
  `${SVG} rect{fill:#3b82f629;stroke:#4a86d8;stroke-width:1.5px}`,
  `${SVG} text{fill:currentColor;stroke:none;font:italic 400 ${NOTE_FONT.size}px/1 monospace;`,
  'font-family:inherit;font-variant-ligatures:none;letter-spacing:0;text-anchor:middle;white-space:pre}',
  `${SVG} :is(.rr-terminal,.rr-name,.rr-title) text{font-style:normal;font-size:${LABEL_FONT.size}px}`,
  `${SVG} :is(.rr-name,.rr-title) text,${SVG} :is(.rr-prose,.rr-frame,.rr-changed) rect{pointer-events:none}`,
  `${SVG} .rr-title text,${SVG} .rr-strong{font-weight:700}`,
  `${SVG} .rr-terminal rect{fill:#e0a01026;stroke:#a87a1c}`,
  `${SVG} :is(.rr-prose,.rr-frame) rect{fill:none;stroke:#808080;stroke-width:1px}`,
  `${SVG} .rr-frame rect{stroke-dasharray:4 3}`,
  `${SVG} .rr-changed rect{fill:#d6409f14;stroke:#d6409f;stroke-width:2px}`,
  `${SVG} .rr-heading{fill:#0000;stroke:none}`,
  `:target>${SVG} .rr-heading{fill:#e0a01033}`,
  `${SVG} .rr-code{font-style:normal}`,
  `${SVG} .rr-slanted{font-style:italic}`,
  `${SVG} a{color:inherit;fill:currentColor}`,
  `${SVG} text a{text-decoration:underline}`,
  `${SVG} a:is(:hover,:focus-visible) rect{stroke:currentColor;stroke-width:2px}`,
  // These themes set their text dim, which suits a paragraph better than a lone comma.
  `@media screen{.js:is(.coal,.navy,.ayu) ${SVG}{color:#dde1e6}}`,
  '.railroad-production{overflow-x:auto}',
  `@media print{${SVG}{max-width:100%;height:auto;color:#000;background:#fff;break-inside:avoid}}`,
].join('');
