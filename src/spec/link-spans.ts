// Where the name of a link's target is typed.
import type { Span } from '../base/span.js';
import type { Link, Reference } from '../markdown/links.js';

/** The label of a reference without its brackets and padding. In `[a]` and `[a][]` that is its text. */
export function labelSpan(text: string, link: Reference): Span {
  const [start, end] =
    link.end - link.textEnd > '][]'.length
      ? [link.textEnd + ']['.length, link.end - 1]
      : [link.start + (link.image ? 2 : 1), link.textEnd];
  const typed = text.slice(start, end);
  return { start: end - typed.trimStart().length, end: start + typed.trimEnd().length };
}

/** Where a URL is typed, with any angle brackets. The `destinationSpan` of an autolink is empty. */
export function urlSpan(link: Exclude<Link, Reference>): Span {
  return link.form === 'autolink' ? { start: link.start, end: link.end } : link.destinationSpan;
}

/** Where the label or the destination of a link is typed. */
export function targetSpan(text: string, link: Link): Span {
  return link.form === 'reference'
    ? labelSpan(text, link)
    : withoutAngles(text, link.destinationSpan);
}

export function withoutAngles(text: string, { start, end }: Span): Span {
  return text[start] === '<' && text[end - 1] === '>'
    ? { start: start + 1, end: end - 1 }
    : { start, end };
}
