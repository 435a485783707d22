// A chapter's text to its tree.
import type { Root } from 'mdast';
import type { Span } from '../base/span.js';
import { readBlocks } from './blocks/read.js';
import { DEFAULT_HOST, type Host } from './host.js';
import { readInlines } from './inline/read.js';
import { PastLimit } from './limits.js';

/**
 * The tree of the text as `host` reads it, had the labels in `named` been defined in it.
 * Throws `PastLimit` for text that is past a limit.
 */
export function parseMarkdown(
  text: string,
  host: Host = DEFAULT_HOST,
  named: ReadonlySet<string> = new Set(),
): Root {
  const blocks = readBlocks(text, host);
  readInlines(blocks, named);
  return blocks.tree;
}

export type Refusal = Span & { message: string };

export interface Parsed {
  tree: Root;
  refusal?: Refusal;
}

/** Text that is past a limit counts as empty, and comes with the reason. */
export function parseOrRefuse(text: string, host?: Host, named?: ReadonlySet<string>): Parsed {
  try {
    return { tree: parseMarkdown(text, host, named) };
  } catch (error) {
    if (!(error instanceof PastLimit)) throw error;
    return {
      tree: { type: 'root', children: [] },
      refusal: { ...error.span, message: error.message },
    };
  }
}
