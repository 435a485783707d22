import { removals } from '../src/lint/helpers/fixes.js';
import type { Lint } from '../src/lint/lint.js';
import { labelKey, type Link } from '../src/markdown/links.js';

export const definitionDuplicate: Lint = {
  id: 'definition-duplicate',
  summary: 'A label or footnote that a chapter defines twice',
  details:
    'Labels are case-insensitive, and the first definition is the one that is used. The fix removes the later link definition, so no link changes.',
  whenOff: 'Your chapters include parts that bring their own definitions.',
  level: 'warn',
  fixable: true,
  wrong: 'See [cats].\n\n[cats]: https://example.com/cats\n[Cats]: https://example.com/cats\n',
  right: 'See [cats].\n\n[cats]: https://example.com/cats\n',
  scope: 'chapter',
  reach: 'own',
  check({ text, facts, report }) {
    const destinations = new Map<string, string>();
    const messages = new Map<Link, string>();
    for (const link of facts.links) {
      if (link.form !== 'definition' || /^#?$/.test(link.destination)) continue;
      const first = destinations.get(labelKey(link.label));
      if (first === undefined) destinations.set(labelKey(link.label), link.destination);
      else {
        const remedy =
          first === link.destination
            ? '. Remove this one.'
            : `, as \`${first}\`, and that one counts. Remove this one, or give it another label.`;
        messages.set(link, `The label [${link.label}] is already defined${remedy}`);
      }
    }
    const fixes = removals(text, [...messages.keys()]);
    for (const [link, message] of messages) report(link, message, fixes.get(link));
    const notes = new Set<string>();
    for (const note of facts.footnoteDefinitions) {
      if (notes.has(note.label))
        report(
          note,
          `The footnote \`${note.label}\` is already defined, so mdBook drops this one. Give it another label.`,
        );
      notes.add(note.label);
    }
  },
};
