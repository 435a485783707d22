import { inBook } from '../src/lint/helpers/fixes.js';
import { replace } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';
import { isPlainDefinition, labelFor } from '../src/lint/upstream/destinations.js';
import { linkText } from '../src/markdown/links.js';
import { isExternal } from '../src/spec/urls.js';

/** An id that needs no escape, and that no one would take for a file or a URL. */
const PLAIN_ID = /^[\w-]+(?:\.[\w-]+)*$/;

export const linkRuleUrl: Lint = {
  id: 'link-rule-url',
  summary: 'A link to a rule that uses its `#r-` URL instead of its id',
  details: 'A link by id still works when the rule moves to another chapter.',
  whenOff: 'Your chapters are also read where this preprocessor does not run.',
  level: 'warn',
  fixable: true,
  fixNeeds: 'preprocessor',
  wrong: inBook('r[cat.sleep]\nCats sleep, as [this rule] says.\n\n[this rule]: #r-cat.sleep\n'),
  right: inBook('r[cat.sleep]\nCats sleep, as [this rule] says.\n\n[this rule]: cat.sleep\n'),
  scope: 'book',
  check({ spec, urls, reportIn }) {
    for (const { page, link, url, visit } of urls) {
      if (!url.includes('#r-') || visit?.kind !== 'found' || link.image) continue;
      if (isExternal(url) || (link.form !== 'definition' && link.form !== 'inline')) continue;
      const rule = spec.rules.get(visit.address.fragment?.slice('r-'.length) ?? '');
      if (!rule || rule.page !== visit.page || !PLAIN_ID.test(rule.id)) continue;
      if (/\.(?:md|html)$/.test(rule.id)) continue;
      // The Rust mdbook-spec takes an id only as a label, or in a plain definition.
      const byLabel = link.form === 'inline';
      const isPortable = byLabel
        ? link.end === link.destinationSpan.end + 1 && labelFor(spec, page, rule)
        : isPlainDefinition(page.chapter.text, link);
      if (!isPortable) continue;
      const span = byLabel ? { start: link.textEnd + 1, end: link.end } : link.destinationSpan;
      const better = byLabel ? `[${rule.id}]` : rule.id;
      reportIn(
        page,
        span,
        `Link to a rule by its id, and not by its URL. Write \`${better}\`.`,
        replace(span, byLabel && linkText(page.chapter.text, link) === rule.id ? '' : better),
      );
    }
  },
};
