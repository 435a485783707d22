// Decides where each link leads.
import { lazy, memoize } from '../base/collections.js';
import type { Memo } from '../base/memo.js';
import type { Link } from '../markdown/links.js';
import { looksLikeStdPath } from '../std/path.js';
import type { StdAnswer } from '../std/types.js';
import { indexNames, type Named, type Names } from './names.js';
import type { Page } from './page.js';
import { addressOf } from './urls.js';

export type Target =
  | Named
  | { kind: 'std'; url: string; base: string }
  /** An ordinary destination, which mdBook handles. */
  | { kind: 'url'; url: string }
  /** `std` says why it is no standard library path either, when it looks like one. */
  | { kind: 'unresolved'; name: string; std?: Exclude<StdAnswer, { kind: 'found' }> };

export type ResolveLink = (page: Page, link: Link) => Target;

/** What a link means as far as the book can tell: a target, or a question for the standard library. */
export type ReadLink = (page: Page, link: Link) => Target | { kind: 'question'; name: string };

/** Finishes the work of a `linkReader` with the standard library's answers. */
export function linkResolver(read: ReadLink, answers: ReadonlyMap<string, StdAnswer>): ResolveLink {
  return (page, link) => {
    const reading = read(page, link);
    if (reading.kind !== 'question') return reading;
    const answer = answers.get(reading.name);
    return answer?.kind === 'found'
      ? { ...answer, kind: 'std' }
      : { kind: 'unresolved', name: reading.name, std: answer };
  };
}

/** The one place that decides what a link means, for the build, the linter and the report. */
export function linkReader(
  names: Names,
  exists: (path: string) => boolean,
  hasStd: boolean,
  memo: Memo,
): ReadLink {
  const kindOfPath = hasStd ? 'question' : 'unresolved';
  const ownNames = memoize((page: Page) => indexNames([page], memo));
  const find = (page: Page, how: 'byLabel' | 'byDestination', name: string): Named | undefined =>
    names[how](name) ?? (page.chapter.listed ? undefined : ownNames(page)[how](name));

  /** A dotted name under a top-level rule is a slip, unless it ends as file names do. */
  const looksLikeRule = (name: string): boolean =>
    DOTTED.test(name) &&
    !FILE_ENDING.test(name) &&
    (name.split('.').length > 2 || topLevels().has(name.split('.')[0] ?? ''));
  const topLevels = lazy(() => new Set(Array.from(names.rules.keys(), (id) => id.split('.')[0])));

  const readAnew: ReadLink = (page, link) => {
    if (link.form === 'reference') {
      const definition = page.definition(link.label);
      if (definition) return read(page, definition);
      if (link.image) return { kind: 'unresolved', name: link.label };
      const named = find(page, 'byLabel', link.label);
      if (named) return named;
      return { kind: looksLikeStdPath(link.label) ? kindOfPath : 'unresolved', name: link.label };
    }
    const url = link.destination;
    const ordinary: Target = { kind: 'url', url };
    if (link.image || link.form === 'html' || link.form === 'autolink' || ORDINARY.test(url))
      return ordinary;
    const named = find(page, 'byDestination', url);
    if (named) return named;
    if (exists(addressOf(page.chapter.path, url).path)) return ordinary;
    if (looksLikeStdPath(url.replace(/#.*/, ''))) return { kind: kindOfPath, name: url };
    return (url.startsWith('grammar-') && !url.includes('.')) || looksLikeRule(url)
      ? { kind: 'unresolved', name: url }
      : ordinary;
  };
  const known = new Map<Link, ReturnType<ReadLink>>();
  const read: ReadLink = (page, link) => {
    let reading = known.get(link);
    if (!reading) known.set(link, (reading = readAnew(page, link)));
    return reading;
  };
  return read;
}

const DOTTED = /^[\w-]+(?:\.[\w-]+)+$/;
const ORDINARY = /^$|^#|\/|\.(?:md|html)(?:#|$)/;
const FILE_ENDING =
  /\.(?:png|jpe?g|gif|svg|webp|pdf|json|txt|csv|toml|ya?ml|xml|zip|gz|rs|js|css|htm)$/i;
