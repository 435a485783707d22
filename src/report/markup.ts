// Finds the changes that leave a chapter's words as they were, but not how it is shown.
import { groupBy } from '../base/collections.js';
import type { Span } from '../base/span.js';
import { definitionTitle, labelKey } from '../markdown/links.js';
import { type Block, isEdge, withEdges, withoutLabels } from '../page-content/model.js';
import type { Page } from '../spec/page.js';
import { changedLines, type DiffPart } from './line-diff.js';
import { sameTokens } from './text/tokens.js';
import type { Matching, Unit } from './units.js';

const TITLE_DIRECTIVE = /(?<!\\)\{\{\s*#title\s[^}]*\}\}/g;

/** What a block shows that its tokens do not say, or say in the same way as plain text. */
function detailsOf(block: Block): unknown[] {
  if ('children' in block) {
    const own = [block.kind, 'align' in block && block.align, 'tight' in block && block.tight];
    return [own, ...block.children.flatMap(detailsOf)];
  }
  if (!('runs' in block)) return [];
  const details = withEdges(withoutLabels(block.runs)).map((piece) => {
    if (isEdge(piece)) return [piece.mark.kind, piece.mark.title];
    return piece.kind === 'code' && [piece.text];
  });
  return [block.kind === 'heading', ...details].filter(Boolean);
}

function sourceOf({ chapter }: Page, { start, end }: Span): string {
  return chapter.text.slice(start, end).replaceAll('\r\n', '\n');
}

/** The changed source of a passage that has the same words, if it looks different. */
function inPassage(before: Unit | undefined, after: Unit): DiffPart[] {
  if (!before || !sameTokens(before.tokens, after.tokens, (a, b) => a.text === b.text)) return [];
  const details = ({ passage }: Unit): string => JSON.stringify(passage.blocks.flatMap(detailsOf));
  if (details(before) === details(after)) return [];
  const source = ({ page, passage }: Unit): string[] =>
    passage.blocks.map((block) => sourceOf(page, block));
  const place = after.rule === undefined ? after.passage.heading : `r[${after.rule}]`;
  const lines = changedLines(source(before), source(after));
  return place && lines.length > 0 ? [{ kind: 'same', text: `${place}\n` }, ...lines] : lines;
}

/** The definitions that `other` lacks and no change to a link tells of: those with a title, and those that nothing uses. */
function quietDefinitions(page: Page, other: Page): string[] {
  const references = page.facts.links.filter((link) => link.form === 'reference');
  const used = new Set(references.map(({ label }) => labelKey(label)));
  const kept = new Set(other.facts.links.map((link) => sourceOf(other, link)));
  return page.facts.links
    .filter((link) => link.form === 'definition')
    .filter((link) => definitionTitle(page.chapter.text, link) || !used.has(labelKey(link.label)))
    .map((link) => sourceOf(page, link))
    .filter((source) => !kept.has(source));
}

function titlesOf({ chapter }: Page): string[] {
  return chapter.origin().file.text.replaceAll('\r\n', '\n').match(TITLE_DIRECTIVE) ?? [];
}

/** Gives the lines of source for two versions of a chapter. */
export function markupDiffs({ now, pairs }: Matching): (old: Page, now: Page) => DiffPart[] {
  const units = groupBy(now, ({ page }) => page);
  const earlier = new Map(Array.from(pairs, ([from, to]) => [to, from]));
  return (before, after) => [
    ...changedLines(titlesOf(before), titlesOf(after)),
    ...(units.get(after) ?? []).flatMap((unit) => inPassage(earlier.get(unit), unit)),
    ...changedLines(quietDefinitions(before, after), quietDefinitions(after, before)),
  ];
}
