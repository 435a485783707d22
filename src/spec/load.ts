// Indexes a book in two pure steps: up to its questions for the standard library, then with the answers.
import { digest, rememberFor, type Reuse } from '../base/cache.js';
import { lazy, sameItems } from '../base/collections.js';
import type { Book } from '../book/book.js';
import { hasStdLinks } from '../book/config/config.js';
import type { Link } from '../markdown/links.js';
import { lineStart } from '../markdown/nodes.js';
import type { StdAnswer } from '../std/types.js';
import { findMentions } from './mentions.js';
import { indexNames, type Names } from './names.js';
import { isMadeOf, type Page, type Pages } from './page.js';
import { findProblems } from './problems.js';
import { linkReader, linkResolver, type ReadLink } from './resolve.js';
import { openSite, type Site } from './site.js';
import type { Spec } from './spec.js';

/** All of a `Spec` that the book alone decides. */
export interface Draft extends Pages {
  /** The one file on which findings are wanted, if it is not all. */
  only: string | undefined;
  focus: readonly Page[];
  reuse: Reuse;
  book: Book;
  names: Names;
  site: Site;
  readLink: ReadLink;
  /** The labels and destinations that only the standard library can resolve. */
  questions: ReadonlySet<string>;
}

/** Links that stand for the labels on which the reading of a page depends. */
function openLabels({ facts }: Page): (Link & { label: string })[] {
  const place = { start: 0, textEnd: 0, end: 0 };
  return Array.from(new Set(facts.labels), (label) => ({ form: 'reference', label, ...place }));
}

export function draftSpec(
  book: Book,
  { pages, summary }: Pages,
  reuse: Reuse,
  only?: string,
): Draft {
  const { memo } = reuse;
  const listed = pages.filter((page) => page.chapter.listed);
  const names = indexNames(listed, memo);
  const site = openSite(book, listed, names, memo);
  const readLink = linkReader(names, site.hasSource, hasStdLinks(book.config), memo);
  const questions = new Set<string>();
  const ask = (page: Page, links: readonly Link[]): void => {
    for (const link of links) {
      const reading = readLink(page, link);
      if (reading.kind === 'question') questions.add(reading.name);
    }
  };
  const focus = only === undefined ? pages : pages.filter((page) => isMadeOf(page, only));
  for (const page of focus) ask(page, page.facts.links);
  for (const page of pages) if (page.facts.labels.length > 0) ask(page, openLabels(page));
  return { book, pages, summary, names, site, readLink, questions, reuse, only, focus };
}

/**
 * Whether a label is a link can decide the id of a heading, or what the brackets beside it are.
 * The few pages where it does are read again, now that it is known.
 */
function settle(draft: Draft, answers: ReadonlyMap<string, StdAnswer>): Draft {
  const resolve = linkResolver(draft.readLink, answers);
  const pages = draft.pages.map((page) => {
    if (page.facts.labels.length === 0) return page;
    const named = openLabels(page).filter((link) => resolve(page, link).kind !== 'unresolved');
    return named.length === 0 ? page : page.withNamed(named.map(({ label }) => label));
  });
  return sameItems(pages, draft.pages)
    ? draft
    : draftSpec(draft.book, { pages, summary: draft.summary }, draft.reuse, draft.only);
}

function grammarTextOf({ chapter: { text, listed }, facts }: Page): string {
  const blocks = listed ? facts.grammars : [];
  return digest(
    JSON.stringify(blocks.map(({ start, end }) => text.slice(lineStart(text, start), end))),
  );
}

/** A question with no answer is a link that leads nowhere. */
export function loadSpec(draft: Draft, answers: ReadonlyMap<string, StdAnswer>): Spec {
  const { book, pages, summary, names, site, readLink, focus } = settle(draft, answers);
  const resolve = linkResolver(readLink, answers);
  const { memo } = draft.reuse;
  const grammar = lazy(() => pages.map((page) => memo(grammarTextOf, page)).join());
  const spec: Spec = {
    ...names,
    book,
    pages,
    summary,
    site,
    focus,
    isInFocus: (path) => draft.only === undefined || path === draft.only,
    resolve,
    ofGrammar: (name, compute) =>
      rememberFor(draft.reuse, compute, `of-grammar ${name} ${grammar()}`, () => compute(spec)),
    problems: lazy(() => findProblems(spec)),
    mentions: lazy(() => findMentions(spec)),
  };
  return spec;
}
