import { lazy } from '../src/base/collections.js';
import { isWithin, type Span } from '../src/base/span.js';
import type { ChapterContext, Lint } from '../src/lint/lint.js';
import { trimEnd } from '../src/markdown/blocks/reader.js';
import type { Edit } from '../src/markdown/edits.js';
import { joint } from '../src/markdown/joint.js';
import { lineStart, nextLineStart, spanOf } from '../src/markdown/nodes.js';
import { foreignSpans } from '../src/page-content/blocks.js';
import type { Paragraph } from 'mdast';

/** An admonition's name, a stray marker, a placeholder, or a link definition that went wrong. */
const ALONE_ON_PURPOSE =
  /^(?:\[![^\]]+\]|r\[(?:[^\]]+\](?:\s*<!--.*|[.,:;])?|[\w.-]+)|\{\{.*\}\}|\$\$|\[[^\]]+\]:\s+\S+(?:\s+["'(].*)?|:)$/;
/** A definition in a definition list, a table row or a quote that went wrong, or the start of another tool's text. */
const STARTS_ON_PURPOSE = /^(?:\{\{|\$\$|:[ \t]|[|>])/;
const ENDS_WITH_BREAK = /<br\s*\/?>$/i;
/** The line that opens or closes a block of another dialect or of a template. */
const FOREIGN_BLOCK = /^(?:!!!|\?\?\?|:::|\{%.*%\}$|\\(?:begin|end)\{)/;
/** An include takes the lines between two of these. */
const ANCHOR = /ANCHOR(?:_END)?:\s*[^\s>]/;

function trimmed(line: string): string {
  return line.slice(0, trimEnd(line, 0, line.length)).replace(/^[ \t]+/, '');
}

function standsAlone(line: string): boolean {
  return (
    ALONE_ON_PURPOSE.test(line) ||
    ANCHOR.test(line) ||
    FOREIGN_BLOCK.test(line) ||
    /<\/?pre\b/.test(line)
  );
}

function joins(
  { text, isIn }: ChapterContext,
  paragraph: Paragraph,
  foreign: () => Span[],
): Edit[] {
  const starts = [spanOf(paragraph).start, ...(paragraph.data?.lineStarts ?? [])];
  const lines = starts.map((start) =>
    text.slice(start, nextLineStart(text, start)).replace(/\r[^]*|\n/, ''),
  );
  return starts.slice(1).flatMap((start, index) => {
    const [line = '', next = ''] = [lines[index], lines[index + 1]];
    const [before, after] = [trimmed(line), trimmed(next)];
    const lineEnd = (starts[index] ?? 0) + line.length;
    if (
      isIn('break', lineEnd) ||
      isIn('mathSpan', lineEnd) ||
      isWithin(foreign(), lineEnd) ||
      standsAlone(before) ||
      standsAlone(after) ||
      ENDS_WITH_BREAK.test(before) ||
      STARTS_ON_PURPOSE.test(after)
    )
      return [];
    // Spaces in code are the author's.
    if (isIn('inlineCode', lineEnd)) return [{ start: lineEnd, end: start, text: ' ' }];
    const gap = {
      start: trimEnd(text, starts[index] ?? 0, lineEnd),
      end: start + next.indexOf(after),
    };
    return [{ ...gap, text: joint(before, after) }];
  });
}

export const lineWrap: Lint = {
  id: 'line-wrap',
  summary: 'A paragraph that is wrapped over several lines',
  details:
    'Hard breaks, tables, code, math and the anchors of includes are left alone. Lines of Chinese or Japanese are joined without a space.',
  whenOff: 'You wrap your paragraphs.',
  level: 'error',
  fixable: true,
  fixChanges: 'wide-spaces',
  wrong: '- > A cat sleeps\n  > by day.\n',
  right: '- > A cat sleeps by day.\n',
  scope: 'chapter',
  check(context) {
    const foreign = lazy(() =>
      foreignSpans(
        context.text,
        (offset) => context.isIn('code', offset) || context.isIn('inlineCode', offset),
      ),
    );
    for (const paragraph of context.nodes('paragraph')) {
      if (!paragraph.data?.lineStarts) continue;
      const edits = joins(context, paragraph, foreign);
      const [first] = edits;
      if (!first) continue;
      const { start, end } = spanOf(paragraph);
      const from = Math.max(start, lineStart(context.text, first.start));
      context.report({ start: from, end }, 'This paragraph is wrapped. Put it on one line.', edits);
    }
  },
};
