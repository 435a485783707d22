// Which footnotes mdBook shows, with what numbers, and what becomes of the text in the others.
import { indexAtOrBefore, lastAtOrBefore } from '../base/span.js';
import type { Host } from './host.js';
import { labelKey } from './labels.js';
import type { FootnoteMention } from './links.js';

/**
 * `dropped` text is never rendered. `hidden` text is, and so uses up ids, but is left off the page.
 * A number stands for the footnote that shows the text, and 0 for the body of the page.
 */
export type Fate = number | 'hidden' | 'dropped';

export interface Footnotes {
  /** The number that a citation shows. A definition in any letter case makes it a citation. */
  mark(label: string): number | undefined;
  /** The same, if the note is on the page as well, for which the letter case must agree. */
  number(label: string): number | undefined;
  fateAt(offset: number): Fate;
  /** Whether the text at an offset is on the page. */
  shows(offset: number): boolean;
  /** Of the notes and citations on the page. */
  ids: string[];
}

/** Gives the definition whose note has the text at an offset. */
type Owner = (offset: number) => FootnoteMention | 'dropped' | undefined;

/** 0.5 skips a repeated definition with all that is in it, and moves a nested one out. */
function newOwner(
  definitions: readonly FootnoteMention[],
  kept: Map<string, FootnoteMention>,
): Owner {
  const parents = new Map<FootnoteMention, FootnoteMention | undefined>();
  const innermost = (
    from: FootnoteMention | undefined,
    offset: number,
  ): FootnoteMention | undefined =>
    !from || offset < from.end ? from : innermost(parents.get(from), offset);
  definitions.forEach((note, index) => {
    const parent = innermost(definitions[index - 1], note.start);
    parents.set(note, parent);
    const isSkipped = parent !== undefined && kept.get(parent.label) !== parent;
    if (!isSkipped && !kept.has(note.label)) kept.set(note.label, note);
  });
  return (offset) => {
    const note = innermost(lastAtOrBefore(definitions, offset), offset);
    return note && (kept.get(note.label) === note ? note : 'dropped');
  };
}

/** In 0.4 a nested definition takes over the text above it, and the text below it is in no note. */
function oldOwner(
  definitions: readonly FootnoteMention[],
  kept: Map<string, FootnoteMention>,
): Owner {
  const inner = definitions.filter(
    ({ end }, index) => (definitions[index + 1]?.start ?? end) >= end,
  );
  for (const note of inner) if (!kept.has(note.label)) kept.set(note.label, note);
  return (offset) => {
    const last = lastAtOrBefore(definitions, offset);
    if (!last || offset >= last.end) return undefined;
    return inner[indexAtOrBefore(inner, last.start - 1, ({ start }) => start) + 1];
  };
}

/** Both lists are in the order of the source. */
export function arrangeFootnotes(
  mentions: readonly FootnoteMention[],
  definitions: readonly FootnoteMention[],
  { version }: Host,
): Footnotes {
  const kept = new Map<string, FootnoteMention>();
  const ownerAt = (version === '0.5' ? newOwner : oldOwner)(definitions, kept);
  const defined = new Set(definitions.map(({ label }) => labelKey(label)));
  const citations = mentions.filter(
    ({ label, start }) => defined.has(labelKey(label)) && ownerAt(start) !== 'dropped',
  );
  const marks = new Map<string, number>();
  for (const { label } of citations) if (!marks.has(label)) marks.set(label, marks.size + 1);

  const fateAt = (offset: number): Fate => {
    const owner = ownerAt(offset);
    if (typeof owner !== 'object') return owner ?? 0;
    const number = kept.get(owner.label) === owner ? marks.get(owner.label) : undefined;
    return number ?? (version === '0.5' ? 'hidden' : 'dropped');
  };
  const shows = (offset: number): boolean => typeof fateAt(offset) === 'number';
  const ids = [...kept.keys()]
    .filter((label) => marks.has(label))
    .map((label) => `footnote-${label}`);
  const counts = new Map<string, number>();
  for (const { label, start } of citations) {
    const count = (counts.get(label) ?? 0) + 1;
    counts.set(label, count);
    if (shows(start)) ids.push(`fr-${label}-${count}`);
  }
  return {
    mark: (label) => marks.get(label),
    number: (label) => (kept.has(label) ? marks.get(label) : undefined),
    fateAt,
    shows,
    ids,
  };
}
