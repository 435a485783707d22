// Runs the lints that look at one chapter's tree.
import { type Diagnosis, diagnosisOf } from '../base/diagnosis.js';
import { InputError } from '../base/errors.js';
import { type Edit, type Span } from '../base/span.js';
import type { Page } from '../spec/page.js';
import { contextOf, type Surroundings } from './context.js';
import type { Chosen } from './levels.js';
import type { ChapterContext, Report } from './lint.js';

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

export function checkChapter(
  page: Page,
  lints: readonly Chosen[],
  around: Surroundings,
): ChapterResult {
  const result: ChapterResult = { findings: [], gathered: {} };
  const chapter = contextOf(page, around);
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
