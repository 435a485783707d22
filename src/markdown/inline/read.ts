// Fills a chapter's leaves with their inline content.
import { type Leaf, type Reader, trimEnd } from '../blocks/reader.js';
import { checkParagraph } from '../limits.js';
import type { Lines } from '../lines.js';
import { Brackets, type Labels } from './brackets.js';
import { codeOf, contentOf, type FindMark, markAt } from './content.js';
import type { Content } from './marks.js';
import { type Item, Nester } from './nest.js';
import { readWithRemark, type Task } from './remark.js';

/** remark keeps every token until it has made the tree, so it gets this much text at a time. */
const BATCH_LENGTH = 20_000;
/** Text without these holds only our own marks. */
const REMARK_SYNTAX = /[`<&\\\n\0]/;
const MARK_START = /[[\]!*_~]/g;

/** What remark would give for a text that has none of its syntax. */
function splitAtMarks(lines: Lines, { text, base }: Content, find: FindMark): Item[] {
  const items: Item[] = [];
  let done = 0;
  const addText = (end: number): void => {
    if (end <= done) return;
    const position = lines.position(base + done, base + end);
    items.push({ type: 'text', value: text.slice(done, end), position });
  };
  for (const { index } of text.matchAll(MARK_START)) {
    const mark = index < done ? undefined : find(base + index);
    if (!mark) continue;
    addText(index);
    items.push(mark);
    done = mark.end - base;
  }
  addText(trimEnd(text, 0, text.length));
  return items;
}

/** `forRemark` matches the leaves that remark reads. A test widens it, to see that nothing changes. */
export function readInlines(
  reader: Reader,
  named: ReadonlySet<string>,
  forRemark = REMARK_SYNTAX,
): void {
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
    if (forRemark.test(content.text) || host.math.some(({ open }) => content.text.includes(open))) {
      batch.push({ leaf, brackets, spans: leaf.spans, find });
      length += content.text.length;
      if (length > BATCH_LENGTH) flush();
    } else fill(leaf, brackets, splitAtMarks(lines, content, find));
  }
  if (batch.length > 0) flush();
}
