// How strictly `book.toml` asks for a book to be checked.
import { MDBOOK_KINDS, OWN_KINDS, SUFFIX } from '../../markdown/admonitions.js';
import type { Config } from './config.js';

/** The level that `book.toml` gives a lint, if it gives one. */
export function givenLevel(id: string, { options }: Config): 'off' | 'warn' | 'error' | undefined {
  const setting = options.lint[id];
  return typeof setting === 'object' ? setting.level : setting;
}

/** Whether the book keeps to what the Rust mdbook-spec builds, which is no book that is published elsewhere. */
export function keepsToUpstream(config: Config): boolean {
  const level = givenLevel('upstream-syntax', config);
  if (level) return level !== 'off';
  const { preset, 'published-url': url } = config.options;
  return preset === 'upstream' || (preset === 'guide' && url.includes('//doc.rust-lang.org/'));
}

/**
 * The admonitions that may be offered to an author, since they make a box and no lint of this book
 * reports them. A name that ends with `-` needs a suffix, such as the year of an edition.
 */
export function acceptedAdmonitions(config: Config): string[] {
  const { admonitions, declaredKinds = {} } = config.host;
  const declared = Object.entries(declaredKinds).map(([name, { title }]) =>
    title.includes(SUFFIX) ? `${name}-` : name,
  );
  const isPortable = keepsToUpstream(config) || config.options.preset === 'upstream';
  const more = isPortable ? [] : [...(admonitions ? MDBOOK_KINDS : []), ...declared];
  return [...OWN_KINDS, 'edition-', ...more].map((name) => name.toUpperCase());
}
