import { idealUrl } from '../src/lint/helpers/written-links.js';
import type { Lint } from '../src/lint/lint.js';
import { isExternal } from '../src/spec/urls.js';

const TOML = '[output.html.redirect]\n"/a.html#old" = "a.html#cats"\n';

export const linkRedirected: Lint = {
  id: 'link-redirected',
  summary: 'A link that works only through a redirect',
  details:
    'Redirects are for links from other sites. Inside the book, link to the new address, because a redirect needs JavaScript and does not work on the print page.',
  whenOff: 'You link to stable addresses on purpose, and redirect them.',
  level: 'warn',
  wrong: { 'src/a.md': '# Cats\n\n[Top](a.md#old)\n', 'book.toml': TOML },
  right: { 'src/a.md': '# Cats\n\n[Top](#cats)\n', 'book.toml': TOML },
  scope: 'book',
  check({ spec, urls, reportIn }) {
    for (const { page, link, url, visit } of urls) {
      if (
        url.startsWith('/') ||
        isExternal(url) ||
        !visit?.redirected ||
        !['found', 'external', 'sibling'].includes(visit.kind)
      )
        continue;
      const better = visit.kind === 'external' ? visit.url : idealUrl(spec, page, visit.address);
      reportIn(
        page,
        link.destinationSpan,
        `This link goes through a redirect. Update it to \`${better}\`.`,
      );
    }
  },
};
