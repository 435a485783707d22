// Teaches remark-stringify the nodes of the dialect.
import type { Blockquote, Literal, Parents } from 'mdast';
import { gfmFootnoteToMarkdown } from 'mdast-util-gfm-footnote';
import { gfmStrikethroughToMarkdown } from 'mdast-util-gfm-strikethrough';
import { gfmTableToMarkdown } from 'mdast-util-gfm-table';
import { gfmTaskListItemToMarkdown } from 'mdast-util-gfm-task-list-item';
import type { Options } from 'remark-stringify';
import type { Data } from 'unified';
import type { DefList, DefListDescription, DefListTerm, RuleMarker } from '../syntax.js';

type Handle = NonNullable<NonNullable<Options['handlers']>['root']>;

const asTyped: Handle = ({ value }: Literal) => value;

/** The name of a box must keep its bracket unescaped. */
const blockquote: Handle = (node: Blockquote, _, state, info) => {
  const name = node.data?.admonition;
  const exit = state.enter('blockquote');
  const children = node.children.slice(name === undefined ? 0 : 1);
  const body = state.containerFlow({ ...node, children }, info);
  exit();
  const lines = name === undefined ? body : `[!${name}]${body && `\n${body}`}`;
  return state.indentLines(lines, (line, _, blank) => (blank ? '>' : `> ${line}`));
};

const description: Handle = (node: DefListDescription, _, state, info) =>
  state.indentLines(state.containerFlow(node, info), (line, index, blank) =>
    index === 0 ? `: ${line}`.trimEnd() : blank ? '' : `  ${line}`,
  );

/** How many blank lines stand between two children of a definition list. */
function blankLines(
  left: { type: string },
  right: { type: string },
  parent: Parents,
): number | undefined {
  if (parent.type !== 'defList') return undefined;
  if (right.type === 'defListDescription') return parent.spread ? 1 : 0;
  return left.type === 'definition' ? 0 : 1;
}

export function dialectWriters(): NonNullable<Data['toMarkdownExtensions']> {
  return [
    gfmTableToMarkdown({ tablePipeAlign: false }),
    gfmFootnoteToMarkdown(),
    gfmStrikethroughToMarkdown(),
    gfmTaskListItemToMarkdown(),
    {
      handlers: {
        blockquote,
        defList: (node: DefList, _, state, info) => state.containerFlow(node, info),
        defListTerm: (node: DefListTerm, _, state, info) => state.containerPhrasing(node, info),
        defListDescription: description,
        frontMatter: asTyped,
        headingAttributes: asTyped,
        mathSpan: asTyped,
        ruleMarker: (node: RuleMarker) => `r[${node.id}]`,
      },
      join: [blankLines],
      unsafe: [{ atBreak: true, character: ':' }],
    },
  ];
}
