// Gives a heading other words.
import { InputError } from '../../base/errors.js';
import type { Span } from '../../base/span.js';
import type { Heading } from '../../markdown/headings.js';
import type { Page } from '../../spec/page.js';
import type { Spec } from '../../spec/spec.js';

export interface HeadingChange {
  kind: 'heading';
  /** That of its chapter, from the book's root. */
  file: string;
  id: string;
  /** Markdown. */
  text: string;
}

const OPENING = /^#{1,6}[ \t]+/;
/** Attributes, then closing marks or the underline. */
const CLOSING =
  /(?:[ \t]+#+)?(?:[ \t]*\{[^{}]*\})?(?:[ \t]+#+|[ \t]*\r?\n[ \t>]*(?:=+|-+))?[ \t]*$/;

/** Where its words are typed, in the chapter. */
export function wordsSpan({ chapter: { text } }: Page, { start, end }: Heading): Span {
  const typed = text.slice(start, end);
  const lead = OPENING.exec(typed)?.[0].length ?? 0;
  return { start: start + lead, end: start + Math.max(lead, typed.search(CLOSING)) };
}

export function findHeading(
  spec: Spec,
  { file, id }: Pick<HeadingChange, 'file' | 'id'>,
): { page: Page; heading: Heading } {
  const page = spec.pages.find(({ chapter }) => chapter.origin().file.path === file);
  const heading = page?.headingWithId(id);
  if (page && heading) return { page, heading };
  throw new InputError(`${file} has no heading with the id \`${id}\`.`);
}
