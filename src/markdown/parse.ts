// A chapter's text to its tree.
import type { Root } from 'mdast';
import type { Span } from '../base/span.js';
import { readBlocks } from './blocks/read.js';
import { DEFAULT_HOST, type Host } from './host.js';
import { readInlines } from './inline/read.js';
import { type InlineMemory, recallInlines } from './inline/recall.js';
import { PastLimit } from './limits.js';

/**
 * The tree of the text as `host` reads it, had the labels in `named` been defined in it.
 * `memory` is for a text that is parsed again after each edit. Throws `PastLimit` for text that is past a limit.
 */
export function parseMarkdown(
  text: string,
  host: Host = DEFAULT_HOST,
  named: ReadonlySet<string> = new Set(),
  memory?: InlineMemory,
): Root {
  const blocks = readBlocks(text, host);
  if (memory) recallInlines(blocks, named, memory);
  else readInlines(blocks, named);
  return blocks.tree;
}

export type Refusal = Span & { message: string };

export interface Parsed {
  tree: Root;
  refusal?: Refusal;
}

/** Text that is past a limit counts as empty, and comes with the reason. */
export function parseOrRefuse(
  text: string,
  host?: Host,
  named?: ReadonlySet<string>,
  memory?: InlineMemory,
): Parsed {
  try {
    return { tree: parseMarkdown(text, host, named, memory) };
  } catch (error) {
    if (!(error instanceof PastLimit)) throw error;
    return {
      tree: { type: 'root', children: [] },
      refusal: { ...error.span, message: error.message },
    };
  }
}
