import { offering } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';
import type { Reference } from '../src/markdown/links.js';
import type { Page } from '../src/spec/page.js';

function bareWords({ facts, definition }: Page): Reference[] {
  return facts.links
    .filter((link) => link.form === 'reference')
    .filter(
      ({ label, end, textEnd }) =>
        end === textEnd + 1 && /^[a-z]+$/.test(label) && !definition(label),
    );
}

export const linkStdWord: Lint = {
  id: 'link-std-word',
  summary: 'A plain word in brackets that becomes a link to the standard library',
  details:
    'As in rustdoc, `[file]` is the macro `file!`. A word in backticks is assumed to be an intentional link. A book that is not about Rust can set `std-links = "off"`.',
  whenOff: 'You link to macros and modules by their bare names.',
  level: 'warn',
  correctness: true,
  wrong: 'Usage: feed [file]\n',
  right: 'Usage: feed \\[file]\n',
  scope: 'book',
  check({ spec, perPage, reportIn }) {
    for (const page of spec.focus) {
      for (const link of perPage(page, bareWords)) {
        const target = spec.resolve(page, link);
        if (target.kind !== 'std') continue;
        reportIn(
          page,
          link,
          offering(
            `[${link.label}] becomes a link to ${target.url}. Write \`\\[\` for a plain bracket, or put the name in backticks if you want the link.`,
            { start: link.start, end: link.start + 1 },
            '\\[',
          ),
        );
      }
    }
  },
};
