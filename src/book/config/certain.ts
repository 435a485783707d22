// What `book.toml` settles about how a book is built and published. Elsewhere we assume defaults, but no fix may.
import { hostOf } from '../../markdown/host.js';
import { valueAt } from '../toml/value.js';

export interface Certain {
  /** Whether our preprocessor runs for the HTML pages. */
  preprocessor: boolean;
  /** `undefined` when it depends on the version of mdBook. */
  smartPunctuation: boolean | undefined;
  publishedUrl: string | undefined;
}

export const NOTHING_CERTAIN: Certain = {
  preprocessor: false,
  smartPunctuation: undefined,
  publishedUrl: undefined,
};

/** `data` is `book.toml` as it was written, with no default filled in. */
export function certainIn(data: unknown, version: string): Certain {
  const spec = valueAt(data, ['preprocessor', 'spec']);
  const html = valueAt(data, ['output', 'html']);
  const renderers = valueAt(spec, ['renderers']);
  const publishedUrl = valueAt(spec, ['published-url']);
  const smart = valueAt(html, ['curly-quotes']) === true || valueAt(html, ['smart-punctuation']);
  const byVersion =
    valueAt(spec, ['mdbook-version']) === undefined ? undefined : hostOf(version).smartPunctuation;
  return {
    preprocessor:
      spec !== undefined &&
      valueAt(spec, ['optional']) !== true &&
      (!Array.isArray(renderers) || renderers.includes('html')),
    smartPunctuation: typeof smart === 'boolean' ? smart : byVersion,
    publishedUrl:
      typeof publishedUrl === 'string' && URL.canParse(publishedUrl) ? publishedUrl : undefined,
  };
}
