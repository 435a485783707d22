// Where each address of the site is after a rename.
import { posix } from 'node:path';
import { InputError } from '../../base/errors.js';
import { htmlPath, renameReadme } from '../../book/paths.js';
import type { Page } from '../../spec/page.js';
import type { Spec } from '../../spec/spec.js';
import type { Address } from '../../spec/urls.js';

/** New paths by old ones, all from the book's root. */
export type Moves = ReadonlyMap<string, string>;

export interface Relocation {
  /** By the path of a chapter as links name it, by that of its page, and by that of any other file. */
  paths: ReadonlyMap<string, string>;
  /** For each page that has any, the anchors that change. */
  anchors: ReadonlyMap<Page, ReadonlyMap<string, string>>;
  /** Of an address in the built site. */
  of(address: Address): Address;
}

const NAMED_ANCHOR = /^(?:r|(?:grammar|railroad)(?:-summary)?)-/;

function changedAnchors(
  before: Spec,
  after: Spec,
  page: Page,
  next: Page,
  names: ReadonlyMap<string, string>,
): Map<string, string> {
  const changed = new Map<string, string>();
  const [old, now] = [before.site.anchors(page), after.site.anchors(next)];
  for (const anchor of old) {
    const prefix = NAMED_ANCHOR.exec(anchor)?.[0] ?? '';
    const name = prefix && names.get(anchor.slice(prefix.length));
    if (name && !now.has(anchor) && now.has(prefix + name)) changed.set(anchor, prefix + name);
  }
  // A heading may hold a name too.
  const [oldIds, newIds] = [[...page.headingIds().values()], [...next.headingIds().values()]];
  if (oldIds.length !== newIds.length)
    throw new InputError(
      `That would add or remove a heading in ${page.chapter.sourcePath}. Choose other words.`,
    );
  oldIds.forEach((id, index) => {
    const fresh = newIds[index] ?? id;
    if (fresh !== id) changed.set(id, fresh);
  });
  return changed;
}

function changedPaths({ book, pages }: Spec, moves: Moves): Map<string, string> {
  const paths = new Map<string, string>();
  for (const move of moves) {
    const [from = '', to = ''] = move.map((path) =>
      posix.relative(`/${book.config.src}`, `/${path}`),
    );
    const page = pages.find(({ chapter }) => chapter.sourcePath === from);
    const path = book.config.site.renamesReadme ? renameReadme(to) : to;
    if (page) paths.set(page.chapter.path, path).set(page.url, htmlPath(path));
    else if (book.inventory.files.has(from)) paths.set(from, to);
  }
  return paths;
}

/** `renamed` is the book with its names and headings changed, but no file moved. */
export function relocationOf(
  spec: Spec,
  renamed: Spec,
  names: ReadonlyMap<string, string>,
  moves: Moves,
): Relocation {
  const paths = changedPaths(spec, moves);
  const twins = new Map(renamed.pages.map((page) => [page.chapter.sourcePath, page]));
  const anchors = new Map<Page, Map<string, string>>();
  for (const page of spec.pages) {
    const next = twins.get(page.chapter.sourcePath) ?? page;
    const changed = changedAnchors(spec, renamed, page, next, names);
    if (changed.size > 0) anchors.set(page, changed);
  }
  const byUrl = new Map(spec.pages.map((page) => [page.url, page]));
  if (spec.site.frontPage) byUrl.set('index.html', spec.site.frontPage);
  return {
    paths,
    anchors,
    of({ path, fragment }) {
      // A folder stands for its index page.
      const index = posix.join(path, 'index.html');
      const url = byUrl.has(path) || !byUrl.has(index) ? path : index;
      const page = byUrl.get(url);
      return {
        path: paths.get(url) ?? path,
        fragment: (page && fragment && anchors.get(page)?.get(fragment)) || fragment,
      };
    },
  };
}
