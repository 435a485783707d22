// Renders our tree as plainly as `outline` needs, so that it can be held against mdBook's page.
import type { Definition, Nodes, Root } from 'mdast';
import { visit } from 'unist-util-visit';
import { escapeHtml } from '../../src/base/escape.js';
import type { Host } from '../../src/markdown/host.js';
import { parseMarkdown } from './parse.js';

const SIMPLE = { emphasis: 'em', strong: 'strong', delete: 'del', defListTerm: 'dt' };

export const holdsBlocks = ({ type }: Nodes) =>
  ['root', 'blockquote', 'listItem', 'defListDescription', 'footnoteDefinition'].includes(type);

const element = (name: string, inner: string, attributes = '') =>
  `<${name}${attributes}>${inner}</${name}>`;
const titled = ({ title }: { title?: string | null }) =>
  title ? ` title="${escapeHtml(title)}"` : '';

/** `urls` has those of the labels that the book defines. */
export function treeHtml(tree: Root, host: Host, urls: Record<string, string> = {}): string {
  const isOld = host.version === '0.4';
  const definitions = new Map<string, Definition>();
  visit(tree, 'definition', (node) => {
    if (!definitions.has(node.identifier)) definitions.set(node.identifier, node);
  });
  const numbers = new Map<string, number>();
  const notes = new Map<string, string>();
  // As in 0.4, where an inner note takes over what an outer one has so far.
  const output = { body: '', note: '', label: undefined as string | undefined };
  const write = (html: string) => (output[output.label === undefined ? 'body' : 'note'] += html);

  const around = (name: string, inside: () => void, attributes = '') => {
    write(`<${name}${attributes}>`);
    balanced(inside);
    write(`</${name}>`);
  };
  // 0.5 closes what raw HTML leaves open, and drops a tag that closes nothing or is cut off.
  let anchors = 0;
  const balanced = (inside: () => void) => {
    const outside = anchors;
    anchors = 0;
    inside();
    write('</a>'.repeat(anchors));
    anchors = outside;
  };
  const mended = (html: string) =>
    html
      .replace(/<!--(?![^]*-->|-?>)[^]*|<\/?[a-z][^>]*$/i, '')
      .replace(/<a(?=[\s>])(?!(?:[^<>']|'[^']*')*\/>)|<\/a>/g, (tag) => {
        if (tag === '</a>' && anchors === 0) return '';
        anchors += tag === '<a' ? 1 : -1;
        return tag;
      });
  const render = (node: Nodes, tight = false): unknown => {
    const children = (isTight = false) => {
      if ('children' in node)
        for (const child of node.children) {
          const gap = child.type === 'html' && holdsBlocks(node) ? '\n' : '';
          render(child, isTight);
          write(gap);
        }
    };
    switch (node.type) {
      case 'text':
      case 'mathSpan':
        return write(escapeHtml(node.value));
      case 'inlineCode':
        return write(element('code', escapeHtml(node.value.replace(/[\r\n]/g, ' '))));
      case 'code': {
        const language = node.lang ? ` class="language-${escapeHtml(node.lang)}"` : '';
        return write(element('pre', element('code', `${escapeHtml(node.value)}\n`, language)));
      }
      case 'html':
        return write(isOld ? node.value : mended(node.value));
      case 'break':
        return write('<br>');
      case 'thematicBreak':
        return write('<hr>');
      case 'ruleMarker':
        return write(` r[${node.id}] `);
      case 'frontMatter':
        return render(parseMarkdown(`\n${node.value}`, host));
      case 'paragraph':
        return tight ? children() : around('p', children);
      case 'heading':
        return around(`h${node.depth}`, children);
      case 'emphasis':
      case 'strong':
      case 'delete':
      case 'defListTerm':
        return around(SIMPLE[node.type], children);
      case 'blockquote':
        if (!node.data?.admonition) return around('blockquote', children);
        return render({
          type: 'blockquote',
          children: [{ type: 'html', value: '<p>BOX</p>' }, ...node.children.slice(1)],
        });
      case 'list':
      case 'defList': {
        const isTight = ![node, ...node.children].some((part) => 'spread' in part && part.spread);
        if (node.type === 'defList') return around('dl', () => children(isTight));
        const start = node.ordered && node.start !== 1 ? ` start="${node.start}"` : '';
        return around(node.ordered ? 'ol' : 'ul', () => children(isTight), start);
      }
      case 'listItem':
        return around('li', () => children(tight));
      case 'defListDescription':
        return around('dd', () => children(tight));
      case 'table':
        return around('table', () =>
          node.children.forEach((row, index) =>
            around('tr', () =>
              node.align!.forEach((side, column) =>
                around(
                  index === 0 ? 'th' : 'td',
                  () => row.children[column] && render(row.children[column]),
                  side ? ` style="text-align: ${side}"` : '',
                ),
              ),
            ),
          ),
        );
      case 'link':
      case 'image':
      case 'linkReference':
      case 'imageReference': {
        const target = 'url' in node ? node : definitions.get(node.identifier);
        const url = escapeHtml(target?.url ?? urls[(node as { label: string }).label]!);
        const title = titled(target ?? {});
        if ('children' in node) return around('a', children, ` href="${url}"${title}`);
        return write(`<img src="${url}"${title} alt="${escapeHtml(node.alt!)}">`);
      }
      case 'footnoteReference':
        if (!numbers.has(node.label!)) numbers.set(node.label!, numbers.size + 1);
        return write(
          element(
            'a',
            `${numbers.get(node.label!)}`,
            ` href="#footnote-${escapeHtml(node.label!)}"`,
          ),
        );
      case 'footnoteDefinition': {
        if (!isOld && notes.has(node.label!)) return undefined;
        const outer = isOld ? { note: '', label: undefined } : { ...output };
        if (!isOld) notes.set(node.label!, (output.note = ''));
        output.label = node.label!;
        balanced(children);
        if (output.label !== undefined && (!isOld || !notes.has(output.label)))
          notes.set(output.label, output.note);
        return Object.assign(output, { note: outer.note, label: outer.label });
      }
      default:
        return children();
    }
  };
  render(tree);
  const shown = [...numbers.keys()].filter((label) => notes.has(label));
  const items = shown.map((label) => element('li', notes.get(label)!)).join('');
  const footer = notes.size > 0 ? `<hr>\n<ol class="footnotes">${items}</ol>` : '';
  return output.body + footer + '</a>'.repeat(anchors);
}
