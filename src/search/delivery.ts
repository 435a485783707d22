// Gets the reader's script and the index into the site. A preprocessor can write no file, so both
// are compressed and spread over the shortest chapters, where a small loader fetches them.
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { append, memoize } from '../base/collections.js';
import type { Page } from '../spec/page.js';
import type { Spec } from '../spec/spec.js';
import { buildIndex, encodedUrl } from './build-index.js';
import { type Payload } from './format.js';

/** With the inline scripts, a part of this length adds less than 4 kB to its gzipped page. */
const PART_LENGTH = 2600;

/** The bundles of `src/browser` that go into pages, by the name of their entry. */
export const PAGE_BUNDLES = ['loader', 'reader', 'labels', 'referrers', 'diagrams'] as const;
export type Bundles = (name: (typeof PAGE_BUNDLES)[number]) => string;

export function bundlesIn(directory: string): Bundles {
  return memoize((name) => fs.readFileSync(path.join(directory, `${name}.js`), 'utf8'));
}

/** The pages that can hold a part, the quickest to fetch first. */
function carriersOf({ pages, site }: Spec): Page[] {
  const isPublished = (page: Page): boolean => {
    const visit = site.visit({ path: page.url, fragment: undefined });
    return visit.kind === 'found' && visit.page === page;
  };
  // A placeholder is short in the source, and can become the longest page of all.
  const size = ({ chapter, facts }: Page): number =>
    facts.placeholders.length > 0 ? Number.MAX_SAFE_INTEGER : chapter.text.length;
  return pages.filter(isPublished).sort((a, b) => size(a) - size(b));
}

/** Base64 also keeps an author's text from meaning anything to HTML or to a later preprocessor. */
function split(content: string, maxParts: number): string[] {
  // The default level takes twice the time, for under 1% less.
  const text = gzipSync(content, { level: 5 }).toString('base64');
  const size = Math.max(PART_LENGTH, Math.ceil(text.length / maxParts));
  return Array.from({ length: Math.ceil(text.length / size) }, (_, at) =>
    text.slice(at * size, (at + 1) * size),
  );
}

interface Delivery {
  /** The same script for every page. */
  loader: string;
  /** The elements that a page carries. They must follow the loader. */
  partsOn(page: Page): readonly string[];
}

export function deliver(spec: Spec, bundles: Bundles): Delivery {
  const carriers = carriersOf(spec);
  const parts = new Map<Page, string[]>();
  /** Returns the URLs of the pages that hold the content, as a script's literal. */
  const spread = (payload: Payload, content: string): string => {
    const texts = split(content, carriers.length);
    const chosen = carriers.splice(0, texts.length);
    // They go to the back of the queue, so a page holds two parts only in a book that has too few.
    carriers.push(...chosen);
    // In the order of the book, the print page has the parts in order too.
    const pages = spec.pages.filter((page) => chosen.includes(page));
    for (const [at, page] of pages.entries())
      append(
        parts,
        page,
        `<script type="text/plain" ${payload} data-spec-extra>${texts[at] ?? ''}</script>`,
      );
    return JSON.stringify(pages.map(encodedUrl));
  };
  const namePages = spread('data-spec-names', JSON.stringify(buildIndex(spec)));
  const hasPrintPage = spec.book.config.site.generated.includes('print.html');
  const constants = `NAME_PAGES=${namePages},HAS_PRINT_PAGE=${String(hasPrintPage)}`;
  const codePages = spread('data-spec-code', `{const ${constants};${bundles('reader')}}`);
  return {
    loader: `{const CODE_AT=${codePages};${bundles('loader')}}`,
    partsOn: (page) => parts.get(page) ?? [],
  };
}
