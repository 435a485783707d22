// Has remark read the inline content of a chapter's leaves.
import type { Paragraph, PhrasingContent } from 'mdast';
import type { Extension as TreeExtension } from 'mdast-util-from-markdown';
import type {
  Chunk,
  Construct,
  Event,
  Extension,
  State,
  Token,
  TokenizeContext,
} from 'micromark-util-types';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { type Leaf, type Reader, trimEnd } from '../blocks/reader.js';
import { checkParagraph } from '../limits.js';
import type { Lines } from '../lines.js';
import { mathEnd } from '../math.js';
import { isTightList } from '../nodes.js';
import { Brackets, type Labels } from './brackets.js';
import { type Content, type Mark, runAt } from './marks.js';
import { type Item, Nester } from './nest.js';

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    specMark: 'specMark';
  }
  interface Token {
    _mark?: Mark;
  }
}

/** remark keeps every token until it has made the tree, so it gets this much text at a time. */
const BATCH_LENGTH = 20_000;
/** micromark's codes for what a chunk of text cannot hold. */
const CODES: Readonly<Record<string, Chunk>> = { '\r': -5, '\n': -4, '\r\n': -3, '\t': -2 };

function contentOf({ text, host }: Reader, { node, spans, aboveNoteIn }: Leaf): Content {
  const base = spans[0]?.start ?? 0;
  let typed = '';
  for (const { start, end } of spans)
    typed = (start > base ? `${typed}\n` : '').padEnd(start - base) + text.slice(start, end);
  const runsIntoNote = host.version === '0.4' && isTightList(aboveNoteIn);
  return { text: typed, base, inTable: node.type === 'tableCell', runsIntoNote };
}

function chunksOf({ text, spans: lines }: Lines, { spans }: Leaf, firstLine: number): Chunk[] {
  const chunks: Chunk[] = [];
  spans.forEach(({ start, end }, index) => {
    // Before a line ending, mdBook takes a tab as it takes a space.
    const line = text.slice(start, trimEnd(text, start, end)).padEnd(end - start);
    for (const part of line.replaceAll('\0', '\uFFFD').split(/(\t)/))
      if (part !== '') chunks.push(part === '\t' ? (CODES[part] as Chunk) : part);
    if (index < spans.length - 1)
      chunks.push(CODES[text.slice(end, lines[firstLine + index]?.start)] as Chunk);
  });
  chunks.push(null);
  return chunks;
}

function markAt(
  content: Content,
  at: number,
  brackets: Brackets,
  labels: Labels,
): Mark | undefined {
  const { text, base } = content;
  const whole = (length: number, node: PhrasingContent): Mark => ({
    kind: 'whole',
    start: base + at,
    end: base + at + length,
    node,
  });
  const math = labels.host.math.find(({ open }) => text.startsWith(open, at));
  const end = math && mathEnd(text, at + math.open.length, math);
  if (end !== undefined)
    return whole(end - at, { type: 'mathSpan', value: text.slice(at, end).replace(/\n +/g, '\n') });
  switch (text[at]) {
    case '[':
      return brackets.open(at, false);
    case '!':
      return text[at + 1] === '[' ? brackets.open(at, true) : undefined;
    case ']':
      return brackets.close(at);
    case '\\':
      return content.inTable && text.startsWith('\\\\|', at)
        ? whole(3, { type: 'text', value: '|' })
        : undefined;
    case '~':
      return labels.host.commonMark ? undefined : runAt(content, at);
    case '*':
    case '_':
      return runAt(content, at);
    default:
      return undefined;
  }
}

/** `find` tells which mark stands at an offset of the chapter. */
function markConstruct(find: (offset: number) => Mark | undefined): Construct {
  return {
    tokenize(effects, ok, nok) {
      const mark = find(this.now().offset);
      if (!mark) return nok;
      const inside: State = (code) => {
        if (code === null || this.now().offset >= mark.end) {
          effects.exit('specMark');
          return ok(code);
        }
        effects.consume(code);
        return inside;
      };
      effects.enter('specMark', { _mark: mark });
      return inside;
    },
  };
}

const marksAsItems: TreeExtension = {
  enter: {
    specMark({ _mark: mark }) {
      if (mark) (this.stack.at(-1) as { children: Item[] }).children.push(mark);
    },
  },
};

/**
 * remark reads only whole documents. So it gets one of a single character, for which this construct
 * gives the events of the leaves instead.
 */
function standIn(events: (context: TokenizeContext) => Event[]): Construct {
  return {
    tokenize: (effects, ok) => (code) => {
      effects.enter('data');
      effects.consume(code);
      effects.exit('data');
      return ok;
    },
    continuation: { tokenize: (_effects, _ok, nok) => nok },
    exit: () => undefined,
    resolveAll: (_, context) => events(context),
  };
}

export function readInlines(reader: Reader, named: ReadonlySet<string>): void {
  const { lines, host } = reader;
  const labels: Labels = { ...reader, named };
  let batch: Leaf[] = [];
  let find: (offset: number) => Mark | undefined = () => undefined;

  const eventsOf = (leaf: Leaf, context: TokenizeContext): Event[] => {
    const { node, spans } = leaf;
    const content = contentOf(reader, leaf);
    checkParagraph(content.text, content.base);
    const brackets = new Brackets(content, labels);
    find = (offset) => markAt(content, offset - content.base, brackets, labels);
    const start = lines.point(content.base);
    const tokenizer = context.parser.text(start);
    for (const span of spans.slice(1))
      tokenizer.defineSkip({ ...lines.point(span.start), _index: 0, _bufferIndex: -1 });
    const events = tokenizer.write(chunksOf(lines, leaf, start.line));
    const candidates = brackets.candidates(node.type === 'heading' || node.type === 'defListTerm');
    if (candidates) node.data = { ...node.data, candidates };
    if (spans.length > 1)
      node.data = { ...node.data, lineStarts: spans.slice(1).map((span) => span.start) };
    const token = { type: 'paragraph', start, end: start } as Token;
    return [['enter', token, context], ...events, ['exit', token, context]];
  };

  const mark = markConstruct((offset) => find(offset));
  const firsts = new Set([...'[]!*_~\\', ...host.math.map(({ open }) => open)].map(codeOf));
  const extension: Extension = {
    document: {
      [codeOf('x')]: standIn((context) => batch.flatMap((leaf) => eventsOf(leaf, context))),
    },
    text: Object.fromEntries(Array.from(firsts, (code) => [code, mark])),
    disable: { null: ['labelStartLink', 'labelStartImage', 'labelEnd'] },
  };
  const processor = unified()
    .use(remarkParse)
    .data('micromarkExtensions', [extension])
    .data('fromMarkdownExtensions', [marksAsItems]);

  const flush = (): void => {
    const paragraphs = processor.parse('x').children as Paragraph[];
    const nester = new Nester(lines);
    batch.forEach(({ node }, index) => {
      const items = paragraphs[index]?.children ?? [];
      for (const item of node.type === 'tableCell' ? items : [])
        if (item.type === 'inlineCode') item.value = item.value.replaceAll('\\|', '|');
      node.children = [...nester.nest(items), ...node.children];
    });
    batch = [];
  };
  for (const leaf of reader.leaves) {
    batch.push(leaf);
    if ((leaf.spans[0]?.start ?? 0) - (batch[0]?.spans[0]?.start ?? 0) > BATCH_LENGTH) flush();
  }
  if (batch.length > 0) flush();
}

function codeOf(text: string): number {
  return text.charCodeAt(0);
}
