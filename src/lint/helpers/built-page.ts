// Reads a page of a built site: its links, its ids, and where it redirects.
import { decodeString } from 'micromark-util-decode-string';
import type { Span } from '../../base/span.js';

const REDIRECT = /http-equiv="refresh" content="\d+; ?url=([^"]+)"/i;

/** The target of a page that mdBook or rustdoc wrote only to send the reader on. */
export function redirectIn(html: string): string | undefined {
  return REDIRECT.exec(html)?.[1];
}

/** Each value of an attribute. A built page escapes the `<` in its text, so no parser is needed. */
export function attributeValues(html: string, name: 'href' | 'id'): (Span & { value: string })[] {
  const pattern = new RegExp(`<[a-z][^<>]*?\\s${name}=(?:"([^"]*)"|'([^']*)')`, 'gi');
  return Array.from(html.matchAll(pattern), ({ 0: tag, 1: double, 2: single, index }) => {
    const typed = double ?? single ?? '';
    const end = index + tag.length - 1;
    return { value: typed.replace(/&#?\w+;/g, decodeString), start: end - typed.length, end };
  });
}
