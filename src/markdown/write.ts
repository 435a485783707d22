import type { RootContent } from 'mdast';
import remarkStringify from 'remark-stringify';
import { unified } from 'unified';
import { remarkSpec } from './remark-spec.js';

/** Markdown for a tree that we built; text in it stays text. */
export function writeMarkdown(children: RootContent[]): string {
  return unified()
    .use(remarkStringify, { bullet: '-', unsafe: [{ character: '$', inConstruct: 'phrasing' }] })
    .use(remarkSpec)
    .stringify({ type: 'root', children });
}

/** A URL as a link destination, safe in a table cell too. */
export function writeDestination(url: string): string {
  if (/^[\w./#%:-]+$/.test(url)) return url;
  const link = writeMarkdown([{ type: 'link', url: url.replaceAll('|', '%7C'), children: [] }]);
  return link.trimEnd().slice('[]('.length, -')'.length);
}
