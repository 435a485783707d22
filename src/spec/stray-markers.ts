// Finds what was meant as a rule marker, but is not read as one.
import type { Html, Nodes } from 'mdast';
import type { Span } from '../base/span.js';
import type { Link } from '../markdown/links.js';
import { lineStart, sourceOf, spanOf } from '../markdown/nodes.js';

const DOTTED_NAME = /^[\w-]+(?:\.[\w-]+)+$/;
const ONLY_CONTAINER_MARKS = /(?:^|\n)[ \t>*+:-]*$/;
const NOTHING_SHOWN = /^[ \t]*(?:<!--|[\r\n]|$)/;
const LITERAL_HTML = /<!--|<(?:pre|script|style|textarea)\b/i;

/** `r[i]` in a sentence is an index, but not with a dotted name or on a line of its own. */
export function isStrayMarker(text: string, link: Link): boolean {
  if (link.form !== 'reference' || link.inGrammar || text[link.start - 1] !== 'r') return false;
  const before = text.slice(Math.max(0, link.start - 80), link.start - 1);
  if (DOTTED_NAME.test(link.label)) return /(?:^|[\s>|])$/.test(before);
  return (
    ONLY_CONTAINER_MARKS.test(before) && NOTHING_SHOWN.test(text.slice(link.end, link.end + 80))
  );
}

function spansIn(text: string, node: Nodes, pattern: RegExp): Span[] {
  return Array.from(sourceOf(text, node).matchAll(pattern), ({ 0: marker, index }) => {
    const start = spanOf(node).start + index;
    return { start, end: start + marker.length };
  });
}

export function unclosedMarkers(text: string, node: Nodes): Span[] {
  return spansIn(text, node, /^r\[[\w.-]+$/gm).filter(
    ({ start, end }) => start === lineStart(text, start) && /^[\r\n]?$/.test(text[end] ?? ''),
  );
}

export function markersInHtml(text: string, node: Html): Span[] {
  return LITERAL_HTML.test(node.value) ? [] : spansIn(text, node, /^r\[[^\]\n]+\]$/gm);
}
