import type { Root } from 'mdast';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import type { Span } from '../base/span.js';
import { checkNesting, checkSource, PastLimit, tooDeep } from './limits.js';
import { guessLabels, type Labels, labelsIn, outsideLabels } from './outside-labels.js';
import { parseInPieces, PIECE_LENGTH } from './pieces.js';
import { remarkSpec } from './remark-spec.js';

/** The tree that remark gives for the text. Throws `PastLimit` for text that is past a limit. */
export function parseMarkdown(text: string, pieceLength = PIECE_LENGTH): Root {
  checkSource(text);
  let labels: Labels = guessLabels(text);
  const processor = unified().use(remarkParse).use(remarkSpec).freeze();
  processor.data().micromarkExtensions?.push(outsideLabels(() => labels));
  const parsePiece = (piece: string): Root => processor.parse(piece);
  try {
    const tree = parseInPieces(text, parsePiece, pieceLength);
    checkNesting(tree);
    const guessed = labels;
    labels = labelsIn(tree);
    const guessedRight =
      labels.size === guessed.size && [...labels].every((label) => guessed.has(label));
    return guessedRight ? tree : parseInPieces(text, parsePiece, pieceLength);
  } catch (error) {
    // The stack ran out before the nesting could be measured.
    throw error instanceof RangeError ? tooDeep(0) : error;
  }
}

export type Refusal = Span & { message: string };

export interface Parsed {
  tree: Root;
  refusal?: Refusal;
}

/** Text that is past a limit counts as empty, and comes with the reason. */
export function parseOrRefuse(text: string): Parsed {
  try {
    return { tree: parseMarkdown(text) };
  } catch (error) {
    if (!(error instanceof PastLimit)) throw error;
    return {
      tree: { type: 'root', children: [] },
      refusal: { ...error.span, message: error.message },
    };
  }
}
