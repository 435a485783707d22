// Runs the lints over a book. What depends on one file alone is done once for each text of that file.
import { remember } from '../base/cache.js';
import { compareText, lazy } from '../base/collections.js';
import { type Diagnosis, diagnosisOf } from '../base/diagnosis.js';
import type { Edit, Span } from '../base/span.js';
import type { Book } from '../book/book.js';
import type { Problem, SourceFile } from '../book/source.js';
import { COMMONMARK } from '../markdown/host.js';
import { editsIn, problemOn } from '../spec/locate.js';
import type { Page } from '../spec/page.js';
import { refusalOf } from '../spec/problems.js';
import type { Spec } from '../spec/spec.js';
import type { StdResolver } from '../std/types.js';
import { type ChapterResult, checkSpan } from './chapter.js';
import { type Checkers, choiceOf } from './choice.js';
import type { Citations } from './helpers/citations.js';
import type { Dictionary } from './english/dictionary.js';
import type { Chosen } from './levels.js';
import { lexerFaultsOf, type LexerSources } from './helpers/lexer-faults.js';
import type { BookContext, CheckSibling, Finding, Lint, Report } from './lint.js';
import { quietIn, unlessQuiet } from './quiet.js';
import { suppress } from './suppressions.js';
import { writtenUrls } from './helpers/written-links.js';

export interface LintSetup extends LexerSources {
  lints: readonly Lint[];
  std: StdResolver;
  dictionary: Dictionary;
  citations(): Citations;
  checkSibling?: CheckSibling | undefined;
}

export interface Linter {
  /** The part of the work that needs no other chapter; `finish` does whatever of it is left. */
  prepare(pages: readonly Page[]): void;
  /** Sorted by file and place. `known` are problems that were found elsewhere. See `Focused` for `outlineVersion`. */
  finish(spec: Spec, known: readonly Problem[], outlineVersion?: object): Finding[];
}

type Found = Omit<Finding, 'severity'>;

function locate(
  page: Page,
  id: string,
  span: Span,
  said: string | Diagnosis,
  edits?: readonly Edit[],
): Found {
  const problem = problemOn(page, id, checkSpan(span), diagnosisOf(said));
  if (!edits || problem.withheld) return problem;
  const fix = editsIn(page, problem.place.file, edits);
  return fix ? { ...problem, fix } : { ...problem, withheld: 'an include splits this text' };
}

function checkFile(file: SourceFile, lints: readonly Chosen[]): Found[] {
  const found: Found[] = [];
  for (const { lint, options } of lints) {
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
  quiet: Set<string> | undefined,
): Found[] {
  const found: Found[] = [];
  const { memo, std, checkSibling, citations } = setup;
  const lexerFaults = lexerFaultsOf(spec, setup);
  const urls = lazy(() => writtenUrls(spec));
  const contextFor = (id: string): BookContext => ({
    spec,
    get urls() {
      return urls();
    },
    std,
    checkSibling,
    citations,
    lexerFaults: lexerFaults(id),
    gathered: (page) => gatheredOn(page)[id],
    perPage: (page, compute) => memo(page, `${id} ${compute.name}`, [compute], () => compute(page)),
    report: (place, said) => found.push({ id, ...diagnosisOf(said), place }),
    reportIn: (page, span, said, fix) => found.push(locate(page, id, span, said, fix)),
  });
  unlessQuiet(quiet, 'the index', found, () =>
    spec.problems().forEach((problem) => found.push(problem)),
  );
  for (const { lint, options } of lints) {
    if (lint.scope !== 'book') continue;
    unlessQuiet(lint.reads === 'outline' ? quiet : undefined, lint.id, found, () =>
      lint.check(contextFor(lint.id), options),
    );
  }
  return found;
}

export function createLinter(book: Book, setup: LintSetup): Linter {
  const { lints, cache, memo, dictionary } = setup;
  const { config, inventory } = book;
  const { enabled, severities, ownOnly, settings, onChapters, onSummary } = memo(
    config,
    'lints',
    [lints],
    () => choiceOf(lints, config),
  );

  const resultsOn = (page: Page): ChapterResult[] => {
    if (page.facts.refusal) return [];
    const isSummary = page.chapter.origin().file === inventory.summary;
    const { own, plugins } = isSummary ? onSummary : onChapters;
    const around = { host: isSummary ? COMMONMARK : config.host, dictionary, memo };
    const run = (check: Checkers['own']): ChapterResult[] => (check ? [check(page, around)] : []);
    const seams = page.chapter.origin().segments.flatMap(({ start, end }) => [start, end]);
    const key = `lint ${page.hash} ${seams.join()} ${isSummary} ${settings}`;
    return [...remember(cache, key, () => run(own)), ...run(plugins)];
  };
  const checkPage = (page: Page): { found: Found[]; gathered: ChapterResult['gathered'] } => {
    const results = resultsOn(page);
    const found = results
      .flatMap(({ findings }) => findings)
      .map((finding) => locate(page, finding.id, finding, finding, finding.fix))
      // Included code follows the conventions of its own language.
      .filter(
        ({ id, place }) =>
          place.file.path === page.chapter.origin().file.path ||
          (place.file.path.endsWith('.md') && !ownOnly.has(id)),
      );
    return { found, gathered: Object.assign({}, ...results.map(({ gathered }) => gathered)) };
  };
  const onPage = (page: Page): ReturnType<typeof checkPage> =>
    memo(page, 'findings', [settings], () => checkPage(page));
  const inFile = (file: SourceFile): Found[] =>
    memo(file, 'findings', [settings], () => checkFile(file, enabled));

  return {
    prepare: (pages) => pages.forEach((page) => onPage(page)),
    finish(spec, known, outlineVersion) {
      const { summary } = spec;
      const pages = summary ? [...spec.focus, summary] : spec.focus;
      const shared = new Set(inventory.includes.map(({ path }) => path));
      // What a chapter does not use, one that includes it may.
      const isSure = ({ id, place }: Found): boolean =>
        !ownOnly.has(id) || !shared.has(place.file.path);
      const quiet = quietIn(memo, enabled, 'book', outlineVersion);
      const found = [
        ...known,
        ...inventory.problems,
        ...(summary ? refusalOf(summary) : []),
        ...pages.flatMap((page) => onPage(page).found).filter(isSure),
        ...inventory.sources.filter(({ path }) => spec.isInFocus(path)).flatMap(inFile),
        ...checkBook(spec, enabled, setup, (page) => onPage(page).gathered, quiet),
      ];
      const findings = new Map<string, Finding>();
      for (const problem of suppress(found, pages, lints, severities)) {
        const severity = severities.get(problem.id);
        // A file that two chapters include is checked twice.
        if (severity && spec.isInFocus(problem.place.file.path))
          findings.set(identity(problem), {
            ...problem,
            severity: problem.unsure ? 'warning' : severity,
          });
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
