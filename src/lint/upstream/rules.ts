// What the Rust mdbook-spec makes of markers and admonitions, and the ids that come out twice.
import { htmlPath } from '../../book/paths.js';
import { folderPrefix } from '../../book/store.js';
import { destinationEnd, labelKey } from '../../markdown/labels.js';
import type { Page } from '../../spec/page.js';
import type { Address } from '../../spec/urls.js';
import { type BuiltBook } from './built-site.js';
import { type Fault, faultAt, UPSTREAM_SYNTAX } from './fault.js';
import type { SeenNames } from './links.js';
import { hasFilledIn } from './markup.js';

type Reject = (page: Page, fault: Fault) => void;

/** Gives the place of each rule, by its id. */
function checkMarkers(
  { seen }: BuiltBook,
  pages: readonly Page[],
  reject: Reject,
): Map<string, Address> {
  const rules = new Map<string, Address>();
  const hasTestSummary = pages.some((page) => hasFilledIn(page, 'summary-table'));
  for (const page of pages) {
    for (const marker of seen(page).markers) {
      const { id, hasAnchor } = marker;
      const fail = (message: string, ...sameAs: string[]): void =>
        reject(page, faultAt(marker, message, ...sameAs));
      if (rules.has(id))
        fail(
          `The Rust mdbook-spec finds the rule \`${id}\` twice, counting markers in code and comments. Rename one of them.`,
          'rule-duplicate',
        );
      else if (/^\^|\[|\\$/.test(id) || destinationEnd(`#${id}`, 0) !== id.length + 1)
        fail(
          'The Rust mdbook-spec cannot link to this id, and then fails on other links too. Use lowercase words, `-`, `_` and dots.',
          'rule-name',
        );
      else if (!hasAnchor && hasTestSummary)
        fail(
          'The Rust mdbook-spec takes this for a rule, and its test summary gets a dead link to it. Indent the line.',
          UPSTREAM_SYNTAX,
        );
      if (!rules.has(id)) rules.set(id, { path: page.url, fragment: `r-${id}` });
    }
  }
  return rules;
}

function checkPage(book: BuiltBook, page: Page, reject: Reject): void {
  const seen = book.seen(page);
  for (const name of seen.admonitions.filter(({ isKnown }) => !isKnown)) {
    const message =
      'The Rust mdbook-spec rejects this kind of admonition. Use NOTE, WARNING, EXAMPLE or EDITION-YEAR.';
    reject(page, faultAt(name, message, 'admonition-unknown', UPSTREAM_SYNTAX));
  }
  for (const repeat of seen.repeatedIds) {
    const message = `Upstream's link checker rejects a page that has the id \`${repeat.id}\` twice. Change or remove one.`;
    const sameAs = repeat.id.startsWith('r-') ? ['rule-duplicate'] : [];
    reject(page, faultAt(repeat, message, ...sameAs));
  }
}

/** `pages` are those that mdBook publishes. Gives the names that a link on them may use. */
export function checkMarkup(book: BuiltBook, pages: readonly Page[], reject: Reject): SeenNames {
  for (const page of pages) checkPage(book, page, reject);
  const src = folderPrefix(book.spec.book.config.src);
  const productions = [...book.productions].flatMap(([name, { file }]): [string, Address][] => {
    const target = { path: htmlPath(file.path.slice(src.length)), fragment: `grammar-${name}` };
    return [
      [name, target],
      [`grammar-${name}`, target],
    ];
  });
  // A rule wins over a production.
  const all = [...productions, ...checkMarkers(book, pages, reject)];
  return {
    byDestination: new Map(all),
    byLabel: new Map(all.map(([name, target]) => [labelKey(name), target])),
  };
}
