// Reads the list of chapters in `SUMMARY.md`, by mdBook's own rules.
import { posix } from 'node:path';
import type { Span } from '../base/span.js';
import { COMMONMARK } from '../markdown/host.js';
import { parseOrRefuse } from '../markdown/parse.js';
import type { SourceFile } from './source.js';
import { type SummaryEvent, summaryEvents, type SummaryLink } from './summary-events.js';

export interface SummaryEntry extends Span {
  name: string;
  /** From the source folder. */
  path: string;
  /** Where that path is typed: in the link, or in the definition of its label. */
  destination: Span;
}

/** Why mdBook refuses the file, and where. */
export interface SummaryFault extends Span {
  kind: 'no-link' | 'after-suffix' | 'repeated' | 'reserved';
  path?: string;
}

export interface Listing {
  /** The chapters, in order. Drafts have no file and are left out. */
  entries: SummaryEntry[];
  /** Links that mdBook passes over, which make no chapter. */
  dropped: SummaryEntry[];
  faults: SummaryFault[];
}

/** Walks the events as mdBook does. Where that stops, this notes the fault and reads on. */
function chapterLinks(events: readonly SummaryEvent[], faults: SummaryFault[]): SummaryLink[] {
  let at = 0;
  const starts = (type: SummaryEvent['type']): boolean =>
    events[at]?.edge === 'start' && events[at]?.type === type;
  /** mdBook stops at the first end of that type, even at one of a nested block. */
  const skipBlock = (): void => {
    const type = events[at]?.type;
    while (at < events.length && !(events[at]?.edge === 'end' && events[at]?.type === type)) at++;
    at++;
  };

  const unnumbered = (): SummaryLink[] => {
    const links: SummaryLink[] = [];
    for (; at < events.length && !starts('list') && !starts('title'); at++) {
      const link = events[at]?.link;
      if (link) links.push(link);
    }
    return links;
  };

  const item = (): SummaryLink[] => {
    const { start = 0 } = events[at++]?.span ?? {};
    while (starts('paragraph')) at++;
    const first = events[at];
    if (first?.link) return [first.link];
    faults.push({ kind: 'no-link', start, end: first?.span.end ?? start });
    // The link that was surely meant still counts, so that the one fault is reported once.
    while (at < events.length && !events[at]?.link && !starts('list')) {
      if (events[at]?.type === 'listItem') return [];
      at++;
    }
    const meant = events[at]?.link;
    return meant ? [meant] : [];
  };

  const list = (): SummaryLink[] => {
    const items: { own: SummaryLink[]; nested: SummaryLink[] }[] = [];
    for (at++; at < events.length;) {
      const last = items.at(-1);
      if (starts('listItem')) items.push({ own: item(), nested: [] });
      // A second list in one item takes the place of the first.
      else if (starts('list') && last) last.nested = list();
      else if (events[at++]?.type === 'list') break;
    }
    return items.flatMap(({ own, nested }) => [...own, ...nested]);
  };

  const numbered = (): SummaryLink[] => {
    const lists: SummaryLink[][] = [];
    while (at < events.length && !starts('paragraph')) {
      if (starts('title')) {
        skipBlock();
        // A paragraph directly under a part title does not end the numbered chapters.
        if (starts('paragraph')) at++;
      } else if (starts('list')) lists.push(list());
      else if (events[at]?.edge === 'start') skipBlock();
      else at++;
    }
    return lists.flat();
  };

  while (events[at]?.type === 'html') at++;
  if (starts('title')) skipBlock();
  const parts = [unnumbered()];
  for (;;) {
    parts.push(numbered(), unnumbered());
    const more = events[at];
    if (!more) return parts.flat();
    faults.push({ kind: 'after-suffix', ...more.span });
  }
}

const pathOf = ({ url }: SummaryLink): string => url.replaceAll('%20', ' ');

function entryOf(link: SummaryLink): SummaryEntry {
  const { name, destination, start, end } = link;
  return { name, path: posix.normalize(pathOf(link)), destination, start, end };
}

/** Rust compares paths part by part, and to it a leading `.` is a part. */
function identityOf(link: SummaryLink): string {
  return pathOf(link)
    .split('/')
    .filter((part, index) => index === 0 || (part !== '' && part !== '.'))
    .join('/');
}

/** `null` when the file is past a limit. */
export function readSummary({ text, bom }: SourceFile): Listing | null {
  // mdBook leaves a byte order mark on this file, where it is a letter like any other.
  const { tree, refusal } = parseOrRefuse(bom ? `x${text}` : text, COMMONMARK);
  if (refusal) return null;
  const events = summaryEvents(tree, bom ? -1 : 0);
  const faults: SummaryFault[] = [];
  const chapters = new Set(chapterLinks(events, faults).filter(({ url }) => url !== ''));
  const seen = new Set<string>();
  for (const link of chapters) {
    const { path, start, end } = entryOf(link);
    if (seen.has(identityOf(link))) faults.push({ kind: 'repeated', path, start, end });
    else if (path === 'print.md') faults.push({ kind: 'reserved', path, start, end });
    seen.add(identityOf(link));
  }
  return {
    entries: Array.from(chapters, entryOf),
    dropped: events.flatMap(({ link }) => (link?.url && !chapters.has(link) ? entryOf(link) : [])),
    faults,
  };
}
