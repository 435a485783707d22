// Joins our tree with the one that micromark makes with the syntax of other plugins.
import type { Blockquote, Heading, Root, RootContent } from 'mdast';
import { findNodes, spanOf } from '../markdown/nodes.js';

interface Trees {
  ours: Root;
  /** micromark's, with the extensions of all plugins. */
  theirs: Root;
  /** micromark's, with our extensions alone. It differs from `theirs` where other syntax is used. */
  plain: Root;
}

type Stretch = Record<keyof Trees, RootContent[]>;

/** Cuts the text wherever none of the trees is inside a block. */
function stretchesOf(trees: Trees): Stretch[] {
  const blocks = (['ours', 'theirs', 'plain'] as const)
    .flatMap((from) => trees[from].children.map((block) => ({ from, block, ...spanOf(block) })))
    .sort((a, b) => a.start - b.start);
  const stretches: Stretch[] = [];
  let reach = 0;
  for (const { from, block, start, end } of blocks) {
    if (start >= reach) stretches.push({ ours: [], theirs: [], plain: [] });
    stretches.at(-1)?.[from].push(block);
    reach = Math.max(reach, end);
  }
  return stretches;
}

/** To micromark, the name of a box is the first line of its text. */
function splitName(quote: Blockquote, { data, children: [name, body] }: Blockquote): void {
  const [paragraph] = quote.children;
  const typed = `[!${data?.admonition}]`;
  const text = paragraph?.type === 'paragraph' ? paragraph.children[0] : undefined;
  if (!name || paragraph?.type !== 'paragraph' || text?.type !== 'text') return;
  if (!text.value.startsWith(typed)) return;
  text.value = text.value.slice(typed.length).trimStart();
  if (text.position && body?.position) text.position.start = body.position.start;
  if (text.value === '') paragraph.children.shift();
  if (paragraph.children[0]?.type === 'break') paragraph.children.shift();
  quote.children.splice(0, paragraph.children.length === 0 ? 1 : 0, name);
  quote.data = { ...quote.data, ...data };
}

function splitAttributes(heading: Heading, ours: Heading): void {
  const attributes = ours.children.at(-1);
  if (attributes?.type !== 'headingAttributes') return;
  const { start } = spanOf(attributes);
  const index = heading.children.findIndex((child) => spanOf(child).end > start);
  const text = heading.children[index];
  if (text?.type !== 'text' || !text.value.includes('{')) return;
  text.value = text.value.slice(0, text.value.lastIndexOf('{')).trimEnd();
  heading.children.splice(text.value === '' ? index : index + 1, Infinity, attributes);
}

function addOurNodes(text: string, { ours, theirs }: Trees): void {
  const ourBlocks = findNodes(ours, 'blockquote', 'heading');
  const byStart = new Map(ourBlocks.map((block) => [spanOf(block).start, block]));
  const defined = new Set(findNodes(theirs, 'definition').map(({ identifier }) => identifier));
  for (const node of findNodes(theirs, 'blockquote', 'heading', 'link', 'linkReference')) {
    const { start } = spanOf(node);
    const twin = byStart.get(start);
    if (node.type === 'blockquote' && twin?.type === node.type) splitName(node, twin);
    else if (node.type === 'heading' && twin?.type === node.type) splitAttributes(node, twin);
    else if (node.type === 'linkReference' && !defined.has(node.identifier))
      node.data = { ...node.data, byName: true };
    else if (node.type === 'link' && !(node.position && /[[<]/.test(text.charAt(start))))
      node.data = { ...node.data, bare: true };
  }
}

/** The blocks that use another plugin's syntax are micromark's, and the rest are ours. */
export function mergeTrees(text: string, trees: Trees): Root {
  const { theirs } = trees;
  const isPlaced = theirs.children.every(({ position }) => position);
  const chosen = stretchesOf(trees).flatMap((stretch) =>
    JSON.stringify(stretch.theirs) === JSON.stringify(stretch.plain)
      ? stretch.ours
      : stretch.theirs,
  );
  addOurNodes(text, trees);
  return isPlaced ? { ...theirs, children: chosen } : theirs;
}
