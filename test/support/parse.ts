import { DEFAULT_HOST } from '../../src/markdown/host.js';
import { readWhole } from '../../src/markdown/incremental/reparse.js';

/** The tree of a text. Unlike the product's parser, it throws for text that is past a limit. */
export const parseMarkdown = (text: string, host = DEFAULT_HOST, named = new Set<string>()) =>
  readWhole(text, host, named).tree;
