// The nodes and data that mdBook's dialect and ours add to mdast.
import type {
  BlockContent,
  Definition,
  DefinitionContent,
  Literal,
  Node,
  Parent,
  PhrasingContent,
} from 'mdast';
import type { Span } from '../base/span.js';
import type { Candidates } from './links.js';

/** A line that is exactly `r[ID]`. */
export interface RuleMarker extends Node {
  type: 'ruleMarker';
  id: string;
}

export interface DefList extends Parent {
  type: 'defList';
  /** Whether a blank line stands before a description. */
  spread: boolean;
  children: (DefListTerm | DefListDescription | Definition)[];
}

export interface DefListTerm extends Parent {
  type: 'defListTerm';
  children: PhrasingContent[];
}

export interface DefListDescription extends Parent {
  type: 'defListDescription';
  /** Whether a blank line stands between its blocks. */
  spread: boolean;
  children: (BlockContent | DefinitionContent)[];
}

/** YAML or TOML at the top of a chapter, as typed, fences included. */
export interface FrontMatter extends Literal {
  type: 'frontMatter';
}

/** A formula as typed, delimiters included. */
export interface MathSpan extends Literal {
  type: 'mathSpan';
}

/** The `{#id .class}` that ends a heading, as typed, with the spaces before it. */
export interface HeadingAttributes extends Literal {
  type: 'headingAttributes';
}

declare module 'mdast' {
  interface BlockContentMap {
    ruleMarker: RuleMarker;
    defList: DefList;
  }
  interface PhrasingContentMap {
    mathSpan: MathSpan;
    headingAttributes: HeadingAttributes;
  }
  interface RootContentMap {
    ruleMarker: RuleMarker;
    defList: DefList;
    defListTerm: DefListTerm;
    defListDescription: DefListDescription;
    frontMatter: FrontMatter;
    mathSpan: MathSpan;
    headingAttributes: HeadingAttributes;
  }
  interface Data {
    /** On a link, image or definition: its destination as typed, angle brackets included. */
    destinationSpan?: Span;
    /** On a link or image with more after its text: the offset of the `]` that ends the text. */
    textEnd?: number;
    /** On a reference to a label that the book defines, and not the chapter. */
    byName?: true;
    /** On a quote, paragraph or code block: what a line must start with to stay in its containers. */
    prefix?: string;
    /** On a paragraph, heading or term of several lines: where the content of each later line starts. */
    lineStarts?: number[];
    /** On a quote that is shown as a box: the NAME of its first paragraph, which is `[!NAME]` alone. */
    admonition?: string;
    /** On a box: where the line below its name starts, if that line goes on from the name as from text. */
    bodyStart?: number;
    /** On a quote whose last line is a blank one that can make a list around it loose. */
    endsBlank?: true;
    /** On a heading into which 0.4 puts a task's checkbox, on a line of its own: where that is typed. */
    checkbox?: number;
    /** On a paragraph, heading, term or cell: its brackets that the chapter does not define. */
    candidates?: Candidates;
    /** The element that `remark-rehype` makes of the node. */
    hName?: string;
  }
}
