import type { Lint } from '../src/lint/lint.js';

const CHAPTERS = { 'src/a.md': '{{#include part.md}}\n', 'src/part.md': 'Cats sleep.\n' };

export const preprocessorOrder: Lint = {
  id: 'preprocessor-order',
  summary: 'An order of preprocessors in which `spec` runs before includes are expanded',
  details:
    'Rules, grammar and links by name in an included file are then published as plain text. A book that includes only Rust files is let through.',
  level: 'warn',
  correctness: true,
  wrong: { 'book.toml': '[preprocessor.spec]\nbefore = ["links"]\n', ...CHAPTERS },
  right: { 'book.toml': '[preprocessor.spec]\nafter = ["links"]\n', ...CHAPTERS },
  scope: 'book',
  check({ spec, report }) {
    const { config, inventory } = spec.book;
    if (!config.site.includesComeLate) return;
    if (inventory.includes.some(({ path }) => !path.endsWith('.rs')))
      report(
        config.places.key(['preprocessor', 'spec', 'before']),
        '`spec` runs before `links` expands the includes, so rules, grammar and links by name in included files stay plain text. Order it with `after = ["links"]` instead.',
      );
  },
};
