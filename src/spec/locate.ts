// Carries what was found in a chapter's text over to the file in which that text was written.
import type { Diagnosis } from '../base/diagnosis.js';
import type { Edit, Span } from '../base/span.js';
import { exactPlaceOf } from '../book/source-map.js';
import type { Problem, SourceFile } from '../book/source.js';
import type { Page } from './page.js';

type Located = Pick<Page, 'chapter' | 'place'>;

/** The same edits against `file`, if all of them fall in text that it holds as it is. */
export function editsIn(
  page: Located,
  file: SourceFile,
  edits: readonly Edit[],
): Edit[] | undefined {
  const located: Edit[] = [];
  for (const edit of edits) {
    const exact = exactPlaceOf(page.chapter.origin(), edit);
    if (exact?.file !== file) return undefined;
    located.push({ start: exact.start, end: exact.end, text: edit.text });
  }
  return located;
}

export function problemOn(page: Located, id: string, span: Span, diagnosis: Diagnosis): Problem {
  const { message, fault, unsure, withheld, sameAs } = diagnosis;
  const place = page.place(span);
  const suggestions = diagnosis.suggestions?.flatMap(({ title, edits }) => {
    const located = editsIn(page, place.file, edits);
    return located ? [{ title, edits: located }] : [];
  });
  return { id, message, fault, suggestions, unsure, withheld, sameAs, place };
}
