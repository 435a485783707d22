// The words and code that a chapter sets apart from its prose, which readers search for.
import type { Nodes, Paragraph, TableRow } from 'mdast';
import type { Span } from '../base/span.js';
import { eachNode, plainText, spanOf } from './nodes.js';

export interface Phrase {
  start: number;
  text: string;
}

/** A table row or list item that starts with code. In a list, it ends where the prose begins. */
export interface CodeRow extends Span {
  codes: Phrase[];
  /** The cells that hold just a name, such as "Plus" beside `+`. */
  captions: string[];
}

export interface Vocabulary {
  /** The code in headings and in the terms of definition lists. */
  headingCodes: Phrase[];
  /** Short phrases in emphasis, which is how a specification introduces a term. */
  emphases: Phrase[];
  rows: CodeRow[];
}

const SHORT_PHRASE = /^[^\s[]+(?: \S+){0,3}$/;
/** What may stand between code spans and links without being prose: `], [` or ` --- `. */
const ONLY_PUNCTUATION = /^[\s!-/:-@[-`{-~–—…]*$/;

function phraseOf(node: Nodes): Phrase {
  return { start: spanOf(node).start, text: plainText(node) };
}

function codesIn(nodes: readonly Nodes[]): Phrase[] {
  const codes: Phrase[] = [];
  const add = (node: Nodes): void => {
    if (node.type === 'inlineCode') codes.push(phraseOf(node));
  };
  for (const node of nodes) {
    add(node);
    eachNode(node, add);
  }
  return codes;
}

function startsWithCode(node: Nodes): boolean {
  if (!('children' in node)) return node.type === 'inlineCode';
  // A link by name is still in its brackets here.
  const first = node.children.find((child) => child.type !== 'text' || child.value !== '[');
  return first !== undefined && startsWithCode(first);
}

function tableRow(row: TableRow): CodeRow | undefined {
  const [first, ...others] = row.children;
  if (!first || !startsWithCode(first)) return undefined;
  const captions = others
    .filter(({ children }) => children.every(({ type }) => type === 'text'))
    .map((cell) => plainText(cell))
    .filter((text) => SHORT_PHRASE.test(text));
  return { ...spanOf(row), codes: codesIn([first]), captions };
}

function listRow(source: string, paragraph: Paragraph): CodeRow | undefined {
  if (!startsWithCode(paragraph)) return undefined;
  const { children } = paragraph;
  const prose = children.find((node) => node.type === 'text' && !ONLY_PUNCTUATION.test(node.value));
  const { start, end } = spanOf(paragraph);
  if (!prose) return { start, end, codes: codesIn(children), captions: [] };
  const lead = children.slice(0, children.indexOf(prose));
  const proseStart = spanOf(prose).start;
  // A link by name is part of the text, and counts if no word comes before it.
  const gap = /^[\s:,=\]–—-]*\[?/.exec(source.slice(proseStart, end))?.[0] ?? '';
  return { start, end: proseStart + gap.length, codes: codesIn(lead), captions: [] };
}

function rowOf(source: string, node: Nodes, parent: Nodes): CodeRow | undefined {
  if (node.type === 'tableRow') return tableRow(node);
  const opensItem = parent.type === 'listItem' && parent.children[0] === node;
  return node.type === 'paragraph' && opensItem ? listRow(source, node) : undefined;
}

/** Adds what one node contributes. */
export function readVocabulary(
  found: Vocabulary,
  source: string,
  node: Nodes,
  parent: Nodes,
): void {
  if (node.type === 'heading' || node.type === 'defListTerm') {
    found.headingCodes.push(...codesIn([node]));
  } else if (node.type === 'emphasis' && parent.type === 'paragraph') {
    const phrase = phraseOf(node);
    if (SHORT_PHRASE.test(phrase.text)) found.emphases.push(phrase);
  } else {
    const row = rowOf(source, node, parent);
    if (row) found.rows.push(row);
  }
}
