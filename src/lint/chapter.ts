// Runs the lints that look at one chapter's tree.
import { type Diagnosis, diagnosisOf } from '../base/diagnosis.js';
import { InputError } from '../base/errors.js';
import { type Edit, movedSpan, type Span } from '../base/span.js';
import { inChapter } from '../markdown/incremental/parts.js';
import type { Page } from '../spec/page.js';
import { contextOfPage, type Surroundings } from './context.js';
import type { Chosen } from './levels.js';
import type { Chapter, ChapterContext } from './lint.js';
import { quietIn, unlessQuiet } from './quiet.js';

/** A finding in the offsets of a chapter's text: plain data, for the cache. */
export interface ChapterFinding extends Span, Diagnosis {
  id: string;
  fix?: Edit[];
}

export interface ChapterResult {
  findings: ChapterFinding[];
  /** What each `gather` gave, by the id of its lint. */
  gathered: Record<string, unknown>;
}

/** A plugin that is not type-checked may pass a node, or nothing. */
export function checkSpan(span: Span | undefined): Span {
  const { start = NaN, end = NaN } = span ?? {};
  if (start >= 0 && end >= 0) return { start, end };
  throw new InputError('a finding needs a span, such as `spanOf(node)` gives');
}

function run(chapter: Chapter, lints: readonly Chosen[], quiet?: Set<string>): ChapterResult {
  const result: ChapterResult = { findings: [], gathered: {} };
  let id = '';
  const context: ChapterContext = {
    ...chapter,
    report: (span, said, fix) =>
      result.findings.push({ id, ...checkSpan(span), ...diagnosisOf(said), ...(fix && { fix }) }),
  };
  for (const { lint, options } of lints) {
    id = lint.id;
    if (lint.scope === 'book') result.gathered[id] = lint.gather?.(chapter, options);
    else if (lint.scope === 'chapter')
      unlessQuiet(lint.reads === 'outline' ? quiet : undefined, id, result.findings, () =>
        lint.check(context, options),
      );
  }
  return result;
}

function movedFinding(finding: ChapterFinding, by: number): ChapterFinding {
  const move = (edits: readonly Edit[]): Edit[] => edits.map((edit) => movedSpan(edit, by));
  const copy = movedSpan(finding, by);
  if (copy.fix) copy.fix = move(copy.fix);
  if (copy.suggestions)
    copy.suggestions = copy.suggestions.map(({ title, edits }) => ({ title, edits: move(edits) }));
  return copy;
}

/** Gives the function that runs these lints on a page. */
export function chapterChecker(
  lints: readonly Chosen[],
): (page: Page, around: Surroundings) => ChapterResult {
  const local = lints.filter(({ lint }) => lint.scope === 'chapter' && lint.reads === 'part');
  const others = lints.filter((each) => !local.includes(each));
  const localFindings = (part: Chapter): ChapterFinding[] => run(part, local).findings;
  return (page, around) => {
    const chapter = contextOfPage(page, around);
    const outline = page.parts().length > 1 ? page.outline() : undefined;
    const quiet = quietIn(around.memo, others, page.chapter.sourcePath, outline);
    const { findings, gathered } = run(chapter, others, quiet);
    const all = findings.concat(inChapter(chapter.perPart(localFindings), movedFinding));
    // Front matter and math belong to other tools.
    const isOurs = ({ start }: Span): boolean =>
      !chapter.isIn('frontMatter', start) && !chapter.isIn('mathSpan', start);
    return { findings: all.filter(isOurs), gathered };
  };
}
