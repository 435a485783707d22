import type { Verdict } from '../grammar/compare.js';
import type { LintResult } from '../lint/format.js';

// These are the JSON output: a field may be added, but none may go or change its meaning.

export type ChangeKind = 'added' | 'removed' | 'renamed' | 'moved' | 'changed';

export interface DiffPart {
  kind: 'same' | 'added' | 'removed';
  text: string;
}

export interface Change {
  id: string;
  change: ChangeKind;
  oldId?: string;
  /** Where it is now, or where it was if it is removed; relative to the working directory. */
  file: string;
  line: number;
  oldFile?: string;
}

export interface TextChange extends Change {
  /** Empty when the words and links are the same. */
  diff: DiffPart[];
}

export interface RuleChange extends TextChange {
  /** On an added rule: its text was there already. */
  markerOnly?: true;
  /** On a changed rule: only its grammar changed, which `productions` tells in full. */
  grammarOnly?: true;
  linkedFrom: string[];
  tests: { path: string; url: string }[];
}

export interface ProductionChange extends Change, Partial<Verdict> {
  before?: string;
  after?: string;
  /** The productions that use it now. For a removed one, these are errors. */
  usedBy: string[];
}

export interface LostAnchor {
  url: string;
  kind: 'rule' | 'production' | 'heading' | 'anchor' | 'page' | 'redirect';
  newUrl?: string;
  /** The line for `[output.html.redirect]`. Absent when the place is unknown, or the page's line covers it. */
  redirect?: string;
}

export interface Report {
  /** Commit ids; `head` is `null` for the working tree. */
  base: string;
  head: string | null;
  rules: RuleChange[];
  productions: ProductionChange[];
  /** Changes to text that belongs to no rule; the id is its heading. */
  texts: TextChange[];
  /** Sentences on the book as a whole, such as a changed order of rules or a changed image. */
  notes: string[];
  lostAnchors: LostAnchor[];
  findings: LintResult[];
  resolvedFindings: number;
}
