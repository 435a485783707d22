// Finds every place at which a rule, production, heading or file is defined or used.
import { posix } from 'node:path';
import type { Span } from '../base/span.js';
import { walk } from '../grammar/walk.js';
import type { Link } from '../markdown/links.js';
import { shift } from '../markdown/nodes.js';
import { targetSpan, withoutAngles } from './link-spans.js';
import { productionsOf } from './names.js';
import type { Page } from './page.js';
import type { Mention, Spec, Subject } from './spec.js';
import { type Address, addressOf, anchorIn } from './urls.js';

type Spotted = Pick<Mention, 'subject' | 'how'> & Span;

const NAMED_ANCHOR = /^(?:(r)-|(?:grammar|railroad)-(?:summary-)?)/;

function anchorSubject(spec: Spec, page: Page, anchor: string): Subject | undefined {
  const [prefix, isRule] = NAMED_ANCHOR.exec(anchor) ?? [];
  const named = prefix && (isRule ? spec.rules : spec.productions).get(anchor.slice(prefix.length));
  if (named && spec.site.anchors(page).has(anchor)) return { kind: named.kind, id: named.id };
  return page.headingWithId(anchor) && { kind: 'heading', id: anchor, file: fileOf(page) };
}

function fileOf({ chapter }: Page): string {
  return chapter.origin().file.path;
}

/** The file and the anchor that a URL names, which is typed at `span` of `text` and stands for `address`. */
function inUrl(spec: Spec, text: string, span: Span, address: Address, own?: Page): Spotted[] {
  const typed = text.slice(span.start, span.end);
  const page = address.path === own?.url ? own : spec.site.pageAt(address.path);
  const { config, inventory } = spec.book;
  const isStatic = inventory.files.has(address.path);
  const file = page ? fileOf(page) : isStatic ? posix.join(config.src, address.path) : undefined;
  const pathEnd = span.start + typed.search(/[?#]|$/);
  const spotted: Spotted[] = [];
  if (file !== undefined && pathEnd > span.start)
    spotted.push({ subject: { kind: 'file', file }, how: 'url', start: span.start, end: pathEnd });
  const anchor = anchorIn(address.fragment);
  const subject = page && anchor ? anchorSubject(spec, page, anchor) : undefined;
  if (subject && 'id' in subject) {
    const prefix = (anchor?.length ?? 0) - subject.id.length;
    const start = span.start + typed.indexOf('#') + 1 + prefix;
    spotted.push({ subject, how: 'fragment', start, end: span.start + typed.search(/:~:|$/) });
  }
  return spotted;
}

function inLink(spec: Spec, page: Page, link: Link): Spotted[] {
  const { text } = page.chapter;
  const definition = link.form === 'reference' && page.definition(link.label);
  const span = targetSpan(text, link);
  if (definition)
    return inLink(spec, page, definition).map(({ subject }) => ({
      subject,
      how: 'alias',
      ...span,
    }));
  const target = spec.resolve(page, link);
  if (target.kind === 'rule' || target.kind === 'production') {
    const prefixed =
      target.kind === 'production' && /^grammar-/i.test(text.slice(span.start, span.end));
    const start = span.start + (prefixed ? 'grammar-'.length : 0);
    const how = link.form === 'reference' ? 'label' : 'destination';
    return [{ subject: { kind: target.kind, id: target.id }, how, start, end: span.end }];
  }
  const address = target.kind === 'url' && spec.site.locateLink(page.url, target.url);
  return address ? inUrl(spec, text, span, address, page) : [];
}

export function mentionsOn(spec: Spec, page: Page): Mention[] {
  const spotted: Spotted[] = [];
  for (const { id, start, end } of page.facts.rules) {
    const name = { start: start + 'r['.length, end: end - ']'.length };
    spotted.push({ subject: { kind: 'rule', id }, how: 'definition', ...name });
  }
  const file = fileOf(page);
  for (const [{ start, end }, id] of page.headingIds())
    spotted.push({ subject: { kind: 'heading', id, file }, how: 'definition', start, end });
  for (const { id, start, end, block, production } of productionsOf(page)) {
    spotted.push({ subject: { kind: 'production', id }, how: 'definition', start, end });
    walk(production.body, (node) => {
      if (node.kind !== 'nonterminal') return;
      const subject = { kind: 'production', id: node.name } as const;
      spotted.push({ subject, how: 'grammar', ...shift(block.shifts, node) });
    });
  }
  return [...spotted, ...page.facts.links.flatMap((link) => inLink(spec, page, link))]
    .sort((a, b) => a.start - b.start)
    .map(({ subject, how, ...span }) => ({ subject, how, place: page.place(span), page }));
}

function inRedirects(spec: Spec): Mention[] {
  const { file, places, redirects } = spec.book.config;
  return Object.entries(redirects).flatMap(([key, target]) => {
    const value = places.value(['output', 'html', 'redirect', key]);
    const address = spec.site.locate(addressOf('', key).path, target);
    if (!value || !address) return [];
    const quotes = /^(?:"""|''')/.test(file.text.slice(value.start, value.end)) ? 3 : 1;
    const span = { start: value.start + quotes, end: value.end - quotes };
    return inUrl(spec, file.text, span, address).map(({ subject, how, start, end }) => ({
      subject,
      how,
      place: { file, start, end },
    }));
  });
}

function ofFiles({ book: { config, inventory } }: Spec): Mention[] {
  const { summary, entries, includes } = inventory;
  const listed = entries.flatMap(({ path, destination }): Mention[] => {
    if (!summary) return [];
    const place = { file: summary, ...withoutAngles(summary.text, destination) };
    return [
      { subject: { kind: 'file', file: posix.join(config.src, path) }, how: 'summary', place },
    ];
  });
  const included = includes.map(({ path, place }): Mention => ({
    subject: { kind: 'file', file: path },
    how: 'include',
    place,
  }));
  return [...listed, ...included];
}

/** Text that two chapters include is there once for each. */
export function findMentions(spec: Spec): Mention[] {
  return [
    ...spec.pages.flatMap((page) => mentionsOn(spec, page)),
    ...ofFiles(spec),
    ...inRedirects(spec),
  ];
}
