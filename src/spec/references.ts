// Which rules link to which, and which productions use which.
import { append } from '../base/collections.js';
import { lastAtOrBefore } from '../base/span.js';
import { namesIn } from '../grammar/walk.js';
import { type DefinedProduction, type Named, namedUrl, type Rule } from './names.js';
import type { Page } from './page.js';
import type { Target } from './resolve.js';
import type { Spec } from './spec.js';
import { formatAddress, isExternal, linkAddress } from './urls.js';

/** Who links to a rule or production: a rule, or a page where the link belongs to no rule. */
interface Referrer {
  page: Page;
  rule: Rule | undefined;
}

/** The rule whose text holds an offset: the last marker before it, unless an unmarked heading came since. */
function ruleAt(spec: Spec, page: Page, offset: number): Rule | undefined {
  const { rules, headings, footnoteDefinitions } = page.facts;
  // A footnote belongs to the rule that cites it.
  const note = lastAtOrBefore(footnoteDefinitions, offset);
  const at = note && offset < note.end ? (page.firstCitation(note.label) ?? offset) : offset;
  const marker = lastAtOrBefore(rules, at);
  const heading = lastAtOrBefore(headings, at);
  if (!marker) return undefined;
  if (
    heading &&
    heading.depth > 0 &&
    heading.start > marker.start &&
    /\S/.test(page.chapter.text.slice(marker.end, heading.start))
  )
    return undefined;
  const rule = spec.rules.get(marker.id);
  return rule?.page === page ? rule : undefined;
}

/** Where a link leads, as one text that is the same however the link is written. */
export function targetUrl(spec: Spec, page: Page, target: Target): string {
  if (target.kind === 'rule' || target.kind === 'production') return namedUrl(target);
  if (target.kind === 'unresolved') return '';
  if (target.kind === 'std') return `../${target.url}`;
  if (isExternal(target.url)) return target.url;
  const visit = spec.site.visit(linkAddress(page.url, target.url));
  return visit.kind === 'external' ? visit.url : formatAddress(visit.address);
}

/** The rule or production that a link leads to, by its name, its anchor, or the heading that it labels. */
export function namedTarget(spec: Spec, page: Page, target: Target): Named | undefined {
  if (target.kind === 'rule' || target.kind === 'production') return target;
  if (target.kind !== 'url' || !target.url.includes('#') || isExternal(target.url))
    return undefined;
  const visit = spec.site.visit(linkAddress(page.url, target.url));
  const { fragment = '' } = visit.address;
  if (visit.kind !== 'found' || !visit.page) return undefined;
  const named = fragment.startsWith('r-')
    ? spec.rules.get(fragment.slice(2))
    : spec.productions.get(fragment.replace(/^grammar-/, ''));
  if (named?.page === visit.page) return named;
  const heading = visit.page.headingWithId(fragment);
  return heading && ruleAt(spec, visit.page, heading.start);
}

/** For each rule and production that is linked to, who links to it: each once, in the order of the book. */
export function findReferrers(spec: Spec): Map<Named, Referrer[]> {
  const referrers = new Map<Named, Referrer[]>();
  for (const page of spec.pages.filter(({ chapter }) => chapter.listed)) {
    const seen = new Map<Rule | undefined, Set<Named>>();
    for (const link of page.facts.links) {
      const named =
        link.form === 'definition' ? undefined : namedTarget(spec, page, spec.resolve(page, link));
      if (!named) continue;
      const rule = ruleAt(spec, page, link.start);
      const linked = seen.get(rule) ?? new Set();
      if (rule !== named && !linked.has(named)) append(referrers, named, { page, rule });
      seen.set(rule, linked.add(named));
    }
  }
  return referrers;
}

/** For each production's name, the other productions that use it. */
export function findUsers(spec: Spec): Map<string, DefinedProduction[]> {
  const users = new Map<string, DefinedProduction[]>();
  for (const user of spec.productions.values()) {
    for (const name of namesIn(user.production.body))
      if (name !== user.id) append(users, name, user);
  }
  return users;
}
