import { digest, remember } from '../base/cache.js';
import { compareText, memoize } from '../base/collections.js';
import type { Span } from '../base/span.js';
import type { Book } from '../book/book.js';
import type { Problem } from '../book/source.js';
import { exactPlaceOf } from '../book/source-map.js';
import type { Edit } from '../markdown/edits.js';
import { type Page, summaryPage } from '../spec/page.js';
import { refusalOf } from '../spec/problems.js';
import { loadSpec, type Services, type Spec } from '../spec/spec.js';
import { type ChapterFinding, checkChapter } from './chapter.js';
import { severitiesFor } from './levels.js';
import type { CheckSibling, Finding, Lint } from './lint.js';
import { suppress } from './suppressions.js';
import { writtenUrls } from './written-links.js';

export interface LintSetup extends Services {
  lints: readonly Lint[];
  checkSibling?: CheckSibling | undefined;
}

export interface Linter {
  /** The part of the work that needs no other chapter; `finish` does whatever of it is left. */
  prepare(pages: readonly Page[]): void;
  /** Sorted by file and place. */
  finish(spec: Spec): Finding[];
}

type Found = Omit<Finding, 'severity'>;

/** A fix is kept only if all of its edits fall in text that the finding's file holds as it is. */
function locate(
  page: Page,
  id: string,
  span: Span,
  message: string,
  edits?: readonly Edit[],
): Found {
  const place = page.place(span);
  const fix = edits?.flatMap((edit) => {
    const exact = exactPlaceOf(page.chapter.origin(), edit);
    return exact?.file === place.file
      ? [{ start: exact.start, end: exact.end, text: edit.text }]
      : [];
  });
  return { id, message, place, ...(fix && fix.length === edits?.length && { fix }) };
}

export function createLinter(book: Book, { lints, cache, std, checkSibling }: LintSetup): Linter {
  const { config, inventory } = book;
  const severities = severitiesFor(lints, config);
  const enabled = lints.filter((lint) => severities.has(lint.id));
  const ofChapters = enabled.filter((lint) => lint.scope === 'chapter');
  const ownOnly = new Set(ofChapters.filter((lint) => lint.reach === 'own').map((lint) => lint.id));

  const summary = summaryPage(book, cache);
  const settings = digest(JSON.stringify([config.host, ofChapters.map((lint) => lint.id)]));

  const chapterFindings = memoize((page: Page): ChapterFinding[] => {
    if (page.facts.refusal) return [];
    const chosen =
      page === summary ? ofChapters.filter((lint) => lint.reach === 'text') : ofChapters;
    const key = `lint ${page.hash} ${page === summary} ${settings}`;
    return remember(cache, key, () => checkChapter(page, config.host, chosen));
  });

  const inChapter = (page: Page): Found[] =>
    chapterFindings(page)
      .map((finding) => locate(page, finding.id, finding, finding.message, finding.fix))
      // Included code follows the conventions of its own language.
      .filter(
        ({ id, place }) =>
          place.file.path === page.chapter.origin().file.path ||
          (place.file.path.endsWith('.md') && !ownOnly.has(id)),
      );

  const acrossBook = (spec: Spec): Found[] => {
    const found: Found[] = [];
    const urls = writtenUrls(spec);
    for (const lint of enabled) {
      const { id } = lint;
      if (lint.scope === 'file') {
        for (const file of inventory.sources) {
          lint.check({
            file,
            report: ({ start, end }, message, fix) =>
              found.push({ id, message, place: { file, start, end }, fix }),
          });
        }
      } else if (lint.scope === 'book') {
        lint.check({
          spec,
          urls,
          std,
          checkSibling,
          report: (place, message) => found.push({ id, message, place }),
          reportIn: (page, span, message, fix) => found.push(locate(page, id, span, message, fix)),
        });
      }
    }
    return found;
  };

  return {
    prepare: (pages) => pages.forEach((page) => chapterFindings(page)),
    finish(spec) {
      const pages = summary ? [...spec.pages, summary] : spec.pages;
      const found = [
        ...inventory.problems,
        ...spec.problems(),
        ...(summary ? refusalOf(summary) : []),
        ...pages.flatMap(inChapter),
        ...acrossBook(spec),
      ];
      const findings = new Map<string, Finding>();
      for (const problem of suppress(found, pages, lints, severities)) {
        const severity = severities.get(problem.id);
        // A file that two chapters include is checked twice.
        if (severity) findings.set(identity(problem), { ...problem, severity });
      }
      return [...findings.values()].sort(
        (a, b) =>
          compareText(a.place.file.path, b.place.file.path) ||
          a.place.start - b.place.start ||
          compareText(a.id, b.id),
      );
    },
  };
}

export function identity({ id, place, message }: Problem): string {
  return `${id} ${place.file.path} ${place.start} ${message}`;
}

export interface Linted {
  spec: Spec;
  findings: Finding[];
}

export async function lintBook(book: Book, setup: LintSetup): Promise<Linted> {
  const linter = createLinter(book, setup);
  const spec = await loadSpec(book, setup, ({ pages }) => linter.prepare(pages));
  return { spec, findings: linter.finish(spec) };
}
