// Runs the lints that look at one chapter's tree.
import { type Diagnosis, diagnosisOf } from '../base/diagnosis.js';
import { InputError } from '../base/errors.js';
import { type Edit, movedSpan, type Span } from '../base/span.js';
import type { Page } from '../spec/page.js';
import { contextOf, type Surroundings } from './context.js';
import type { Chosen } from './levels.js';
import type { Chapter, ChapterContext, Placed, Report } from './lint.js';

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

function run(chapter: Chapter, lints: readonly Chosen[]): ChapterResult {
  const result: ChapterResult = { findings: [], gathered: {} };
  let id = '';
  const report: Report = (reported, said, fix) => {
    const span = checkSpan(reported);
    // Front matter and math belong to other tools.
    if (chapter.isIn('frontMatter', span.start) || chapter.isIn('mathSpan', span.start)) return;
    result.findings.push({ id, ...span, ...diagnosisOf(said), ...(fix && { fix }) });
  };
  const context: ChapterContext = { ...chapter, report };
  for (const { lint, options } of lints) {
    id = lint.id;
    if (lint.scope === 'book') result.gathered[id] = lint.gather?.(chapter, options);
    else if (lint.scope === 'chapter') lint.check(context, options);
  }
  return result;
}

function isLocal({ lint }: Chosen): boolean {
  return lint.scope === 'chapter' && lint.reads === 'part';
}

function findingsInPart(part: Chapter, lints: readonly Chosen[]): ChapterFinding[] {
  return run(part, lints.filter(isLocal)).findings;
}

function movedFinding(finding: ChapterFinding, by: number): ChapterFinding {
  const move = (edits: readonly Edit[]): Edit[] => edits.map((edit) => movedSpan(edit, by));
  const copy = movedSpan(finding, by);
  if (copy.fix) copy.fix = move(copy.fix);
  if (copy.suggestions)
    copy.suggestions = copy.suggestions.map(({ title, edits }) => ({ title, edits: move(edits) }));
  return copy;
}

/** With `parts`, a lint that reads parts runs only on those that it has not seen. */
export function checkChapter(
  page: Page,
  lints: readonly Chosen[],
  around: Surroundings,
  parts?: readonly Placed<Chapter>[],
): ChapterResult {
  const { chapter, facts } = page;
  const content = {
    text: chapter.text,
    written: chapter.origin().segments,
    tree: page.tree(),
    facts,
  };
  const result = run(
    contextOf(content, around, parts),
    parts ? lints.filter((each) => !isLocal(each)) : lints,
  );
  for (const { start, value } of parts ?? [])
    for (const finding of around.memo(findingsInPart, value, lints))
      result.findings.push(movedFinding(finding, start));
  return result;
}
