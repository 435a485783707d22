import { removals } from '../src/lint/helpers/fixes.js';
import type { Lint } from '../src/lint/lint.js';
import { labelKey } from '../src/markdown/links.js';
import { labelsInFence } from '../src/page-content/blocks.js';

export const definitionUnused: Lint = {
  id: 'definition-unused',
  summary: 'A link definition or footnote that nothing uses',
  details:
    'The fix removes a link definition, but never the text of a footnote. Definitions in an included file are not reported, since other chapters may use them. Nor is a definition that may be used inside a code block which another preprocessor handles.',
  whenOff: 'Your chapters include one shared list of definitions.',
  level: 'warn',
  fixable: true,
  wrong: 'See [cats].\n\n[cats]: https://example.com/cats\n[dogs]: https://example.com/dogs\n',
  right: 'See [cats].\n\n[cats]: https://example.com/cats\n',
  scope: 'chapter',
  reach: 'own',
  check({ text, facts, nodes, report }) {
    const used = new Set([
      ...facts.links.flatMap((link) => (link.form === 'reference' ? [labelKey(link.label)] : [])),
      ...nodes('code').flatMap(labelsInFence).map(labelKey),
    ]);
    const unused = facts.links
      .filter((link) => link.form === 'definition')
      // `[//]: # (text)` is a common way to write a comment.
      .filter(({ label, destination }) => !used.has(labelKey(label)) && !/^#?$/.test(destination));
    const fixes = removals(text, unused);
    for (const link of unused)
      report(
        link,
        `Nothing uses the label [${link.label}]. Remove its definition.`,
        fixes.get(link),
      );
    const cited = new Set(facts.footnotes.map(({ label }) => labelKey(label)));
    for (const note of facts.footnoteDefinitions) {
      if (!cited.has(labelKey(note.label)))
        report(
          note,
          `Nothing cites the footnote \`${note.label}\`, so mdBook drops it. Cite it, or remove it.`,
        );
    }
  },
};
