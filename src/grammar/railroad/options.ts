import type { Expression, Note, NoteRun } from '../ast.js';

export interface DiagramOptions {
  /** Where the title links to. */
  titleHref?: string;
  nonterminalHref?(name: string): string | undefined;
  /** The link and the text of a footnote's mark; `undefined` draws none. */
  footnote?(label: string): { href: string; mark: string } | undefined;
  /** The inline Markdown of a suffix, prose or comment. By default, its plain text. */
  noteRuns?(note: Note): NoteRun[];
  /** The nodes to highlight as changed. */
  marked?: ReadonlySet<Expression>;
  /** The width to wrap to, in pixels. By default, that of mdBook's column. */
  width?: number;
  /**
   * Keeps the labels out of mdBook's search index. The SVG then spans several lines, some of them
   * blank, and must stand in an HTML block of a chapter.
   */
  hideFromSearch?: boolean;
}
