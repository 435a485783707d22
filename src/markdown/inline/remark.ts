// Has remark read the code, HTML, escapes, references and breaks in leaves, and hand on our marks.
import type { Paragraph } from 'mdast';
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
import type { Span } from '../../base/span.js';
import { type Reader, trimEnd } from '../blocks/reader.js';
import type { Lines } from '../lines.js';
import { type FindMark, markStarts } from './content.js';
import type { Mark } from './marks.js';
import type { Item } from './nest.js';

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    specMark: 'specMark';
  }
  interface Token {
    specMark?: Mark;
  }
}

export interface Task {
  spans: readonly Span[];
  find: FindMark;
}

/** micromark's codes for what a chunk of text cannot hold. */
const CODES: Readonly<Record<string, Chunk>> = { '\r': -5, '\n': -4, '\r\n': -3, '\t': -2 };

function chunksOf({ text, spans: lines }: Lines, { spans }: Task, firstLine: number): Chunk[] {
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

/** The events of one leaf, as those of a paragraph, with their places in the chapter. */
function eventsOf(lines: Lines, task: Task, context: TokenizeContext): Event[] {
  const start = lines.point(task.spans[0]?.start ?? 0);
  const tokenizer = context.parser.text(start);
  for (const span of task.spans.slice(1))
    tokenizer.defineSkip({ ...tokenizer.now(), ...lines.point(span.start) });
  const token = { type: 'paragraph', start, end: start } as Token;
  const events = tokenizer.write(chunksOf(lines, task, start.line));
  return [['enter', token, context], ...events, ['exit', token, context]];
}

function markConstruct(find: FindMark): Construct {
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
      effects.enter('specMark', { specMark: mark });
      return inside;
    },
  };
}

const marksAsItems: TreeExtension = {
  enter: {
    specMark({ specMark: mark }) {
      if (mark) (this.stack.at(-1) as { children: Item[] }).children.push(mark);
    },
  },
};

/**
 * remark reads only whole documents. So it gets this one, and a construct that takes it and gives
 * the events of the leaves in its place.
 */
const STAND_IN = 'x';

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

/** The nodes and marks of each leaf, none inside another. */
export function readWithRemark({ lines, host }: Reader, tasks: readonly Task[]): Item[][] {
  let current: Task | undefined;
  const mark = markConstruct((offset) => current?.find(offset));
  const all = standIn((context) =>
    tasks.flatMap((task) => eventsOf(lines, (current = task), context)),
  );
  const extension: Extension = {
    document: { [STAND_IN.charCodeAt(0)]: all },
    text: Object.fromEntries(markStarts(host).map((start) => [start.charCodeAt(0), mark])),
    disable: { null: ['labelStartLink', 'labelStartImage', 'labelEnd'] },
  };
  const { children } = unified()
    .use(remarkParse)
    .data('micromarkExtensions', [extension])
    .data('fromMarkdownExtensions', [marksAsItems])
    .parse(STAND_IN);
  return (children as Paragraph[]).map((paragraph) => paragraph.children);
}
