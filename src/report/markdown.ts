import { diffLines } from 'diff';
import type { PhrasingContent, RootContent } from 'mdast';
import { printable } from '../book/code-frame.js';
import { writeMarkdown } from '../markdown/write.js';
import { abridge, type Block, type Document, type Inline } from './document.js';
import type { DiffPart, ProductionChange } from './types.js';

/** Opens every report, so that a job can find its comment again. */
export const MARKER = '<!-- spec-lint-report -->';
/** GitHub's limit for a comment. */
export const MAX_LENGTH = 65_536;
const RESERVE = 1500;
const FOLD_LINES = 40;
const FOLD_LENGTH = 4000;

/** A word joiner cannot be seen, and keeps GitHub from making a mention, reference, link or emoji. */
function inert(text: string): PhrasingContent {
  return {
    type: 'text',
    value: printable(text).replace(
      /@|#(?=\d)|\bGH-(?=\d)|:(?=\/\/|[\w+-]+:)|\bwww(?=\.)/gi,
      '$&\u2060',
    ),
  };
}

function phrase(inline: Inline): PhrasingContent {
  if (typeof inline === 'string') return inert(inline);
  if ('strong' in inline) return { type: 'strong', children: [inert(inline.strong)] };
  const code: PhrasingContent = { type: 'inlineCode', value: printable(inline.code) };
  return inline.href ? { type: 'link', url: inline.href, children: [code] } : code;
}

function paragraph(children: PhrasingContent[]): RootContent & { type: 'paragraph' } {
  return {
    type: 'paragraph',
    children: children.filter((child) => child.type !== 'text' || child.value !== ''),
  };
}

function diffPart({ kind, text }: DiffPart): PhrasingContent[] {
  const html = (value: string): PhrasingContent => ({ type: 'html', value });
  const visible =
    kind !== 'same' && text.trim() === ''
      ? text.replaceAll(' ', '␣').replaceAll('\n', '¶\n')
      : text;
  const lines = visible
    .split('\n')
    .flatMap((line, index) => (index === 0 ? [inert(line)] : [html('<br>'), inert(line)]));
  const tag = kind === 'added' ? 'ins' : 'del';
  return kind === 'same' ? lines : [html(`<${tag}>`), ...lines, html(`</${tag}>`)];
}

function productionDiff({ before, after }: ProductionChange): string {
  const changes = diffLines(before ? `${before}\n` : '', after ? `${after}\n` : '');
  return changes
    .map(({ added, removed, value }) =>
      value.replace(/^(?=.)/gm, added ? '+ ' : removed ? '- ' : '  '),
    )
    .join('')
    .trimEnd();
}

function toNode(block: Block): RootContent {
  switch (block.kind) {
    case 'paragraph':
      return paragraph(block.content.map(phrase));
    case 'list':
      return {
        type: 'list',
        spread: false,
        children: block.items.map((item) => ({
          type: 'listItem',
          children: [paragraph(item.map(phrase))],
        })),
      };
    case 'code':
      return { type: 'code', lang: block.language, value: block.text };
    case 'diff':
      return {
        type: 'blockquote',
        children: [paragraph(abridge(block.parts, true).flatMap(diffPart))],
      };
    case 'production':
      return { type: 'code', lang: 'diff', value: productionDiff(block.change) };
  }
}

/** For a comment or a job summary. What does not fit is left out whole, and named at the end. */
export function toMarkdown({ headline, sections }: Document): string {
  let text = `${MARKER}\n${writeMarkdown([paragraph([{ type: 'strong', children: [inert(headline)] }])])}`;
  const cut: string[] = [];
  sections.forEach(({ title, entries, needsAction }, index) => {
    // Each later section keeps some room, so that a long one does not crowd the others out.
    const room = MAX_LENGTH - RESERVE - text.length - (sections.length - index - 1) * FOLD_LENGTH;
    let body = '';
    let shown = 0;
    for (const entry of entries) {
      const written = `\n${writeMarkdown(entry.map(toNode))}`;
      if (body.length + written.length > room) break;
      body += written;
      shown++;
    }
    if (shown < entries.length)
      cut.push(
        shown === 0
          ? `all of "${title}"`
          : `the rest of "${title}" (${entries.length - shown} of its ${entries.length} parts)`,
      );
    if (shown === 0) return;
    const long =
      body.length > FOLD_LENGTH * (needsAction ? 2 : 1) ||
      body.split('\n').length > FOLD_LINES * (needsAction ? 2 : 1);
    text += `\n### ${title}\n${long ? `\n<details><summary>Show</summary>\n${body}\n</details>\n` : body}`;
  });
  if (cut.length === 0) return text;
  return `${text}\n**Cut to fit a comment:** ${cut.join('; ')}. \`spec-lint report --format html\` shows everything.\n`;
}
