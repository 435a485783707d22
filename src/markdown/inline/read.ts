// Fills a chapter's leaves with their inline content.
import type { Leaf, Reader } from '../blocks/reader.js';
import { checkParagraph } from '../limits.js';
import { Brackets, type Labels } from './brackets.js';
import { codeOf, contentOf, type FindMark, markAt } from './content.js';
import { type Item, Nester } from './nest.js';
import { readWithRemark, type Task } from './remark.js';

/** remark keeps every token until it has made the tree, so it gets this much text at a time. */
const BATCH_LENGTH = 20_000;

export function readInlines(reader: Reader, named: ReadonlySet<string>): void {
  const { lines, host } = reader;
  const labels: Labels = { ...reader, named };
  const nester = new Nester(lines);
  const fill = (leaf: Leaf, brackets: Brackets, items: Item[]): void => {
    const { node } = leaf;
    for (const item of items)
      if ('type' in item && item.type === 'inlineCode')
        item.value = codeOf(reader.text, leaf, item);
    node.children = [...nester.nest(items), ...node.children];
    const candidates = brackets.candidates(node.type === 'heading' || node.type === 'defListTerm');
    if (candidates) node.data = { ...node.data, candidates };
  };

  let batch: (Task & { leaf: Leaf; brackets: Brackets })[] = [];
  let length = 0;
  const flush = (): void => {
    const results = readWithRemark(reader, batch);
    batch.forEach(({ leaf, brackets }, index) => fill(leaf, brackets, results[index] ?? []));
    batch = [];
    length = 0;
  };
  for (const leaf of reader.leaves) {
    const content = contentOf(reader, leaf);
    checkParagraph(content.text, content.base);
    const brackets = new Brackets(content, labels);
    const find: FindMark = (offset) => markAt(content, offset, brackets, host);
    batch.push({ leaf, brackets, spans: leaf.spans, find });
    length += content.text.length;
    if (length > BATCH_LENGTH) flush();
  }
  if (batch.length > 0) flush();
}
