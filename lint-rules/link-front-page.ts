import type { Lint } from '../src/lint/lint.js';
import type { Link } from '../src/markdown/links.js';
import type { Page } from '../src/spec/page.js';
import type { Spec } from '../src/spec/spec.js';
import { isExternal, linkAddress } from '../src/spec/urls.js';

function needsItsFolder(spec: Spec, page: Page, link: Link): boolean {
  if (link.form === 'definition') return false;
  const target = spec.resolve(page, link);
  if (target.kind === 'unresolved') return false;
  if (target.kind === 'std')
    return spec.book.config.options['relative-std-links'] && !isExternal(target.url);
  if (target.kind !== 'url') return target.page !== page;
  if (/^(?:[#?/]|$)/.test(target.url) || isExternal(target.url)) return false;
  const own = spec.site.visit(linkAddress(page.url, target.url));
  // One that is dead on the chapter's own page too is for `link-broken`.
  return own.kind !== 'no-file' && own.kind !== 'no-anchor';
}

const CHAPTERS = {
  'src/pets/cats.md': '# Cats\n\nSee [dogs](../dogs.md).\n',
  'src/dogs.md': '# Dogs\n',
};

export const linkFrontPage: Lint = {
  id: 'link-front-page',
  summary: 'A relative link in a first chapter that lies in a subfolder',
  details:
    "mdBook copies the first chapter to the site's `index.html` without adjusting its links, so in that copy they are resolved from the wrong folder. Only the first such link is reported.",
  level: 'warn',
  correctness: true,
  wrong: { 'src/SUMMARY.md': '- [Cats](pets/cats.md)\n- [Dogs](dogs.md)\n', ...CHAPTERS },
  right: { 'src/SUMMARY.md': '- [Dogs](dogs.md)\n- [Cats](pets/cats.md)\n', ...CHAPTERS },
  scope: 'book',
  check({ spec, reportIn }) {
    const page = spec.book.inventory.summary && spec.site.frontPage;
    if (!page?.url.includes('/')) return;
    const link = page.facts.links.find((each) => needsItsFolder(spec, page, each));
    if (link)
      reportIn(
        page,
        link,
        'mdBook copies the first chapter to index.html, where this link and the other relative links are resolved from the wrong folder. Start the book with a chapter that is not in a subfolder.',
      );
  },
};
