// A book's productions with their bindings: an engine and a sampler for each variant.
import fs from 'node:fs';
import path from 'node:path';
import { memoize } from '../base/collections.js';
import type { Span } from '../base/span.js';
import { ConfigError } from '../book/config/error.js';
import { type Place, type SourceFile, sourceFile } from '../book/source.js';
import { type FileStore, readSource } from '../book/store.js';
import { Engine } from '../engine/engine.js';
import type { Definition } from '../engine/resolve.js';
import { Sampler } from '../engine/sampling/sampler.js';
import { shift } from '../markdown/nodes.js';
import type { Spec } from '../spec/spec.js';
import { type BookBindings, readBindings, variantNamed } from './bindings.js';
import { checkBindings } from './bindings-check.js';
import { checkTerminals } from './bindings-terminals.js';
import type { BookCode } from './book-code.js';

const SHIPPED = 'bindings/rust.toml';
/** A book that has these is taken for the Reference, or for a fork of it. */
const SHIPPED_NEEDS = ['Crate', 'Token'];

export interface Language<Code extends BookCode = Spec> {
  spec: Code;
  bindings: BookBindings | undefined;
  /** Whether the bindings are the package's own, for Rust. */
  shipped: boolean;
  /** Throws an `InputError` for a variant that the bindings lack. */
  engine(variant?: string): Engine;
  sampler(variant?: string): Sampler;
  /** Where a production's name is written, or a span of its grammar block. */
  placeOf(production: string, span?: Span): Place | undefined;
}

export type AnyLanguage = Language<BookCode>;

export interface LanguageSources {
  /** Of the same version of the book as the `Spec`. */
  store: FileStore;
  /** The package's `data` folder. */
  dataDirectory: string;
}

export function definitionsOf({ productions }: Pick<BookCode, 'productions'>): Definition[] {
  return Array.from(productions.values(), ({ production, block }) => ({
    production,
    lexer: block.category === 'lexer',
  }));
}

function ownBindings(
  { book, productions }: BookCode,
  store: FileStore,
  shipped: () => SourceFile,
): BookBindings | undefined {
  const { places, options } = book.config;
  const named = options['grammar-bindings'];
  if (named === '') return undefined;
  const file = readSource(store, path.posix.normalize(named));
  if (!file) {
    const message = `There is no bindings file ${named}. Name it from the folder of book.toml.`;
    const key = ['preprocessor', 'spec', 'grammar-bindings'];
    throw new ConfigError(places.key(key), { message }, key);
  }
  const bindings = readBindings(file, shipped);
  const definitions = definitionsOf({ productions });
  checkBindings(bindings, definitions);
  checkTerminals(bindings, definitions);
  return bindings;
}

/** Throws an `InputError` if the book names bindings that cannot be read. */
export function openLanguage<Code extends BookCode>(
  spec: Code,
  { store, dataDirectory }: LanguageSources,
): Language<Code> {
  const shipped = (): SourceFile =>
    sourceFile(SHIPPED, fs.readFileSync(path.join(dataDirectory, SHIPPED), 'utf8'));
  const own = ownBindings(spec, store, shipped);
  const isRust = SHIPPED_NEEDS.every((name) => spec.productions.has(name));
  const bindings = own ?? (isRust ? readBindings(shipped()) : undefined);
  const definitions = definitionsOf(spec);
  const { longestWithout } = bindings ?? {};
  const longest =
    (longestWithout !== undefined && !spec.productions.has(longestWithout)) || undefined;
  const engineOf = memoize((name: string | undefined): Engine => {
    const variant = variantNamed(bindings, name);
    return new Engine(definitions, { ...bindings?.common, variant, longest });
  });
  const engine = (variant = bindings?.variant): Engine => engineOf(variant);
  const samplerOf = memoize((each: Engine) => new Sampler(each));
  return {
    spec,
    bindings,
    shipped: !own && !!bindings,
    engine,
    sampler: (variant) => samplerOf(engine(variant)),
    placeOf(name, span) {
      const defined = spec.productions.get(name);
      return defined?.page.place(span ? shift(defined.block.shifts, span) : defined);
    },
  };
}
