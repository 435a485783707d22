// Finds the changes that leave a chapter's words as they were, but not how it is shown.
import type { Nodes } from 'mdast';
import { visit } from 'unist-util-visit';
import { groupBy } from '../base/collections.js';
import { indexAtOrBefore } from '../base/span.js';
import { isLoose, spanOf } from '../markdown/nodes.js';
import type { Page } from '../spec/page.js';
import { wordsOf } from '../spec/passages.js';
import { lineDiff } from './text-diff.js';
import type { DiffPart } from './types.js';
import type { Matching, Unit } from './units.js';

const TITLE_DIRECTIVE = /(?<!\\)\{\{\s*#title\s[^}]*\}\}/g;
const DEFINITION_LINE = /^[ >]*\[[^\]^][^\]]*\]:.*(?:\n\s*["'(].*)?/gm;
const SPACES = /\s+/g;

/** What a node shows that the text of a passage does not say, or says in the same way as plain text. */
function detailOf(node: Nodes): unknown {
  if (node.type === 'table') return node.align;
  if (node.type === 'link' || node.type === 'image') return node.title;
  if (node.type === 'inlineCode') return node.value.replace(/\r?\n[ \t]*/g, ' ');
  if (node.type === 'list') return isLoose(node);
  if (node.type === 'html') return node.value.startsWith('<!--') ? undefined : node.type;
  return ['emphasis', 'strong', 'delete', 'heading', 'blockquote'].includes(node.type) && node.type;
}

/** The blocks of each passage of a page. A footnote goes with the text that first cites it. */
function blocksOf(unit: Unit, units: readonly Unit[]): Nodes[] {
  const { page } = unit;
  return page.tree().children.filter((node) => {
    const cited =
      node.type === 'footnoteDefinition' && page.firstCitation(node.label ?? node.identifier);
    const at = indexAtOrBefore(units, cited || spanOf(node).start, ({ passage }) => passage.start);
    return node.type !== 'definition' && units[at] === unit;
  });
}

function detailsOf(blocks: readonly Nodes[]): string {
  const details: unknown[] = [];
  for (const block of blocks) visit(block, (node) => void details.push(detailOf(node)));
  return JSON.stringify(details.filter(Boolean));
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

/** Gives the lines of source for two versions of a chapter. Neither is parsed unless it has to be. */
export function markupDiffs({ old, now, pairs }: Matching): (old: Page, now: Page) => DiffPart[] {
  const [oldUnits, newUnits] = [old, now].map((units) => groupBy(units, ({ page }) => page));
  const earlier = new Map(Array.from(pairs, ([from, to]) => [to, from]));
  const unitsBeside = (unit: Unit): Unit[] =>
    (earlier.has(unit) ? newUnits : oldUnits)?.get(unit.page) ?? [];
  const written = (unit: Unit): string => {
    const units = unitsBeside(unit);
    const next = units[indexAtOrBefore(units, unit.passage.start, (u) => u.passage.start) + 1];
    return unit.page.chapter.text.slice(unit.passage.start, next?.passage.start).trim();
  };
  const inPassage = (after: Unit): DiffPart[] => {
    const before = earlier.get(after);
    if (!before || wordsOf(before.passage) !== wordsOf(after.passage)) return [];
    if (written(before) === written(after)) return [];
    const [olds = [], nows = []] = [before, after].map((unit) => blocksOf(unit, unitsBeside(unit)));
    if (detailsOf(olds) === detailsOf(nows)) return [];
    const source = ({ page }: Unit, blocks: readonly Nodes[]): string[] =>
      blocks.map(spanOf).map(({ start, end }) => page.chapter.text.slice(start, end));
    const { rule, passage } = after;
    const place = rule === undefined ? passage.heading : `r[${rule}]`;
    const lines = changedLines(source(before, olds), source(after, nows));
    return place && lines.length > 0 ? [{ kind: 'same', text: `${place}\n` }, ...lines] : lines;
  };
  const inDefinitions = (before: Page, after: Page): DiffPart[] => {
    const [oldLines, newLines] = [before, after].map(({ chapter }) =>
      chapter.text.match(DEFINITION_LINE)?.sort().join(),
    );
    if (oldLines === newLines) return [];
    const onlyIn = (page: Page, other: Page): string[] =>
      quietDefinitions(page).filter((text) => !`${other.chapter.text}\n`.includes(`${text}\n`));
    return changedLines(onlyIn(before, after), onlyIn(after, before));
  };
  const titlesOf = ({ chapter }: Page): string[] =>
    chapter.origin().file.text.match(TITLE_DIRECTIVE) ?? [];
  return (before, after) => [
    ...changedLines(titlesOf(before), titlesOf(after)),
    ...(newUnits?.get(after) ?? []).flatMap(inPassage),
    ...inDefinitions(before, after),
  ];
}
