// Writes blocks as GitHub's Markdown, in which the author's text stays text.
import type { BlockContent, PhrasingContent } from 'mdast';
import { printable } from '../../book/code-frame.js';
import { writeMarkdown } from '../../markdown/remark/write.js';
import { type Block, type CodeLine, gridOf, type Inline, type Run } from './document.js';

/** What GitHub would make a mention, a reference, a link or an emoji of. */
const LIVE_TEXT = /@|#(?=\d)|\bGH-(?=\d)|:(?=\/\/|[\w+-]+:)|\bwww(?=\.)/gi;
const WORD_JOINER = '\u2060';
/** GitHub underlines what is added, and a longer paragraph is hard to read so. */
const MAX_UNDERLINED = 200;
const SIGNS: Record<CodeLine['kind'], string> = {
  same: '  ',
  added: '+ ',
  removed: '- ',
  gap: '  ',
  title: '@@ ',
};

const html = (value: string): PhrasingContent => ({ type: 'html', value });
const isRun = (inline: Inline | undefined): inline is Run =>
  typeof inline === 'object' && 'change' in inline;

function inert(text: string): PhrasingContent {
  return { type: 'text', value: printable(text).replace(LIVE_TEXT, `$&${WORD_JOINER}`) };
}

function phrase(inline: Inline): PhrasingContent {
  if (typeof inline === 'string') return inert(inline);
  if ('strong' in inline) return { type: 'strong', children: [inert(inline.strong)] };
  if ('code' in inline) {
    const code: PhrasingContent = { type: 'inlineCode', value: printable(inline.code) };
    return inline.href ? { type: 'link', url: inline.href, children: [code] } : code;
  }
  const { text, style } = inline;
  if (style === 'code') return phrase({ code: text });
  return style && text.trim() ? { type: style, children: [inert(text)] } : inert(text);
}

/** Emphasis cannot start or end with a space. */
function withoutEdges(inline: Inline): Inline[] {
  if (!isRun(inline) || !inline.style || inline.style === 'code') return [inline];
  const texts = inline.text.split(/(^ +| +$)/).filter(Boolean);
  return texts.map((text) => ({ ...inline, text }));
}

function phrases(given: readonly Inline[]): PhrasingContent[] {
  const content = given.flatMap(withoutEdges);
  const changeAt = (index: number): Run['change'] => {
    const inline = content[index];
    return isRun(inline) ? inline.change : 'same';
  };
  return content
    .flatMap((inline, index) => {
      const change = changeAt(index);
      if (change === 'same' || !isRun(inline)) return [phrase(inline)];
      const [opens, closes] = [changeAt(index - 1) !== change, changeAt(index + 1) !== change];
      const tag = change === 'added' ? 'ins' : 'del';
      const isBlank = opens && closes && inline.text.trim() === '';
      return [
        ...(opens ? [html(`<${tag}>`)] : []),
        phrase(isBlank ? inline.text.replaceAll(' ', '␣') : inline),
        ...(closes ? [html(`</${tag}>`)] : []),
      ];
    })
    .filter((child) => child.type !== 'text' || child.value !== '')
    .reduce<PhrasingContent[]>((joined, child) => {
      const last = joined.at(-1);
      // Two code spans in a row would run together, and two texts could hide a mention.
      if (last?.type === 'inlineCode' && child.type === 'inlineCode')
        joined.push(inert(WORD_JOINER));
      if (last?.type === 'text' && child.type === 'text')
        joined[joined.length - 1] = inert(
          last.value.replaceAll(WORD_JOINER, '') + child.value.replaceAll(WORD_JOINER, ''),
        );
      else joined.push(child);
      return joined;
    }, []);
}

function readable(content: readonly Inline[]): readonly Inline[] {
  const added = content.filter((inline) => isRun(inline) && inline.change === 'added') as Run[];
  const length = added.reduce((sum, { text }) => sum + text.length, 0);
  if (added.length < content.length || length <= MAX_UNDERLINED) return content;
  const label: Run = { text: 'New:', change: 'added', style: 'strong' };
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
    case 'diff':
    case 'production': {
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
