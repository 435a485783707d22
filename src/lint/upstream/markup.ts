// The markers, admonitions and placeholders that the Rust mdbook-spec sees. It searches a chapter's
// text for them, so it misses some that we parse, and also finds them in code and in comments.
import type { Span } from '../../base/span.js';
import type { Placeholder } from '../../spec/facts.js';
import type { Page } from '../../spec/page.js';
import { matches } from '../helpers/source-text.js';

// The bounds keep the searches linear. An id or a name may span lines, as it may for the Rust tool.
const MARKER = /^r\[([^\]]{1,9999})\]$/gm;
const ADMONITION = /^( *)> (\[![^\]]{1,999}\])\r?\n(?: *>.*\r?\n)+/gm;
const KNOWN_KIND = /^\[!(?:note|warning|example|edition-.*)\]$/i;

export function seenMarkers(text: string): (Span & { id: string })[] {
  return matches(text, MARKER).map(({ start, end, groups: [, id = ''] }) => ({ start, end, id }));
}

/** The span is that of its `[!NAME]`. */
export interface SeenAdmonition extends Span {
  isKnown: boolean;
  /** The lines directly below it. They run on from the `</div>` of the box, and so are raw HTML. */
  below: Span;
}

export function seenAdmonitions(text: string): SeenAdmonition[] {
  return matches(text, ADMONITION).map(({ start, end, groups: [, indent = '', name = ''] }) => {
    // A line that is indented less leaves the list item, which ends the HTML too.
    const lines = new RegExp(String.raw`(?:${indent} *\S.*\r?\n){0,200}`, 'y');
    lines.lastIndex = end;
    const nameStart = start + indent.length + '> '.length;
    return {
      start: nameStart,
      end: nameStart + name.length,
      isKnown: KNOWN_KIND.test(name),
      below: { start: end, end: end + (lines.exec(text)?.[0].length ?? 0) },
    };
  });
}

/** It fills in each placeholder in one spelling, and only in the chapter of that title. */
export function placeholderForm({ name }: Placeholder): { title: string; typed: string } {
  return name === 'grammar-summary'
    ? { title: 'Grammar summary', typed: '{{ grammar-summary }}' }
    : { title: 'Test summary', typed: '{{summary-table}}' };
}

export function isFilledIn({ chapter }: Page, placeholder: Placeholder): boolean {
  const { title, typed } = placeholderForm(placeholder);
  return chapter.name === title && chapter.text.startsWith(typed, placeholder.start);
}

export function hasFilledIn(page: Page, name: string): boolean {
  return page.facts.placeholders.some((each) => each.name === name && isFilledIn(page, each));
}
