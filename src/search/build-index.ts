// Collects every name of a book. It reads facts alone, so a rebuild parses nothing for it.
import { append } from '../base/collections.js';
import { indexAtOrBefore, lastAtOrBefore, type Span } from '../base/span.js';
import type { Production } from '../grammar/ast.js';
import { walk } from '../grammar/walk.js';
import { type InlineLink, type Reference } from '../markdown/links.js';
import type { CodeRow } from '../markdown/vocabulary.js';
import { anchorOf } from '../spec/names.js';
import type { Page } from '../spec/page.js';
import type { Visit } from '../spec/site.js';
import type { Spec } from '../spec/spec.js';
import { addressOf, isExternal, linkAddress } from '../spec/urls.js';
import {
  type Alias,
  type ChapterIndex,
  type Item,
  SECTION_RULE,
  USUAL_ID,
  usualId,
} from './format.js';

interface Destination {
  page: Page;
  anchor: string;
}

type RowLink = (Reference | InlineLink) & { to: Destination };
type Placed = [start: number, item: Item];
type Aliases = Map<Page, Alias[]>;

/** One to four words, with no markup. */
const FEW_WORDS = /^[^\s`*_.<\\]+(?: [^\s`*_.<\\]+){0,3}$/;

function singular(words: string): string {
  return words.toLowerCase().replace(/s$/, '');
}

/** The URL of a page from the root of the site, as a browser needs it. */
export function encodedUrl({ url }: Page): string {
  return url.split('/').map(encodeURIComponent).join('/');
}

function arrivalOf(visit: Visit): Destination | undefined {
  if (visit.kind !== 'found' || !visit.page) return undefined;
  return { page: visit.page, anchor: visit.address.fragment ?? '' };
}

function destinationOf(
  spec: Spec,
  page: Page,
  link: Reference | InlineLink,
): Destination | undefined {
  const target = spec.resolve(page, link);
  if (target.kind === 'rule' || target.kind === 'production')
    return { page: target.page, anchor: anchorOf(target) };
  if (target.kind !== 'url' || isExternal(target.url)) return undefined;
  return arrivalOf(spec.site.visit(linkAddress(page.url, target.url)));
}

/** The links that start in a span and lead into the book. */
function linksIn(spec: Spec, page: Page, span: Span): RowLink[] {
  const { links } = page.facts;
  const before = (offset: number): number =>
    indexAtOrBefore(links, offset - 1, ({ start }) => start) + 1;
  return links.slice(before(span.start), before(span.end)).flatMap((link) => {
    if (link.image || (link.form !== 'reference' && link.form !== 'inline')) return [];
    const to = destinationOf(spec, page, link);
    return to ? [{ ...link, to }] : [];
  });
}

/** Gives the row's code and words to the places that it links to, and returns the code that is left. */
function readRow(spec: Spec, page: Page, row: CodeRow, aliases: Aliases): Placed[] {
  const links = linksIn(spec, page, row);
  const heading = lastAtOrBefore(page.facts.headings, row.start)?.text ?? '';
  // The URL counts too, since a translation keeps it.
  const kind = /attribute/i.test(heading + page.url) ? 'attribute' : 'code';
  const prose = links.filter(
    ({ start, end }) => !row.codes.some((code) => start < code.start && code.start < end),
  );
  const unlinked: Placed[] = [];
  for (const { start, text } of row.codes) {
    const own = links.find((link) => link.start < start && start < link.end);
    const targets = own ? [own] : prose;
    if (targets.length === 0) unlinked.push([start, ['code', text]]);
    targets.forEach(({ to }, rank) => append(aliases, to.page, [to.anchor, kind, text, rank]));
  }
  const first = prose[0]?.to;
  if (first)
    for (const text of row.captions) append(aliases, first.page, [first.anchor, 'link text', text]);
  return unlinked;
}

/** The words of a link are often what readers call its target. The first use of some words counts. */
function readLinkTexts(spec: Spec, pages: readonly Page[], aliases: Aliases): void {
  // A heading is found by its own words.
  const known = new Set(
    pages.flatMap(({ facts }) => facts.headings.map(({ text }) => singular(text))),
  );
  for (const page of pages) {
    for (const link of page.facts.links) {
      if (link.image || (link.form !== 'reference' && link.form !== 'inline')) continue;
      const text = page.chapter.text.slice(link.start + 1, link.textEnd);
      if (!FEW_WORDS.test(text) || known.has(singular(text)) || spec.productions.has(text))
        continue;
      known.add(singular(text));
      const to = destinationOf(spec, page, link);
      if (to) append(aliases, to.page, [to.anchor, 'link text', text]);
    }
  }
}

function readRedirects(spec: Spec, aliases: Aliases): void {
  for (const redirect of spec.site.redirects().working) {
    const to = arrivalOf(spec.site.visitRedirect(redirect));
    if (!to) continue;
    const name =
      addressOf('', redirect.key).fragment ?? redirect.path.replace(/^.*\/|\.html$/g, '');
    const alias: Alias = name.startsWith('r-')
      ? [to.anchor, 'old rule', name.slice('r-'.length)]
      : [to.anchor, 'old name', name.replaceAll('-', ' ').trim()];
    append(aliases, to.page, alias);
  }
}

function terminalsOf({ body }: Production): Set<string> {
  const terminals = new Set<string>();
  walk(body, (expression) => {
    if (expression.kind === 'terminal') terminals.add(expression.text);
  });
  return terminals;
}

function rulesAndHeadings(spec: Spec, page: Page): Placed[] {
  const { facts, chapter } = page;
  const rules = facts.rules.filter(({ id }) => spec.rules.get(id)?.page === page);
  const unlabelled = new Set(rules);
  const placed: Placed[] = [];
  for (const [{ start, end, depth, text }, id] of page.headingIds()) {
    const marker = lastAtOrBefore(rules, start);
    const label =
      marker && chapter.text.slice(marker.end, start).trim() === '' ? marker : undefined;
    if (label) unlabelled.delete(label);
    const codes = facts.vocabulary.headingCodes.filter(
      (code) => start <= code.start && code.start < end,
    );
    const ownId = id === usualId(text) ? USUAL_ID : id;
    placed.push([
      start,
      ['heading', depth, text, ownId, label?.id ?? '', ...codes.map((code) => code.text)],
    ]);
  }
  for (const { start, id } of unlabelled) placed.push([start, id]);
  return placed;
}

function withShortIds(items: readonly Item[]): Item[] {
  let sectionRule = '';
  return items.map((item) => {
    if (typeof item === 'string')
      return item.startsWith(sectionRule) ? SECTION_RULE + item.slice(sectionRule.length) : item;
    if (item[0] === 'heading') sectionRule = item[4];
    return item;
  });
}

function itemsOf(spec: Spec, page: Page, aliases: Aliases): Item[] {
  const { grammars, vocabulary } = page.facts;
  const placed = rulesAndHeadings(spec, page);
  for (const { start, productions } of grammars) {
    for (const production of productions) {
      if (spec.productions.get(production.name)?.page === page)
        placed.push([start, ['production', production.name, ...terminalsOf(production)]]);
    }
  }
  for (const { start, text } of vocabulary.emphases) placed.push([start, ['emphasis', text]]);
  for (const row of vocabulary.rows) placed.push(...readRow(spec, page, row, aliases));
  return withShortIds(placed.sort((a, b) => a[0] - b[0]).map((entry) => entry[1]));
}

export function buildIndex(spec: Spec): ChapterIndex[] {
  const pages = spec.pages.filter(({ chapter }) => chapter.listed);
  const aliases: Aliases = new Map(pages.map((page) => [page, []]));
  readRedirects(spec, aliases);
  readLinkTexts(spec, pages, aliases);
  return pages.map((page) => ({
    url: encodedUrl(page),
    title: page.chapter.name,
    items: itemsOf(spec, page, aliases),
    // Later chapters add to this list.
    aliases: aliases.get(page) ?? [],
  }));
}
