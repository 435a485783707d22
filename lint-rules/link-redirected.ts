import type { Lint } from '../src/lint/lint.js';
import { follow, idealUrl, writtenUrls } from '../src/lint/written-links.js';

const TOML = '[output.html.redirect]\n"/a.html#old" = "a.html#cats"\n';

export const linkRedirected: Lint = {
  id: 'link-redirected',
  summary: 'A link that works only through a redirect',
  details: 'A redirect is for other sites. It needs a script, and does not work on the print page.',
  level: 'warn',
  wrong: { 'src/a.md': '# Cats\n\n[Top](a.md#old)\n', 'book.toml': TOML },
  right: { 'src/a.md': '# Cats\n\n[Top](#cats)\n', 'book.toml': TOML },
  scope: 'book',
  check({ spec, reportIn }) {
    if (Object.keys(spec.book.config.redirects).length === 0) return;
    for (const written of writtenUrls(spec)) {
      const visit = follow(spec, written);
      if (
        !visit?.redirected ||
        (visit.kind !== 'found' && visit.kind !== 'external' && visit.kind !== 'sibling')
      )
        continue;
      const better =
        visit.kind === 'external' ? visit.url : idealUrl(spec, written.page, visit.address);
      reportIn(
        written.page,
        written.link.destinationSpan,
        `This link goes through a redirect. Update it to \`${better}\`.`,
      );
    }
  },
};
