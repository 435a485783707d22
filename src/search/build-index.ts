// Collects every name of a book. It reads facts alone, so a rebuild parses nothing for it.
import { append } from '../base/collections.js';
import { lastAtOrBefore, type Span, startingIn } from '../base/span.js';
import type { Production } from '../grammar/ast.js';
import { walk } from '../grammar/walk.js';
import { type InlineLink, type Link, type Reference } from '../markdown/links.js';
import type { CodeRow, Phrase } from '../markdown/vocabulary.js';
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

interface Placed {
  start: number;
  item: Item;
}

type TextLink = Reference | InlineLink;
type RowLink = Span & { to: Destination };
type AddItem = (start: number, item: Item) => void;
type Aliases = Map<Page, Alias[]>;

/** One to four words, with no markup. */
const FEW_WORDS = /^[^\s`*_.<\\]+(?: [^\s`*_.<\\]+){0,3}$/;

function singular(words: string): string {
  return (words.endsWith('s') ? words.slice(0, -1) : words).toLowerCase();
}

/** The URL of a page from the root of the site, as a browser needs it. */
export function encodedUrl({ url }: Page): string {
  return url.split('/').map(encodeURIComponent).join('/');
}

function arrivalOf(visit: Visit): Destination | undefined {
  if (visit.kind !== 'found' || !visit.page) return undefined;
  return { page: visit.page, anchor: visit.address.fragment ?? '' };
}

function destinationOf(spec: Spec, page: Page, link: TextLink): Destination | undefined {
  const target = spec.resolve(page, link);
  if (target.kind === 'rule' || target.kind === 'production')
    return { page: target.page, anchor: anchorOf(target) };
  if (target.kind !== 'url' || isExternal(target.url)) return undefined;
  return arrivalOf(spec.site.visit(linkAddress(page.url, target.url)));
}

function hasText(link: Link): link is TextLink {
  return !link.image && (link.form === 'reference' || link.form === 'inline');
}

/** The links that start in a span and lead into the book. */
function linksIn(spec: Spec, page: Page, span: Span): RowLink[] {
  return startingIn(page.facts.links, span, ({ start }) => start).flatMap((link) => {
    const to = hasText(link) && destinationOf(spec, page, link);
    return to ? { start: link.start, end: link.end, to } : [];
  });
}

/** Gives a row's code and captions to the places that it links to. Returns the code that has none. */
function readRow(spec: Spec, page: Page, row: CodeRow, aliases: Aliases): readonly Phrase[] {
  const links = linksIn(spec, page, row);
  if (links.length === 0) return row.codes;
  const heading = lastAtOrBefore(page.facts.headings, row.start)?.text ?? '';
  // The URL counts too, since a translation keeps it.
  const kind = /attribute/i.test(heading + page.url) ? 'attribute' : 'code';
  const holds = (link: Span, code: Phrase): boolean =>
    link.start < code.start && code.start < link.end;
  const beside = links.filter((link) => !row.codes.some((code) => holds(link, code)));
  const first = beside[0]?.to;
  if (first)
    for (const text of row.captions) append(aliases, first.page, [first.anchor, 'link text', text]);
  return row.codes.filter((code) => {
    const around = links.find((link) => holds(link, code));
    const targets = around ? [around] : beside;
    targets.forEach(({ to }, rank) => append(aliases, to.page, [to.anchor, kind, code.text, rank]));
    return targets.length === 0;
  });
}

/** The words of a link are often what readers call its target. The first use of some words counts. */
function readLinkTexts(spec: Spec, pages: readonly Page[], aliases: Aliases): void {
  // A heading is found by its own words.
  const known = new Set(
    pages.flatMap(({ facts }) => facts.headings.map(({ text }) => singular(text))),
  );
  for (const page of pages) {
    for (const link of page.facts.links) {
      if (!hasText(link)) continue;
      const text = page.chapter.text.slice(link.start + 1, link.textEnd);
      if (!FEW_WORDS.test(text) || spec.productions.has(text)) continue;
      const words = singular(text);
      if (known.has(words)) continue;
      known.add(words);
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

/** A repeated id leads to its first use. */
function isOwnRule(spec: Spec, page: Page, { id }: { id: string }): boolean {
  return spec.rules.get(id)?.page === page;
}

/** Adds the headings, and returns the markers that label them. */
function addHeadings(spec: Spec, page: Page, add: AddItem): Set<Span> {
  const { facts, chapter } = page;
  const labels = new Set<Span>();
  page.headingIds().forEach((id, { start, end, depth, text }) => {
    const marker = lastAtOrBefore(facts.rules, start);
    const isLabel =
      marker &&
      isOwnRule(spec, page, marker) &&
      chapter.text.slice(marker.end, start).trim() === '';
    if (isLabel) labels.add(marker);
    const item: Item = [
      'heading',
      depth,
      text,
      id === usualId(text) ? USUAL_ID : id,
      isLabel ? marker.id : '',
    ];
    for (const code of facts.vocabulary.headingCodes)
      if (start <= code.start && code.start < end) item.push(code.text);
    add(start, item);
  });
  return labels;
}

/** The items of a chapter in reading order, with the ids of rules shortened. */
function inOrder(placed: Placed[]): Item[] {
  let sectionRule = '';
  return placed
    .sort((a, b) => a.start - b.start)
    .map(({ item }) => {
      if (typeof item === 'string')
        return item.startsWith(sectionRule) ? SECTION_RULE + item.slice(sectionRule.length) : item;
      if (item[0] === 'heading') sectionRule = item[4];
      return item;
    });
}

function itemsOf(spec: Spec, page: Page, aliases: Aliases): Item[] {
  const { rules, grammars, vocabulary } = page.facts;
  const placed: Placed[] = [];
  const add: AddItem = (start, item) => placed.push({ start, item });
  const labels = addHeadings(spec, page, add);
  for (const rule of rules)
    if (!labels.has(rule) && isOwnRule(spec, page, rule)) add(rule.start, rule.id);
  for (const { start, productions } of grammars) {
    for (const production of productions) {
      if (spec.productions.get(production.name)?.production === production)
        add(start, ['production', production.name, ...terminalsOf(production)]);
    }
  }
  for (const { start, text } of vocabulary.emphases) add(start, ['emphasis', text]);
  for (const row of vocabulary.rows)
    for (const { start, text } of readRow(spec, page, row, aliases)) add(start, ['code', text]);
  return inOrder(placed);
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
