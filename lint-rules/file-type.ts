import { posix } from 'node:path';
import { sourceFile, startOf } from '../src/book/source.js';
import type { Lint } from '../src/lint/lint.js';

export const fileType: Lint = {
  id: 'file-type',
  summary: 'A file in the source folder that is not `.md` or `.html`',
  details:
    "mdBook publishes every such file as it is. Turn this off for a book with images. It does not apply when the source folder is the book's root.",
  whenOff: 'Your book has images or other files to publish.',
  level: 'error',
  wrong: { 'src/a.md': '# Cats\n', 'src/a.md.orig': '# Cat\n' },
  right: { 'src/a.md': '# Cats\n' },
  scope: 'book',
  check({ spec, report }) {
    const { config, inventory } = spec.book;
    if (config.src === '.') return;
    for (const path of inventory.files) {
      if (/\.(?:md|html)$/.test(path)) continue;
      report(
        startOf(sourceFile(posix.join(config.src, path), '')),
        `${path} is neither \`.md\` nor \`.html\`. Move it out of the source folder, or if it is to be published, set \`file-type = "off"\` under [preprocessor.spec.lint].`,
      );
    }
  },
};
