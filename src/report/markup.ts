// Finds the changes that leave a chapter's words as they were, but not how it is shown.
import { visit } from 'unist-util-visit';
import { groupBy } from '../base/collections.js';
import { spanOf } from '../markdown/nodes.js';
import { type Block, isEdge, withEdges, withoutLabels } from '../page-content/model.js';
import type { Page } from '../spec/page.js';
import { type DiffPart, lineDiff } from './line-diff.js';
import { sameTokens } from './text/tokens.js';
import type { Matching, Unit } from './units.js';

const TITLE_DIRECTIVE = /(?<!\\)\{\{\s*#title\s[^}]*\}\}/g;
const DEFINITION_LINE = /^[ >]*\[[^\]^][^\]]*\]:.*(?:\n\s*["'(].*)?/gm;
const SPACES = /\s+/g;

/** What a block shows that its tokens do not say, or say in the same way as plain text. */
function detailsOf(block: Block): unknown[] {
  if ('children' in block) {
    const own = [block.kind, 'align' in block && block.align, 'tight' in block && block.tight];
    return [own, ...block.children.flatMap(detailsOf)];
  }
  if (!('runs' in block)) return [];
  const details = withEdges(withoutLabels(block.runs)).map((piece) => {
    if (isEdge(piece)) return [piece.mark.kind, piece.mark.title];
    if (piece.kind === 'code') return [piece.text];
    return piece.kind === 'html' && !piece.text.startsWith('<!--') && piece.kind;
  });
  return [block.kind === 'heading', ...details].filter(Boolean);
}

/** The definitions that no change to a link tells of: those with a title, and those that nothing uses. */
function quietDefinitions(page: Page): string[] {
  const { text } = page.chapter;
  const folded = text.toLowerCase().replace(SPACES, ' ');
  const found: string[] = [];
  visit(page.tree(), 'definition', (node) => {
    const { start, end } = spanOf(node);
    const label = `[${(node.label ?? '').toLowerCase().replace(SPACES, ' ')}]`;
    if (node.title || folded.split(label).length <= 2) found.push(text.slice(start, end));
  });
  return found;
}

function changedLines(old: readonly string[], now: readonly string[]): DiffPart[] {
  const [before = '', after = ''] = [old, now].map((lines) =>
    lines.join('\n').replaceAll('\r\n', '\n'),
  );
  return lineDiff(before, after).filter(({ kind }) => kind !== 'same');
}

/** The changed source of a passage that has the same words, if it looks different. */
function inPassage(before: Unit | undefined, after: Unit): DiffPart[] {
  if (!before || !sameTokens(before.tokens, after.tokens, (a, b) => a.text === b.text)) return [];
  const details = ({ passage }: Unit): string => JSON.stringify(passage.blocks.flatMap(detailsOf));
  if (details(before) === details(after)) return [];
  const source = ({ page, passage }: Unit): string[] =>
    passage.blocks.map(({ start, end }) => page.chapter.text.slice(start, end));
  const place = after.rule === undefined ? after.passage.heading : `r[${after.rule}]`;
  const lines = changedLines(source(before), source(after));
  return place && lines.length > 0 ? [{ kind: 'same', text: `${place}\n` }, ...lines] : lines;
}

/** Neither chapter is parsed unless something like a definition differs. */
function inDefinitions(before: Page, after: Page): DiffPart[] {
  const [oldLines, newLines] = [before, after].map(({ chapter }) =>
    chapter.text.match(DEFINITION_LINE)?.sort().join(),
  );
  if (oldLines === newLines) return [];
  const onlyIn = (page: Page, other: Page): string[] =>
    quietDefinitions(page).filter((text) => !`${other.chapter.text}\n`.includes(`${text}\n`));
  return changedLines(onlyIn(before, after), onlyIn(after, before));
}

function titlesOf({ chapter }: Page): string[] {
  return chapter.origin().file.text.match(TITLE_DIRECTIVE) ?? [];
}

/** Gives the lines of source for two versions of a chapter. */
export function markupDiffs({ now, pairs }: Matching): (old: Page, now: Page) => DiffPart[] {
  const units = groupBy(now, ({ page }) => page);
  const earlier = new Map(Array.from(pairs, ([from, to]) => [to, from]));
  return (before, after) => [
    ...changedLines(titlesOf(before), titlesOf(after)),
    ...(units.get(after) ?? []).flatMap((unit) => inPassage(earlier.get(unit), unit)),
    ...inDefinitions(before, after),
  ];
}
