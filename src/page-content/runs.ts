// Reads the inline content of a block into runs.
import type { Html, Nodes, Text } from 'mdast';
import { decodeString } from 'micromark-util-decode-string';
import { indexAtOrBefore, startingIn } from '../base/span.js';
import { htmlTokens } from '../markdown/html.js';
import { definitionTitle, type Link } from '../markdown/links.js';
import { spanOf } from '../markdown/nodes.js';
import type { Page } from '../spec/page.js';
import type { Mark, Run } from './model.js';

const LINE_ENDING = /(?:(?<![ \t])[ \t]+)?(\r\n?|\n)([ \t>]*)/g;
const ESCAPE = /(\\[!-/:-@[-`{-~]|&#?\w{1,31};)/;
const SMART_PUNCTUATION = /^["'.-]$/;
const MAY_ESCAPE_PUNCTUATION = /\\["'.-]|&[#\w]/;
const KEEPS_SPACES = new Set(['pre', 'script', 'style', 'textarea']);

/** A bracket of a link that only the book can resolve, and that the tree therefore has as text. */
interface Bracket {
  at: number;
  role: 'open' | 'close' | 'label-end';
  /** Of the link. */
  start: number;
  hasLabel: boolean;
}

function bracketsOf(links: readonly Link[]): Bracket[] {
  const brackets: Bracket[] = [];
  for (const link of links) {
    if (!('textEnd' in link) || link.inGrammar) continue;
    const { start, textEnd, end } = link;
    const hasLabel = end > textEnd + 1;
    brackets.push({ at: link.image ? start + 1 : start, role: 'open', start, hasLabel });
    brackets.push({ at: textEnd, role: 'close', start, hasLabel });
    if (hasLabel) brackets.push({ at: end - 1, role: 'label-end', start, hasLabel });
  }
  return brackets.sort((a, b) => a.at - b.at);
}

/** The links that start within a node. */
export function linksIn({ facts: { links } }: Page, node: Nodes): Link[] {
  return startingIn(links, spanOf(node), ({ start }) => start);
}

/** It must be given the blocks of a page in order, since raw HTML can stay open across them. */
export class RunReader {
  private readonly source: string;
  private readonly brackets: Bracket[];
  /** The raw elements that keep white space and are still open, each with the containers around it. */
  private elements: { name: string; depth: number }[] = [];
  private depth = 0;
  private lineStarts: readonly number[] = [];
  private runs: Run[] = [];
  private marks: readonly Mark[] = [];

  constructor(private readonly page: Page) {
    this.source = page.chapter.text;
    this.brackets = bracketsOf(page.facts.links);
  }

  read(block: Nodes): Run[] {
    this.lineStarts = block.data?.lineStarts ?? [];
    this.runs = [];
    this.marks = [];
    for (const node of 'children' in block ? block.children : [block]) this.addNode(node);
    return this.runs;
  }

  /** Calls `readBlocks` for the content of a quote, an item or another container. */
  within<T>(readBlocks: () => T): T {
    this.depth++;
    const blocks = readBlocks();
    // A `pre` ends with its container. The others hold raw text, in which that end is no tag.
    if (this.elements.every(({ name }) => name === 'pre'))
      this.elements = this.elements.filter(({ depth }) => depth < this.depth);
    this.depth--;
    return blocks;
  }

  private add(kind: Run['kind'], text: string, keepsSpaces = this.elements.length > 0): Run {
    const { marks } = this;
    const last = this.runs.at(-1);
    const goesOn = kind === 'text' && last?.kind === kind && last.marks === marks;
    const run: Run = goesOn ? last : { kind, text: '', marks };
    run.text += text;
    if (keepsSpaces) run.keepsSpaces = true;
    if (!goesOn) this.runs.push(run);
    return run;
  }

  private open(mark: Mark): void {
    this.marks = [...this.marks, mark];
  }

  /** An empty run keeps a mark that has no text, and the order in which two overlapping marks end. */
  private close(kind: Mark['kind'], start: number): void {
    const mark = this.marks.find((each) => each.kind === kind && each.start === start);
    if (!mark) return;
    const isInnermost = mark === this.marks.at(-1);
    if (!this.runs.at(-1)?.marks.includes(mark)) this.add('text', '');
    this.marks = this.marks.filter((each) => each !== mark);
    if (!isInnermost) this.add('text', '');
  }

  private marked(mark: Mark, addContent: () => void): void {
    this.open(mark);
    addContent();
    this.close(mark.kind, mark.start);
  }

  private addNode(node: Nodes): void {
    const addChildren = (): void => {
      if ('children' in node) for (const child of node.children) this.addNode(child);
      else if ('alt' in node) this.add('literal', node.alt ?? '');
    };
    switch (node.type) {
      case 'text':
        return this.addText(node);
      case 'html':
        return this.addHtml(node);
      case 'inlineCode':
        return void this.add('code', node.value.replace(/\r\n?|\n/g, ' '));
      case 'footnoteReference':
        return void this.add('note', node.label ?? node.identifier);
      case 'break':
        return void this.add('break', '');
      case 'emphasis':
      case 'strong':
      case 'delete':
        return this.marked({ kind: node.type, start: spanOf(node).start }, addChildren);
      case 'link':
      case 'linkReference':
      case 'image':
      case 'imageReference': {
        const kind = 'children' in node ? 'link' : 'image';
        const title = 'url' in node ? node.title : this.titleOf(node.label ?? '');
        return this.marked(
          { kind, start: spanOf(node).start, ...(title && { title }) },
          addChildren,
        );
      }
      default:
        if ('value' in node) this.add('verbatim', node.value);
    }
  }

  private titleOf(label: string): string | undefined {
    const definition = this.page.definition(label);
    return definition && definitionTitle(this.source, definition);
  }

  private addText(node: Text): void {
    const { start, end } = spanOf(node);
    const brackets = startingIn(this.brackets, { start, end }, ({ at }) => at);
    if (brackets.length === 0 && !MAY_ESCAPE_PUNCTUATION.test(this.source.slice(start, end)))
      return void this.add('text', node.value);
    const endsLink = brackets.some(({ role }) => role !== 'open');
    let done = start;
    for (const { at, role, start: link, hasLabel } of brackets) {
      this.addLines(done, role === 'label-end' ? at + 1 : at, endsLink);
      done = at + 1;
      if (role === 'open') this.open({ kind: 'link', start: link });
      else this.close(role === 'close' ? 'link' : 'label', link);
      if (role === 'close' && hasLabel) this.open({ kind: 'label', start: link });
    }
    this.addLines(done, end, endsLink);
  }

  /** Adds running text from the source, for where a node's value does not say enough. */
  private addLines(from: number, to: number, endsLink: boolean): void {
    const typed = this.source.slice(from, to);
    let done = 0;
    for (const { 0: whole, 1: ending = '', 2: prefix = '', index } of typed.matchAll(LINE_ENDING)) {
      this.addTyped(typed.slice(done, index) + ending);
      done = index + whole.length;
      // Of the spaces and `>` that start a line, some may be text and not the mark of a container.
      const end = from + done;
      const start = this.lineStarts[indexAtOrBefore(this.lineStarts, end, Number)] ?? 0;
      if (start < end - prefix.length || start === end) continue;
      const run = this.add('literal', this.source.slice(start, end));
      if (endsLink) run.isUnexported = true;
    }
    this.addTyped(typed.slice(done));
  }

  private addTyped(typed: string): void {
    for (const [index, piece] of typed.replaceAll('\0', '\uFFFD').split(ESCAPE).entries()) {
      const isEscape = index % 2 === 1;
      const text = isEscape ? decodeString(piece) : piece;
      if (text !== '')
        this.add(isEscape && SMART_PUNCTUATION.test(text) ? 'literal' : 'text', text);
    }
  }

  private addHtml(node: Html): void {
    let keepsSpaces = this.elements.length > 0;
    for (const token of htmlTokens(this.source, node)) {
      if (token.kind !== 'tag' || !KEEPS_SPACES.has(token.name)) continue;
      const last = this.elements.at(-1);
      // mdBook ignores an end tag in another container than its start tag.
      if (!token.closing) this.elements.push({ name: token.name, depth: this.depth });
      else if (last?.name === token.name && last.depth === this.depth) this.elements.pop();
      keepsSpaces = true;
    }
    let done = 0;
    for (const { start, end } of linksIn(this.page, node)) {
      const typed = this.source.slice(start, end);
      const at = typed === '' ? -1 : node.value.indexOf(typed, done);
      if (at === -1) continue;
      this.add('html', node.value.slice(done, at), keepsSpaces);
      this.marked({ kind: 'url', start }, () => this.add('html', typed, keepsSpaces));
      done = at + typed.length;
    }
    this.add('html', node.value.slice(done), keepsSpaces);
  }
}
