import { posix } from 'node:path';
import { writing } from '../src/base/diagnosis.js';
import { inBook } from '../src/lint/helpers/fixes.js';
import { replace } from '../src/lint/helpers/source-text.js';
import { idealUrl, typedUrl, type WrittenUrl } from '../src/lint/helpers/written-links.js';
import type { Lint } from '../src/lint/lint.js';
import { lineStart } from '../src/markdown/nodes.js';
import { absoluteUrl, urlOnSite } from '../src/page-content/targets.js';
import type { Spec } from '../src/spec/spec.js';
import { type Address, addressOf, isExternal, published } from '../src/spec/urls.js';

const RUST_DOCS =
  /^(?:https?:)?\/\/doc\.rust-lang\.org\/(?:(stable|beta|nightly)\/)?([\w-]+)(?:\/|(?=#|$))/;
const SIBLINGS = new Set(
  'book cargo clippy edition-guide embedded-book error_codes nomicon reference rust-by-example rustc rustdoc style-guide unstable-book'.split(
    ' ',
  ),
);
const TOML = '[preprocessor.spec]\npublished-url = "https://doc.rust-lang.org/reference/"\n';
/** The only form in which mdBook 0.4 turns the `.md` of a raw link into `.html`. */
const PLAIN_ANCHOR = /<a [^>]*href="$/;

/** The address that a URL on the web has in this site, or beside it. */
function addressOnWeb(url: string, publishedUrl: string): Address | undefined {
  const ownBook = RUST_DOCS.exec(publishedUrl)?.[2];
  const [prefix, channel, book = ''] = RUST_DOCS.exec(url) ?? [];
  if (prefix && ownBook) {
    // What is unstable is documented for nightly, whichever release links to it.
    if (
      (book === 'unstable-book' && channel === 'nightly') ||
      (book !== ownBook && !SIBLINGS.has(book))
    )
      return undefined;
    const rest = url.slice(prefix.length).replace(/^(?=#|$)|(?<=\/)(?=#|$)/, 'index.html');
    return addressOf('', book === ownBook ? rest : `../${book}/${rest}`);
  }
  const [bare = '', base = ''] = [url, publishedUrl.replace(/\/?$/, '/')].map((each) =>
    each.replace(/^https?:/, ''),
  );
  return base !== '/' && bare.startsWith(base)
    ? addressOf('index.html', bare.slice(base.length))
    : undefined;
}

function faultOf(
  spec: Spec,
  { page, link, url }: WrittenUrl,
): { address: Address; how: string } | undefined {
  const { site, book } = spec;
  const publishedUrl = book.config.options['published-url'];
  const isChapter = (address: Address): boolean => site.pageAt(address.path) !== undefined;
  if (isExternal(url)) {
    const address = addressOnWeb(url, publishedUrl);
    // An autolink to a front page is there to show the URL.
    if (!address || (link.form === 'autolink' && address.path.endsWith('index.html')))
      return undefined;
    if (address.path.startsWith('../'))
      return {
        address,
        how: 'A book that is published with this one is linked by its absolute URL',
      };
    return isChapter(address)
      ? { address, how: 'A chapter is linked by its published URL' }
      : undefined;
  }
  const typed = addressOf(page.chapter.path, url);
  if (url.startsWith('/')) {
    const withoutTop = { ...typed, path: typed.path.replace(/^[^/]*\//, '') };
    const address = [typed, withoutTop].map(published).find(isChapter);
    return address && { address, how: 'A chapter is linked by an absolute path' };
  }
  const address = published(typed);
  const ending = posix.extname(typed.path);
  const misnamed = ending !== '.md' && site.pageAt(address.path)?.chapter.path.endsWith('.md');
  return misnamed ? { address, how: `A chapter is linked by \`${ending}\`` } : undefined;
}

/** Why writing `better` would not keep the link as it is, if it would not. */
function doubtOf(
  { book: { config } }: Spec,
  { page, link, url }: WrittenUrl,
  better: string,
): string | undefined {
  const { text } = page.chapter;
  if (
    link.form === 'html' &&
    !PLAIN_ANCHOR.test(text.slice(lineStart(text, link.start), link.start))
  )
    return 'some versions of mdBook do not rewrite an HTML link in this form';
  const [from, to] = [url, better].map((each) =>
    absoluteUrl(urlOnSite(page, each), config.certain),
  );
  if (from === to) return undefined;
  return config.certain.publishedUrl || !(isExternal(url) || url.startsWith('/'))
    ? 'it would lead to another release or address'
    : 'book.toml does not set `published-url`';
}

export const linkRelativeMd: Lint = {
  id: 'link-relative-md',
  summary:
    'A chapter linked by `.html`, by absolute path or by its published URL, or a sibling book linked by absolute URL',
  details:
    'Relative links work offline and stay in the same release. A URL that names a version is allowed, as is a link to the nightly Unstable Book. The option `published-url` says where the book is published, and an absolute link is fixed only if `book.toml` sets that option.',
  whenOff: 'Your chapters are also published where relative links do not work.',
  level: 'error',
  fixable: true,
  wrong: inBook(
    '[Here](a.html), and [there](https://doc.rust-lang.org/nomicon/races.html).\n',
    TOML,
  ),
  right: inBook('[Here](a.md), and [there](../nomicon/races.html).\n', TOML),
  scope: 'book',
  check({ spec, urls, reportIn }) {
    for (const written of urls) {
      const { page, link, url } = written;
      const fault =
        link.image || !/\.html|\.md[^#]|^\/|:/.test(url) ? undefined : faultOf(spec, written);
      if (!fault) continue;
      const better = idealUrl(spec, page, fault.address);
      const message = `${fault.how}. Write \`${better}\`.`;
      if (link.form === 'autolink') {
        reportIn(page, link, message);
        continue;
      }
      const { destinationSpan } = link;
      const withheld = doubtOf(spec, written, better);
      const typed = typedUrl(link, better);
      const suggestions = withheld ? [writing(better, destinationSpan, typed)] : undefined;
      const fix = replace(destinationSpan, typed);
      reportIn(page, destinationSpan, { message, withheld, suggestions }, fix);
    }
  },
};
