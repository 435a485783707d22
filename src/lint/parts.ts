// Cuts a chapter into parts, so that a keystroke has only its own part linted again.
import type { Root } from 'mdast';
import { movedSpan, type Span } from '../base/span.js';
import { isContent } from '../markdown/blocks/read.js';
import type { Host } from '../markdown/host.js';
import { moved } from '../markdown/incremental/move.js';
import { blocksIn } from '../markdown/incremental/reparse.js';
import { spanOf } from '../markdown/nodes.js';
import { readFacts } from '../spec/facts.js';
import type { Page } from '../spec/page.js';
import { type Content, contextOf, type Surroundings } from './context.js';
import { isShown } from './helpers/neighbours.js';
import type { Chapter, Placed } from './lint.js';

/** A part starts at a marker or heading that is below an empty line and a block of content. */
function partSpans(text: string, { children }: Root): Span[] {
  const starts = [0];
  children.forEach((block, index) => {
    if (block.type !== 'ruleMarker' && block.type !== 'heading') return;
    const { start } = spanOf(block);
    const isBelowEmptyLine = /\n\r?\n$/.test(text.slice(Math.max(0, start - 3), start));
    const above = children[index - 1];
    // A marker labels what follows a paragraph that is only an anchor.
    if (isBelowEmptyLine && above && isContent(above) && isShown(above)) starts.push(start);
  });
  return starts.map((start, index) => ({ start, end: starts[index + 1] ?? text.length }));
}

/** The blocks of a span, as if they were a chapter of their own. */
function contentOf(page: Page, span: Span, host: Host): Content {
  const text = page.chapter.text.slice(span.start, span.end);
  const blocks = blocksIn(page.tree(), span);
  const lines = span.start === 0 ? 0 : 1 - (blocks[0]?.position?.start.line ?? 1);
  const children = blocks.map((block) => moved(block, { offset: -span.start, lines }));
  const tree: Root = { type: 'root', children };
  return {
    text,
    tree,
    facts: readFacts(text, tree, host),
    written: [{ start: 0, end: text.length }],
  };
}

/** Besides its own text, only these labels decide how a part is parsed. */
function labelsOf({ facts }: Page): string {
  const definitions = facts.links.filter((link) => link.form === 'definition');
  return JSON.stringify(
    [definitions, facts.footnoteDefinitions].map((all) => all.map(({ label }) => label)),
  );
}

/** The parts of the last chapter that was cut, by their text. */
const lastParts: (
  around: Surroundings,
  labels: string,
) => { byText?: Map<string, Chapter> } = () => ({});

/** A part whose text was in the last version of the chapter is the same object again. */
export function partsOf(page: Page, around: Surroundings): Placed<Chapter>[] | undefined {
  // Which of these labels are links depends on other chapters.
  if (page.facts.labels.length > 0) return undefined;
  const { text } = page.chapter;
  const last = around.memo(lastParts, around, labelsOf(page));
  const byText = new Map<string, Chapter>();
  const parts = partSpans(text, page.tree()).map((span) => {
    const known = last.byText?.get(text.slice(span.start, span.end));
    const value = known ?? contextOf(contentOf(page, span, around.host), around);
    byText.set(value.text, value);
    return { start: span.start, value };
  });
  last.byText = byText;
  return parts;
}

/** What `perPart` found, with offsets that count in the chapter. */
export function inChapter<T extends Span>(parts: readonly Placed<readonly T[]>[]): T[] {
  return parts.flatMap(({ start, value }) => value.map((item) => movedSpan(item, start)));
}
