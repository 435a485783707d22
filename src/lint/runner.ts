// Runs the lints over a book. What depends on one file alone is done once for each text of that file.
import { compareText, lazy } from '../base/collections.js';
import { diagnosisOf } from '../base/diagnosis.js';
import type { Memo } from '../base/memo.js';
import type { Book } from '../book/book.js';
import type { Config } from '../book/config/config.js';
import type { Problem, SourceFile } from '../book/source.js';
import type { Citations } from '../book/test-files.js';
import type { Page } from '../spec/page.js';
import { refusalOf } from '../spec/problems.js';
import type { Spec } from '../spec/spec.js';
import type { StdResolver } from '../std/types.js';
import { type ChapterResult, checkSpan } from './chapter.js';
import { type Choice, choiceOf } from './choice.js';
import type { Surroundings } from './context.js';
import type { Dictionary } from './english/dictionary.js';
import { grade } from './grade.js';
import { bindingsFaultsOf } from '../grammar-runner/bindings-faults.js';
import { lexerFaultsOf, type LexerSources } from './helpers/lexer-faults.js';
import type { PublishedDocs } from './helpers/siblings.js';
import { writtenUrls } from './helpers/written-links.js';
import type { Chosen } from './levels.js';
import type { BookContext, Finding, Lint, Report } from './lint.js';
import { checkPage, type Found, locate, type PageResult, type PageSetup } from './page.js';
import { suppress } from './suppressions.js';

interface LintSetup extends LexerSources {
  lints: readonly Lint[];
  skipsStyleWarnings: boolean;
  std: StdResolver;
  dictionary: Dictionary;
  citations(): Citations;
  docs?: PublishedDocs | undefined;
}

export interface Linter {
  /** The part of the work that needs no other chapter; `finish` does whatever of it is left. */
  prepare(pages: readonly Page[]): void;
  /** Sorted by file and place. `known` are problems that were found elsewhere. */
  finish(spec: Spec, known: readonly Problem[]): Finding[];
}

function checkFile(file: SourceFile, { enabled }: Choice): Found[] {
  const found: Found[] = [];
  for (const { lint, options } of enabled) {
    if (lint.scope !== 'file') continue;
    const report: Report = (span, said, fix) =>
      found.push({ id: lint.id, ...diagnosisOf(said), place: { file, ...checkSpan(span) }, fix });
    lint.check({ file, report }, options);
  }
  return found;
}

/** The problems of the index, and the findings of the lints of `book` scope. */
function checkBook(
  spec: Spec,
  lints: readonly Chosen[],
  setup: LintSetup,
  gatheredOn: (page: Page) => ChapterResult['gathered'],
): Found[] {
  const found: Found[] = [...spec.problems()];
  const { memo, std, docs, store, citations } = setup;
  const lexerFaults = lexerFaultsOf(spec, setup);
  const urls = lazy(() => writtenUrls(spec));
  const contextFor = (id: string): BookContext => ({
    spec,
    get urls() {
      return urls();
    },
    std,
    checkSibling: docs?.check,
    docs,
    store,
    citations,
    lexerFaults: lexerFaults(id),
    bindingsFaults: () => bindingsFaultsOf(spec, setup),
    gathered: (page) => gatheredOn(page)[id],
    perPage: (page, compute) => memo(compute, page),
    report: (place, said) => found.push({ id, ...diagnosisOf(said), place }),
    reportIn: (page, span, said, fix) => found.push(locate(page, id, span, said, fix)),
  });
  for (const { lint, options } of lints)
    if (lint.scope === 'book') lint.check(contextFor(lint.id), options);
  return found;
}

function surroundingsOf({ host }: Config, dictionary: Dictionary, memo: Memo): Surroundings {
  return { host, dictionary, memo };
}

export function createLinter(book: Book, setup: LintSetup): Linter {
  const { lints, cache, memo, dictionary } = setup;
  const { config, inventory } = book;
  const choice = memo(choiceOf, config, lints, setup.skipsStyleWarnings);
  const { enabled, severities, ownOnly } = choice;
  const around = memo(surroundingsOf, config, dictionary, memo);
  const pageSetup: PageSetup = { ...choice, around, cache };
  const onPage = (page: Page, typedIn?: readonly Page[]): PageResult => {
    const isSummary = page.chapter.origin().file === inventory.summary;
    return memo(checkPage, page, isSummary, typedIn?.includes(page) ?? false, pageSetup);
  };
  const inFile = (file: SourceFile): Found[] => memo(checkFile, file, choice);

  return {
    prepare: (pages) => pages.forEach((page) => onPage(page)),
    finish(spec, known) {
      const { summary } = spec;
      const pages = summary ? [...spec.focus, summary] : spec.focus;
      const typedIn = spec.focus === spec.pages ? undefined : spec.focus;
      const shared = new Set(inventory.includes.map(({ path }) => path));
      // What a chapter does not use, one that includes it may.
      const isSure = ({ id, place }: Found): boolean =>
        !ownOnly.has(id) || !shared.has(place.file.path);
      const found = [
        ...known,
        ...inventory.problems,
        ...(summary ? refusalOf(summary) : []),
        ...pages.flatMap((page) => onPage(page, typedIn).found).filter(isSure),
        ...inventory.sources.filter(({ path }) => spec.isInFocus(path)).flatMap(inFile),
        ...checkBook(spec, enabled, setup, (page) => onPage(page, typedIn).gathered),
      ];
      const findings = new Map<string, Finding>();
      // A file that two chapters include is checked twice.
      for (const finding of grade(suppress(found, pages, lints, severities), severities, config))
        if (spec.isInFocus(finding.place.file.path)) findings.set(identity(finding), finding);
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
