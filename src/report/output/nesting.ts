// Gathers the runs that share a change or a style under one element.
import type { Inline, Run } from './document.js';

const TAGS = {
  added: 'ins',
  removed: 'del',
  emphasis: 'em',
  strong: 'strong',
  delete: 's',
} as const;

export interface Element {
  tag: (typeof TAGS)[keyof typeof TAGS];
  children: (Element | Inline)[];
}

export function isRun(inline: Element | Inline | undefined): inline is Run {
  return typeof inline === 'object' && 'change' in inline;
}

export function isElement(inline: Element | Inline | undefined): inline is Element {
  return typeof inline === 'object' && 'tag' in inline;
}

export function nested(content: readonly Inline[]): (Element | Inline)[] {
  const root: Element['children'] = [];
  for (const inline of content) {
    let siblings = root;
    for (const name of isRun(inline) ? [inline.change, ...inline.styles] : []) {
      if (name === 'same') continue;
      const last = siblings.at(-1);
      const element: Element =
        isElement(last) && last.tag === TAGS[name] ? last : { tag: TAGS[name], children: [] };
      if (element !== last) siblings.push(element);
      siblings = element.children;
    }
    siblings.push(inline);
  }
  return root;
}
