// The types of a lint, of what it is given, and of what it finds.
import type { Heading, Nodes, Root, RootContent } from 'mdast';
import type * as z from 'zod/mini';
import type { Diagnosis } from '../base/diagnosis.js';
import type { Span } from '../base/span.js';
import type { Place, Problem, SourceFile } from '../book/source.js';
import type { FileStore } from '../book/store.js';
import type { Citations } from '../book/test-files.js';
import type { Edit } from '../markdown/edits.js';
import type { Host } from '../markdown/headings.js';
import type { RuleMarker } from '../markdown/syntax.js';
import type { Facts } from '../spec/facts.js';
import type { Page } from '../spec/page.js';
import type { Spec } from '../spec/spec.js';
import type { StdResolver } from '../std/types.js';
import type { Dictionary } from './english/dictionary.js';
import type { LexerFaults } from './helpers/lexer-faults.js';
import type { CheckSibling, PublishedDocs } from './helpers/siblings.js';
import type { WrittenUrl } from './helpers/written-links.js';

export type Level = 'off' | 'warn' | 'error';

/** docs/fixing.md says what each lets through. */
export const FIX_CHANGES = [
  'words',
  'code',
  'link-target',
  'std-page',
  'box',
  'marker',
  'marker-place',
  'wide-spaces',
] as const;
export type FixChange = (typeof FIX_CHANGES)[number];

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

/** A marker and the blocks that a reader sees from there to the next marker or heading. */
export interface Clause {
  /** Absent for what stands before the section's first rule. */
  marker: RuleMarker | undefined;
  blocks: RootContent[];
}

export interface Section {
  /** Absent for what stands before the chapter's first heading. */
  heading: Heading | undefined;
  marker: RuleMarker | undefined;
  parent: Section | undefined;
  /** Up to the next heading of any level. */
  clauses: Clause[];
}

/** Something of a part of a chapter, and the offset from which its own offsets count. */
export interface Placed<T> {
  start: number;
  value: T;
}

/** One chapter, with includes expanded. What is found here is cached by its text. */
export interface Chapter {
  text: string;
  /** The stretches of `text` that stand as they are in one file. A directive ends one. */
  written: readonly Span[];
  tree: Root;
  facts: Facts;
  host: Host;
  /** In source order. */
  nodes<T extends Nodes['type']>(type: T): readonly NodeOf<T>[];
  parentOf(node: Nodes): Nodes | undefined;
  /** The node so many places after (or before) this one, in their parent. */
  sibling(node: Nodes, distance: number): Nodes | undefined;
  /** Whether an offset lies in a node of a type that does not nest. */
  isIn(
    type: 'text' | 'code' | 'inlineCode' | 'html' | 'break' | 'mathSpan' | 'frontMatter',
    offset: number,
  ): boolean;
  /** `text` with only the running text left: inline code is all backticks, and the rest is NUL. */
  prose(): string;
  /** The same, with the comments of Rust examples. */
  proseAndComments(): string;
  /** Each word of that, as typed, with the offsets at which it stands. */
  words(): ReadonlyMap<string, number[]>;
  /** Each heading with its rule and the rules below it. */
  sections(): Section[];
  dictionary: Dictionary;
  /**
   * What a top-level function gives for each part of the chapter. There is one part, except while an
   * author types and one of our own lints asks.
   */
  perPart<T>(compute: (part: Chapter) => T): Placed<T>[];
}

export interface ChapterContext extends Chapter {
  report: Report;
}

/** The whole book. This runs every time, so it works from facts and never asks for a tree. */
export interface BookContext<Gathered = unknown> {
  spec: Spec;
  /** Every ordinary destination in the book. */
  urls: readonly WrittenUrl[];
  std: StdResolver;
  checkSibling: CheckSibling | undefined;
  /** Absent without `--docs-root`. */
  docs: PublishedDocs | undefined;
  /** For the files that are not Markdown. */
  store: FileStore;
  /** Calls `compute` once for each version of a page, if it is a top-level function. */
  perPage<T>(page: Page, compute: (page: Page) => T): T;
  /** What the lint's `gather` gave for a page. Absent for one that could not be parsed. */
  gathered(page: Page): Gathered | undefined;
  /** Those of the tests in `test-folders` and under `SPEC_RUST_ROOT`. */
  citations(): Citations;
  /** For lints of ours. `find` is a top-level function, and runs only when the lexer productions have changed. */
  lexerFaults: LexerFaults;
  /** For lints of ours. What is wrong with the book's own bindings. */
  bindingsFaults(): { place: Place; message: string }[];
  reportIn(page: Page, span: Span, message: string | Diagnosis, fix?: Edit[]): void;
  report(place: Place, message: string | Diagnosis): void;
}

interface Description<Options> {
  id: string;
  /** What it finds, as a phrase. */
  summary: string;
  /** Why that matters, and what is let through. */
  details?: string;
  /** The kind of book that is better off without it. */
  whenOff?: string;
  level: Level;
  /** It finds what is broken for a reader or for mdBook, and so is on under every preset. */
  correctness?: boolean;
  /** Its fix turns the wrong example into the right one. */
  fixable?: true;
  /** The one thing that its fix means to change for a reader. A fix that changes anything else is withheld. */
  fixChanges?: FixChange;
  /** What its fix rests on. It is withheld unless `book.toml` makes that certain. */
  fixNeeds?: 'preprocessor' | 'smartPunctuation';
  /** Off by default for another `book.language`; with `american`, also for `en-GB` and the like. */
  englishOnly?: true | 'american';
  /** A zod object. What `book.toml` gives for it is the second argument of `check`. */
  options?: Pick<z.ZodMiniType<Options>, 'safeParse'> & Pick<z.ZodMiniObject, 'shape'>;
  /** Set on a lint that is not ours. The cache cannot tell when its code changes, and so keeps nothing of it. */
  plugin?: true;
  wrong: Example;
  right: Example;
}

export type Lint<Options = unknown, Gathered = unknown> = Description<Options> &
  (
    | {
        scope: 'chapter';
        /** `text` also checks `SUMMARY.md`; `own` leaves out every file that is included. */
        reach?: 'text' | 'own';
        /**
         * `part` promises the same findings in a chapter as in its parts, so that a keystroke has only
         * its own part checked. It is ignored in a plugin, and so is `outline` anywhere.
         */
        reads?: 'part' | 'outline';
        check(context: ChapterContext, options: Options): void;
      }
    | { scope: 'file'; check(context: FileContext, options: Options): void }
    | {
        scope: 'book';
        /** It is accepted for older plugins, and has no effect. */
        reads?: 'outline';
        /** Takes from a chapter's tree what `check` needs, as JSON data. It is cached by the chapter's text. */
        gather?(chapter: Chapter, options: Options): Gathered;
        check(context: BookContext<Gathered>, options: Options): void;
      }
    /** Found while the book is read, indexed or checked for suppressions, and reported under this id. */
    | { scope: 'built-in' }
    /** Found by `spec-lint doctest`, and by no other command. */
    | { scope: 'doctest' }
  );
