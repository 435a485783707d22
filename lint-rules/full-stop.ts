import type { ListItem, Nodes, Paragraph } from 'mdast';
import { MARKUP, textBefore } from '../src/lint/english/prose.js';
import { offering } from '../src/lint/helpers/source-text.js';
import type { Chapter, Lint } from '../src/lint/lint.js';
import { sourceOf, spanOf } from '../src/markdown/nodes.js';

const MARKUP_QUOTE_OR_VERSE = /^(?:<|--|—)|(?:\\| {2})\r?\n|\}\}$/;
const FEWEST_WORDS = 5;
const UNFINISHED = /[\p{L}\p{N}`]\)?$/u;
/** A link that follows the last sentence, as in "[More]". */
const TRAILING_LINK = /[.!?]\0*\s+\0+[^\0]+\0+$/;
/** An item with a rule of its own may only name a thing, but not when it opens so. */
const CONDITION = /^(?:If|When)\s/;
const INNER_STOP = /[a-z`)]{2}\.\s+[A-Z][a-z]*(?:\s+[a-z`]+){3}/;
/** How many items on each side show what a list's custom is. */
const NEIGHBOURS = 4;
/** A line of a definition list, which `line-wrap` does not join. */
const DEFINITION = /^[ \t>]*:(?!\S)/m;

/** A sentence may run on into a list, an example or the paragraph after one. */
function runsOn({ sibling, text }: Chapter, paragraph: Paragraph): boolean {
  for (let distance = 1; ; distance++) {
    const next = sibling(paragraph, distance);
    if (next?.type === 'ruleMarker' || (next?.type === 'html' && next.value.startsWith('<!--')))
      continue;
    if (next?.type === 'paragraph') return /^[a-z:$]/.test(sourceOf(text, next));
    if (next?.type === 'blockquote') return !/^>\s*\[!/.test(sourceOf(text, next));
    return ['list', 'code', 'table', 'html', 'math'].includes(next?.type ?? '');
  }
}

/** Whether the paragraph is a sentence in a list whose other items end with a full stop. */
function isOddItem(
  { parentOf, sibling, prose }: Chapter,
  paragraph: Paragraph,
  item: ListItem,
): boolean {
  const list = parentOf(item);
  const wordsOf = (node: Nodes | undefined): string =>
    node?.type === 'paragraph'
      ? prose().slice(spanOf(node).start, spanOf(node).end).replaceAll(MARKUP, '')
      : '';
  const own = wordsOf(paragraph);
  if (list?.type !== 'list' || item.children[0] !== paragraph || /^[a-z]|\b(?:and|or)$/.test(own))
    return false;
  if (CONDITION.test(own) && sibling(list, -1)?.type === 'ruleMarker') return true;
  const index = list.children.indexOf(item);
  const others = list.children
    .slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS + 1)
    .filter((other) => other !== item);
  const finished = others.filter((other) => /[.:]\)?$/.test(wordsOf(other.children[0])));
  return finished.length * 2 > others.length || INNER_STOP.test(own);
}

/** The ends of the paragraphs that lack a full stop. */
function unfinished(context: Chapter): number[] {
  const { text, nodes, parentOf } = context;
  const ends: number[] = [];
  for (const paragraph of nodes('paragraph')) {
    if (text[spanOf(paragraph).end - 1] === '.') continue;
    const parent = parentOf(paragraph) ?? paragraph;
    if (!['root', 'blockquote', 'footnoteDefinition', 'listItem'].includes(parent.type)) continue;
    const { start } = spanOf(paragraph);
    const end = start + sourceOf(text, paragraph).trimEnd().length;
    const prose = context.prose().slice(start, end);
    const words = prose.replaceAll(MARKUP, '').trim();
    if (!UNFINISHED.test(words) || words.split(/\s+(?=[a-z])/).length < FEWEST_WORDS) continue;
    const source = text.slice(start, end);
    const isLabel =
      TRAILING_LINK.test(textBefore(prose, prose.length, 200)) ||
      (paragraph.children.length === 1 && paragraph.children[0]?.type !== 'text') ||
      MARKUP_QUOTE_OR_VERSE.test(source) ||
      (parent.type === 'blockquote' && !/^>\s*\[!/.test(sourceOf(text, parent))) ||
      (parent.type === 'listItem' && !isOddItem(context, paragraph, parent));
    if (isLabel || DEFINITION.test(source) || runsOn(context, paragraph)) continue;
    ends.push(end);
  }
  return ends;
}

export const fullStop: Lint = {
  id: 'full-stop',
  summary: 'A paragraph that ends with no full stop',
  details:
    'A list item is reported when the items around it have one, when it has several sentences, or when it is a rule that states a condition. The lint ignores short lines, lines that consist of one link or of emphasized text, and a sentence that continues in a list or an example.',
  whenOff: 'Your book has many captions or slides.',
  level: 'warn',
  englishOnly: true,
  wrong: 'A cat sleeps for most of the day\n',
  right: 'A cat sleeps for most of the day.\n',
  scope: 'chapter',
  check(context) {
    for (const end of unfinished(context))
      context.report(
        { start: end - 1, end },
        offering('This paragraph has no full stop. Add one.', { start: end, end }, '.'),
      );
  },
};
