import { DIAGRAM_CSS } from '../grammar/railroad/index.js';

export interface PageUses {
  diagrams: boolean;
  backReferences: boolean;
}

/** The style for what we add to a chapter, whatever the book's theme: one line, or nothing. */
export function pageStyle({ diagrams }: PageUses): string {
  return diagrams ? `<style data-spec-extra>${DIAGRAM_CSS}</style>` : '';
}
