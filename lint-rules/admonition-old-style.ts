import { inBook } from '../src/lint/helpers/fixes.js';
import { matches, replace } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';
import { lineStart, sourceOf, spanOf } from '../src/markdown/nodes.js';

const OPENS_BLOCK = /^(?:[-+*#>=:<|]|\d+[.)]|```|~~~)/;
const LEAD = /^([*_]{0,3})(Note|Warning|Example)(?:\1:|:\1)(?:[ \t]+|(?=\\?[\r\n]|$))/i;
const EDITION_LEAD = /^[*_]{1,3}Edition\s+differences?:?[*_]{1,3}/gi;
const LIST_MARKS = /^[^>]*[^>\s]( +> ?)$/;
const LINE_BREAK = /^\\?\r?\n[ \t>]*/;

export const admonitionOldStyle: Lint = {
  id: 'admonition-old-style',
  summary: 'A quote that opens with `**Note**:` or the like',
  whenOff: 'Your book is also read where admonitions do not render.',
  level: 'warn',
  fixable: true,
  fixChanges: 'box',
  fixNeeds: 'preprocessor',
  wrong: inBook('> **Note**: Cats like boxes.\n'),
  right: inBook('> [!NOTE]\n> Cats like boxes.\n'),
  scope: 'chapter',
  reads: 'part',
  check({ text, nodes, report }) {
    for (const quote of nodes('blockquote')) {
      const [paragraph] = quote.children;
      if (paragraph?.type !== 'paragraph') continue;
      const source = sourceOf(text, paragraph);
      const { start } = spanOf(paragraph);
      // Only the author knows the year, so this one has no fix.
      for (const edition of matches(source, EDITION_LEAD, start))
        report(
          edition,
          'This is the old style of admonition. Open the quote with a line `[!EDITION-YEAR]`.',
        );
      const [lead, , word = ''] = LEAD.exec(source) ?? [];
      if (!lead) continue;
      const span = { start, end: start + lead.length };
      const name = `[!${word.toUpperCase()}]`;
      // With the line break in its fix, no other fix can join the text to the name.
      const taken = lead.length + (LINE_BREAK.exec(source.slice(lead.length))?.[0].length ?? 0);
      const rest = source.slice(taken);
      const prefix = paragraph.data?.prefix ?? '';
      const opening = rest === '' ? name : `${name}\n${prefix}`;
      // The Rust mdbook-spec takes no admonition on the line of a list item's marker.
      const marks = LIST_MARKS.exec(text.slice(lineStart(text, start), start))?.[1];
      const fix =
        marks === undefined
          ? replace({ start, end: start + taken }, opening)
          : replace({ start: start - marks.length, end: start + taken }, `\n${prefix}${opening}`);
      // At the start of a line, some text would open a list, a heading or another block.
      const safe = !OPENS_BLOCK.test(rest) || /^\*+\w/.test(rest);
      report(
        span,
        `This is the old style of admonition. Open the quote with a line \`${name}\`.`,
        safe ? fix : undefined,
      );
    }
  },
};
