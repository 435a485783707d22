// The scripts of a page in the HTML site. They are inline, so they work under any theme.
import { type Bundles, deliver } from '../src/search/delivery.js';
import type { Page } from '../src/spec/page.js';
import type { Spec } from '../src/spec/spec.js';
import type { PageUses } from '../src/theme/page-style.js';

/** Gives HTML blocks of one line each. */
export type PageScripts = (page: Page, uses: PageUses) => string[];

/** `readerTools` is the option for search, previews, old rule ids and the label control. */
export function pageScripts(spec: Spec, bundles: Bundles, readerTools: boolean): PageScripts {
  const delivery = readerTools ? deliver(spec, bundles) : undefined;
  return (page, { diagrams, backReferences }) => {
    const code = [
      delivery?.loader,
      delivery && page.facts.rules.length > 0 && bundles('labels'),
      backReferences && bundles('referrers'),
      diagrams && bundles('diagrams'),
    ]
      .filter(Boolean)
      .join('');
    return code
      ? [`<script data-spec-extra>${code}</script>`, ...(delivery?.partsOn(page) ?? [])]
      : [];
  };
}
