import { groupBy } from '../src/base/collections.js';
import type { Span } from '../src/base/span.js';
import type { Lint } from '../src/lint/lint.js';
import { htmlTokens } from '../src/markdown/html.js';
import { spanOf } from '../src/markdown/nodes.js';

const VOID = new Set('area base br col embed hr img input link meta source track wbr'.split(' '));

export const htmlUnbalanced: Lint = {
  id: 'html-unbalanced',
  summary: 'An HTML tag that is never closed, or that closes nothing',
  details:
    'As in mdBook 0.5, an element must be closed inside the paragraph, list item or quote that opens it, and end tags cannot be omitted. Generics in prose, such as `Vec<T>`, are parsed as tags.',
  level: 'error',
  correctness: true,
  wrong: 'A Vec<T> holds up to 2<sup>63 bytes.\n',
  right: 'A `Vec<T>` holds up to 2<sup>63</sup> bytes.\n',
  scope: 'chapter',
  check({ text, nodes, parentOf, report }) {
    const unclosed = (tag: Span): void => {
      const typed = /^<[\w:-]+/.exec(text.slice(tag.start, tag.end))?.[0].slice(1) ?? '';
      const remedy = /^[a-z]/.test(typed)
        ? `Add \`</${typed}>\`, or put it in backticks if it is not a tag.`
        : 'If these are generics, put the type in backticks.';
      report(tag, `The tag \`<${typed}>\` is never closed. ${remedy}`);
    };
    // In a label such as `[Vec<T>]` the preprocessor keeps the generics as text.
    const isGenerics = ({ start, end }: Span): boolean =>
      /\[[\w:@]+$/.test(text.slice(Math.max(0, start - 100), start)) &&
      /^\](?![[(])/.test(text.slice(end, end + 2));
    for (const siblings of groupBy(nodes('html'), parentOf).values()) {
      const open: (Span & { name: string })[] = [];
      for (const token of siblings
        .filter((node) => !isGenerics(spanOf(node)))
        .flatMap((node) => htmlTokens(text, node))) {
        if (token.kind === 'comment') {
          if (!text.slice(token.start, token.end).endsWith('-->'))
            report(
              { start: token.start, end: token.start + 4 },
              'This comment is never closed, and hides all that follows. Add `-->`.',
            );
        } else if (!token.closing) {
          if (!token.selfClosing && !VOID.has(token.name)) open.push(token);
        } else {
          const index = open.findLastIndex(({ name }) => name === token.name);
          if (index === -1)
            report(
              token,
              `\`</${token.name}>\` closes nothing. Remove it, or open the element in the same paragraph or block.`,
            );
          else open.splice(index).slice(1).forEach(unclosed);
        }
      }
      open.forEach(unclosed);
    }
  },
};
