import { memoize } from '../base/collections.js';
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

/** The one place that decides what a link means, for the build, the linter and the report. */
export function linkResolver(
  names: Names,
  exists: (path: string) => boolean,
  askStd: (text: string) => StdAnswer | undefined,
): ResolveLink {
  const ownNames = memoize((page: Page) => indexNames([page]));
  const find = (page: Page, how: 'byLabel' | 'byDestination', name: string): Named | undefined =>
    names[how](name) ?? (page.chapter.listed ? undefined : ownNames(page)[how](name));

  const std = (name: string): Target => {
    const answer = askStd(name);
    return answer?.kind === 'found'
      ? { ...answer, kind: 'std' }
      : { kind: 'unresolved', name, std: answer };
  };

  /** A dotted name under a top-level rule is a slip, unless it ends as file names do. */
  const looksLikeRule = (name: string): boolean =>
    /^[\w-]+(?:\.[\w-]+)+$/.test(name) &&
    !FILE_ENDING.test(name) &&
    (name.split('.').length > 2 || topLevels(undefined).has(name.split('.')[0] ?? ''));
  const topLevels = memoize(
    () => new Set(Array.from(names.rules.keys(), (id) => id.split('.')[0])),
  );

  const resolveAnew: ResolveLink = (page, link) => {
    if (link.form === 'reference') {
      const definition = page.definition(link.label);
      if (definition) return resolve(page, definition);
      if (link.image) return { kind: 'unresolved', name: link.label };
      const named = find(page, 'byLabel', link.label);
      return (
        named ??
        (looksLikeStdPath(link.label) ? std(link.label) : { kind: 'unresolved', name: link.label })
      );
    }
    const url = link.destination;
    const ordinary: Target = { kind: 'url', url };
    if (link.image || link.form === 'html' || link.form === 'autolink' || ORDINARY.test(url))
      return ordinary;
    const named = find(page, 'byDestination', url);
    if (named) return named;
    if (exists(addressOf(page.chapter.path, url).path)) return ordinary;
    if (looksLikeStdPath(url.replace(/#.*/, ''))) return std(url);
    return (url.startsWith('grammar-') && !url.includes('.')) || looksLikeRule(url)
      ? { kind: 'unresolved', name: url }
      : ordinary;
  };
  const known = new Map<Link, Target>();
  const resolve: ResolveLink = (page, link) => {
    const earlier = known.get(link);
    if (earlier) return earlier;
    const target = resolveAnew(page, link);
    // The standard library may not have answered yet.
    if (target.kind !== 'unresolved') known.set(link, target);
    return target;
  };
  return resolve;
}

const ORDINARY = /^$|^#|\/|\.(?:md|html)(?:#|$)/;
const FILE_ENDING =
  /\.(?:png|jpe?g|gif|svg|webp|pdf|json|txt|csv|toml|ya?ml|xml|zip|gz|rs|js|css|htm)$/i;
