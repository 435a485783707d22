// What a reader gets from a page: blocks, and runs of text with their marks. It is plain data.
import type { AlignType } from 'mdast';
import type { Span } from '../base/span.js';

export type Style = 'emphasis' | 'strong' | 'delete';

export interface Mark {
  /**
   * A `link`, an `image` and the `url` in an HTML tag have a target. A `link` may be brackets that
   * the book does not resolve. A reader then sees them, and the `label` that follows, as text.
   */
  kind: Style | 'link' | 'image' | 'url' | 'label';
  /** Its offset in the chapter, which tells it from its neighbours and finds it among the page's links. */
  start: number;
  title?: string;
}

export interface Run {
  /** A `literal` is text that smart punctuation leaves alone. A `note` holds a footnote's label. */
  kind: 'text' | 'literal' | 'code' | 'html' | 'note' | 'break' | 'verbatim';
  text: string;
  /** Outermost first. */
  marks: readonly Mark[];
  /** It is in a `pre` or a like element, where a browser does not fold white space. */
  keepsSpaces?: true;
  /** A `>` that starts a line of text near a link. The export leaves it out, and its hashes must not change. */
  isUnexported?: true;
}

type TextBlock = Span & { runs: readonly Run[] } & (
    | { kind: 'paragraph' | 'term' | 'cell' | 'html' | 'frontMatter' }
    | { kind: 'heading'; depth: number; name: string }
  );

export interface CodeBlock extends Span {
  /** A grammar block with an error is shown as `code`. */
  kind: 'code' | 'grammar';
  info: string;
  text: string;
  /** The offsets of the links in a grammar's notes. */
  links: number[];
  /** Where its labels would lead, if a preprocessor made Markdown of it. */
  definitions: string[];
}

export type Container = Span & { children: Block[] } & (
    | { kind: 'quote' | 'description' }
    | { kind: 'box'; name: string; runsOn: boolean }
    | { kind: 'list'; firstNumber: number | null; tight: boolean }
    | { kind: 'item'; checked: boolean | null }
    | { kind: 'definitions'; tight: boolean }
    | { kind: 'footnote'; label: string }
    | { kind: 'table'; align: AlignType[] }
    | { kind: 'row'; surplus: string }
  );

export type Block =
  | TextBlock
  | CodeBlock
  | Container
  | (Span & { kind: 'ruleMarker'; id: string })
  | (Span & { kind: 'thematicBreak' });

/** Text that another tool may read, such as math or a directive. */
export interface Foreign extends Span {
  kind: 'foreign';
  text: string;
  links: number[];
}

export interface Content {
  blocks: Block[];
  foreign: Foreign[];
}

/** The start or end of a mark, between two runs. */
export interface Edge {
  kind: 'open' | 'close';
  mark: Mark;
  /** That mark, and those around it. */
  marks: readonly Mark[];
}

export function isStyle(kind: Mark['kind']): kind is Style {
  return kind === 'emphasis' || kind === 'strong' || kind === 'delete';
}

export function hasTarget({ kind }: Mark): boolean {
  return kind === 'link' || kind === 'image' || kind === 'url';
}

export function isEdge(piece: Run | Edge): piece is Edge {
  return piece.kind === 'open' || piece.kind === 'close';
}

/** An edge for each of a run's marks that its neighbour lacks. */
function edgesOf(kind: Edge['kind'], own: readonly Mark[], other: readonly Mark[]): Edge[] {
  const isShared = (mark: Mark): boolean =>
    other.some((each) => each.start === mark.start && each.kind === mark.kind);
  return own.flatMap((mark, depth) =>
    isShared(mark)
      ? []
      : { kind, mark, marks: own.filter((each, at) => at <= depth || isShared(each)) },
  );
}

/** The runs, with an edge wherever a mark starts or ends. */
export function withEdges(runs: readonly Run[]): (Run | Edge)[] {
  const pieces: (Run | Edge)[] = [];
  let open: readonly Mark[] = [];
  const moveTo = (marks: readonly Mark[]): void => {
    if (open.length + marks.length === 0) return;
    pieces.push(...edgesOf('close', open, marks).reverse(), ...edgesOf('open', marks, open));
    open = marks;
  };
  for (const run of runs) {
    moveTo(run.marks);
    pieces.push(run);
  }
  moveTo([]);
  return pieces;
}

/** Leaves out the labels of the references that are links, which is all of them unless told otherwise. */
export function withoutLabels(
  runs: readonly Run[],
  isLink: (start: number) => boolean = () => true,
): Run[] {
  return runs.filter(
    ({ marks }) => !marks.some(({ kind, start }) => kind === 'label' && isLink(start)),
  );
}
