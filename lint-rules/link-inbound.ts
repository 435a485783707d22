import {
  type InboundTarget,
  inboundTargets,
  linkingPages,
  placeOfLoss,
  publishedFolder,
} from '../src/lint/helpers/inbound.js';
import type { BookContext, Lint } from '../src/lint/lint.js';
import { formatAddress } from '../src/spec/urls.js';

const LINKING = { 'docs/std/index.html': '<a href="../reference/a.html#cats">Cats</a>\n' };

/** No check keeps absolute links and redirects alive, so some of them died long ago. */
function wasDeadBefore({ spec, docs }: BookContext, { path, fragment }: InboundTarget): boolean {
  const folder = `../${publishedFolder(spec.book.config) ?? ''}`;
  const hasCopy = !docs?.check({ path: `${folder}/index.html`, fragment: undefined });
  const page = path === '' || path.endsWith('/') ? `${path}index.html` : path;
  return hasCopy && docs?.check({ path: `${folder}/${page}`, fragment }) !== undefined;
}

function remedyOf(context: BookContext, target: InboundTarget): string | undefined {
  const { site } = context.spec;
  const { path, fragment = '', isChecked } = target;
  const page = site.pageAt(path);
  // A redirect of this anchor may lead nowhere, but that is a fault of the redirect.
  if (page && site.anchors(page).has(fragment)) return undefined;
  const visit = site.visit(target);
  const keep = `Put \`<a id="${fragment}"></a>\` where its text is now.`;
  if (visit.kind === 'no-file' || visit.kind === 'no-anchor' || visit.kind === 'loop') {
    if (!isChecked && wasDeadBefore(context, target)) return undefined;
    return visit.kind === 'no-anchor'
      ? `but that anchor is gone. ${keep}`
      : 'but that page is gone. Bring it back, or redirect it in book.toml.';
  }
  return isChecked && visit.redirected && page
    ? `but only a redirect keeps that anchor, and upstream's link checker does not follow it. ${keep}`
    : undefined;
}

export const linkInbound: Lint = {
  id: 'link-inbound',
  summary: "A missing page or anchor that the standard library's docs or another book links to",
  details:
    "This lint runs only with `--docs-root`. The example below uses `--docs-root docs`. The last part of `published-url` names this book's folder in the docs. A toolchain's docs are scanned once, and the result is cached. A link that uses an absolute URL, or that comes from a redirect page, is checked only if it works in the toolchain's own copy of the book.",
  level: 'warn',
  correctness: true,
  wrong: { 'src/a.md': '# Felines\n', ...LINKING },
  right: { 'src/a.md': '<a id="cats"></a>\n\n# Felines\n', ...LINKING },
  scope: 'book',
  check(context) {
    const { spec, docs, report } = context;
    for (const target of inboundTargets(spec, docs)) {
      const remedy = remedyOf(context, target);
      const fault = `Other docs link to ${formatAddress(target)}`;
      if (remedy)
        report(placeOfLoss(spec, target), {
          message: `${fault}, ${remedy} The links are in ${linkingPages(target)}.`,
          fault,
        });
    }
  },
};
