// Renames a link label that a chapter defines. The links keep their text and their destination.
import { InputError } from '../../base/errors.js';
import type { Span } from '../../base/span.js';
import { describePlace } from '../../book/source.js';
import { labelEnd } from '../../markdown/labels.js';
import {
  labelKey,
  type LinkDefinition,
  linkText,
  type Reference,
  wouldFuse,
} from '../../markdown/links.js';
import { labelSpan } from '../../spec/link-spans.js';
import type { Page } from '../../spec/page.js';
import type { Spec } from '../../spec/spec.js';
import type { Snapshot } from '../snapshot.js';
import { checkRename } from './check.js';
import { relocationOf } from './relocation.js';
import { applied, type Renamed } from './rename.js';
import { Splices } from './splices.js';
import { unreadFenceNotices } from './unread-fences.js';

type LabelledLink = Reference | LinkDefinition;

/** Where the label of a link or a definition is typed, without its brackets. */
export function spanOfLabel({ chapter: { text } }: Page, link: LabelledLink): Span {
  if (link.form === 'reference') return labelSpan(text, link);
  return { start: link.start + 1, end: text.lastIndexOf(']:', link.destinationSpan.start) };
}

/** Several chapters may include one file of definitions. */
function pagesSharing({ pages }: Spec, home: Page, label: string): Page[] {
  const whereDefined = (page: Page): string | undefined => {
    const definition = page.definition(label);
    return definition && describePlace(page.place(definition));
  };
  return pages.filter((page) => whereDefined(page) === whereDefined(home));
}

function checkIsFree(page: Page, from: string, to: string): void {
  const holder = page.definition(to);
  if (holder && holder !== page.definition(from))
    throw new InputError(
      `The label \`${to}\` is already defined at ${describePlace(page.place(holder))}. Choose another.`,
    );
}

function relabel(page: Page, link: LabelledLink, to: string, splices: Splices): void {
  if (link.form === 'definition') return splices.addOn(page, spanOfLabel(page, link), to);
  const { text } = page.chapter;
  // Before `[`, `(` or `:`, a text with no label would be read as the start of something else.
  const noLabel = wouldFuse(text, link.end) ? '][]' : ']';
  const isOwnLabel = labelKey(linkText(text, link)) === labelKey(to);
  splices.addOn(page, { start: link.textEnd, end: link.end }, isOwnLabel ? noLabel : `][${to}]`);
}

/** Throws an `InputError` that says why, if it would change what a reader gets. */
export async function planLabelRename(
  snapshot: Snapshot,
  home: Page,
  from: string,
  to: string,
): Promise<Pick<Renamed, 'files' | 'notices'>> {
  if (labelEnd(`[${to}]`, 0) !== to.length + 2 || /^\^|[\r\n]/.test(to))
    throw new InputError(
      'A label is one line of text without brackets, and cannot start with `^`.',
    );
  const spec = await snapshot.spec();
  const splices = new Splices();
  const pages = pagesSharing(spec, home, from);
  for (const page of pages) {
    checkIsFree(page, from, to);
    for (const link of page.facts.links)
      if ('label' in link && labelKey(link.label) === labelKey(from))
        relabel(page, link, to, splices);
  }
  const files = splices.files();
  const trial = applied(snapshot, files);
  const relocation = relocationOf(spec, spec, new Map(), new Map());
  await checkRename(snapshot, trial, { relocation, chapter: String }, trial);
  const notices = unreadFenceNotices(
    spec,
    (page, link) =>
      pages.includes(page) && link.form === 'reference' && labelKey(link.label) === labelKey(from),
  );
  return { files, notices };
}
