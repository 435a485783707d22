// What the lints of chapters find on one page, placed in the files that it is made of.
import { type Cache, remember } from '../base/cache.js';
import { type Diagnosis, diagnosisOf } from '../base/diagnosis.js';
import type { Edit, Span } from '../base/span.js';
import { COMMONMARK } from '../markdown/host.js';
import { editsIn, problemOn } from '../spec/locate.js';
import type { Page } from '../spec/page.js';
import { type ChapterResult, checkChapter, checkSpan } from './chapter.js';
import { type Choice } from './choice.js';
import type { Surroundings } from './context.js';
import type { Chosen } from './levels.js';
import type { Chapter, Finding, Placed } from './lint.js';
import { partsOf } from './parts.js';

export type Found = Omit<Finding, 'severity'>;

export function locate(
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

export interface PageSetup extends Choice {
  around: Surroundings;
  cache: Cache;
}

export interface PageResult {
  found: Found[];
  gathered: ChapterResult['gathered'];
}

/**
 * `isTyping` lets our own lints run on the edited part alone. Such results are never stored, so a
 * lint that is wrong about its parts is corrected by the next full check.
 */
export function checkPage(
  page: Page,
  isSummary: boolean,
  isTyping: boolean,
  setup: PageSetup,
): PageResult {
  if (page.facts.refusal) return { found: [], gathered: {} };
  const { file, segments } = page.chapter.origin();
  const { own, plugins } = isSummary ? setup.onSummary : setup.onChapters;
  const around = isSummary ? { ...setup.around, host: COMMONMARK } : setup.around;
  const run = (lints: readonly Chosen[], parts?: Placed<Chapter>[]): ChapterResult[] =>
    lints.length > 0 ? [checkChapter(page, lints, around, parts)] : [];
  const seams = segments.flatMap(({ start, end }) => [start, end]);
  const key = `lint ${page.hash} ${seams.join()} ${isSummary} ${setup.fingerprint}`;
  const results = [
    ...(isTyping ? run(own, partsOf(page, around)) : remember(setup.cache, key, () => run(own))),
    ...run(plugins),
  ];
  const found = results
    .flatMap(({ findings }) => findings)
    .map((finding) => locate(page, finding.id, finding, finding, finding.fix))
    // Included code follows the conventions of its own language.
    .filter(
      ({ id, place }) =>
        place.file.path === file.path ||
        (place.file.path.endsWith('.md') && !setup.ownOnly.has(id)),
    );
  const gathered = results.flatMap((result) => Object.entries(result.gathered));
  return { found, gathered: Object.fromEntries(gathered) };
}
