// Holds a rename to the check that a fix must pass: a reader gets what they got, under the new names.
import { groupBy } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { describePlace, describeProblem, type Place } from '../../book/source.js';
import type { Finding } from '../../lint/lint.js';
import { compareFindings } from '../../lint/since.js';
import type { Heading } from '../../markdown/headings.js';
import type { Link } from '../../markdown/links.js';
import type { Item } from '../../page-content/appearance.js';
import { type Appearance, compareForReaders } from '../../page-content/compare.js';
import { anchorOf } from '../../spec/names.js';
import type { Page } from '../../spec/page.js';
import type { Spec } from '../../spec/spec.js';
import { type Address, formatAddress } from '../../spec/urls.js';
import type { Snapshot } from '../snapshot.js';
import type { NameChange } from './names.js';
import type { Relocation } from './relocation.js';

/** All that a rename means to change. */
export interface Intent {
  relocation: Relocation;
  /** The new `sourcePath` of a chapter. */
  chapter(sourcePath: string): string;
  name?: NameChange;
  heading?: { page: Page; heading: Heading };
}

function refusal(what: string, place: Place | undefined): InputError {
  const where = place ? ` at ${describePlace(place)}` : '';
  return new InputError(
    `That would change ${what}${where}, so nothing is renamed. Choose another name, or rewrite that place first.`,
  );
}

/** Whether two texts differ only in that some occurrences of a name have become the new one. */
function isRenaming(old: string, now: string, { from, to }: NameChange): boolean {
  const [head = '', ...parts] = old.split(from);
  let ends = now.startsWith(head) ? [head.length] : [];
  for (const part of parts) {
    const next = ends.flatMap((at) =>
      [from + part, to + part]
        .filter((each) => now.startsWith(each, at))
        .map(({ length }) => at + length),
    );
    ends = [...new Set(next)];
  }
  return ends.includes(now.length);
}

/** An autolink shows its destination, which `checkLinks` compares. */
function withoutAutolinks(text: string, page: Page | undefined): string {
  return (page?.facts.links ?? [])
    .flatMap((link) => (link.form === 'autolink' ? link.destination : []))
    .sort((a, b) => b.length - a.length)
    .reduce((rest, url) => rest.replaceAll(url, ''), text);
}

function isIntended(
  { name, heading }: Intent,
  [page, next]: [Page, Page | undefined],
  [old, now]: [Item, Item],
  appearance: Appearance,
): boolean {
  if (heading && old.kind === 'heading') {
    const [here, meant] = [page.place(old), heading.page.place(heading.heading)];
    if (here.file.path === meant.file.path && here.start === meant.start) return true;
  }
  // These two hold destinations as they are typed, and those are compared apart.
  if (old.kind === 'grammar' && old.links.length > 0) return true;
  const textOf = (block: Item): string =>
    appearance(block.kind === 'code' ? { ...block, definitions: [] } : block);
  const isAlike = (from: string, to: string): boolean =>
    from === to || (name !== undefined && isRenaming(from, to, name));
  const [from, to] = [textOf(old), textOf(now)];
  return isAlike(from, to) || isAlike(withoutAutolinks(from, page), withoutAutolinks(to, next));
}

function destinationOf(spec: Spec, page: Page, link: Link): Address | string {
  const target = spec.resolve(page, link);
  if (target.kind === 'unresolved') return 'nowhere';
  if (target.kind === 'std') return target.url;
  if (target.kind !== 'url') return { path: target.page.url, fragment: anchorOf(target) };
  return spec.site.locateLink(page.url, target.url) ?? target.url;
}

/** On every page, since a new name can capture a link in a file that is not edited. */
function checkLinks(
  before: Spec,
  after: Spec,
  { relocation, heading }: Intent,
  nextOf: (page: Page) => Page | undefined,
): void {
  const text = (place: Address | string): string =>
    typeof place === 'string' ? place : formatAddress(place);
  for (const page of before.pages) {
    const next = nextOf(page);
    if (page === heading?.page && next?.facts.links.length !== page.facts.links.length)
      throw new InputError(
        `A rename cannot add a link to a heading or take one away. Edit the links at ${describePlace(page.place(heading.heading))} first.`,
      );
    page.facts.links.forEach((link, index) => {
      const twin = next?.facts.links[index];
      const old = destinationOf(before, page, link);
      // A link that led nowhere may have been waiting for the new name.
      if (old === 'nowhere' || !next) return;
      const expected = typeof old === 'string' ? old : relocation.of(old);
      if (!twin || text(expected) !== text(destinationOf(after, next, twin)))
        throw refusal('where a link leads', page.place(link));
    });
  }
}

/** By their number for each lint, since the names in a message, and the path of its file, may change. */
function newFindings(before: readonly Finding[], after: readonly Finding[]): Finding[] {
  const kindOf = ({ id, severity }: Finding): string => `${id} ${severity}`;
  const old = groupBy(before, kindOf);
  return [...groupBy(after, kindOf)].flatMap(([kind, now]) => {
    const earlier = old.get(kind) ?? [];
    const growth = now.length - earlier.length;
    return growth > 0 ? compareFindings(earlier, now).introduced.slice(0, growth) : [];
  });
}

/** Throws an `InputError` that says what the rename would harm. Gives the new warnings. */
export async function checkRename(
  snapshot: Snapshot,
  trial: Snapshot,
  intent: Intent,
  withKeptAnchors: Snapshot,
): Promise<Finding[]> {
  const { spec: before, findings } = await snapshot.lint();
  const after = await trial.spec();
  const introduced = newFindings(findings, (await withKeptAnchors.lint()).findings);
  const error = introduced.find(({ severity }) => severity === 'error');
  if (error)
    throw new InputError(
      `That would leave a new error, so nothing is renamed. ${describeProblem(error)}`,
    );
  const twins = new Map(after.pages.map((page) => [page.chapter.sourcePath, page]));
  const nextOf = (page: Page): Page | undefined =>
    twins.get(intent.chapter(page.chapter.sourcePath));
  checkLinks(before, after, intent, nextOf);
  const [difference] = compareForReaders({
    before,
    after,
    reuse: snapshot.reuse,
    declared: {
      chapter: intent.chapter,
      ids: (page, ids) =>
        new Set(Array.from(ids, (id) => intent.relocation.anchors.get(page)?.get(id) ?? id)),
      sameBlock: (page, old, now, appearance) =>
        isIntended(intent, [page, nextOf(page)], [old, now], appearance),
      sameTarget: () => true,
    },
  });
  if (difference) throw refusal(difference.what, difference.places[0]);
  return introduced;
}
