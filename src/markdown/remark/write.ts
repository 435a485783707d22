// Writes the Markdown that we generate.
import type { RootContent } from 'mdast';
import remarkStringify from 'remark-stringify';
import { unified } from 'unified';
import { dialectWriters } from './writers.js';

/** Markdown for a tree that we built; text in it stays text. */
export function writeMarkdown(children: RootContent[]): string {
  return unified()
    .use(remarkStringify, { bullet: '-', unsafe: [{ character: '$', inConstruct: 'phrasing' }] })
    .data('toMarkdownExtensions', dialectWriters())
    .stringify({ type: 'root', children });
}

const PLAIN_URL = /^[\w./#%:-]+$/;

/** A URL as a link destination, safe in a table cell too. */
export function writeDestination(url: string): string {
  if (PLAIN_URL.test(url)) return url;
  const link = writeMarkdown([{ type: 'link', url: url.replaceAll('|', '%7C'), children: [] }]);
  return link.trimEnd().slice('[]('.length, -')'.length);
}
