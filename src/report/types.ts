// These are the JSON output, once each `Diff` is printed: a field may be added, but none may go or change its meaning.
import type { Verdict } from '../grammar/compare/verdict.js';
import type { LintResult } from '../lint/output/format.js';
import type { DiffPart } from './line-diff.js';
import type { Part } from './text/word-diff.js';

export type ChangeKind = 'added' | 'removed' | 'renamed' | 'moved' | 'changed';

export interface Change {
  id: string;
  change: ChangeKind;
  oldId?: string;
  /** Where it is now, or where it was if it is removed; relative to the working directory. */
  file: string;
  line: number;
  oldFile?: string;
  /** Its page and anchor, from the root of the site. */
  url: string;
}

export interface TextChange<Diff = Part[]> extends Change {
  /** Empty when the words and links are the same. */
  diff: Diff;
  /** Of the texts that stand between brackets in `diff`, those that are links. */
  links?: string[];
  /** It differs only in letter case or punctuation, outside code. */
  editorial?: true;
}

export interface RuleChange<Diff = Part[]> extends TextChange<Diff> {
  /** On an added rule: its text was there already. */
  markerOnly?: true;
  /** On a changed rule: only its grammar changed, which `productions` tells in full. */
  grammarOnly?: true;
  /** On a removed rule: the rule that has taken over its text. */
  mergedInto?: string;
  linkedFrom: string[];
  tests: { path: string; url: string }[];
}

/** `grammar parse --start START` accepts the text in the version whose field is true. */
export interface GrammarExample {
  text: string;
  start: string;
  before: boolean;
  after: boolean;
}

/** What a change does to the texts of a root. `true` has an example, `false` is proved, and `null` is neither. */
export interface Effect {
  start: string;
  gains: boolean | null;
  losses: boolean | null;
}

export interface ProductionChange extends Change, Partial<Verdict> {
  before?: string;
  after?: string;
  examples?: GrammarExample[];
  /** Absent where the edit is proved harmless, or no root is in both versions. */
  effect?: Effect;
  /** It differs only in names: its own, or those of renamed productions that it uses. */
  followsRename?: true;
  /** The productions that use it now. For a removed one, these are errors. */
  usedBy: string[];
}

/** An example in the book that the grammar of the head does not accept, or does though it must not. */
export interface RejectedExample {
  file: string;
  line: number;
  /** `grammar`: the base's grammar accepts it. `example`: it is new or edited, and neither does. */
  cause: 'grammar' | 'example';
  /** The word on its fence that says that it need not be valid. */
  excuse?: string;
  /** It is marked as one that must be rejected, and is accepted. `cause` then tells of the opposite verdicts. */
  accepted?: true;
  /** The line at which the grammar can go no further, and why. */
  code: string;
  message: string;
}

/** A binding that has not changed with the rule that it restates. A bundled one has no place. */
export interface StaleBinding {
  binding: string;
  rule: string;
  file?: string;
  line?: number;
}

/** A binding that names something which the change takes away, or that cannot be read. */
export interface BrokenBinding {
  binding: string;
  /** The production that it was meant for. */
  production?: string;
  message: string;
  file: string;
  line: number;
  /** It is in the package's bindings for Rust, and `file` is in the package. */
  bundled?: true;
}

/** A change that no published words show. */
export interface FileChange {
  file: string;
  /** `source`: a chapter is written in another way, with the same words and links. */
  kind: 'unpublished' | 'config' | 'bindings' | 'theme' | 'file' | 'comments' | 'markup' | 'source';
  change: 'added' | 'removed' | 'changed';
  /** Its sentence in the report's `notes`. Absent for `source`. */
  note?: string;
  /** By whole lines, for text. */
  diff?: DiffPart[];
}

export interface LostAnchor {
  url: string;
  kind: 'rule' | 'production' | 'heading' | 'anchor' | 'page' | 'redirect';
  newUrl?: string;
  /** The line for `[output.html.redirect]`. Absent when the place is unknown, or the page's line covers it. */
  redirect?: string;
  /** The pages under `--docs-root` that link to it, if any do. */
  linkedFrom?: string[];
}

export interface Report<Diff = Part[]> {
  /** Commit ids; `head` is `null` for the working tree. */
  base: string;
  head: string | null;
  rules: RuleChange<Diff>[];
  productions: ProductionChange[];
  /** The start symbols, if they are different productions. */
  start?: { before: string; after: string };
  /** Changes to text that belongs to no rule; the id is its heading. */
  texts: TextChange<Diff>[];
  /** Sentences on the book as a whole, such as a changed order of rules or a changed image. */
  notes: string[];
  files: FileChange[];
  rejectedExamples: RejectedExample[];
  /** Absent if there are none. */
  staleBindings?: StaleBinding[];
  brokenBindings: BrokenBinding[];
  lostAnchors: LostAnchor[];
  /** Whether `book.toml` has a redirect from the anchor of any rule. */
  redirectsRules: boolean;
  /** The address that each `url` counts from, where the book's is known. */
  publishedUrl?: string;
  findings: LintResult[];
  resolvedFindings: number;
}
