// A chapter's text to its tree.
import type { Root } from 'mdast';
import type { Span } from '../base/span.js';
import { DEFAULT_HOST, type Host } from './host.js';
import { PastLimit } from './limits.js';
import type { Part, Placed } from './incremental/parts.js';
import { readAgain, type Reading, readWhole } from './incremental/reparse.js';

/** What the last parse of one file left. It starts empty. */
export interface ParseMemory {
  /** All that decided that reading, besides the text. */
  context?: string;
  last?: Reading;
}

function read(text: string, host: Host, named: ReadonlySet<string>, memory?: ParseMemory): Reading {
  if (!memory) return readWhole(text, host, named);
  const context = JSON.stringify([host, [...named]]);
  const last = memory.context === context ? memory.last : undefined;
  memory.last = last ? readAgain(last, text, host, named) : readWhole(text, host, named);
  memory.context = context;
  return memory.last;
}

/**
 * The tree of the text as `host` reads it, had the labels in `named` been defined in it. Throws
 * `PastLimit` for text that is past a limit.
 */
export function parseMarkdown(
  text: string,
  host: Host = DEFAULT_HOST,
  named: ReadonlySet<string> = new Set(),
): Root {
  return readWhole(text, host, named).tree;
}

export type Refusal = Span & { message: string };

export interface Parsed {
  tree: Root;
  /** They cover the text, in order. Only one that was parsed with a memory has several. */
  parts: readonly Placed<Part>[];
  refusal?: Refusal;
}

/**
 * Text that is past a limit counts as empty, and comes with the reason. `memory` is for a text that
 * is parsed again after each edit.
 */
export function parseOrRefuse(
  text: string,
  host: Host = DEFAULT_HOST,
  named: ReadonlySet<string> = new Set(),
  memory?: ParseMemory,
): Parsed {
  try {
    const { tree, parts } = read(text, host, named, memory);
    return { tree, parts };
  } catch (error) {
    if (!(error instanceof PastLimit)) throw error;
    const refusal = { ...error.span, message: error.message };
    return { tree: { type: 'root', children: [] }, parts: [], refusal };
  }
}
