// Applies every transform to a page.
import { applyEdits } from '../src/markdown/edits.js';
import type { Page } from '../src/spec/page.js';
import { PAGE_SCRIPT } from '../src/theme/page-script.js';
import { pageStyle } from '../src/theme/page-style.js';
import { admonitions } from './admonitions.js';
import { grammar } from './grammar.js';
import { links } from './links.js';
import { rules } from './rules.js';
import type { PageScripts } from './scripts.js';
import { summaries } from './summaries.js';
import type { BuildContext, Transform } from './transform.js';

const TRANSFORMS: readonly Transform[] = [rules, admonitions, links, grammar, summaries];

/** Leaves the page's drawn grammar in the cache, where `transformPage` finds it if its links stay the same. */
export function drawAhead(page: Page, context: BuildContext): void {
  grammar(page, context);
  if (page.facts.placeholders.every(({ name }) => name === 'grammar-summary'))
    summaries(page, context);
}

/** The chapter as mdBook should render it, or `undefined` when that is the chapter as it is. */
export function transformPage(
  page: Page,
  context: BuildContext,
  scripts?: PageScripts,
): string | undefined {
  const edits = TRANSFORMS.flatMap((transform) => transform(page, context));
  const holds = (markup: string): boolean => edits.some(({ text }) => text.includes(markup));
  const uses = {
    diagrams: holds('class="railroad-production"'),
    backReferences: holds('data-spec-extra'),
  };
  // At the top, since the end of a chapter may be inside a fence that was never closed.
  const head = [
    pageStyle(uses),
    holds(' onclick="') && PAGE_SCRIPT,
    ...(scripts?.(page, uses) ?? []),
  ]
    .map((block) => (block ? `${block}\n\n` : ''))
    .join('');
  if (edits.length === 0 && head === '') return undefined;
  // Front matter must stay first, for whoever reads it.
  const { start } = page.facts;
  const top = { start, end: start, text: start > 0 && head ? `\n\n${head}` : head };
  return applyEdits(page.chapter.text, [top, ...edits]);
}
