// The lists of who links to a rule, and of which productions use a production.
import { lazy, plural } from '../src/base/collections.js';
import { escapeHtml } from '../src/base/escape.js';
import { type DefinedProduction, namedHref, type Rule } from '../src/spec/names.js';
import { pageHref } from '../src/spec/page.js';
import { findReferrers, findUsers } from '../src/spec/references.js';
import type { Spec } from '../src/spec/spec.js';

/** Each gives one line of HTML, or nothing when there is nothing to list. */
export interface BackReferences {
  /** Goes last in the rule's label. */
  ofRule(rule: Rule): string;
  /** Goes after the production's paragraph, as a block of its own. Not on the summary page. */
  ofProduction(production: DefinedProduction): string;
}

// The words are attributes, which the page's style shows. As text, they would make a search for
// a name find every section that holds something which that name uses.

function link(href: string, name: string): string {
  return `<a href="${escapeHtml(href)}" aria-label="${escapeHtml(name)}"></a>`;
}

function disclosure(attributes: string, summary: string, links: readonly string[]): string {
  return `<details ${attributes} data-spec-extra><summary ${summary}></summary><div>${links.join('')}</div></details>`;
}

export function indexBackReferences(spec: Spec): BackReferences {
  const referrers = lazy(() => findReferrers(spec));
  const users = findUsers(spec);
  return {
    ofRule(target) {
      const links = referrers()
        .get(target)
        ?.map(({ page, rule }) =>
          rule
            ? link(namedHref(target.page, rule), rule.id)
            : link(pageHref(target.page, page), page.chapter.name),
        );
      if (!links) return '';
      const title = `Referenced by ${plural(links.length, 'place')}`;
      const summary = `title="${title}" aria-label="${title}" data-count="${links.length}"`;
      // These lists float over the page, and the shared name lets only one be open.
      return disclosure('class="spec-back spec-referrers" name="spec-referrers"', summary, links);
    },
    ofProduction({ id, page }) {
      const links = users.get(id)?.map((user) => link(namedHref(page, user), user.id));
      if (!links) return '';
      return disclosure(
        'class="spec-back spec-users"',
        `aria-label="Used by ${links.length}"`,
        links,
      );
    },
  };
}
