// Turns the results of examples into findings, with the levels and suppression comments of the linter.
import { compareText } from '../base/collections.js';
import type { Span } from '../base/span.js';
import type { Chapter } from '../book/book.js';
import { placeOf } from '../book/source-map.js';
import type { Place, Problem } from '../book/source.js';
import type { Severities } from '../lint/levels.js';
import type { Finding, Lint } from '../lint/lint.js';
import { identity } from '../lint/runner.js';
import { suppress } from '../lint/suppressions.js';
import { editsIn, problemOn } from '../spec/locate.js';
import type { Page } from '../spec/page.js';
import type { Block } from './blocks.js';
import { remarksOn } from './checks.js';
import type { Result } from './outcome.js';

export interface Example {
  chapter: Chapter;
  block: Block;
  result: Result;
}

type Found = Omit<Finding, 'severity'>;

/** The opening fence, or the `{{#playground}}` directive that makes it. */
export function placeOfExample({ chapter, block }: Example): Place {
  return placeOf(chapter.origin(), block.opening);
}

function foundIn({ chapter, block, result }: Example): Found[] {
  const page = { chapter, place: (span: Span) => placeOf(chapter.origin(), span) };
  return remarksOn(block, result).map(({ id, span, fix: edits, ...diagnosis }) => {
    const problem = problemOn(page, id, span, diagnosis);
    if (!edits) return problem;
    const fix = editsIn(page, problem.place.file, edits);
    return fix ? { ...problem, fix } : { ...problem, withheld: 'a directive makes this fence' };
  });
}

interface Judging {
  lints: readonly Lint[];
  severities: Severities;
  /** Those that have suppression comments. */
  pages: readonly Page[];
  /** Whether all examples of a file were tested, so that a comment in it can be called unused. */
  isFullyTested(file: string): boolean;
}

/** `known` are problems that were found elsewhere. The findings are sorted by file and place. */
export function findingsOf(
  examples: readonly Example[],
  known: readonly Problem[],
  judging: Judging,
): Finding[] {
  const { lints, severities, pages } = judging;
  // A comment cannot stand inside a code block, so the one above its fence covers all that is in it.
  const atFence = new Map<Problem, Found>(known.map((problem) => [problem, problem]));
  for (const example of examples)
    for (const found of foundIn(example))
      atFence.set({ ...found, place: placeOfExample(example) }, found);
  // Faults in any other comment are for the linter to report.
  const isOurs = ({ id, message, place }: Problem): boolean =>
    id === 'suppression-unused' &&
    judging.isFullyTested(place.file.path) &&
    lints.some((lint) => lint.scope === 'doctest' && message.includes(`\`${lint.id}\``));

  const findings = new Map<string, Finding>();
  for (const problem of suppress([...atFence.keys()], pages, lints, severities)) {
    const found = atFence.get(problem) ?? (isOurs(problem) ? problem : undefined);
    const severity = severities.get(problem.id);
    if (found && severity) findings.set(identity(found), { ...found, severity });
  }
  return [...findings.values()].sort(
    (a, b) => compareText(a.place.file.path, b.place.file.path) || a.place.start - b.place.start,
  );
}
