// Writes blocks as GitHub's Markdown, in which the author's text stays text.
import type { BlockContent, PhrasingContent } from 'mdast';
import { printable } from '../../book/code-frame.js';
import { writeMarkdown } from '../../markdown/remark/write.js';
import type { CodeLine } from '../line-diff.js';
import { type Block, gridOf, type Inline, type Run } from './document.js';
import { type Element, isElement, isRun, nested } from './nesting.js';

/** What GitHub would make a mention, a reference, a link or an emoji of. */
const LIVE_TEXT = /@|#(?=\d)|\bGH-(?=\d)|:(?=\/\/|[\w+-]+:)|\bwww(?=\.)/gi;
const WORD_JOINER = '\u2060';
/** GitHub underlines what is added, and a longer paragraph is hard to read so. */
const MAX_UNDERLINED = 200;
const STARRED: Partial<Record<Element['tag'], 'emphasis' | 'strong'>> = {
  em: 'emphasis',
  strong: 'strong',
};
const SIGNS: Record<CodeLine['kind'], string> = {
  same: '  ',
  added: '+ ',
  removed: '- ',
  gap: '  ',
  title: '@@ ',
};

const html = (value: string): PhrasingContent => ({ type: 'html', value });

function inert(text: string): PhrasingContent {
  return { type: 'text', value: printable(text).replace(LIVE_TEXT, `$&${WORD_JOINER}`) };
}

/** The text of a piece, unless it is written with marks around it. */
function textOf(inline: Element | Inline | undefined): string | undefined {
  if (typeof inline === 'string') return inline;
  return isRun(inline) && !inline.kind ? inline.text : undefined;
}

/** Stars are sure to make emphasis only after and before a space, punctuation or a tag. */
function takesStars(siblings: Element['children'], at: number, isInStars: boolean): boolean {
  const allows = (sibling: Element | Inline | undefined, edge: RegExp): boolean => {
    if (sibling === undefined) return !isInStars;
    if (isElement(sibling)) return !STARRED[sibling.tag];
    return edge.test(textOf(sibling) ?? '.');
  };
  return allows(siblings[at - 1], /[ !-/:-?]$/) && allows(siblings[at + 1], /^[ !-/:-?]/);
}

function phrasesOf(siblings: Element['children'], isInStars = false): PhrasingContent[] {
  const nodes = siblings.flatMap((inline, at): PhrasingContent[] => {
    if (typeof inline === 'string') return [inert(inline)];
    if ('strong' in inline) return [{ type: 'strong', children: [inert(inline.strong)] }];
    if ('code' in inline) {
      // In a table, Markdown parsers disagree on a backslash before a pipe in a code span.
      const code: PhrasingContent[] = inline.code.includes('\\|')
        ? [html('<code>'), inert(inline.code), html('</code>')]
        : [{ type: 'inlineCode', value: printable(inline.code) }];
      return inline.href ? [{ type: 'link', url: inline.href, children: code }] : code;
    }
    if (isRun(inline)) {
      if (inline.kind === 'code') return phrasesOf([{ code: inline.text }]);
      return [inert(inline.text), ...(inline.kind === 'break' ? [html('<br>')] : [])];
    }
    const { tag, children } = inline;
    const type = STARRED[tag];
    const isPadded =
      /^\s/.test(textOf(children[0]) ?? '') || /\s$/.test(textOf(children.at(-1)) ?? '');
    if (type && !isPadded && takesStars(siblings, at, isInStars))
      return [{ type, children: phrasesOf(children, true) }];
    const blank = !type && children.length === 1 && textOf(children[0])?.trim() === '';
    const shown = blank ? [textOf(children[0])?.replaceAll(' ', '␣') ?? ''] : children;
    return [html(`<${tag}>`), ...phrasesOf(shown), html(`</${tag}>`)];
  });
  const joined: PhrasingContent[] = [];
  for (const node of nodes.filter((each) => each.type !== 'text' || each.value !== '')) {
    const last = joined.at(-1);
    // Two code spans in a row would run together, and two texts could hide a mention.
    if (last?.type === 'inlineCode' && node.type === 'inlineCode') joined.push(inert(WORD_JOINER));
    if (last?.type === 'text' && node.type === 'text')
      joined[joined.length - 1] = inert((last.value + node.value).replaceAll(WORD_JOINER, ''));
    else joined.push(node);
  }
  return joined;
}

/** Moves a space out of the styles that start or end with it, so that they can be written with stars. */
function withoutPadding(content: readonly Inline[]): Inline[] {
  const pieces = content.flatMap((inline): Inline[] =>
    isRun(inline) && !inline.kind && inline.styles.length > 0
      ? inline.text.split(/(^ | $)/).flatMap((text) => (text ? { ...inline, text } : []))
      : [inline],
  );
  return pieces.map((piece, at) => {
    if (!isRun(piece) || textOf(piece) !== ' ') return piece;
    const goesOn = (style: string, depth: number): boolean =>
      [pieces[at - 1], pieces[at + 1]].every(
        (other) => isRun(other) && other.change === piece.change && other.styles[depth] === style,
      );
    return { ...piece, styles: piece.styles.filter(goesOn) };
  });
}

function phrases(content: readonly Inline[]): PhrasingContent[] {
  return phrasesOf(nested(withoutPadding(content)));
}

function readable(content: readonly Inline[]): readonly Inline[] {
  const added = content.filter((inline) => isRun(inline) && inline.change === 'added') as Run[];
  const length = added.reduce((sum, { text }) => sum + text.length, 0);
  if (added.length < content.length || length <= MAX_UNDERLINED) return content;
  const label: Run = { text: 'New:', change: 'added', styles: ['strong'] };
  return [label, ' ', ...added.map((run): Run => ({ ...run, change: 'same' }))];
}

function toNode(block: Block): BlockContent {
  switch (block.kind) {
    case 'paragraph':
      return { type: 'paragraph', children: phrases(readable(block.content)) };
    case 'list':
      return {
        type: 'list',
        spread: false,
        children: block.items.map((item) => ({
          type: 'listItem',
          spread: item.slice(1).some(({ kind }) => kind !== 'list'),
          children: item.map(toNode),
        })),
      };
    case 'quote':
      return { type: 'blockquote', children: block.blocks.map(toNode) };
    case 'table':
      return {
        type: 'table',
        children: gridOf(block.rows).map((cells) => ({
          type: 'tableRow',
          children: cells.map((cell) => ({ type: 'tableCell', children: phrases(cell) })),
        })),
      };
    case 'code':
      return { type: 'code', lang: block.language, value: block.text };
    case 'diff': {
      const lines = block.lines.map(({ kind, text }) =>
        `${SIGNS[kind]}${text.split('\t').map(printable).join('\t')}${kind === 'title' ? ' @@' : ''}`.replace(
          /^(.) $/,
          '$1',
        ),
      );
      return { type: 'code', lang: 'diff', value: lines.join('\n') };
    }
  }
}

export function writeBlocks(blocks: readonly Block[]): string {
  return writeMarkdown(blocks.map(toNode));
}
