// Tells the links for which rustdoc's own URL is dead, and we give another.
import type { StdIndex } from './index-reader.js';
import { select } from './kinds.js';
import { parseStdPath } from './path.js';

/** The part of a URL that names the item, and is the same under every module that exports it. */
function endingOf(url: string): string {
  return /[^/]+(?:\/index\.html)?$/.exec(url)?.[0] ?? url;
}

/** `url` is our answer for `text`. */
export function isMended(index: StdIndex, text: string, url: string): boolean {
  const [page = url, anchor] = url.split('#');
  if (index.hasDeadEnding(endingOf(page))) return true;
  // Few links pass this test, and only they open more of the index.
  if (anchor === undefined || !index.hasDeadEnding(endingOf(url))) return false;
  const path = parseStdPath(text);
  if (!('segments' in path)) return false;
  // rustdoc looks for a member on the page of its type.
  const [parent] = select(index.items(path.segments.slice(0, -1)), 'type');
  return parent !== undefined && index.isDead(`${parent}#${anchor}`);
}
