// Keeps an old anchor on its page where another book links to it. Upstream's link checker follows
// the redirect of a page, but not that of an anchor.
import { escapeHtml } from '../../base/escape.js';
import type { Span } from '../../base/span.js';
import { inboundTargets, linkingPages } from '../../lint/helpers/inbound.js';
import type { PublishedDocs } from '../../lint/helpers/siblings.js';
import { lineEndingOf, lineStart } from '../../markdown/nodes.js';
import { productionsOf } from '../../spec/names.js';
import type { Page } from '../../spec/page.js';
import type { Spec } from '../../spec/spec.js';
import { wordsSpan } from './headings.js';
import type { Relocation } from './relocation.js';
import type { Splices } from './splices.js';

/** The lines that belong to the block below them: its marker, and comments. */
const LEAD_IN = /(?<=^|\n)(?:(?:r\[[^\]\n]+\]|<!--.*-->)\r?\n)*$/;
/** Far more than those lines take, so that the search for them stays short. */
const REACH = 1000;

function anchorFor(id: string): string {
  return `<a id="${escapeHtml(id)}"></a>`;
}

/** The heading, marker or grammar block that makes an id. */
function blockOf(page: Page, id: string): Span | undefined {
  const name = id.replace(/^(?:grammar|railroad)-/, '');
  return (
    page.headingWithId(id) ??
    page.facts.rules.find((rule) => `r-${rule.id}` === id) ??
    productionsOf(page).find((production) => production.id === name)?.block ??
    page.facts.placeholders[0]
  );
}

function addAnchors(page: Page, now: string, ids: readonly string[], splices: Splices): void {
  const { text } = page.chapter;
  const anchors = ids.map(anchorFor).join('');
  const heading = page.headingWithId(now);
  const line = lineStart(text, blockOf(page, now)?.start ?? 0);
  if (heading && heading.start > line) {
    // A line above it would end the quote or list that it is in.
    const { end } = wordsSpan(page, heading);
    splices.addOn(page, { start: end, end }, anchors);
    return;
  }
  const start = line - (LEAD_IN.exec(text.slice(Math.max(0, line - REACH), line))?.[0].length ?? 0);
  const ending = lineEndingOf(text);
  const isBelowText = text.slice(lineStart(text, Math.max(0, start - 1)), start).trim() !== '';
  splices.addOn(
    page,
    { start, end: start },
    (isBelowText ? ending : '') + anchors + ending + ending,
  );
}

/** `splices` are against `after`, the renamed book. Gives a notice for each anchor that it keeps. */
export function keepLinkedAnchors(
  { before, after }: { before: Spec; after: Spec },
  relocation: Relocation,
  docs: PublishedDocs | undefined,
  splices: Splices,
): string[] {
  const notices: string[] = [];
  const wanted = new Map<Page, Map<Span | undefined, { now: string; ids: Set<string> }>>();
  for (const target of inboundTargets(before, docs)) {
    const { path, fragment: id } = target;
    const { address } = before.site.visit({ path, fragment: undefined });
    const { path: newPath, fragment: now } = relocation.of({ path: address.path, fragment: id });
    const page = after.site.pageAt(newPath);
    if (!page || !id || !now || now === id || after.site.anchors(page).has(id)) continue;
    const byBlock =
      wanted.get(page) ?? new Map<Span | undefined, { now: string; ids: Set<string> }>();
    const block = blockOf(page, now);
    wanted.set(page, byBlock.set(block, { now, ids: new Set(byBlock.get(block)?.ids).add(id) }));
    notices.push(
      `${page.chapter.sourcePath} keeps \`${anchorFor(id)}\`, for the links in ${linkingPages(target)}.`,
    );
  }
  for (const [page, byBlock] of wanted)
    for (const { now, ids } of byBlock.values()) addAnchors(page, now, [...ids], splices);
  return notices;
}
