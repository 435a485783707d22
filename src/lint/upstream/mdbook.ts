// What makes mdBook itself fail the build, or build a site that the link checker rejects.
import type { Diagnosis } from '../../base/diagnosis.js';
import { HTML_KEYS } from '../../book/config/site-options.js';
import type { Place } from '../../book/source.js';
import type { RedirectFault } from '../../spec/redirects.js';
import type { Spec } from '../../spec/spec.js';

const REFUSED: readonly RedirectFault[] = ['chapter', 'no-default', 'no-target', 'blocked'];

type Refusal = Diagnosis & { place: Place };

function refusal(place: Place, lint: string): Refusal {
  const message = `Upstream's CI fails on this. The lint \`${lint}\` says why.`;
  return { place, message, sameAs: [lint] };
}

export function mdbookRefusals({ book: { inventory, config }, site }: Spec): Refusal[] {
  const { summary: file, faults, missing } = inventory;
  // It creates a file that is missing, unless a folder has that name.
  const entries = [
    ...faults,
    ...missing.filter(({ path }) => site.hasSource(path.replace(/\/$/, ''))),
  ];
  const redirects = site.redirects().faults.filter(({ fault }) => REFUSED.includes(fault));
  const unknownKeys = config.site.htmlKeys.filter((key) => !HTML_KEYS.includes(key));
  return [
    ...unknownKeys.map((key) =>
      refusal(config.places.key(['output', 'html', key]), 'config-ignored'),
    ),
    ...entries.flatMap(({ start, end }) =>
      file ? refusal({ file, start, end }, 'summary-entry') : [],
    ),
    ...redirects.map(({ key }) =>
      refusal(config.places.key(['output', 'html', 'redirect', key]), 'redirect-broken'),
    ),
  ];
}
