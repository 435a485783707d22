// The types of a lint, of what it is given, and of what it finds.
import type { Nodes, Root } from 'mdast';
import type { Diagnosis } from '../base/diagnosis.js';
import type { Span } from '../base/span.js';
import type { Place, Problem, SourceFile } from '../book/source.js';
import type { Edit } from '../markdown/edits.js';
import type { Host } from '../markdown/headings.js';
import type { Facts } from '../spec/facts.js';
import type { Page } from '../spec/page.js';
import type { Spec } from '../spec/spec.js';
import type { Address } from '../spec/urls.js';
import type { StdResolver } from '../std/types.js';
import type { WrittenUrl } from './written-links.js';

export type Level = 'off' | 'warn' | 'error';

export interface Finding extends Problem {
  severity: 'error' | 'warning';
  /** Against the text of `place.file`; applied together or not at all. */
  fix?: Edit[];
}

/** The text of `src/a.md`, or the files of a book by their path from its root. */
export type Example = string | Record<string, string>;

/** The edits of the fix and of any suggestions count in the same text as the span. */
export type Report = (span: Span, message: string | Diagnosis, fix?: Edit[]) => void;

/** One file as it is on disk, before includes. */
export interface FileContext {
  file: SourceFile;
  report: Report;
}

export type NodeOf<T extends Nodes['type']> = Extract<Nodes, { type: T }>;

/** One chapter, with includes expanded. What is found here is cached by its text. */
export interface ChapterContext {
  text: string;
  tree: Root;
  facts: Facts;
  host: Host;
  /** In source order. */
  nodes<T extends Nodes['type']>(type: T): readonly NodeOf<T>[];
  parentOf(node: Nodes): Nodes | undefined;
  /** The node so many places after (or before) this one, in their parent. */
  sibling(node: Nodes, distance: number): Nodes | undefined;
  /** Whether an offset lies in a node of a type that does not nest. */
  isIn(type: 'text' | 'code' | 'inlineCode' | 'html' | 'break', offset: number): boolean;
  report: Report;
}

/** Tells what is wrong with an address in the docs beside the book, if anything. */
export type CheckSibling = (address: Address) => 'no-file' | 'no-anchor' | undefined;

/** The whole book. This runs every time, so it works from facts and never asks for a tree. */
export interface BookContext {
  spec: Spec;
  /** Every ordinary destination in the book. */
  urls: readonly WrittenUrl[];
  std: StdResolver;
  checkSibling: CheckSibling | undefined;
  /** What `compute` gave for this page before, while its text stays the same. It must depend on nothing else. */
  perPage<T>(page: Page, compute: (page: Page) => T): T;
  reportIn(page: Page, span: Span, message: string | Diagnosis, fix?: Edit[]): void;
  report(place: Place, message: string | Diagnosis): void;
}

interface Description {
  id: string;
  /** What it finds, as a phrase. */
  summary: string;
  /** Why that matters, and what is let through. */
  details?: string;
  level: Level;
  /** Its fix turns the wrong example into the right one. */
  fixable?: true;
  englishOnly?: true;
  wrong: Example;
  right: Example;
}

export type ChapterLint = Description & {
  scope: 'chapter';
  /** `text` also checks `SUMMARY.md`; `own` leaves out what the chapter includes. */
  reach?: 'text' | 'own';
  check(context: ChapterContext): void;
};

export type Lint =
  | ChapterLint
  | (Description & { scope: 'file'; check(context: FileContext): void })
  | (Description & { scope: 'book'; check(context: BookContext): void })
  /** Found while the book is read, indexed or checked for suppressions, and reported under this id. */
  | (Description & { scope: 'built-in' });
