// Runs the lints over a book. What depends on one file alone is done once for each text of that file.
import { digest, remember, type Reuse } from '../base/cache.js';
import { compareText } from '../base/collections.js';
import { type Diagnosis, diagnosisOf } from '../base/diagnosis.js';
import type { Edit, Span } from '../base/span.js';
import type { Book } from '../book/book.js';
import type { Problem, SourceFile } from '../book/source.js';
import { editsIn, problemOn } from '../spec/locate.js';
import type { Page } from '../spec/page.js';
import { refusalOf } from '../spec/problems.js';
import type { Spec } from '../spec/spec.js';
import type { StdResolver } from '../std/types.js';
import { checkChapter } from './chapter.js';
import { severitiesFor } from './levels.js';
import type { CheckSibling, Finding, Lint } from './lint.js';
import { suppress } from './suppressions.js';
import { writtenUrls } from './written-links.js';

export interface LintSetup extends Reuse {
  lints: readonly Lint[];
  std: StdResolver;
  checkSibling?: CheckSibling | undefined;
}

export interface Linter {
  /** The part of the work that needs no other chapter; `finish` does whatever of it is left. */
  prepare(pages: readonly Page[]): void;
  /** Sorted by file and place. `known` are problems that were found elsewhere. */
  finish(spec: Spec, known: readonly Problem[]): Finding[];
}

type Found = Omit<Finding, 'severity'>;

function locate(
  page: Page,
  id: string,
  span: Span,
  said: string | Diagnosis,
  edits?: readonly Edit[],
): Found {
  const problem = problemOn(page, id, span, diagnosisOf(said));
  return { ...problem, fix: edits && editsIn(page, problem.place.file, edits) };
}

function checkFile(file: SourceFile, lints: readonly Lint[]): Found[] {
  const found: Found[] = [];
  for (const lint of lints) {
    if (lint.scope !== 'file') continue;
    lint.check({
      file,
      report: ({ start, end }, said, fix) =>
        found.push({ id: lint.id, ...diagnosisOf(said), place: { file, start, end }, fix }),
    });
  }
  return found;
}

function checkBook(
  spec: Spec,
  lints: readonly Lint[],
  { memo, std, checkSibling }: LintSetup,
): Found[] {
  const found: Found[] = [];
  const urls = writtenUrls(spec);
  for (const lint of lints) {
    if (lint.scope !== 'book') continue;
    const { id } = lint;
    lint.check({
      spec,
      urls,
      std,
      checkSibling,
      perPage: (page, compute) =>
        memo(page, `${id} ${compute.name}`, [compute], () => compute(page)),
      report: (place, said) => found.push({ id, ...diagnosisOf(said), place }),
      reportIn: (page, span, said, fix) => found.push(locate(page, id, span, said, fix)),
    });
  }
  return found;
}

export function createLinter(book: Book, setup: LintSetup): Linter {
  const { lints, cache, memo } = setup;
  const { config, inventory } = book;
  const severities = severitiesFor(lints, config);
  const enabled = lints.filter((lint) => severities.has(lint.id));
  const ofChapters = enabled.filter((lint) => lint.scope === 'chapter');
  const ownOnly = new Set(ofChapters.filter((lint) => lint.reach === 'own').map((lint) => lint.id));
  const settings = digest(JSON.stringify([config.host, enabled.map((lint) => lint.id)]));

  const checkPage = (page: Page): Found[] => {
    if (page.facts.refusal) return [];
    const isSummary = page.chapter.origin().file === inventory.summary;
    const chosen = isSummary ? ofChapters.filter((lint) => lint.reach === 'text') : ofChapters;
    const key = `lint ${page.hash} ${isSummary} ${settings}`;
    return (
      remember(cache, key, () => checkChapter(page, config.host, chosen))
        .map((finding) => locate(page, finding.id, finding, finding, finding.fix))
        // Included code follows the conventions of its own language.
        .filter(
          ({ id, place }) =>
            place.file.path === page.chapter.origin().file.path ||
            (place.file.path.endsWith('.md') && !ownOnly.has(id)),
        )
    );
  };
  const onPage = (page: Page): Found[] => memo(page, 'findings', [settings], () => checkPage(page));
  const inFile = (file: SourceFile): Found[] =>
    memo(file, 'findings', [settings], () => checkFile(file, enabled));

  return {
    prepare: (pages) => pages.forEach((page) => onPage(page)),
    finish(spec, known) {
      const { summary } = spec;
      const pages = summary ? [...spec.pages, summary] : spec.pages;
      const found = [
        ...known,
        ...inventory.problems,
        ...spec.problems(),
        ...(summary ? refusalOf(summary) : []),
        ...pages.flatMap(onPage),
        ...inventory.sources.flatMap(inFile),
        ...checkBook(spec, enabled, setup),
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
