import { didYouMean } from '../src/base/suggest.js';
import { placeOfKey } from '../src/book/config.js';
import type { BookContext, Lint } from '../src/lint/lint.js';
import { addressOf, formatAddress } from '../src/spec/urls.js';

function faultOf(
  { spec, checkSibling }: BookContext,
  key: string,
  target: string,
): string | undefined {
  const from = addressOf('', key);
  if (from.fragment === undefined && spec.site.pageAt(from.path))
    return `${from.path} is a chapter, so it cannot be redirected. Remove this line.`;
  // A path from the server's root cannot be checked without knowing the server.
  if (target.startsWith('/')) return undefined;
  const visit = spec.site.visitRedirect(key, target);
  const kind = visit.kind === 'sibling' ? checkSibling?.(visit.address) : visit.kind;
  if (kind === 'loop')
    return 'This redirect leads round in a circle. Point it at a place that exists.';
  if (kind !== 'no-file' && kind !== 'no-anchor') return undefined;
  const near =
    visit.kind === 'no-anchor'
      ? didYouMean(visit.address.fragment ?? '', spec.site.anchors(visit.page))
      : '';
  const remedy = visit.address.path.endsWith('.md')
    ? ' A redirect names the `.html` page.'
    : near || ' Point it at the new place.';
  return `This redirect leads to ${formatAddress(visit.address)}, but that ${kind === 'no-file' ? 'page' : 'anchor'} does not exist.${remedy}`;
}

export const redirectBroken: Lint = {
  id: 'redirect-broken',
  summary: 'A redirect whose target page or anchor is gone',
  details: 'A redirect may lead to another redirect.',
  level: 'error',
  wrong: {
    'book.toml': '[output.html.redirect]\n"/old.html" = "a.html#dogs"\n',
    'src/a.md': '# Cats\n',
  },
  right: {
    'book.toml': '[output.html.redirect]\n"/old.html" = "a.html#cats"\n',
    'src/a.md': '# Cats\n',
  },
  scope: 'book',
  check(context) {
    const { file, redirects } = context.spec.book.config;
    for (const [key, target] of Object.entries(redirects)) {
      const message = faultOf(context, key, target);
      if (message) context.report(placeOfKey(file, key), message);
    }
  },
};
