import { lastComponent, renaming } from '../src/lint/helpers/neighbours.js';
import type { Lint } from '../src/lint/lint.js';
import { spanOf } from '../src/markdown/nodes.js';

export const ruleParent: Lint = {
  id: 'rule-parent',
  summary: 'A rule that has sub-rules, but labels text instead of a heading',
  details:
    "Tests may cite only rules that have no sub-rules, so no test can cite that text. A `syntax` rule is allowed to have sub-rules, since the authoring guide's template for attributes gives it some.",
  whenOff: 'Your book has sub-rules below ordinary paragraphs, without headings.',
  level: 'warn',
  wrong: 'r[pets.food]\nPets eat.\n\nr[pets.food.fish]\nCats eat fish.\n',
  right: 'r[pets.food.intro]\nPets eat.\n\nr[pets.food.fish]\nCats eat fish.\n',
  scope: 'chapter',
  check({ sections, facts, report }) {
    const ids = new Set(facts.rules.map(({ id }) => id));
    const firstUnder = new Map<string, string>();
    for (const id of [...ids].reverse())
      for (let dot = id.indexOf('.'); dot !== -1; dot = id.indexOf('.', dot + 1))
        firstUnder.set(id.slice(0, dot), id);
    for (const { marker, blocks } of sections().flatMap(({ clauses }) => clauses)) {
      const child = marker && firstUnder.get(marker.id);
      if (!marker || !child || blocks.length === 0 || lastComponent(marker.id) === 'syntax')
        continue;
      const fault = `\`${marker.id}\` has rules under it, such as \`${child}\`, so it should label a heading.`;
      const intro = `${marker.id}.intro`;
      report(
        spanOf(marker),
        ids.has(intro) || lastComponent(marker.id) === 'intro'
          ? { message: `${fault} Give this text, or those rules, another id.`, fault }
          : { ...renaming(`${fault} Name this text \`${intro}\`.`, marker, intro), fault },
      );
    }
  },
};
