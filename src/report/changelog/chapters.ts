// The part of a changelog that goes through the chapters, with one line for each rule.
import { groupBy, plural } from '../../base/collections.js';
import type { Named } from '../../spec/names.js';
import type { Page } from '../../spec/page.js';
import type { Spec } from '../../spec/spec.js';
import { addressOf, urlFrom } from '../../spec/urls.js';
import { joined } from '../phrases.js';
import type { Change, Report, RuleChange, TextChange } from '../types.js';
import {
  CHANGELOG_FILE,
  code,
  heading,
  item,
  type Line,
  link,
  type Phrase,
  reference,
} from './lines.js';
import { changedSentence, firstSentence, headingOf, isOnlyHtml } from './quotes.js';

export interface Writer {
  base: Spec;
  head: Spec;
  /** The pull requests behind a change, in parentheses. */
  credit(kind: Named['kind'], change: Change): Phrase[];
}

type Passage = TextChange | RuleChange;

const ORDER = ['added', 'changed', 'moved', 'renamed', 'removed'];

function isRule(change: Passage): change is RuleChange {
  return 'linkedFrom' in change;
}

function isNew(change: Passage): boolean {
  return change.change === 'added' && !(isRule(change) && change.markerOnly);
}

function pageOf({ url }: Change, { base, head }: Writer): Page | undefined {
  const [path = ''] = url.split('#');
  return head.site.pageAt(path) ?? base.site.pageAt(path);
}

/** Each new heading that is within no other, with the new rules under it. */
function sectionsIn(rules: readonly RuleChange[]): Map<RuleChange, RuleChange[]> {
  const sections = new Map<RuleChange, RuleChange[]>();
  for (const rule of rules.filter(isNew)) {
    const [, inner] =
      [...sections].find(([{ id, file }]) => file === rule.file && rule.id.startsWith(`${id}.`)) ??
      [];
    if (inner) inner.push(rule);
    else if (headingOf(rule).length > 0) sections.set(rule, []);
  }
  return sections;
}

/** For the top of the changelog, the largest first. */
export function newSections(rules: readonly RuleChange[], writer: Writer): Line[] {
  return [...sectionsIn(rules)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([section, inner]) => {
      const size = inner.length > 0 ? `, with ${plural(inner.length, 'rule')}` : '';
      const page = pageOf(section, writer);
      const isChapter =
        page?.facts.rules[0]?.id === section.id && !writer.base.site.pageAt(page.url);
      const place = isChapter ? ', a new chapter' : ` in ${page?.chapter.name}`;
      return item(
        [reference(section.id, headingOf(section)), `${place}${size}.`],
        [reference(section.id), `${size}.`],
      );
    });
}

/** A passage with no rule is linked by its path, from the top folder of the book. No lint reads code. */
function nameOf(change: Passage, writer: Writer, isPlain = false): Phrase {
  if (isRule(change)) return change.change === 'removed' ? code(change.id) : reference(change.id);
  const path = pageOf(change, writer)?.chapter.sourcePath;
  if (change.change === 'removed' || path === undefined)
    return isPlain ? code(change.id) : `"${change.id}"`;
  const url = urlFrom(CHANGELOG_FILE, { path, fragment: addressOf('', change.url).fragment });
  return link(url, isPlain ? code(change.id) : change.id);
}

/** What is left of the line for a change that alters no statement. */
function minorKindOf(change: Passage): string {
  if (change.change === 'added') return 'New ids for existing text';
  if (change.change === 'moved') return 'Moved here';
  if (change.editorial) return 'Editorial changes';
  if (isRule(change) && change.grammarOnly) return 'Changed in the grammar only';
  return 'Changed in headings, notes, examples, or links only';
}

function openingOf(passages: readonly Passage[]): Phrase[] {
  return passages.map(firstSentence).find(({ length }) => length > 0) ?? [];
}

/** What ends a line: a colon and the quote, or a full stop if there is none. */
function ending(quote: Phrase[]): Phrase[] {
  return quote.length > 0 ? [': ', ...quote] : ['.'];
}

/** `inner` are the rules of a new section. Nothing, for a change that can share a line with others. */
function lineOf(
  change: Passage,
  inner: readonly RuleChange[] | undefined,
  writer: Writer,
): Line | undefined {
  const name = nameOf(change, writer);
  const line = (lead: Phrase[], quote: Phrase[], more: Phrase[] = []): Line => {
    const credit = isRule(change) ? writer.credit('rule', change) : [];
    const plainLead = lead.map((each) => (each === name ? nameOf(change, writer, true) : each));
    return item(
      [...lead, ...credit, ...ending(quote), ...more],
      [...lead, ...credit, '.', ...more],
      [...plainLead, ...credit, '.', ...more],
    );
  };
  if (inner) {
    const opening = openingOf([change, ...inner]);
    const links = inner.map(({ id }) => [reference(id, [code(id.slice(change.id.length))])]);
    const lead = ['New section ', name];
    return line(lead, opening, links.length > 0 ? [' Its rules are ', ...joined(links), '.'] : []);
  }
  if (isNew(change)) return line(['New ', name], firstSentence(change));
  if (change.change === 'removed') {
    const taker = isRule(change) ? change.mergedInto : undefined;
    if (taker !== undefined) return line(['Merged ', name, ' into ', reference(taker)], []);
    const isSection = isRule(change) && headingOf(change).length > 0;
    return line([isSection ? 'Removed section ' : 'Removed ', name], firstSentence(change));
  }
  const quote = change.editorial ? undefined : changedSentence(change);
  if (change.oldId !== undefined && isRule(change))
    return line(
      ['Renamed ', code(change.oldId), ' to ', name, quote ? ' and changed it' : ''],
      quote ?? [],
    );
  return quote && line(['Changed ', name], quote);
}

function linesOfChapter(changes: readonly Passage[], writer: Writer): Line[] {
  const sections: ReadonlyMap<Passage, RuleChange[]> = sectionsIn(changes.filter(isRule));
  const within = new Set<Passage>([...sections.values()].flat());
  const own = changes
    .filter((change) => !within.has(change))
    .sort((a, b) => ORDER.indexOf(a.change) - ORDER.indexOf(b.change))
    .map((change) => ({ change, line: lineOf(change, sections.get(change), writer) }));
  const minor = groupBy(
    own.filter(({ line }) => !line),
    ({ change }) => minorKindOf(change),
  );
  return [
    ...own.flatMap(({ line }) => line ?? []),
    ...Array.from(minor, ([kind, group]) => {
      const names = (isPlain: boolean): Phrase[] =>
        joined(group.map(({ change }) => [nameOf(change, writer, isPlain)]));
      return item([`${kind}: `, ...names(false), '.'], [`${kind}: `, ...names(true), '.']);
    }),
  ];
}

/** One line for a chapter with no rules, whose headings would say little alone. */
function newChapter({ chapter }: Page, passages: readonly Passage[]): Line {
  const url = urlFrom(CHANGELOG_FILE, { path: chapter.sourcePath, fragment: undefined });
  const lead = ['A ', link(url, 'new chapter')];
  return item([...lead, ...ending(openingOf(passages))], [...lead, '.']);
}

/** In the order of the book, with the chapters that are gone last. */
export function chapterLines({ rules, texts }: Report, writer: Writer): Line[] {
  const byPage = groupBy<Page | undefined, Passage>(
    [...rules, ...texts.filter((text) => !isOnlyHtml(text))],
    (change) => pageOf(change, writer),
  );
  return [...writer.head.pages, ...writer.base.pages].flatMap((page) => {
    const changes = byPage.get(page);
    const { name, sourcePath } = page.chapter;
    // The changelog of an earlier release is no news.
    if (!changes || sourcePath === CHANGELOG_FILE) return [];
    const isWhollyNew =
      !writer.base.site.pageAt(page.url) && changes.every((each) => isNew(each) && !isRule(each));
    const lines = isWhollyNew ? [newChapter(page, changes)] : linesOfChapter(changes, writer);
    return [heading(3, [name], [code(name)]), ...lines];
  });
}
