import { type Diagnosis, guessing, type Suggestion, writing } from '../src/base/diagnosis.js';
import { nearest } from '../src/base/suggest.js';
import { meantInSite, unlessMadeByOthers } from '../src/lint/helpers/written-links.js';
import type { BookContext, Lint } from '../src/lint/lint.js';
import type { Redirect, RedirectFault } from '../src/spec/redirects.js';
import { type Address, decodeUrlPart, formatAddress, urlFrom } from '../src/spec/urls.js';

const REDIRECTS = ['output', 'html', 'redirect'];

const FAILS = 'mdBook fails the build';
const IDLE = 'This redirect does nothing';

function faultOfKey(key: string, path: string, fault: RedirectFault): string {
  const [, page = key, fragment] = /^([^]*)#([^]*)$/.exec(key) ?? [];
  const said: Record<RedirectFault, string> = {
    chapter: `${path} is a chapter, so it cannot be redirected, and ${FAILS}. Remove this line.`,
    'no-default': `${FAILS}: the page is gone, and only its fragments are redirected. Add a redirect for \`${page}\`.`,
    'no-target': `${FAILS}: the redirect for \`${page}\` has no target. Give it one.`,
    blocked: `${FAILS}: it cannot write a file at \`${page}\`. Name a page, such as a folder's \`index.html\`.`,
    'no-slash':
      fragment === undefined
        ? `${IDLE}: ${path} is a chapter. Remove this line.`
        : `${IDLE}: on a chapter, the key must start with one slash. Write \`/${path}#${fragment}\`.`,
    taken: `${IDLE}: mdBook writes \`/${path}\` itself. Remove this line.`,
    shadowed: `${IDLE}: another key names ${path} in another way. Spell them alike.`,
    overwritten: `${IDLE}: the source folder's ${path} is copied over it. Remove one of them.`,
    unencoded: `${IDLE}: a browser escapes the fragment before it is compared. Write \`${page}#${encodeURI(decodeUrlPart(fragment ?? ''))}\`.`,
    outside: `${IDLE}: mdBook writes its page outside the site. Name a page from the root of the site, without \`..\`.`,
    empty: `${IDLE}: its fragment or its target is empty. Fill that in.`,
  };
  return said[fault];
}

function faultOfTarget(
  { spec, checkSibling }: BookContext,
  redirect: Redirect,
): string | Diagnosis | undefined {
  const { key, path, target } = redirect;
  const { mount } = spec.site;
  // A path from the server's root cannot be checked without knowing the server.
  if (target.startsWith('/') && !mount.path) return undefined;
  const urlOf = (to: Address): string =>
    urlFrom(path, { path: to.path, fragment: undefined }) + (to.fragment ? `#${to.fragment}` : '');
  const pointingAt = (url: string): Suggestion | undefined => {
    const value = spec.book.config.places.value([...REDIRECTS, key]);
    return value && writing(url, value, JSON.stringify(url));
  };
  const advising = (fault: string, url: string): Diagnosis => {
    const suggestion = pointingAt(url);
    const message = `${fault} Point this one at \`${url}\`.`;
    return { message, fault, suggestions: suggestion && [suggestion] };
  };
  const meant = meantInSite(spec, target);
  if (meant)
    return advising(
      `The target of this redirect starts at the root of the server, but the book is published in ${mount.path}.`,
      urlOf(meant),
    );
  const visit = spec.site.visitRedirect(redirect);
  const kind = visit.kind === 'sibling' ? checkSibling?.(visit.address) : visit.kind;
  if (kind === 'loop') return 'This redirect is part of a loop. Point it at a place that exists.';
  if (kind !== 'no-file' && kind !== 'no-anchor') return undefined;
  const { address, unreached } = visit;
  if (unreached)
    return advising(
      `A browser stops at ${formatAddress(address)}, since it does not follow a second redirect without loading a page.`,
      unreached.kind === 'external' ? unreached.url : urlOf(unreached.address),
    );
  const diagnosis = guessing(
    `This redirect leads to ${formatAddress(address)}, but that ${kind === 'no-file' ? 'page' : 'anchor'} does not exist.`,
    visit.kind === 'no-anchor'
      ? nearest(address.fragment ?? '', spec.site.anchors(visit.page))
      : undefined,
    (fragment) => pointingAt(urlOf({ path: address.path, fragment })),
    address.path.endsWith('.md')
      ? 'A redirect names the `.html` page.'
      : 'Point it at the new place.',
  );
  return visit.kind === 'no-anchor' ? unlessMadeByOthers(spec, visit.page, diagnosis) : diagnosis;
}

export const redirectBroken: Lint = {
  id: 'redirect-broken',
  summary:
    'A redirect that leads to a missing page or anchor, has no effect, or is rejected by mdBook',
  details:
    'A redirect may lead to another redirect, unless both are on one page: a browser then stops after the first. A target that is an absolute path or URL is checked if `site-url` or `published-url` says where the site is. A key with a `#fragment` must start with `/` if its page is a chapter. If that page no longer exists, the page itself needs a redirect too. A page that mdBook writes itself, such as `index.html`, cannot be redirected.',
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
    const { site, book } = context.spec;
    if (!context.spec.isInFocus(book.config.file.path)) return;
    const report = (key: string, said: string | Diagnosis | undefined): void => {
      if (said) context.report(book.config.places.key([...REDIRECTS, key]), said);
    };
    const { faults, working } = site.redirects();
    for (const { key, path, fault } of faults) report(key, faultOfKey(key, path, fault));
    for (const redirect of working) report(redirect.key, faultOfTarget(context, redirect));
  },
};
