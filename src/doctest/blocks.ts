// The code blocks of a chapter, as rustdoc would find them. rustdoc decides later which are examples.
import { visit } from 'unist-util-visit';
import { type Cache, digest, remember } from '../base/cache.js';
import type { Span } from '../base/span.js';
import type { Chapter } from '../book/book.js';
import { firstLine, isFenced } from '../lint/helpers/source-text.js';
import { readBlocks } from '../markdown/blocks/read.js';
import { hostOf } from '../markdown/host.js';
import { PastLimit } from '../markdown/limits.js';
import { type Shifts, shiftsOf, spanOf } from '../markdown/nodes.js';
import type { Refusal } from '../markdown/parse.js';

/** `mdbook test` hands each chapter to rustdoc, which lacks mdBook's extensions. */
const RUSTDOC_MARKDOWN = hostOf('0.5', { definitionLists: false, admonitions: false });

/** All of a code block that decides its result. */
export interface Snippet {
  /** What follows the opening fence. It is empty for an indented block. */
  info: string;
  code: string;
}

/** Its spans count in the chapter's text. */
export interface Block extends Snippet, Span {
  /** The opening fence with its attributes, or the first line of an indented block. */
  opening: Span;
  /** From offsets in `code` to those in the chapter. */
  shifts: Shifts;
}

/** A chapter that is past a limit of the parser has no blocks, and the reason. */
export function blocksOf({ text }: Chapter, cache: Cache): { blocks: Block[]; refusal?: Refusal } {
  return remember(cache, `doctest blocks ${digest(text)}`, () => {
    const blocks: Block[] = [];
    try {
      visit(readBlocks(text, RUSTDOC_MARKDOWN).tree, 'code', (node) => {
        const opening = firstLine(text, node);
        const fenced = isFenced(text, node);
        const code = node.value.replaceAll('\r\n', '\n');
        blocks.push({
          ...spanOf(node),
          opening,
          info: fenced ? text.slice(opening.start, opening.end).replace(/^(?:`+|~+)\s*/, '') : '',
          code,
          // An indented block has no fence line to skip, which makes it like a block of HTML.
          shifts: shiftsOf(text, { ...node, type: fenced ? 'code' : 'html', value: code }),
        });
      });
      return { blocks };
    } catch (error) {
      if (!(error instanceof PastLimit)) throw error;
      return { blocks: [], refusal: { ...error.span, message: error.message } };
    }
  });
}
