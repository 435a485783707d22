import type { Lint } from '../src/lint/lint.js';

export const ruleRepeated: Lint = {
  id: 'rule-repeated',
  summary: 'A rule id that repeats a component',
  details: 'Only the rule that introduces the repetition is reported, and not its sub-rules.',
  whenOff: 'You cannot rename the rules, as in a translation.',
  level: 'warn',
  wrong: 'r[cat.sleep.sleep]\nA cat sleeps by day.\n',
  right: 'r[cat.sleep.time]\nA cat sleeps by day.\n',
  scope: 'chapter',
  check({ facts, report }) {
    const ids = new Set(facts.rules.map(({ id }) => id));
    for (const rule of facts.rules) {
      const components = rule.id.split('.');
      const index = components.findIndex((component, at) => components.indexOf(component) < at);
      const inherited =
        index < components.length - 1 && ids.has(components.slice(0, index + 1).join('.'));
      if (index === -1 || inherited) continue;
      report(
        rule,
        `\`${rule.id}\` repeats \`${components[index]}\`. Leave the second out, or name what sets this rule apart.`,
      );
    }
  },
};
