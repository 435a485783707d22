import { setImmediate } from 'node:timers/promises';
import type { Cache } from '../base/cache.js';
import { lazy } from '../base/collections.js';
import type { Book } from '../book/book.js';
import type { Problem } from '../book/source.js';
import type { StdAnswer, StdResolver } from '../std/types.js';
import { indexNames, type Names } from './names.js';
import { type Page, readPage } from './page.js';
import { findProblems } from './problems.js';
import { linkResolver, type ResolveLink } from './resolve.js';
import { openSite, type Site } from './site.js';

export interface Services {
  cache: Cache;
  std: StdResolver;
}

/** A book with every chapter parsed and every name indexed. */
export interface Spec extends Names {
  book: Book;
  /** In the order of the book, then those that `SUMMARY.md` leaves out. */
  pages: Page[];
  site: Site;
  resolve: ResolveLink;
  problems(): Problem[];
}

/** If rustdoc has to run, `whileWaiting` gets a draft in which no standard library link is resolved. */
export async function loadSpec(
  book: Book,
  { cache, std }: Services,
  whileWaiting?: (draft: Spec) => void,
): Promise<Spec> {
  const pages = book.chapters.map((chapter) => readPage(chapter, book.config.host, cache));
  const names = indexNames(pages.filter((page) => page.chapter.listed));
  const site = openSite(book, pages, names);

  // A first pass through the resolver only notes what it would ask the standard library.
  const questions = new Set<string>();
  let ask = (text: string): StdAnswer | undefined => void questions.add(text);
  const resolve = linkResolver(names, site.hasSource, (text) => ask(text));
  for (const page of pages) for (const link of page.facts.links) resolve(page, link);
  const pending = std.resolve(questions);
  const isWaiting = await Promise.race([pending.then(() => false), setImmediate(true)]);
  const specNow = (): Spec => ({
    ...names,
    book,
    pages,
    site,
    resolve,
    problems: lazy(() => findProblems(pages, names, resolve)),
  });
  if (isWaiting) whileWaiting?.(specNow());
  cache.save();
  const answers = await pending;
  ask = (text) => answers.get(text);
  return specNow();
}
