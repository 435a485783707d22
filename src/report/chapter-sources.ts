// Names what changed in the source of a published chapter, and in none of its words.
import { findNodes } from '../markdown/nodes.js';
import type { Page } from '../spec/page.js';
import { changedLines } from './line-diff.js';
import { markupDiffs } from './markup.js';
import type { FileChange } from './types.js';
import { type Matching, publishedPages } from './units.js';
import type { Comparison } from './versions.js';

const COMMENT = /<!--[^]*?(?:-->|$)/g;

export function changeOf(old: unknown, now: unknown): FileChange['change'] {
  return old ? (now ? 'changed' : 'removed') : 'added';
}

function commentsOf(page: Page | undefined): string[] {
  if (!page?.chapter.text.includes('<!--')) return [];
  const comments = findNodes(page.tree(), 'html').flatMap(
    ({ value }) => value.match(COMMENT) ?? [],
  );
  return comments.map((comment) => comment.replace(/\s+/g, ' '));
}

function commentChanges(old: Page | undefined, now: Page, file: string): FileChange[] {
  // Only a chapter in which something like a comment differs is worth a parse.
  if (old?.chapter.text.match(COMMENT)?.join() === now.chapter.text.match(COMMENT)?.join())
    return [];
  const diff = changedLines(commentsOf(old), commentsOf(now));
  if (diff.length === 0) return [];
  const change = changeOf(
    diff.some(({ kind }) => kind === 'removed'),
    diff.some(({ kind }) => kind === 'added'),
  );
  const note = `An HTML comment is ${change} in ${file}.`;
  return [{ file, kind: 'comments', change, note, diff }];
}

/** Line endings depend on the checkout, so they are no change. */
function isSameText(old: string, now: string): boolean {
  return old === now || old.replaceAll('\r\n', '\n') === now.replaceAll('\r\n', '\n');
}

/** `touched` are the chapters in which some change is told already. */
export function compareSources(
  { base, head, nameOf }: Comparison,
  matching: Matching,
  touched: ReadonlySet<Page>,
): FileChange[] {
  const markupDiff = markupDiffs(matching);
  const earlierOf = (page: Page): Page | undefined =>
    page === head.summary
      ? base.summary
      : (base.site.pageAt(page.url) ??
        [...matching.pairs].find(
          ([old, now]) => now.page === page && !head.site.pageAt(old.page.url),
        )?.[0].page);
  return publishedPages(head).flatMap((page): FileChange[] => {
    const old = earlierOf(page);
    const source = page.chapter.origin().file;
    const isSame =
      old &&
      isSameText(old.chapter.text, page.chapter.text) &&
      isSameText(old.chapter.origin().file.text, source.text);
    if (isSame) return [];
    const file = nameOf(source.path);
    const changes = commentChanges(old, page, file);
    const diff = old ? markupDiff(old, page) : [];
    const note = `Markup is changed in ${file}.`;
    if (diff.length > 0) changes.push({ file, kind: 'markup', change: 'changed', note, diff });
    const isTold = changes.length > 0 || !old || touched.has(page) || touched.has(old);
    return isTold ? changes : [{ file, kind: 'source', change: 'changed' }];
  });
}
