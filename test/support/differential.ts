// Builds many chapters in one book with the real mdBook, and lists where we read them differently.
import fs from 'node:fs';
import { visit } from 'unist-util-visit';
import { OWN_KINDS } from '../../src/markdown/admonitions.js';
import type { Host } from '../../src/markdown/host.js';
import { spanOf } from '../../src/markdown/nodes.js';
import { namedHref } from '../../src/spec/names.js';
import type { Page } from '../../src/spec/page.js';
import type { Spec } from '../../src/spec/spec.js';
import { specOf } from './books.js';
import { NAMED_URLS, NAMES_CHAPTER } from './chapters.js';
import { bookFiles, buildBook, MDBOOK, OLD_MDBOOK } from './mdbook.js';
import { idsIn, outline } from './outline.js';
import { parseMarkdown } from './parse.js';
import { folder } from './tools.js';
import { holdsBlocks, treeHtml } from './tree-html.js';

export interface Setup {
  version: Host['version'];
  /** Lines for `[output.html]`. */
  html?: string;
}

interface Difference {
  text: string;
  /**
   * - `tree`: our tree against the page that is built with our preprocessor;
   * - `alone`: that page against mdBook's own, given a twin of the chapter in plain Markdown;
   * - `ids`: the ids that the linter knows against those on that page;
   * - `crash`: mdBook can build the twin, but not what we made of the chapter.
   */
  check: 'tree' | 'alone' | 'ids' | 'crash';
  ours: string;
  mdbook: string;
}

const FEWER_FILES = '[output.html.search]\nenable = false\n[output.html.print]\nenable = false\n';
const CRASHED_ON = /panicked[^]*?`c(\d+)\.md`/;

function filesOf(texts: string[], { version, html = '' }: Setup, alone = false) {
  const chapters = Object.fromEntries(texts.map((text, index) => [`c${index}.md`, text]));
  const ours = `[preprocessor.spec]\nmdbook-version = "${version}"\nstd-links = "index"\nlint-on-build = "off"\n`;
  return {
    ...bookFiles({ ...chapters, ...NAMES_CHAPTER }),
    'book.toml': `${alone ? '' : ours}[output.html]\n${html}\n${FEWER_FILES}`,
    'theme/index.hbs': '{{{ content }}}',
  };
}

/** The page of each chapter, or nothing for one that makes mdBook panic. */
export function pagesOf(texts: string[], setup: Setup, alone = false): (string | undefined)[] {
  const root = folder(filesOf(texts, setup, alone));
  const mdbook = setup.version === '0.5' ? MDBOOK : OLD_MDBOOK;
  const crashed = new Set<number>();
  for (;;) {
    const env = alone ? { MDBOOK_PREPROCESSOR__SPEC__COMMAND: undefined } : { SPEC_CACHE: '0' };
    const { status, stderr, html } = buildBook(root, { mdbook, env });
    if (status === 0) {
      const pages = texts.map((_, index) =>
        crashed.has(index) ? undefined : html(`c${index}.html`),
      );
      fs.rmSync(root, { recursive: true });
      return pages;
    }
    const index = Number(CRASHED_ON.exec(stderr)?.[1] ?? NaN);
    if (Number.isNaN(index) || crashed.has(index)) throw new Error(stderr.slice(-2000));
    crashed.add(index);
    fs.writeFileSync(`${root}/src/c${index}.md`, '');
  }
}

/** The generator's labels, and any other on the page that happens to name something. */
function urlsFor(spec: Spec, page: Page) {
  const urls = { ...NAMED_URLS };
  for (const link of page.facts.links) {
    const target = link.form === 'reference' && spec.resolve(page, link);
    if (!target || target.kind === 'url' || target.kind === 'unresolved') continue;
    urls[link.label] ??= target.kind === 'std' ? `../${target.url}` : namedHref(page, target);
  }
  return Object.fromEntries(Object.entries(urls).filter(([label]) => !page.definition(label)));
}

/**
 * The chapter with its definitions written out, our boxes named as one of mdBook's, and each line
 * that looks like a marker as an HTML block, for mdBook to decide which of those are in code.
 */
function twinOf(page: Page, urls: Record<string, string>) {
  const quoting: { start: number; end: number }[] = [];
  visit(page.tree(), (node, _, parent) => {
    const isInline = node.type === 'html' && !holdsBlocks(parent!);
    if (node.type === 'inlineCode' || isInline) quoting.push(spanOf(node));
  });
  const text = page.chapter.text
    .replace(/^r\[[^[\]\r\n]+\]$/gm, (marker, at: number) =>
      quoting.some(({ start, end }) => start < at && at < end) ? marker : `<?${marker}?>`,
    )
    .replace(/\[!(?:EXAMPLE|EDITION-2021)\]/g, '[!CAUTION]');
  const definitions = Object.entries(urls).map(([label, url]) => `[${label}]: ${url}\n`);
  return `${definitions.join('')}\n${text}`;
}

/** mdBook alone has no box unless it makes its own, and an image cannot be had by name. */
function hasTwin({ facts }: Page, host: Host, urls: Record<string, string>) {
  const ownKinds: string[] = [...OWN_KINDS, 'edition'];
  return (
    (host.admonitions || !facts.admonitions.some(({ kind }) => ownKinds.includes(kind))) &&
    !facts.links.some((link) => link.form === 'reference' && link.image && link.label in urls)
  );
}

export async function differences(texts: string[], setup: Setup): Promise<Difference[]> {
  const spec = await specOf(filesOf(texts, setup));
  const { host } = spec.book.config;
  const pages = spec.pages.slice(0, texts.length);
  const urls = pages.map((page) => urlsFor(spec, page));
  const built = pagesOf(texts, setup);
  const twins = pagesOf(
    pages.map((page, index) => twinOf(page, urls[index]!)),
    setup,
    true,
  );
  const shown = (html: string) =>
    outline(html).replace(/(?<=!|%5B!)(?:EXAMPLE|EDITION-2021)/g, 'CAUTION');
  return pages.flatMap((page, index) => {
    const [html, twin] = [built[index], twins[index]];
    const pairs: [Difference['check'], string, string][] = [];
    if (html === undefined) pairs.push(['crash', '', twin ?? '']);
    else {
      const seen = shown(html);
      pairs.push([
        'tree',
        shown(
          treeHtml(
            parseMarkdown(page.chapter.text, host, new Set(Object.keys(urls[index]!))),
            host,
            urls[index],
          ),
        ),
        seen,
      ]);
      pairs.push(['ids', [...spec.site.anchors(page)].sort().join('\n'), idsIn(html).join('\n')]);
      if (twin !== undefined && hasTwin(page, host, urls[index]!))
        pairs.push(['alone', seen, shown(twin)]);
    }
    return pairs
      .filter(([, ours, mdbook]) => ours !== mdbook)
      .map(([check, ours, mdbook]) => ({ text: texts[index]!, check, ours, mdbook }));
  });
}
