// A chapter's text to its tree.
import type { Root } from 'mdast';
import type { Span } from '../base/span.js';
import { DEFAULT_HOST, type Host } from './host.js';
import { PastLimit } from './limits.js';
import { readAgain, type Reading, readWhole } from './reparse.js';

/** What the last parse of one file left. It starts empty. */
export interface ParseMemory {
  /** All that decided that reading, besides the text. */
  context?: string;
  last?: Reading;
}

/**
 * The tree of the text as `host` reads it, had the labels in `named` been defined in it.
 * `memory` is for a text that is parsed again after each edit. Throws `PastLimit` for text that is past a limit.
 */
export function parseMarkdown(
  text: string,
  host: Host = DEFAULT_HOST,
  named: ReadonlySet<string> = new Set(),
  memory?: ParseMemory,
): Root {
  if (!memory) return readWhole(text, host, named).tree;
  const context = JSON.stringify([host, [...named]]);
  const last = memory.context === context ? memory.last : undefined;
  memory.last = last ? readAgain(last, text, host, named) : readWhole(text, host, named);
  memory.context = context;
  return memory.last.tree;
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
  memory?: ParseMemory,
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
