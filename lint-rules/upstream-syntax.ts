import { inBook } from '../src/lint/helpers/fixes.js';
import { replace } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';
import { type Fault, UPSTREAM_SYNTAX } from '../src/lint/upstream/fault.js';
import { isFilledIn, placeholderForm } from '../src/lint/upstream/markup.js';
import {
  definitionsInCode,
  type ShownDefinition,
  unportableBlocks,
} from '../src/lint/upstream/portable-blocks.js';
import { unportableLink } from '../src/lint/upstream/portable-links.js';
import type { Page } from '../src/spec/page.js';
import type { Spec } from '../src/spec/spec.js';

interface Gathered {
  faults: Fault[];
  /** Whether the Rust tool rewrites one depends on the names in the whole book. */
  definitions: ShownDefinition[];
}

function placeholderFaults(page: Page): Fault[] {
  return page.facts.placeholders
    .filter((placeholder) => !isFilledIn(page, placeholder))
    .map((placeholder) => {
      const { title, typed } = placeholderForm(placeholder);
      const { start, end } = placeholder;
      return {
        start,
        end,
        message: `The Rust mdbook-spec shows this as text. Write exactly \`${typed}\`, in a chapter that SUMMARY.md calls "${title}".`,
        fix: page.chapter.name === title ? replace(placeholder, typed) : undefined,
      };
    });
}

function rewrittenDefinitions(spec: Spec, definitions: readonly ShownDefinition[]): Fault[] {
  return definitions
    .filter(({ destination }) => spec.byDestination(destination))
    .map(({ start, end, destination }) => ({
      start,
      end,
      message: `The Rust mdbook-spec replaces \`${destination}\` with its URL, even in code. Indent this line.`,
    }));
}

export const upstreamSyntax: Lint<unknown, Gathered> = {
  id: UPSTREAM_SYNTAX,
  summary:
    'Markup that our preprocessor supports, but that the Rust mdbook-spec rejects or renders differently',
  details:
    'The published Reference is built by the Rust tool. [Moving from the Rust mdbook-spec](../migrating.md#what-only-we-can-build) lists the forms. Under `preset = "upstream"`, a finding is an error where upstream\'s CI fails on it. Under `guide`, the lint is off for a book whose `published-url` is not on doc.rust-lang.org.',
  whenOff: 'Your book is never built by the Rust mdbook-spec.',
  level: 'warn',
  fixable: true,
  fixChanges: 'code',
  wrong: inBook('r[cat.sleep]\nCats sleep, as [this rule](cat.sleep) says.\n'),
  right: inBook('r[cat.sleep]\nCats sleep, as [this rule][cat.sleep] says.\n'),
  scope: 'book',
  gather: (chapter) => ({
    faults: unportableBlocks(chapter),
    definitions: definitionsInCode(chapter),
  }),
  check({ spec, std, gathered, reportIn }) {
    for (const page of spec.focus.filter(({ chapter }) => chapter.listed)) {
      const { faults = [], definitions = [] } = gathered(page) ?? {};
      const all = [
        ...faults,
        ...rewrittenDefinitions(spec, definitions),
        ...placeholderFaults(page),
        ...page.facts.links.flatMap((link) => unportableLink(spec, std, page, link) ?? []),
      ];
      for (const fault of all) reportIn(page, fault, fault, fault.fix);
    }
  },
};
