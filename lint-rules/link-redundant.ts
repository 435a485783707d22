import { groupBy, lazy } from '../src/base/collections.js';
import { inBook, NO_PREPROCESSOR, removals } from '../src/lint/helpers/fixes.js';
import { replace } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';
import {
  labelKey,
  type Link,
  type LinkDefinition,
  linkText,
  wouldFuse,
} from '../src/markdown/links.js';
import type { Page } from '../src/spec/page.js';
import type { Spec } from '../src/spec/spec.js';

/** Whether `[label]`, with no definition, would lead where the link does. */
function leadsThereAlone(spec: Spec, page: Page, link: Link, label: string): boolean {
  const target = spec.resolve(page, link);
  if (target.kind === 'rule' || target.kind === 'production')
    return label === target.id && spec.byLabel(label) === target;
  const path = 'destination' in link ? link.destination : link.label;
  return (
    target.kind === 'std' &&
    label.replaceAll('`', '') === path.replaceAll('`', '') &&
    !spec.byLabel(label)
  );
}

export const linkRedundant: Lint = {
  id: 'link-redundant',
  summary: 'A link whose destination or label only repeats its text',
  details:
    'A link is reported only if its text is exactly the name of its target, so `[expression][Expression]` is allowed.',
  whenOff: 'Your chapters are also read where this preprocessor does not run.',
  level: 'warn',
  fixable: true,
  wrong: inBook(
    'See [`std::mem`](std::mem) and [Pet][grammar-Pet].\n\n```grammar,pets\n@root Pet -> `cat`\n```\n',
  ),
  right: inBook('See [`std::mem`] and [Pet].\n\n```grammar,pets\n@root Pet -> `cat`\n```\n'),
  scope: 'book',
  check({ spec, reportIn }) {
    const withheld = spec.book.config.certain.preprocessor ? undefined : NO_PREPROCESSOR;
    for (const page of spec.focus) {
      const { text } = page.chapter;
      const needless: LinkDefinition[] = [];
      const byLabel = lazy(() =>
        groupBy(
          page.facts.links.filter((link) => 'label' in link),
          ({ label }) => labelKey(label),
        ),
      );
      for (const link of page.facts.links) {
        if (link.image || !('textEnd' in link || 'label' in link)) continue;
        const hasTitle = 'destinationSpan' in link && link.end - link.destinationSpan.end > 1;
        if (link.form === 'definition') {
          // A use may spell the label in another case.
          const sameEverywhere = (): boolean =>
            (byLabel().get(labelKey(link.label)) ?? []).every((use) =>
              use.form === 'definition'
                ? use === link
                : leadsThereAlone(spec, page, link, use.label),
            );
          if (
            hasTitle ||
            !leadsThereAlone(spec, page, link, link.label) ||
            page.definition(link.label) !== link ||
            !sameEverywhere()
          )
            continue;
          needless.push(link);
          continue;
        }
        if (hasTitle || link.end - link.textEnd <= '][]'.length || wouldFuse(text, link.end))
          continue;
        if (spec.resolve(page, link).kind === 'unresolved') continue;
        const label = linkText(text, link);
        const repeats =
          link.form === 'reference' &&
          (page.definition(label)
            ? labelKey(label) === labelKey(link.label)
            : label === link.label);
        if (!repeats && (page.definition(label) || !leadsThereAlone(spec, page, link, label)))
          continue;
        if (link.form === 'reference' && !repeats && page.definition(link.label)) continue;
        reportIn(
          page,
          link,
          {
            message: `[${label}] alone leads to the same place. Leave out the rest.`,
            withheld: page.definition(label) ? undefined : withheld,
          },
          replace({ start: link.textEnd + 1, end: link.end }, ''),
        );
      }
      const fixes = removals(text, needless);
      for (const link of needless) {
        const message = `[${link.label}] leads there without this definition. Remove it.`;
        reportIn(page, link, { message, withheld }, fixes.get(link));
      }
    }
  },
};
