import type { Lint } from '../src/lint/lint.js';

const GRAMMAR =
  'r[string]\n# Strings\n\n```grammar,text\n@root String -> `"`\n```\n\nr[string.intro]\n';

export const grammarLinkHidden: Lint = {
  id: 'grammar-link-hidden',
  summary: 'A link that names a production, but leads to a rule',
  details:
    "Labels are case-insensitive, and rules take priority over productions. So `[String]` leads to the rule `string`, even if there is a production `String`. A label is reported if its letter case matches the production's name exactly, but not the rule's id.",
  whenOff: 'Each such rule is next to the production of the same name, so either target is fine.',
  level: 'warn',
  wrong: `${GRAMMAR}A [String] is quoted.\n`,
  right: `${GRAMMAR}A [String][grammar-String] is quoted.\n`,
  scope: 'book',
  check({ spec, reportIn }) {
    for (const page of spec.focus) {
      for (const link of page.facts.links) {
        if (link.form !== 'reference' || !spec.productions.has(link.label)) continue;
        const { label } = link;
        const target = spec.resolve(page, link);
        if (target.kind !== 'rule' || target.id === label || page.definition(label)) continue;
        reportIn(
          page,
          link,
          `\`[${label}]\` leads to the rule \`${target.id}\`, and not to the production \`${label}\`. Write \`[${label}][grammar-${label}]\` for the production, or \`[${label}][${target.id}]\` for the rule.`,
        );
      }
    }
  },
};
