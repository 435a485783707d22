// Reads a page of a built site: its links, and where it redirects.
import { decodeString } from 'micromark-util-decode-string';
import type { Span } from '../../base/span.js';

const REDIRECT = /http-equiv="refresh" content="\d+; ?url=([^"]+)"/i;
const HREF = /<[a-z][^<>]*?\shref=(?:"([^"]*)"|'([^']*)')/gi;

/** The target of a page that mdBook or rustdoc wrote only to send the reader on. */
export function redirectIn(html: string): string | undefined {
  return REDIRECT.exec(html)?.[1];
}

/** Each `href`. A built page escapes the `<` in its text, so no parser is needed. */
export function hrefsIn(html: string): (Span & { url: string })[] {
  return Array.from(html.matchAll(HREF), ({ 0: tag, 1: double, 2: single, index }) => {
    const typed = double ?? single ?? '';
    const end = index + tag.length - 1;
    return { url: typed.replace(/&#?\w+;/g, decodeString), start: end - typed.length, end };
  });
}
