import { escapeHtml } from '../src/base/escape.js';
import type { DefinedProduction, Rule } from '../src/spec/names.js';
import type { Page } from '../src/spec/page.js';
import { findReferrers, findUsers } from '../src/spec/references.js';
import type { Spec } from '../src/spec/spec.js';
import { namedHref, pageHref } from '../src/spec/urls.js';

/** Each gives one line of HTML, or nothing when there is nothing to list. */
export interface BackReferences {
  /** Goes last in the rule's label. */
  ofRule(rule: Rule): string;
  /** Goes after the production's paragraph, as a block of its own. Not on the summary page. */
  ofProduction(production: DefinedProduction): string;
}

function list(title: string, links: { href: string; text: string }[]): string {
  if (links.length === 0) return '';
  const items = links.map(
    ({ href, text }) => `<a href="${escapeHtml(href)}">${escapeHtml(text)}</a>`,
  );
  return `<details class="spec-back" data-spec-extra><summary>${title}</summary>${items.join(' ')}</details>`;
}

export function indexBackReferences(spec: Spec): BackReferences {
  const referrers = findReferrers(spec);
  const users = findUsers(spec);
  const toPage = (from: Page, to: Page): { href: string; text: string } => ({
    href: pageHref(from, to),
    text: to.chapter.name,
  });
  return {
    ofRule: (target) =>
      list(
        'Referenced by',
        (referrers.get(target) ?? []).map(({ page, rule }) =>
          rule ? { href: namedHref(target.page, rule), text: rule.id } : toPage(target.page, page),
        ),
      ),
    ofProduction: ({ id, page }) =>
      list(
        'Used by',
        (users.get(id) ?? []).map((user) => ({ href: namedHref(page, user), text: user.id })),
      ),
  };
}
