// Reduces a chapter's tree to the plain data that the rest of the book needs.
import type { Html, Nodes, Root } from 'mdast';
import type { Span } from '../base/span.js';
import { type Admonition, admonitionOf } from '../markdown/admonitions.js';
import { type Heading, headingOf, termOf } from '../markdown/headings.js';
import { htmlTokens } from '../markdown/html.js';
import {
  type Candidates,
  findCandidates,
  type FootnoteMention,
  type Link,
  linkOf,
} from '../markdown/links.js';
import { continuationPrefix, eachNode, lineStart, sourceOf, spanOf } from '../markdown/nodes.js';
import type { Refusal } from '../markdown/parse.js';
import { type GrammarBlock, grammarBlockOf } from './grammar-block.js';

const LITERAL_HTML = /<!--|<(?:pre|script|style|textarea)\b/i;

export interface Placeholder extends Span {
  name: string;
  prefix: string;
}

/** All that later stages need from one chapter: plain data that depends on its text alone. */
export interface Facts extends Candidates {
  /** Why the chapter was not parsed, and so has no other facts. */
  refusal?: Refusal | undefined;
  rules: (Span & { id: string })[];
  /** What was meant as a marker, but is not alone on its line or is inside HTML. */
  strayMarkers: Span[];
  headings: Heading[];
  htmlIds: string[];
  footnoteDefinitions: FootnoteMention[];
  admonitions: Admonition[];
  grammars: GrammarBlock[];
  placeholders: Placeholder[];
  /** HTML comments that address the linter. */
  directives: (Span & { text: string })[];
}

const PLACEHOLDER = /(?<!\\)\{\{ *(grammar-summary|summary-table) *\}\}/g;

export function readFacts(text: string, tree: Root): Facts {
  const facts: Facts = {
    rules: [],
    strayMarkers: [],
    headings: [],
    htmlIds: [],
    links: [],
    footnotes: [],
    footnoteDefinitions: [],
    admonitions: [],
    grammars: [],
    placeholders: [],
    directives: [],
  };
  eachNode(tree, (node, parent) => readNode(text, node, parent, facts));
  const admonitionNames = new Set(facts.admonitions.map(({ nameSpan }) => nameSpan.start));
  facts.links = facts.links.filter((link) => {
    if (!isStrayMarker(text, link)) return !admonitionNames.has(link.start);
    facts.strayMarkers.push({ start: link.start - 1, end: link.end });
    return false;
  });
  for (const spans of [facts.links, facts.footnotes]) spans.sort((a, b) => a.start - b.start);
  return facts;
}

function readNode(text: string, node: Nodes, parent: Nodes, facts: Facts): void {
  switch (node.type) {
    case 'ruleMarker':
      facts.rules.push({ id: node.id, ...spanOf(node) });
      break;
    case 'heading':
      facts.headings.push(headingOf(text, node));
      findCandidates(text, node, facts);
      break;
    case 'paragraph': {
      const { end } = spanOf(node);
      const term = termOf(node, /^\s*\n[ >]*:[ \t]/.test(text.slice(end, end + 40)));
      if (term) facts.headings.push(term);
      findCandidates(text, node, facts);
      break;
    }
    case 'tableCell':
      findCandidates(text, node, facts);
      break;
    case 'text':
      if (parent.type !== 'paragraph') break;
      if (node.value.includes('r[')) findUnclosedMarkers(text, node, facts);
      if (!node.value.includes('{{')) break;
      for (const { 0: whole, 1: name = '', index } of sourceOf(text, node).matchAll(PLACEHOLDER)) {
        const start = spanOf(node).start + index;
        facts.placeholders.push({
          name,
          start,
          end: start + whole.length,
          prefix: continuationPrefix(text, start),
        });
      }
      break;
    case 'link':
    case 'image':
    case 'linkReference':
    case 'imageReference':
    case 'definition':
      facts.links.push(linkOf(text, node));
      break;
    case 'footnoteReference':
      facts.footnotes.push({ label: node.label ?? node.identifier, ...spanOf(node) });
      break;
    case 'footnoteDefinition':
      facts.footnoteDefinitions.push({ label: node.label ?? node.identifier, ...spanOf(node) });
      break;
    case 'blockquote': {
      const admonition = admonitionOf(text, node);
      if (admonition) facts.admonitions.push(admonition);
      break;
    }
    case 'code': {
      const block = grammarBlockOf(text, node, facts);
      if (block) facts.grammars.push(block);
      break;
    }
    case 'html':
      readHtml(text, node, facts);
      break;
  }
}

/** `r[i]` in a sentence is an index, but not with a dotted name or on a line of its own. */
function isStrayMarker(text: string, link: Link): boolean {
  if (link.form !== 'reference' || link.inGrammar || text[link.start - 1] !== 'r') return false;
  const before = text.slice(Math.max(0, link.start - 80), link.start - 1);
  if (/^[\w-]+(?:\.[\w-]+)+$/.test(link.label)) return /(?:^|[\s>|])$/.test(before);
  return (
    /(?:^|\n)[ \t>*+-]*$/.test(before) &&
    /^[ \t]*(?:<!--|[\r\n]|$)/.test(text.slice(link.end, link.end + 80))
  );
}

function findUnclosedMarkers(text: string, node: Nodes, facts: Facts): void {
  for (const { 0: marker, index } of sourceOf(text, node).matchAll(/^r\[[\w.-]+$/gm)) {
    const start = spanOf(node).start + index;
    const end = start + marker.length;
    if (start === lineStart(text, start) && /^[\r\n]?$/.test(text[end] ?? ''))
      facts.strayMarkers.push({ start, end });
  }
}

function readHtml(text: string, node: Html, facts: Facts): void {
  if (!LITERAL_HTML.test(node.value)) {
    for (const { 0: marker, index } of sourceOf(text, node).matchAll(/^r\[[^\]\n]+\]$/gm)) {
      const start = spanOf(node).start + index;
      facts.strayMarkers.push({ start, end: start + marker.length });
    }
  }
  for (const token of htmlTokens(text, node)) {
    if (token.kind === 'comment') {
      if (token.text.startsWith('spec-lint'))
        facts.directives.push({ text: token.text, start: token.start, end: token.end });
      continue;
    }
    for (const { name, value, start, end } of token.attributes) {
      const link = {
        form: 'html',
        destination: value,
        destinationSpan: { start, end },
        start,
        end,
      } as const;
      if (name === 'id' || (name === 'name' && token.name === 'a')) facts.htmlIds.push(value);
      else if (name === 'href' && token.name === 'a') facts.links.push(link);
      else if (name === 'src' && token.name === 'img') facts.links.push({ ...link, image: true });
    }
  }
}
