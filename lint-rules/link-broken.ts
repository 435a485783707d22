import { posix } from 'node:path';
import { type Diagnosis, guessing, type Suggestion, writing } from '../src/base/diagnosis.js';
import { type Guess, limitedGuess } from '../src/base/suggest.js';
import { htmlPath, isSameName } from '../src/book/paths.js';
import {
  idealUrl,
  meantInSite,
  typedUrl,
  unlessMadeByOthers,
  type WrittenUrl,
} from '../src/lint/helpers/written-links.js';
import type { BookContext, Lint } from '../src/lint/lint.js';
import type { Link } from '../src/markdown/links.js';
import { urlSpan } from '../src/spec/link-spans.js';
import { type Page, pageHref } from '../src/spec/page.js';
import type { Spec } from '../src/spec/spec.js';
import { type Address, addressOf, anchorIn, formatAddress, isExternal } from '../src/spec/urls.js';

const NAMES_MARKDOWN = /\.md(?:#|$)/;

function linkingTo(link: WrittenUrl['link']): (url: string) => Suggestion {
  return (url) => {
    const typed = typedUrl(link, url);
    // An autolink cannot hold a relative URL.
    const text =
      link.form === 'autolink' ? `[${url.replace(/[[\]\\<*_`&]/g, '\\$&')}](${typed})` : typed;
    return writing(url, urlSpan(link), text);
  };
}

function noAnchor(
  spec: Spec,
  { page: from, link }: WrittenUrl,
  to: Page,
  fragment: string,
  guess: Guess,
): Diagnosis {
  const homes = spec.pages.filter(
    (page) => page.chapter.listed && spec.site.anchors(page).has(fragment),
  );
  const [home] = homes;
  const near =
    home && (homes.length === 1 || from === to)
      ? pageHref(from, home, fragment)
      : guess(pageHref(from, to, fragment), () =>
          Array.from(spec.site.anchors(to), (anchor) => pageHref(from, to, anchor)),
        );
  const fault = `${to.chapter.sourcePath} has no anchor \`#${fragment}\`.`;
  const remedy = 'Link to a rule or a heading that it has.';
  return unlessMadeByOthers(spec, to, guessing(fault, near, linkingTo(link), remedy));
}

/** As a renderer's output is, or a file that another link checker is told to pass over. */
function isNamedInConfig({ book }: Spec, name: string): boolean {
  return book.config.file.text.split(/["'/]/).includes(name);
}

function noFile(
  spec: Spec,
  { page: from, link, url: written, visit }: WrittenUrl,
  { path, fragment }: Address,
  guess: Guess,
): string | Diagnosis {
  const withPath = (other: string): string => idealUrl(spec, from, { path: other, fragment });
  const advising = (fault: string, other: string): Diagnosis => ({
    message: `${fault} Write \`${withPath(other)}\`.`,
    suggestions: [linkingTo(link)(withPath(other))],
  });
  const { inventory } = spec.book;
  const listed = spec.pages.filter(({ chapter }) => chapter.listed);
  const meant = listed.find(({ url, chapter }) =>
    [chapter.sourcePath, htmlPath(chapter.sourcePath), url].includes(path),
  );
  const wanted = visit?.address.path ?? path;
  if (meant && posix.basename(meant.url) === 'index.html' && !path.includes('index.'))
    return advising(`mdBook publishes ${path} as index.html, so this link is dead.`, meant.url);
  if (meant || (inventory.files.has(path) && !path.endsWith('.md'))) {
    const url = meant?.url ?? path;
    const rewritten =
      wanted === path
        ? ''
        : ` It turns the last \`.md\` of a link into \`.html\`, unless that is escaped.`;
    return advising(`mdBook publishes this file as ${url}, so the link is dead.${rewritten}`, url);
  }
  if (path === 'SUMMARY.md')
    return 'mdBook makes the sidebar of SUMMARY.md, and no page, so this link is dead. Link to a chapter.';
  if (path.endsWith('.md') && spec.site.hasSource(path))
    return `${path} is not in SUMMARY.md, so it is not published. List it there, or link elsewhere.`;
  if (wanted === 'print.html')
    return 'The print page is turned off in book.toml, so this link is dead. Remove it.';
  const urls = new Map(listed.map(({ url, chapter }) => [chapter.sourcePath, url]));
  const files = Array.from(
    inventory.files,
    (file) => urls.get(file) ?? file.replace(/\.md$/, '.html'),
  );
  const byCase = files.find((file) => isSameName(file, wanted));
  if (byCase)
    return advising(
      `There is no ${path}: its letter case or accents differ from the file's.`,
      byCase,
    );
  const name = posix.basename(wanted);
  if (/\.(?!html$|md$)\w+$/.test(name) && isNamedInConfig(spec, name))
    return {
      message: `There is no ${path} in the book, though book.toml names it. If another step makes it, suppress this; if not, correct the path.`,
      unsure: true,
    };
  const elsewhere = files.find((file) => posix.basename(file) === name);
  return guessing(
    `There is no ${path} in the book.`,
    elsewhere ? withPath(elsewhere) : guess(withPath(path), () => files.map(withPath)),
    linkingTo(link),
    written.startsWith('/') || isExternal(written)
      ? 'Correct the path.'
      : 'Correct the path, which starts at the folder of this chapter.',
  );
}

/** For a URL that does not lead into the site. */
function faultOutside(
  spec: Spec,
  written: WrittenUrl,
  guess: Guess,
): string | Diagnosis | undefined {
  const { page, link, url } = written;
  if (isExternal(url)) return undefined;
  const meant = meantInSite(spec, url);
  if (!meant)
    return NAMES_MARKDOWN.test(url) ? noFile(spec, written, addressOf('', url), guess) : undefined;
  const better = idealUrl(spec, page, meant);
  return {
    message: `This path starts at the root of the server, but the book is published in ${spec.site.mount.path}, so the link is dead. Write \`${better}\`.`,
    suggestions: [linkingTo(link)(better)],
  };
}

function faultOf(
  { spec, checkSibling }: BookContext,
  written: WrittenUrl,
  guess: Guess,
): string | Diagnosis | undefined {
  const { page, url, visit } = written;
  if (visit?.kind === 'found' && page.chapter.listed) return undefined;
  const typed = visit && spec.site.locate(page.chapter.path, url);
  if (!typed) return faultOutside(spec, written, guess);
  if (typed.path === page.chapter.path && !page.chapter.listed) {
    const anchor = anchorIn(typed.fragment);
    return !anchor || spec.site.anchors(page).has(anchor)
      ? undefined
      : noAnchor(spec, written, page, anchor, guess);
  }
  if (visit.kind === 'found' || visit.kind === 'external') return undefined;
  if (visit.kind === 'sibling') {
    // `../b.md` with one `../` too many leaves the book, but is not meant to.
    const inside = { ...typed, path: typed.path.replace(/^(?:\.\.\/)+/, '') };
    if (
      inside.path.endsWith('.md') &&
      (spec.site.hasSource(inside.path) || !inside.path.includes('/'))
    )
      return noFile(spec, written, typed, guess);
    const fault = checkSibling?.(visit.address);
    return (
      fault &&
      `The docs beside this book have no ${fault === 'no-file' ? visit.address.path : formatAddress(visit.address)}. Correct the ${fault === 'no-file' ? 'path' : 'anchor'}.`
    );
  }
  if (visit.redirected) {
    const message = `This link is redirected to ${formatAddress(visit.address)}, which does not exist. Correct the link or the redirect.`;
    const isGuess = visit.kind === 'no-anchor' && !visit.unreached;
    return isGuess ? unlessMadeByOthers(spec, visit.page, { message }) : message;
  }
  return visit.kind === 'no-anchor'
    ? noAnchor(spec, written, visit.page, visit.address.fragment ?? '', guess)
    : noFile(spec, written, typed, guess);
}

/** No reader meets a definition that nothing uses, and `definition-unused` reports it. */
function followedLinks(page: Page): Set<Link | undefined> {
  const links = page.facts.links.filter(({ form }) => form !== 'definition');
  return new Set(
    links.map((link) => (link.form === 'reference' ? page.definition(link.label) : link)),
  );
}

/** No preprocessor runs on the 404 page, so there a name leads nowhere. */
function checkNotFoundPage({ spec, reportIn }: BookContext, page: Page): void {
  for (const link of page.facts.links) {
    const { kind } = spec.resolve(page, link);
    const isAlias = link.form === 'reference' && page.definition(link.label);
    if (kind !== 'url' && kind !== 'unresolved' && !isAlias)
      reportIn(
        page,
        link,
        'mdBook runs no preprocessor on the 404 page, so a link by name is dead here. Write its URL.',
      );
  }
}

export const linkBroken: Lint = {
  id: 'link-broken',
  summary:
    'A link to a file, anchor, label, footnote, rule, production or standard library path that does not exist',
  details:
    "Anchors are those that mdBook makes, includes and redirects are followed, and letter case counts. Links into sibling books are checked when `--docs-root` names a toolchain's docs. A missing download that `book.toml` names, such as the PDF of another renderer, is only a warning, as is a missing anchor that [another preprocessor](../neighbours.md) may make. An absolute path or URL is checked if it leads into the site that `site-url` or `published-url` names. Other links to the web are not checked.",
  level: 'error',
  correctness: true,
  wrong: '# Cats\n\nSee [the top](#cat) and [sleeping].\n',
  right:
    '# Cats\n\nSee [the top](#cats) and [sleeping].\n\n[sleeping]: https://example.com/sleep\n',
  scope: 'book',
  // Labels, footnotes and names that lead nowhere are found when the book is indexed.
  check(context) {
    const guess = limitedGuess();
    for (const written of context.urls) {
      const { page, link, url } = written;
      // Without knowing the server, an absolute path can be judged only if it names a Markdown file.
      if (/^\/(?!\/)/.test(url) && !context.spec.site.mount.path && !NAMES_MARKDOWN.test(url))
        continue;
      const message = faultOf(context, written, guess);
      if (message && context.perPage(page, followedLinks).has(link))
        context.reportIn(page, urlSpan(link), message);
    }
    const notFound = context.spec.pages.find(({ chapter }) => chapter.isNotFoundPage);
    if (notFound) checkNotFoundPage(context, notFound);
  },
};
