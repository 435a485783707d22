// Writes the inline nodes that mdBook would not read back from remark's own Markdown.
import type {
  Association,
  Break,
  Image,
  ImageReference,
  InlineCode,
  Link,
  LinkReference,
  Nodes,
  Parents,
  Text,
} from 'mdast';
import { defaultHandlers, type Handle, type Options, type State } from 'mdast-util-to-markdown';
import type { Host } from '../markdown/host.js';
import { decode, labelKey, tidyLabel } from '../markdown/labels.js';
import { plainText } from '../markdown/nodes.js';
import { writeAlt, writeSpelled } from './spelling.js';

declare module 'mdast' {
  interface LinkData {
    /** A URL that another plugin found in text. mdBook shows it as text, so it is written as text. */
    bare?: true;
  }
}

/** A line that is indented this far goes on from the text above it, whatever it looks like. */
export const CONTINUATION = '    ';

/** remark asks `peek` for the first character of a node, to escape the text before it. */
export function startingWith(character: string, handle: Handle): Handle {
  return Object.assign(handle, { peek: () => character });
}

export function nextSibling(parent: Parents | undefined, state: State): Nodes | undefined {
  return parent?.children[(state.indexStack.at(-1) ?? 0) + 1];
}

/** In a table, mdBook takes one backslash off each pipe before it reads anything else. */
function inCell(typed: string, state: State): string {
  return state.stack.includes('tableCell') ? typed.replaceAll('|', '\\|') : typed;
}

/** Labels match as they are typed, escapes included, and only the identifier has those. */
export function labelOf({ label, identifier }: Association): string {
  if (!label) return identifier;
  if (labelKey(label) === identifier) return tidyLabel(label);
  if (labelKey(label) === labelKey(decode(identifier))) return identifier;
  return label.replace(/[[\]\\]/g, '\\$&');
}

/** The text of a link with no escapes, if it has no markup but code and the `<T>` of generics. */
function unescaped({ children }: LinkReference): string {
  const partOf = (child: Nodes): string => {
    if (child.type === 'inlineCode') return `\`${child.value}\``;
    return child.type === 'text' || child.type === 'html' ? child.value : '\0';
  };
  return children.map(partOf).join('');
}

function reference(
  node: LinkReference | ImageReference,
  text: string,
  next: Nodes | undefined,
  state: State,
): string {
  const label = labelOf(node);
  const typed = inCell(label, state);
  // Letter case counts in a std path.
  const key = node.data?.byName ? tidyLabel : labelKey;
  const isPlain = node.type === 'linkReference' && tidyLabel(unescaped(node)) === label;
  if (node.referenceType === 'full' || (!isPlain && key(text) !== key(typed)))
    return `[${text}][${typed}]`;
  const looksLikeLabel =
    next?.type === 'link' ||
    next?.type === 'linkReference' ||
    (next?.type === 'text' && next.value.startsWith('[') && !next.data?.spelling);
  const isCollapsed = node.referenceType === 'collapsed' || looksLikeLabel;
  return `[${key(text) === key(typed) ? text : typed}]${isCollapsed ? '[]' : ''}`;
}

const linkReference: Handle = (node: LinkReference, parent, state, info) => {
  const exit = state.enter('label');
  const text = state.containerPhrasing(node, { ...info, before: '[', after: ']' });
  exit();
  return reference(node, text, nextSibling(parent, state), state);
};

const imageReference: Handle = (node: ImageReference, parent, state) =>
  `!${reference(node, writeAlt(node, state), nextSibling(parent, state), state)}`;

const image: Handle = (node: Image, parent, state, info) => {
  const written = defaultHandlers.image({ ...node, alt: '' }, parent, state, info);
  return `![${writeAlt(node, state)}${written.slice('!['.length)}`;
};

function isBare(node: Link): boolean {
  return node.data?.bare === true && node.url.endsWith(plainText(node));
}

const link: Handle = (node: Link, parent, state, info) =>
  isBare(node) ? plainText(node) : defaultHandlers.link(node, parent, state, info);

const peekLink: Handle = (node: Link, parent, state) =>
  isBare(node) ? plainText(node) : defaultHandlers.link.peek(node, parent, state);

const text: Handle = (node: Text, parent, state, info) =>
  writeSpelled(node, state, info) ?? defaultHandlers.text(node, parent, state, info);

/** remark turns a line ending before HTML into a space, unless the line is indented. */
const hardBreak: Handle = (node: Break, parent, state, info) => {
  const written = defaultHandlers.break(node, parent, state, info);
  const isBeforeHtml = written.endsWith('\n') && nextSibling(parent, state)?.type === 'html';
  return isBeforeHtml ? written + CONTINUATION : written;
};

export function inlineWriters({ math }: Host): Options {
  const handlers = {
    text,
    break: hardBreak,
    link: Object.assign(link, { peek: peekLink }),
    linkReference: startingWith('[', linkReference),
    image: startingWith('!', image),
    imageReference: startingWith('!', imageReference),
  };
  const hasDollars = math.some(({ open }) => open === '$');
  return { handlers, unsafe: hasDollars ? [{ character: '$', inConstruct: 'phrasing' }] : [] };
}

/** A line ending in code shows as a space, and is one where the next line could start a block. */
export const inlineCode = startingWith('`', (node: InlineCode, parent, state) => {
  const value = node.value.replace(/\r|\n(?![A-Za-z]{2})/g, ' ');
  return inCell(defaultHandlers.inlineCode({ ...node, value }, parent, state), state);
});
