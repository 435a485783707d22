// Checks the Markdown that we write, since mdBook's parser has corners that a tree does not record.
// A passage that would show differently is left as it was typed, unless a plugin has changed it.
import type { Root, RootContent } from 'mdast';
import {
  defaultHandlers,
  type Handle,
  type Info,
  type Options,
  type State,
  toMarkdown,
} from 'mdast-util-to-markdown';
import type { Compiler } from 'unified';
import { readBlocks } from '../markdown/blocks/read.js';
import { lineStart, spanOf } from '../markdown/nodes.js';
import { showAlike } from './compare.js';
import { type Origin, originOf } from './origin.js';
import { inheritSpelling } from './spelling.js';

/** Blocks of the top level that can be parsed without their neighbours. */
interface Passage {
  blocks: RootContent[];
  start: number;
  end: number;
}

function dependsOn(text: string, above: RootContent, block: RootContent): boolean {
  if (above.type === 'ruleMarker' || above.type === 'heading') return false;
  const { line = 0, column, offset = 0 } = block.position?.start ?? {};
  const isIndented = column !== 1 || /[ \t]/.test(text.charAt(offset));
  const areLists = [above, block].every(({ type }) => type === 'list' || type === 'defList');
  return areLists || isIndented || line <= (above.position?.end.line ?? 0) + 1;
}

/** Where another plugin's syntax splits what is one block to mdBook, the parts stay together. */
function passagesOf(text: string, tree: Root, mdbooks: Root): Passage[] {
  const starts = new Set(mdbooks.children.map((block) => spanOf(block).start));
  const passages: Passage[] = [];
  for (const block of tree.children) {
    const { start, end } = spanOf(block);
    const last = passages.at(-1);
    const above = last?.blocks.at(-1);
    if (last && above && (!starts.has(start) || dependsOn(text, above, block))) {
      last.blocks.push(block);
      last.end = end;
    } else passages.push({ blocks: [block], start: lineStart(text, start), end });
  }
  return passages;
}

/** Gives nothing if a node is another plugin's, and has no writer. */
function tryToWrite(write: () => string): string | undefined {
  try {
    return write();
  } catch {
    return undefined;
  }
}

/** The passages that do not survive being written from their own, unchanged tree. */
function fragilePassages(
  origin: Origin,
  original: Root,
  ours: Options[],
  state: State,
  info: Info,
): Passage[] {
  const { text, host, names } = origin;
  const chapter = readBlocks(text, host);
  return passagesOf(text, original, chapter.tree).filter(({ blocks, start, end }) => {
    const root: Root = { type: 'root', children: blocks };
    const typed = text.slice(start, end) + (end < text.length ? '\n' : '');
    const written = tryToWrite(() => state.containerFlow(root, info));
    Object.assign(state, { stack: [], indexStack: [], bulletLastUsed: undefined });
    if (written === undefined || showAlike(typed, `${written}\n`, chapter, names)) return false;
    // What a user's own writer changes is meant to change.
    const byUs = tryToWrite(() => toMarkdown(root, { ...state.options, extensions: ours }));
    return byUs === undefined || !showAlike(typed, byUs, chapter, names);
  });
}

/** All of some nodes that is written. */
function contentOf(blocks: RootContent[]): string {
  return JSON.stringify(blocks, (key, value: unknown) => {
    if (key === 'data') return (value as RootContent['data'])?.admonition;
    return key === 'position' ? undefined : value;
  });
}

export type File = Parameters<Compiler>[1];

const REWRITTEN =
  'mdBook may show this block differently now, apart from what a plugin changed in it. ' +
  'Check its page, or simplify its Markdown.';

/** `ours` are our writers alone. `currentFile` gives the file that is being written, which takes the warnings. */
export function rootHandler(ours: Options[], currentFile: () => File | undefined): Handle {
  return (root: Root, parent, state, info) => {
    const file = currentFile();
    const origin = originOf(root, file);
    if (!origin) return defaultHandlers.root(root, parent, state, info);
    const original = origin.parse();
    inheritSpelling(root, original);
    const children = [...root.children];
    for (const { blocks, start, end } of fragilePassages(origin, original, ours, state, info)) {
      const index = children.findIndex(({ position }) =>
        blocks.some((block) => spanOf(block).start === position?.start.offset),
      );
      const first = children[index];
      if (!first) continue;
      if (contentOf(children.slice(index, index + blocks.length)) !== contentOf(blocks))
        file?.message(REWRITTEN, first, 'mdbook-spec-tools:round-trip');
      else {
        const value = origin.text.slice(start, end);
        children.splice(index, blocks.length, { type: 'html', value, position: first.position });
      }
    }
    return defaultHandlers.root({ ...root, children }, parent, state, info);
  };
}
