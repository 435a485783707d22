// What `book.toml` settles about how a book is built and published. Elsewhere we assume defaults, but no fix may.
import { posix } from 'node:path';
import type { Host } from '../markdown/host.js';
import type { SiteOptions } from './site-options.js';

export interface Certain {
  /** Whether our preprocessor runs for the HTML pages. */
  preprocessor: boolean;
  /** `undefined` when it depends on the version of mdBook. */
  smartPunctuation: boolean | undefined;
  publishedUrl: string | undefined;
}

const NOTHING_CERTAIN: Certain = {
  preprocessor: false,
  smartPunctuation: undefined,
  publishedUrl: undefined,
};

function valueAt(data: unknown, ...path: string[]): unknown {
  return path.reduce(
    (table, key) =>
      typeof table === 'object' && table ? (Reflect.get(table, key) as unknown) : undefined,
    data,
  );
}

/** `data` is `book.toml` as it was written, with no default filled in. */
export function certainIn(data: unknown, version: Host['version']): Certain {
  const spec = valueAt(data, 'preprocessor', 'spec');
  const html = valueAt(data, 'output', 'html');
  const renderers = valueAt(spec, 'renderers');
  const publishedUrl = valueAt(spec, 'published-url');
  const smart = valueAt(html, 'curly-quotes') === true || valueAt(html, 'smart-punctuation');
  const byVersion = valueAt(spec, 'mdbook-version') === undefined ? undefined : version === '0.5';
  return {
    preprocessor:
      spec !== undefined &&
      valueAt(spec, 'optional') !== true &&
      (!Array.isArray(renderers) || renderers.includes('html')),
    smartPunctuation: typeof smart === 'boolean' ? smart : byVersion,
    publishedUrl:
      typeof publishedUrl === 'string' && URL.canParse(publishedUrl) ? publishedUrl : undefined,
  };
}

interface Settled {
  src: string;
  certain: Certain;
  site: SiteOptions;
}

export function isSource({ src }: Settled, path: string): boolean {
  return src === '.' ? !path.startsWith('../') : path.startsWith(`${src}/`);
}

/** A file outside the source folder, such as a README, is read outside the book too. No preprocessor runs on the 404 page. */
export function certainFor(config: Settled, path: string): Certain {
  if (!isSource(config, path)) return NOTHING_CERTAIN;
  const { src, certain, site } = config;
  const isNotFoundPage = site.notFound && path === posix.join(src, site.notFound.path);
  return isNotFoundPage ? { ...certain, preprocessor: false, publishedUrl: undefined } : certain;
}
