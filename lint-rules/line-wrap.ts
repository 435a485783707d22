import type { ChapterContext, Lint } from '../src/lint/lint.js';
import { matches } from '../src/lint/source-text.js';
import type { Edit } from '../src/markdown/edits.js';
import { joint } from '../src/markdown/joint.js';
import { lineStart, nextLineStart, sourceOf, spanOf } from '../src/markdown/nodes.js';
import type { Nodes, Paragraph } from 'mdast';

/** An admonition's name, a stray marker, a placeholder or a `<br>`: the line ending after it has a job. */
const ENDS_ON_PURPOSE =
  /^[\s>]*(?:\[![^\]]+\]|r\[(?:[^\]]+\](?:\s*<!--.*|[.,:;])?|[\w.-]+)|\{\{.*\}\}|\$\$)\s*$|<br\s*\/?>\s*$/i;
/** Those again, a definition in a definition list, and a link definition or table row that went wrong. */
const STARTS_ON_PURPOSE =
  /^(?:r\[(?:[^\]]+\]\s*(?:<!--.*|[.,:;])?|[\w.-]+)\s*$|\{\{|\$\$|:[ \t]|\[[^\]]+\]:\s+\S+\s*$|\|)/;

function quoteDepth({ parentOf }: ChapterContext, node: Nodes): number {
  let depth = 0;
  for (let outer = parentOf(node); outer; outer = parentOf(outer))
    if (outer.type === 'blockquote') depth++;
  return depth;
}

function joins(context: ChapterContext, paragraph: Paragraph): Edit[] {
  const { text, isIn } = context;
  const source = sourceOf(text, paragraph);
  if (!source.includes('\n')) return [];
  const { start: first } = spanOf(paragraph);
  const lineEnding = new RegExp(
    `(?<![ \\t])([ \\t]*)\\r?\\n(?:[ \\t]*>){0,${quoteDepth(context, paragraph)}}[ \\t]*`,
    'g',
  );
  return matches(source, lineEnding, first).flatMap(({ start, end, groups: [, spaces = ''] }) => {
    const before = text.slice(Math.max(first, lineStart(text, start)), start);
    const after = text.slice(end, nextLineStart(text, end));
    if (
      isIn('break', start + spaces.length) ||
      isIn('mathSpan', start) ||
      ENDS_ON_PURPOSE.test(before) ||
      STARTS_ON_PURPOSE.test(after)
    )
      return [];
    if (isIn('inlineCode', start)) return [{ start, end, text: `${spaces} ` }];
    return [{ start, end, text: joint(before, after) }];
  });
}

export const lineWrap: Lint = {
  id: 'line-wrap',
  summary: 'A paragraph that is wrapped over lines',
  details:
    'Hard breaks, tables and code are left alone. Lines of Chinese or Japanese are joined without a space.',
  whenOff: 'You wrap your paragraphs.',
  level: 'error',
  fixable: true,
  wrong: '- > A cat sleeps\n  > by day.\n',
  right: '- > A cat sleeps by day.\n',
  scope: 'chapter',
  check(context) {
    for (const paragraph of context.nodes('paragraph')) {
      const edits = joins(context, paragraph);
      const [first] = edits;
      if (!first) continue;
      const { start, end } = spanOf(paragraph);
      const from = Math.max(start, lineStart(context.text, first.start));
      context.report({ start: from, end }, 'This paragraph is wrapped. Put it on one line.', edits);
    }
  },
};
