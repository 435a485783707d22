// Helpers for lints: searching a chapter's source, and making edits to it.
import type { Code, Nodes } from 'mdast';
import { lazy } from '../../base/collections.js';
import type { Diagnosis } from '../../base/diagnosis.js';
import { isWithin, type Span } from '../../base/span.js';
import type { Edit } from '../../markdown/edits.js';
import { nextLineStart, sourceOf, spanOf } from '../../markdown/nodes.js';
import type { Chapter } from '../lint.js';

export type Match = Span & { groups: RegExpMatchArray };

function matchOf(groups: RegExpExecArray, base: number): Match {
  return { start: base + groups.index, end: base + groups.index + groups[0].length, groups };
}

/** The matches of a global pattern, as spans; `base` is where `text` starts. */
export function matches(text: string, pattern: RegExp, base = 0): Match[] {
  // `matchAll` is slower, but refuses a pattern that is not global and steps over whole characters.
  if (!pattern.global || /[uv]/.test(pattern.flags))
    return Array.from(text.matchAll(pattern), (groups) => matchOf(groups, base));
  const found: Match[] = [];
  pattern.lastIndex = 0;
  for (let groups = pattern.exec(text); groups; groups = pattern.exec(text)) {
    found.push(matchOf(groups, base));
    if (groups[0] === '') pattern.lastIndex++;
  }
  return found;
}

export function replace({ start, end }: Span, text: string): Edit[] {
  return [{ start, end, text }];
}

/** Tells whether changing the text at an offset would change a label, and so break a link. */
export function labelTest({ facts }: Chapter): (offset: number) => boolean {
  const references = lazy(() => facts.links.filter(({ form }) => form === 'reference'));
  return (offset) => isWithin(references(), offset);
}

export function firstLine(text: string, node: Nodes): Span {
  const { start, end } = spanOf(node);
  return {
    start,
    end: start + text.slice(start, Math.min(end, nextLineStart(text, start))).trimEnd().length,
  };
}

export function isFenced(text: string, code: Code): boolean {
  return /^(?:```|~~~)/.test(sourceOf(text, code));
}

/** The words after a fence, split as rustdoc splits them. What is in parentheses is a comment. */
export function fenceWords({ lang, meta }: Code): string[] {
  return `${lang ?? ''} ${meta ?? ''}`
    .replace(/\([^)]*\)?/g, ' ')
    .split(/[,\s]+/)
    .filter(Boolean);
}

/** A message with the suggestion to write `text` in place of a span. */
export function offering(message: string, { start, end }: Span, text: string): Diagnosis {
  const verb = start === end ? 'Add' : 'Write';
  const title = text === '' ? 'Remove it' : `${verb} "${text}"`;
  return { message, suggestions: [{ title, edits: [{ start, end, text }] }] };
}

/** The matches of a sticky pattern that start at these offsets. With `words()`, it spares a scan of the whole text. */
export function matchesAt(text: string, pattern: RegExp, starts: readonly number[] = []): Match[] {
  return starts.flatMap((start) => {
    pattern.lastIndex = start;
    const groups = pattern.exec(text);
    return groups ? matchOf(groups, 0) : [];
  });
}
