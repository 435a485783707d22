// Prepares a tree for remark-rehype, which knows nothing of our nodes but what their `data` says.
import type { Blockquote, LinkReference, Nodes, Root, RootContent } from 'mdast';
import type { Transformer } from 'unified';
import { visit } from 'unist-util-visit';
import { declaredBox, MDBOOK_KINDS } from '../markdown/admonitions.js';
import { arrangeFootnotes } from '../markdown/footnotes.js';
import { headingIds, headingOf } from '../markdown/headings.js';
import type { Host } from '../markdown/host.js';
import { labelKey } from '../markdown/labels.js';
import type { FootnoteMention } from '../markdown/links.js';
import { findNodes, spanOf } from '../markdown/nodes.js';
import type { RuleMarker } from '../markdown/syntax.js';
import { anchorOf } from '../spec/names.js';
import { encodeUrlPart } from '../spec/urls.js';
import { boxOf } from './boxes.js';
import { originOf } from './origin.js';
import { hostFor, type RemarkSpecOptions } from './options.js';

type Properties = Record<string, string | string[]>;

/** What another plugin has set comes first. */
function addProperties(node: Nodes, properties: Properties): void {
  const data: { hProperties?: Properties } & Nodes['data'] = (node.data ??= {});
  data.hProperties = { ...properties, ...data.hProperties };
}

/** remark-rehype makes an element of a node that it does not know. */
function element(hName: string, hProperties: Properties, children: RootContent[]): RootContent {
  const node: unknown = { type: 'specElement', children, data: { hName, hProperties } };
  return node as RootContent;
}

function text(value: string): RootContent {
  return { type: 'text', value };
}

function ruleHref(id: string): string {
  return `#${encodeUrlPart(anchorOf({ kind: 'rule', id }))}`;
}

function label({ id, position }: RuleMarker): RootContent {
  const parts = `[${id}]`
    .split(/(?=\.)/)
    .flatMap((part, index) => [...(index > 0 ? [element('wbr', {}, [])] : []), text(part)]);
  const link = element('a', { className: ['rule-link'], href: ruleHref(id), title: id }, [
    element('span', {}, parts),
  ]);
  const properties = { className: ['rule'], id: anchorOf({ kind: 'rule', id }) };
  return { ...element('div', properties, [link]), position };
}

function titleOf(kind: string, year: string | undefined): RootContent[] {
  if (year === undefined) return [text(kind.charAt(0).toUpperCase() + kind.slice(1))];
  const span = element('span', { className: ['alert-title-edition'] }, [text(year)]);
  return [span, text(' Edition differences')];
}

function box(quote: Blockquote, host: Host): RootContent {
  const { name, body } = boxOf(quote) ?? {};
  if (name === undefined || !body) return quote;
  const kind = name.toLowerCase();
  const isMdbooks = MDBOOK_KINDS.some((other) => other === kind);
  const year = /^edition-(\d+)$/.exec(kind)?.[1];
  const declared = declaredBox(name, host);
  const title = element(
    'p',
    { className: [isMdbooks ? 'blockquote-tag-title' : 'alert-title'] },
    declared ? [text(declared.title)] : titleOf(kind, year),
  );
  quote.children = [title, ...body] as Blockquote['children'];
  delete quote.data?.admonition;
  if (isMdbooks) {
    addProperties(quote, { className: ['blockquote-tag', `blockquote-tag-${kind}`] });
    return quote;
  }
  const className = ['alert', `alert-${declared?.style ?? (year ? 'edition' : kind)}`];
  return element('div', { className, ...(declared && { dataKind: kind }) }, [quote]);
}

function linkByName(node: LinkReference, url: string | undefined): RootContent {
  const { label: name, referenceType, position } = node;
  // In `[Vec<T>]`, `<T>` is no tag.
  const isGeneric = referenceType !== 'full' && !name?.includes('`');
  node.children = node.children.map((child) =>
    isGeneric && child.type === 'html' ? { ...child, type: 'text' } : child,
  );
  return url === undefined ? node : { type: 'link', url, children: node.children, position };
}

/** Of a heading's attributes only the id and classes are used, since `onclick=…` is one too. */
function addIds(tree: Root, source: string, host: Host): void {
  const mentions = (type: 'footnoteReference' | 'footnoteDefinition'): FootnoteMention[] =>
    findNodes(tree, type).map((node) => ({
      label: node.label ?? node.identifier,
      ...spanOf(node),
    }));
  const notes = arrangeFootnotes(
    mentions('footnoteReference'),
    mentions('footnoteDefinition'),
    host,
  );
  const nodes = findNodes(tree, 'heading', 'defListTerm');
  const headings = new Map(nodes.map((node) => [headingOf(source, node, host), node]));
  const ids = headingIds([...headings.keys()], host, notes);
  for (const [heading, node] of headings) {
    const id = ids.get(heading);
    const typed = node.children.find((child) => child.type === 'headingAttributes')?.value;
    const className = typed?.match(/(?<=[{\s]\.)[^\s}]+/g);
    addProperties(node, { ...(id && { id }), ...(className && { className }) });
  }
}

/** The options by which a program tells remark-rehype how to render a type of node. */
interface RehypeOptions {
  handlers?: object | null | undefined;
  passThrough?: readonly string[] | null | undefined;
  unknownHandler?: unknown;
}

const REPLACED = ['ruleMarker', 'blockquote', 'frontMatter', 'headingAttributes'];

/** Whether the program or another plugin has its own HTML for a node that we would replace. */
function isRenderedByUser({ type, data = {} }: RootContent, rehype: RehypeOptions): boolean {
  if (!REPLACED.includes(type)) return false;
  if ('hName' in data || 'hChildren' in data) return true;
  // A quote keeps its properties inside the box.
  if (type === 'ruleMarker' && 'hProperties' in data) return true;
  const types = [...Object.keys(rehype.handlers ?? {}), ...(rehype.passThrough ?? [])];
  return types.includes(type) || Boolean(rehype.unknownHandler);
}

/**
 * Turns markers, boxes, heading attributes and links by name into what remark-rehype can render.
 * `remarkSpec` runs it before remark-rehype. The result is not meant to be written as Markdown.
 */
export function remarkSpecHtml(
  given?: RemarkSpecOptions | null,
  rehype?: RehypeOptions | null,
): Transformer<Root> {
  const options = given ?? {};
  const host = hostFor(options);
  return (tree, file) => {
    addIds(tree, originOf(tree, file)?.text ?? String(file), host);
    const rules = new Map(findNodes(tree, 'ruleMarker').map(({ id }) => [labelKey(id), id]));
    const defined = new Set(findNodes(tree, 'definition').map(({ identifier }) => identifier));
    const urlOf = (name: string): string | undefined => {
      const id = rules.get(labelKey(name));
      return options.urlOf?.(name, file.history.at(-1)) ?? (id && ruleHref(id));
    };
    const convert = (node: RootContent): RootContent[] => {
      if (isRenderedByUser(node, rehype ?? {})) return [node];
      switch (node.type) {
        case 'ruleMarker':
          return [label(node)];
        case 'blockquote':
          return [box(node, host)];
        case 'frontMatter':
        case 'headingAttributes':
          return [];
        case 'linkReference':
          if (defined.has(node.identifier)) return [node];
          return [linkByName(node, urlOf(node.label ?? node.identifier))];
        case 'link':
        case 'definition':
          return [/[/#]/.test(node.url) ? node : { ...node, url: urlOf(node.url) ?? node.url }];
        default:
          return [node];
      }
    };
    // Children first, so that no box is met again inside its own wrapper.
    const parents: { children: RootContent[] }[] = [];
    visit(tree, (node) => {
      if ('children' in node) parents.push(node);
    });
    for (const parent of parents.reverse()) parent.children = parent.children.flatMap(convert);
  };
}
