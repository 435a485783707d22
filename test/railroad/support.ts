import { expect } from 'vitest';
import { parseGrammar } from '../../src/grammar/parse.js';
import { type DiagramOptions, drawDiagram } from '../../src/grammar/railroad/index.js';

export function productionOf(source: string) {
  const { productions, errors } = parseGrammar(source);
  expect(errors).toEqual([]);
  return productions[0]!;
}

export const draw = (source: string, options?: DiagramOptions) =>
  drawDiagram(productionOf(source), options);

export const widthOf = (svg: string) => Number(/ width="(\d+)"/.exec(svg)![1]);

const ENTITIES: Record<string, string> = { lt: '<', gt: '>', quot: '"', amp: '&', '#39': "'" };

/** Every line of text but the title. */
export function labelsOf(svg: string) {
  const body = svg.replace(/<g class="rr-title">.*?<\/g>/, '');
  return Array.from(body.matchAll(/<text x="(\d+)" y="(\d+)"[^>]*>(.*?)<\/text>/g), (found) => ({
    x: Number(found[1]),
    y: Number(found[2]),
    text: found[3]!.replace(/<[^>]*>/g, '').replace(/&(#?\w+);/g, (_, name) => ENTITIES[name]!),
  }));
}

export const wordsOf = (svg: string) => labelsOf(svg).map(({ text }) => text);

/** The rectangles of the given layers, each with the text in it. */
export function boxesOf(svg: string, layers = 'terminal|name|prose') {
  const groups = svg.match(new RegExp(`<g class="rr-(?:${layers})">.*?</g>`, 'g')) ?? [];
  const labels = labelsOf(svg);
  const shapes = groups
    .join('')
    .matchAll(/<rect x="(\d+)" y="(\d+)" width="(\d+)" height="(\d+)"/g);
  return Array.from(shapes, (found) => {
    const [x, y, width, height] = found.slice(1).map(Number) as [number, number, number, number];
    const inside = labels.filter(
      (at) => at.x > x && at.x < x + width && at.y > y && at.y < y + height,
    );
    return { x, y, width, height, text: inside.map(({ text }) => text).join('') };
  });
}
