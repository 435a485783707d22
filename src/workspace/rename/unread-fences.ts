// Finds the links that a rename breaks in a fence of another preprocessor, such as `admonish`.
import type { Code } from 'mdast';
import { describePlace } from '../../book/source.js';
import type { Link } from '../../markdown/links.js';
import { findNodes, nextLineStart, spanOf } from '../../markdown/nodes.js';
import { parseOrRefuse } from '../../markdown/parse.js';
import { readFacts } from '../../spec/facts.js';
import { anchorOf } from '../../spec/names.js';
import type { Page } from '../../spec/page.js';
import type { Spec } from '../../spec/spec.js';
import { formatAddress } from '../../spec/urls.js';
import type { Relocation } from './relocation.js';

/** Whether a link stops working when its page or its target gets a new address. */
export function isLeftBehind(spec: Spec, page: Page, link: Link, relocation: Relocation): boolean {
  // The chapter's own definition is rewritten.
  if (link.form === 'reference' && page.definition(link.label)) return false;
  const target = spec.resolve(page, link);
  if (target.kind === 'rule' || target.kind === 'production')
    return relocation.anchors.get(target.page)?.has(anchorOf(target)) ?? false;
  if (target.kind !== 'url') return false;
  const home = relocation.paths.get(page.url) ?? page.url;
  const [old, now] = [page.url, home].map((from) => spec.site.locateLink(from, target.url));
  return !!old && !!now && formatAddress(relocation.of(old)) !== formatAddress(now);
}

export function unreadFenceNotices(
  spec: Spec,
  isBroken: (page: Page, link: Link) => boolean,
): string[] {
  const { host, site } = spec.book.config;
  const languages = ['admonish', ...site.others.map(({ tool }) => tool)];

  const inFence = (page: Page, node: Code): string[] => {
    const { value, lang } = node;
    const { links } = readFacts(value, parseOrRefuse(value, host).tree, host);
    return links
      .filter((link) => isBroken(page, link))
      .map((link) => {
        // The fence may be indented, so only its lines match those of the chapter.
        const start = value
          .slice(0, link.start)
          .split('\n')
          .reduce((offset) => nextLineStart(page.chapter.text, offset), spanOf(node).start);
        const target = link.form === 'reference' ? link.label : link.destination;
        return `The link to \`${target}\` at ${describePlace(page.place({ start, end: start }))} is not rewritten, since its fence belongs to \`${lang}\`. Edit it yourself.`;
      });
  };

  const notices = spec.pages
    .filter(({ chapter }) => languages.some((language) => chapter.text.includes(language)))
    .flatMap((page) =>
      findNodes(page.tree(), 'code')
        .filter(({ lang }) => languages.includes(lang ?? ''))
        .flatMap((node) => inFence(page, node)),
    );
  return [...new Set(notices)];
}
