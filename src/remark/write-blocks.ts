// Writes the blocks that mdBook would not read back from remark's own Markdown.
import type {
  Blockquote,
  Code,
  Definition,
  Heading,
  Html,
  ListItem,
  Nodes,
  Paragraph,
} from 'mdast';
import { defaultHandlers, type Handle, type Options, type State } from 'mdast-util-to-markdown';
import type { DefListTerm, RuleMarker } from '../markdown/syntax.js';
import { boxOf } from './boxes.js';
import { CONTINUATION, labelOf, nextSibling, startingWith } from './write-inline.js';

// These lines would be blocks because of brackets and hyphens, which we leave as they were typed.
const LATER_BLOCK = /(?<=\n)(?=r\[[^[\]\r\n]+\]$|\[\^.*\]:|--[-:| \t]*$)/gm;
const MARKER = /^r(?=\[[^[\]\r\n]+\](?:[\r\n]|$))/;
const DEFINITION = /^(\[\^.*?\]|\[(?:\\.|[^[\]\\])+\](?=:\s*(?:<|\S+\s*(?:["'(\n]|$)))):/;

/** Keeps each line of a paragraph, term or heading from starting a block. */
function asText(written: string): string {
  return written
    .replace(LATER_BLOCK, CONTINUATION)
    .replace(MARKER, '&#x72;')
    .replace(DEFINITION, '$1\\:');
}

export const paragraph: Handle = (node: Paragraph | DefListTerm, parent, state, info) =>
  asText(defaultHandlers.paragraph({ ...node, type: 'paragraph' }, parent, state, info));

/** Attributes count only at the end of the line, wherever a plugin has left their node. */
const heading: Handle = (node: Heading, parent, state, info) => {
  const children = node.children.filter(({ type }) => type !== 'headingAttributes');
  const attributes = node.children.find((child) => child.type === 'headingAttributes');
  const written = defaultHandlers.heading({ ...node, children }, parent, state, info);
  const underline = /\n[=-]+$/.exec(written)?.[0] ?? '';
  const text = asText(written.slice(0, written.length - underline.length));
  if (attributes) return `${text} ${attributes.value.trim()}${underline}`;
  return text.replace(/(\{[^{}<>\\]*)\}$/, '$1\\}') + underline;
};

function isTightItem(node: Nodes | undefined): boolean {
  return (node?.type === 'listItem' || node?.type === 'defListDescription') && !node.spread;
}

/** Whether a block, with no blank line above it, would go on from the text there. */
function startsAsText(node: Nodes | undefined): boolean {
  return node?.type === 'paragraph' || node?.type === 'defList' || node?.type === 'definition';
}

function endsInText(node: Nodes | undefined): boolean {
  if (node?.type === 'paragraph' || node?.type === 'table') return true;
  return node !== undefined && 'children' in node && endsInText(node.children.at(-1));
}

const blockquote: Handle = (node: Blockquote, parent, state, info) => {
  const box = boxOf(node);
  const children = box?.body ?? node.children;
  const exit = state.enter('blockquote');
  const body = state.containerFlow({ ...node, children }, info);
  exit();
  // A name counts on the first line only.
  const above = box ? [`[!${box.name}]`] : /^\[![\w.+-]+\]$/m.exec(body)?.index === 0 ? [''] : [];
  // A blank line outside the quote would make the list loose.
  const below = isTightItem(parent) && startsAsText(nextSibling(parent, state)) ? [''] : [];
  const lines = [...above, ...(body ? [body] : []), ...below].join('\n');
  return state.indentLines(lines, (line, _, blank) => (blank ? '>' : `> ${line}`));
};

const definition: Handle = (node: Definition, parent, state, info) => {
  const written = defaultHandlers.definition({ ...node, label: 'x' }, parent, state, info);
  return `[${labelOf(node)}]${written.slice('[x]'.length)}`;
};

const code: Handle = (node: Code, parent, state, info) => {
  const written = defaultHandlers.code(node, parent, state, info);
  return node.value === '' && node.data?.isBlankLine ? written.replace('\n', '\n\n') : written;
};

/** Indented, it could become part of a list above it. */
const html: Handle = ({ value }: Html) => value.replace(/^[ \t]+(?=<)/, '');

/** GFM's writer drops the checkbox of an item that does not start with text. */
export const listItem: Handle = (node: ListItem, parent, state, info) => {
  const written = defaultHandlers.listItem(node, parent, state, info);
  const [, bullet = '', space = ''] = /^(\S+)( *)/.exec(written) ?? [];
  const content = written.slice(bullet.length + space.length);
  const nextLine = `\n${' '.repeat(bullet.length)}${space}`;
  if (typeof node.checked !== 'boolean')
    return /^\[[ xX]\](?:\s|$)/.test(content) ? bullet + nextLine + content : written;
  const [first] = node.children;
  const isText = first?.type === 'paragraph' || first?.type === 'defList';
  const rest = first ? (isText ? ' ' : nextLine) + content : '';
  return `${bullet}${space || ' '}[${node.checked ? 'x' : ' '}]${rest}`;
};

/** A user's own writer may make HTML of a marker, which would take in the line below it. */
function isWrittenAsMarker(node: RuleMarker, state: State): boolean {
  const info = { before: '\n', after: '\n', now: { line: 1, column: 1 }, lineShift: 0 };
  return MARKER.test(state.handle(node, undefined, state, info));
}

function blankLines(left: Nodes, right: Nodes, parent: Nodes, state: State): number | undefined {
  // A marker stays on the line above what it labels, if it was typed there.
  if (left.type === 'ruleMarker' && left.position && isWrittenAsMarker(left, state))
    return right.position?.start.line === left.position.end.line + 1 ? 0 : undefined;
  if (!isTightItem(parent) || !startsAsText(right)) return undefined;
  return left.type !== 'blockquote' && endsInText(left) ? 1 : left.type === 'html' ? undefined : 0;
}

export function blockWriters(): Options {
  return {
    handlers: {
      defListTerm: paragraph,
      heading,
      blockquote,
      code,
      definition,
      html: startingWith('<', html),
    },
    join: [blankLines],
  };
}
