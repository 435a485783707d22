import { guessing, writing } from '../src/base/diagnosis.js';
import { slips } from '../src/base/suggest.js';
import type { Lint } from '../src/lint/lint.js';
import { markerAbove, shownNeighbour } from '../src/lint/outline.js';
import { spanOf } from '../src/markdown/nodes.js';

function isUnder(id: string, prefix: string): boolean {
  return id === prefix || id.startsWith(`${prefix}.`);
}

/** The id moved under `prefix`, without the components that only try to repeat it. */
function moved(id: string, prefix: string): string {
  const components = id.split('.');
  const known = prefix.split('.');
  const echoes = (component: string): boolean =>
    known.some(
      (other) => slips(component, other, 1) <= 1 || component.slice(0, 5) === other.slice(0, 5),
    );
  while (components.length > 1 && echoes(components[0] ?? '')) components.shift();
  return [prefix, ...components].join('.');
}

export const rulePrefix: Lint = {
  id: 'rule-prefix',
  summary: "A rule id outside its chapter's and its section's prefix",
  details:
    "An id starts with the id of a section that holds it, or of its chapter. A section's own id need only share its first component with the chapter's.",
  level: 'warn',
  wrong: 'r[coerce]\n# Coercions\n\nr[coerse.site]\nA value is coerced at certain sites.\n',
  right: 'r[coerce]\n# Coercions\n\nr[coerce.site]\nA value is coerced at certain sites.\n',
  scope: 'chapter',
  check(context) {
    let sections: { depth: number; id: string }[] = [];
    for (const node of context.tree.children) {
      if (node.type === 'heading') {
        sections = sections.filter(({ depth }) => depth < node.depth);
        const marker = markerAbove(context, node);
        if (marker) sections.push({ depth: node.depth, id: marker.id });
      }
      if (node.type !== 'ruleMarker') continue;
      const next = shownNeighbour(context, node, 1);
      const around =
        next?.type === 'heading' ? sections.filter(({ depth }) => depth < next.depth) : sections;
      const [outermost] = around;
      if (!outermost || around.some(({ id }) => isUnder(node.id, id))) continue;
      if (next?.type === 'heading' && node.id.split('.')[0] === outermost.id.split('.')[0])
        continue;
      const { id: prefix } = around.at(-1) ?? outermost;
      context.report(
        spanOf(node),
        guessing(
          `\`${node.id}\` is outside \`${prefix}\`, where it stands.`,
          moved(node.id, prefix),
          (id) => writing(`r[${id}]`, spanOf(node)),
        ),
      );
    }
  },
};
