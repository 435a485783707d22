// The index of names as the build writes it and the browser reads it. Tuples keep it small.

/** What a chapter holds, in reading order. A bare string is the id of a rule. */
export type Item =
  | string
  /** Depth 0 is the term of a definition list. `rule` is the id of the rule that labels it, or empty. */
  | [kind: 'heading', depth: number, text: string, id: string, rule: string, ...codes: string[]]
  | [kind: 'production', name: string, ...terminals: string[]]
  | [kind: 'emphasis', text: string]
  /** Code that starts a row which links nowhere else. */
  | [kind: 'code', text: string];

/** A name that another place gives to an anchor of the chapter. An empty anchor is its top. */
export type Alias =
  /** `rank` counts the links before this one in the row. */
  | [anchor: string, kind: 'code' | 'attribute', text: string, rank: number]
  | [anchor: string, kind: 'link text' | 'old name' | 'old rule', text: string];

export interface ChapterIndex {
  /** From the root of the site, ready for an `href`. */
  url: string;
  title: string;
  items: Item[];
  aliases: Alias[];
}

/** In the id of a rule, stands for that of the last heading's rule. No id holds a line break. */
export const SECTION_RULE = '\n';

/** Stands for the id of a heading where that is its `usualId`. */
export const USUAL_ID = '=';

export function usualId(headingText: string): string {
  return headingText.toLowerCase().replaceAll(' ', '-');
}

/** The two things that pages carry, by the attribute of the element that holds a page's part. */
export type Payload = 'data-spec-code' | 'data-spec-names';
