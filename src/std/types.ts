import type { Cache } from '../base/cache.js';

export const STD_MODES = ['auto', 'index', 'rustdoc', 'off'] as const;
export type StdMode = (typeof STD_MODES)[number];

export type StdAnswer =
  /** `url` is relative to the root of the docs, and `base` is that root online, ending in `/`. */
  | { kind: 'found'; url: string; base: string }
  /** `message` is whole sentences, with the remedy. `choices` are paths that would work, and `fault` is the message without them. */
  | {
      kind: 'unknown' | 'ambiguous' | 'malformed';
      message: string;
      fault?: string;
      choices: string[];
    };

export interface StdSettings {
  mode: StdMode;
  /** Where the search for `rust-toolchain.toml` starts. */
  bookRoot: string;
  /** The folder of the shipped index. */
  dataDirectory: string;
  /** The user's environment: `RUSTDOC`, `PATH`, and rustup's variables. */
  env: Readonly<Record<string, string | undefined>>;
  cache: Cache;
  /** Takes one line that is worth telling but is no fault of the book. */
  notice: (line: string) => void;
}

export interface StdResolver {
  /**
   * Answers each link label or destination, given as typed (backticks, generics, disambiguator
   * and fragment included). A rustdoc run is under way by the time this returns its promise.
   */
  resolve(texts: Iterable<string>): Promise<Map<string, StdAnswer>>;
  /** Whether rustdoc failed a while ago, so that asking again may give better answers. */
  isRetryDue(): boolean;
  /** Names where the answers so far came from. It changes when the toolchain does. */
  origin(): string;
  /** A path that the index resolves to the item on this page (`std/vec/struct.Vec.html#method.push`). */
  pathFor(url: string): string | undefined;
  /** Whether the index resolves a label or destination. */
  isIndexed(text: string): boolean;
  /** Whether `url`, our answer for a label or destination, replaces a dead link of rustdoc's. */
  isMended(text: string, url: string): boolean;
}
