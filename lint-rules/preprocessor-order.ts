import type { Lint } from '../src/lint/lint.js';

const CHAPTERS = { 'src/a.md': '{{#include part.md}}\n', 'src/part.md': 'Cats sleep.\n' };

export const preprocessorOrder: Lint = {
  id: 'preprocessor-order',
  summary:
    'An order of preprocessors in which `spec` runs before includes are expanded, or after gettext',
  details:
    'If `spec` runs before the `links` preprocessor, then rules, grammar and links by name in an included file are published as plain text. This is not reported for a book that includes only Rust files. gettext escapes the brackets of every marker and link by name in a translation, so `spec` must [run before it](../neighbours.md#gettext).',
  level: 'warn',
  correctness: true,
  wrong: { 'book.toml': '[preprocessor.spec]\nbefore = ["links"]\n', ...CHAPTERS },
  right: { 'book.toml': '[preprocessor.spec]\nafter = ["links"]\n', ...CHAPTERS },
  scope: 'book',
  check({ spec, report }) {
    const { config, inventory } = spec.book;
    for (const { name, tool, runsBeforeSpec } of config.site.others) {
      if (tool === 'gettext' && runsBeforeSpec)
        report(
          config.places.key(['preprocessor', 'spec']),
          `\`${name}\` runs before \`spec\`, so in a translation every rule marker and link by name becomes plain text. Add \`before = ["${name}"]\` under [preprocessor.spec], and remove any order that says the opposite.`,
        );
    }
    if (!config.site.includesComeLate) return;
    if (inventory.includes.some(({ path }) => !path.endsWith('.rs')))
      report(
        config.places.key(['preprocessor', 'spec', 'before']),
        '`spec` runs before `links` expands the includes, so rules, grammar and links by name in included files stay plain text. Order it with `after = ["links"]` instead.',
      );
  },
};
