// Reduces a chapter's tree to the plain data that the rest of the book needs.
import type { Html, Nodes, Root } from 'mdast';
import type { Span } from '../base/span.js';
import { isMarkdown } from '../grammar/text.js';
import { type Admonition, admonitionOf } from '../markdown/admonitions.js';
import { type Heading, headingOf, rawHeadings } from '../markdown/headings.js';
import type { Host } from '../markdown/host.js';
import { htmlTokens } from '../markdown/html.js';
import { type Candidates, type FootnoteMention, linkOf } from '../markdown/links.js';
import { eachNode, sourceOf, spanOf } from '../markdown/nodes.js';
import { parseOrRefuse, type Refusal } from '../markdown/parse.js';
import { Spacing } from '../markdown/spacing.js';
import { readVocabulary, type Vocabulary } from '../markdown/vocabulary.js';
import { type GrammarBlock, grammarBlockOf } from './grammar-block.js';
import { isStrayMarker, markersInHtml, unclosedMarkers } from './stray-markers.js';

export interface Placeholder extends Span {
  name: string;
  prefix: string;
}

/** All that later stages need from one chapter: plain data that depends on its tree alone. */
export interface Facts extends Candidates {
  /** Why the chapter was not parsed, and so has no other facts. */
  refusal?: Refusal | undefined;
  /** Where the text starts, after any front matter. */
  start: number;
  rules: (Span & { id: string })[];
  /** What was meant as a marker, but is not alone on its line or is inside HTML. */
  strayMarkers: Span[];
  headings: Heading[];
  /** Those in a footnote that is not shown too. */
  htmlIds: (Span & { id: string })[];
  footnoteDefinitions: FootnoteMention[];
  admonitions: Admonition[];
  grammars: GrammarBlock[];
  placeholders: Placeholder[];
  /** HTML comments that address the linter. */
  directives: (Span & { text: string })[];
  vocabulary: Vocabulary;
}

const PLACEHOLDER = /(?<!\\)\{\{ *(grammar-summary|summary-table) *\}\}/g;

/** What is carried from node to node. */
interface Walk {
  text: string;
  host: Host;
  facts: Facts;
  spacing: Spacing;
  /** Where the last grammar block that becomes a paragraph starts. */
  lastText?: number;
}

export function readFacts(text: string, tree: Root, host: Host): Facts {
  const facts: Facts = {
    start: 0,
    rules: [],
    strayMarkers: [],
    headings: [],
    htmlIds: [],
    links: [],
    labels: [],
    footnotes: [],
    footnoteDefinitions: [],
    admonitions: [],
    grammars: [],
    placeholders: [],
    directives: [],
    vocabulary: { headingCodes: [], emphases: [], rows: [] },
  };
  const walk: Walk = { text, host, facts, spacing: new Spacing(text) };
  eachNode(tree, (node, parent) => readNode(walk, node, parent));
  const admonitionNames = new Set(facts.admonitions.map(({ nameSpan }) => nameSpan.start));
  facts.links = facts.links.filter((link) => {
    if (!isStrayMarker(text, link)) return !admonitionNames.has(link.start);
    facts.strayMarkers.push({ start: link.start - 1, end: link.end });
    return false;
  });
  for (const spans of [facts.links, facts.footnotes, facts.strayMarkers])
    spans.sort((a, b) => a.start - b.start);
  return facts;
}

function readNode(walk: Walk, node: Nodes, parent: Nodes): void {
  const { text, host, facts } = walk;
  if (node.data?.candidates) {
    facts.links.push(...node.data.candidates.links);
    facts.footnotes.push(...node.data.candidates.footnotes);
    facts.labels.push(...node.data.candidates.labels);
  }
  readVocabulary(facts.vocabulary, text, node, parent);
  switch (node.type) {
    case 'frontMatter': {
      facts.start = spanOf(node).end;
      // Unless a preprocessor takes it away, mdBook shows YAML as a heading.
      const shown = `\n${node.value}`;
      for (const heading of readFacts(shown, parseOrRefuse(shown, host).tree, host).headings)
        facts.headings.push({ ...heading, ...spanOf(node) });
      break;
    }
    case 'ruleMarker': {
      const { start, end } = spanOf(node);
      facts.rules.push({ start, end, id: node.id });
      break;
    }
    case 'heading':
    case 'defListTerm':
      facts.headings.push(headingOf(text, node, host, walk.lastText));
      break;
    case 'list':
    case 'defList':
      walk.spacing.enter(node);
      break;
    case 'text':
      if (parent.type !== 'paragraph') break;
      if (node.value.includes('r[')) facts.strayMarkers.push(...unclosedMarkers(text, node));
      if (!node.value.includes('{{')) break;
      for (const { 0: whole, 1: name = '', index } of sourceOf(text, node).matchAll(PLACEHOLDER)) {
        const start = spanOf(node).start + index;
        facts.placeholders.push({
          name,
          start,
          end: start + whole.length,
          prefix: parent.data?.prefix ?? '',
        });
      }
      break;
    case 'link':
    case 'image':
    case 'linkReference':
    case 'imageReference':
    case 'definition':
      // One by name is among the candidates already.
      if (!node.data?.byName) facts.links.push(linkOf(text, node));
      break;
    case 'footnoteReference':
      facts.footnotes.push({ label: node.label ?? node.identifier, ...spanOf(node) });
      break;
    case 'footnoteDefinition':
      facts.footnoteDefinitions.push({ label: node.label ?? node.identifier, ...spanOf(node) });
      break;
    case 'blockquote': {
      const admonition = admonitionOf(text, node);
      if (admonition) facts.admonitions.push({ ...admonition, ...walk.spacing.of(node, parent) });
      break;
    }
    case 'code': {
      const block = grammarBlockOf(text, node, facts);
      if (block) facts.grammars.push({ ...block, ...walk.spacing.of(node, parent) });
      if (block?.productions.some(isMarkdown)) walk.lastText = block.start;
      break;
    }
    case 'html':
      readHtml(walk, node);
      for (const heading of rawHeadings(text, node, host)) facts.headings.push(heading);
      break;
  }
}

function readHtml({ text, facts }: Walk, node: Html): void {
  for (const marker of markersInHtml(text, node)) facts.strayMarkers.push(marker);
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
      if (name === 'id' || (name === 'name' && token.name === 'a'))
        facts.htmlIds.push({ id: value, start, end });
      else if (name === 'href' && token.name === 'a') facts.links.push(link);
      else if (name === 'src' && token.name === 'img') facts.links.push({ ...link, image: true });
    }
  }
}
