// What makes mdBook itself fail the build.
import type { Diagnosis } from '../../base/diagnosis.js';
import type { Place } from '../../book/source.js';
import type { RedirectFault } from '../../spec/redirects.js';
import type { Spec } from '../../spec/spec.js';

const REFUSED: readonly RedirectFault[] = ['chapter', 'no-default', 'no-target', 'blocked'];

type Refusal = Diagnosis & { place: Place };

function refusal(place: Place, lint: string): Refusal {
  const message = `mdBook fails the build on this. Turn on \`${lint}\` to see why.`;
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
  return [
    ...entries.flatMap(({ start, end }) =>
      file ? refusal({ file, start, end }, 'summary-entry') : [],
    ),
    ...redirects.map(({ key }) =>
      refusal(config.places.key(['output', 'html', 'redirect', key]), 'redirect-broken'),
    ),
  ];
}
