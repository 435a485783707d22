// The admonitions and grammar blocks that the Rust mdbook-spec rejects, or renders otherwise than we do.
import { writing } from '../../base/diagnosis.js';
import { type Edit, lastAtOrBefore, type Span } from '../../base/span.js';
import type { Admonition } from '../../markdown/admonitions.js';
import { lineEndingOf, lineStart, nextLineStart } from '../../markdown/nodes.js';
import type { GrammarBlock } from '../../spec/grammar-block.js';
import { matches, replace } from '../helpers/source-text.js';
import type { Chapter } from '../lint.js';
import { PLAIN_DEFINITION } from './destinations.js';
import type { Fault } from './fault.js';
import { type SeenAdmonition, seenAdmonitions, seenMarkers } from './markup.js';
import { type SeenBlock, seenBlocks } from './notation.js';

/** The edits that make ` *> [!NAME]` a line of its own, with a quoted line below it. */
function plainOpening(
  text: string,
  { start, nameSpan, prefix, body }: Admonition,
): Edit[] | undefined {
  if (prefix.includes('>')) return undefined;
  const marks = text.slice(lineStart(text, start), start).trimEnd();
  const ending = lineEndingOf(text);
  const below = nextLineStart(text, nameSpan.end);
  const isLazy = body !== undefined && !text.slice(below, body.start).includes('>');
  const opening = `${prefix}> ${text.slice(nameSpan.start, nameSpan.end)}${ending}`;
  return replace(
    { start: lineStart(text, start) + marks.length, end: isLazy ? body.start : below },
    (marks ? ending : '') + opening + (isLazy ? `${prefix}> ` : ''),
  );
}

function admonitionFault(
  text: string,
  box: Admonition,
  seen: SeenAdmonition | undefined,
): Fault | undefined {
  const { kind, nameSpan, name } = box;
  if (kind === 'unknown' || kind === 'malformed') return undefined;
  if (kind === 'mdbook' || kind === 'declared')
    return {
      ...nameSpan,
      message: `The Rust mdbook-spec rejects \`[!${name}]\`. Use NOTE, WARNING, EXAMPLE or EDITION-YEAR.`,
      suggestions: [
        writing(/^(?:important|caution)$/i.test(name) ? '[!WARNING]' : '[!NOTE]', nameSpan),
      ],
    };
  if (!seen) {
    const isEmpty = text.slice(nameSpan.end, box.end).trim() === '';
    return {
      ...nameSpan,
      message: `The Rust mdbook-spec fails on this admonition. It needs a line \`> [!${name}]\` with only spaces before it, and a line that starts with \`>\` below it.`,
      fix: isEmpty ? undefined : plainOpening(text, box),
    };
  }
  const { start, end } = seen.below;
  if (start === end || /^(?:r\[|\s*<)/.test(text.slice(start, end))) return undefined;
  const isLazy = start < box.end;
  const line = { start, end: start + (/^.*/.exec(text.slice(start, end))?.[0].length ?? 0) };
  return {
    ...line,
    message: `The Rust mdbook-spec shows this line as raw text below the box. ${isLazy ? 'Start it with `>`.' : 'Put a blank line above it.'}`,
    fix: isLazy
      ? replace({ start, end: start + text.slice(start, end).search(/\S/) }, `${box.prefix}> `)
      : replace({ start, end: start }, lineEndingOf(text)),
  };
}

/** The edits that give a block at the start of a line the one fence that the Rust tool knows. */
function plainFences(
  text: string,
  { start, end, category, prefix }: GrammarBlock,
): Edit[] | undefined {
  if (prefix !== '' || start !== lineStart(text, start)) return undefined;
  const first = { start, end: start + text.slice(start, end).search(/[\r\n]|$/) };
  const last = { start: lineStart(text, end - 1), end };
  // In a block that is never closed, the last line is part of the grammar.
  const fence = /^(?:`+|~+)/.exec(text.slice(start, first.end))?.[0] ?? '```';
  const closing = /^ {0,3}(`+|~+)\s*$/.exec(text.slice(last.start, end))?.[1];
  if (last.start === start || !closing?.startsWith(fence)) return undefined;
  return [...replace(first, `\`\`\`grammar,${category}`), ...replace(last, '```')];
}

function grammarFaults(text: string, block: GrammarBlock, seen: SeenBlock | undefined): Fault[] {
  if (block.errors.length > 0 || block.category === '') return [];
  if (seen?.end !== block.end) {
    const message = `The Rust mdbook-spec does not read this block as grammar. Fence it with \`\`\`grammar,${block.category} and \`\`\`, at the start of their lines.`;
    return [
      {
        start: block.start,
        end: nextLineStart(text, block.start) - 1,
        message,
        fix: plainFences(text, block),
      },
    ];
  }
  const hidden = seen.productions.filter(({ isShown }) => !isShown);
  return [
    ...seen.faults.map(({ at, message, fix, end }) => ({ start: at, end, message, fix })),
    ...hidden.map(({ start, end }) => ({
      start,
      end,
      message:
        'The Rust mdbook-spec leaves this production off the page. Start its line with an ASCII name, or with `@root` and one space.',
    })),
  ];
}

/** The one of the sorted spans that starts at an offset. */
function at<T extends Span>(spans: readonly T[], offset: number): T | undefined {
  const span = lastAtOrBefore(spans, offset);
  return span?.start === offset ? span : undefined;
}

/** A line of code that has the form of a link's definition. */
export interface ShownDefinition extends Span {
  destination: string;
}

export function definitionsInCode({ text, isIn }: Chapter): ShownDefinition[] {
  return matches(text, PLAIN_DEFINITION)
    .filter(({ end }) => isIn('code', end - 1) || isIn('inlineCode', end - 1))
    .map(({ start, end, groups: [, destination = ''] }) => ({ start, end, destination }));
}

export function unportableBlocks({ text, facts, isIn }: Chapter): Fault[] {
  const admonitions = text.includes('[!') ? seenAdmonitions(text) : [];
  const blocks = seenBlocks(text);
  const inCode = [
    ...seenMarkers(text).filter(({ start }) =>
      (['code', 'inlineCode', 'html'] as const).some((type) => isIn(type, start)),
    ),
    ...admonitions.filter(({ start }) => isIn('code', start)),
    ...blocks.filter(({ start }) => !at(facts.grammars, start)),
  ];
  return [
    ...facts.admonitions.flatMap(
      (box) => admonitionFault(text, box, at(admonitions, box.nameSpan.start)) ?? [],
    ),
    ...facts.grammars.flatMap((block) => grammarFaults(text, block, at(blocks, block.start))),
    ...inCode
      .filter(({ start }) => !at(facts.strayMarkers, start))
      .map(({ start }) => ({
        start,
        end: nextLineStart(text, start) - 1,
        message:
          'The Rust mdbook-spec rewrites this line, even in code or a comment. Put the block in a quote, or change how the line starts.',
      })),
  ];
}
