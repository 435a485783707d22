import { type Diagnosis, guessing, writing } from '../src/base/diagnosis.js';
import { nearest } from '../src/base/suggest.js';
import type { BookContext, Lint } from '../src/lint/lint.js';
import { addressOf, formatAddress, urlFrom } from '../src/spec/urls.js';

const REDIRECTS = ['output', 'html', 'redirect'];

function faultOf(
  { spec, checkSibling }: BookContext,
  key: string,
  target: string,
): string | Diagnosis | undefined {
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
  const { address } = visit;
  const value = spec.book.config.places.value([...REDIRECTS, key]);
  return guessing(
    `This redirect leads to ${formatAddress(address)}, but that ${kind === 'no-file' ? 'page' : 'anchor'} does not exist.`,
    visit.kind === 'no-anchor'
      ? nearest(address.fragment ?? '', spec.site.anchors(visit.page))
      : undefined,
    (fragment) => {
      const url = urlFrom(from.path, { path: address.path, fragment: undefined });
      const meant = `${url}#${fragment}`;
      return value && writing(meant, value, JSON.stringify(meant));
    },
    address.path.endsWith('.md')
      ? 'A redirect names the `.html` page.'
      : 'Point it at the new place.',
  );
}

export const redirectBroken: Lint = {
  id: 'redirect-broken',
  summary: 'A redirect whose target page or anchor is gone',
  details: 'A redirect may lead to another redirect.',
  level: 'error',
  correctness: true,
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
    const { file, places, redirects } = context.spec.book.config;
    if (!context.spec.isInFocus(file.path)) return;
    for (const [key, target] of Object.entries(redirects)) {
      const message = faultOf(context, key, target);
      if (message) context.report(places.key([...REDIRECTS, key]), message);
    }
  },
};
