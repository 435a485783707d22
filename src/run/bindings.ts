// Reads a bindings file, whose values are in the notation of the book's grammar blocks.
import { InputError } from '../base/errors.js';
import { didYouMean } from '../base/suggest.js';
import { parseBookToml } from '../book/config.js';
import { ConfigError } from '../book/config-error.js';
import { type SourceFile, sourceFile } from '../book/source.js';
import type { KeyPath } from '../book/toml/outline.js';
import { tomlPlaces } from '../book/toml/places.js';
import type { Bindings, Conditions, Variant } from '../engine/bindings.js';
import type { Expression } from '../grammar/ast.js';
import { parseGrammar } from '../grammar/parse.js';
import { namesIn } from '../grammar/walk.js';
import { BindingsFile, type ExampleSettings, type FileSettings } from './bindings-schema.js';

export interface BookBindings {
  file: SourceFile;
  /** For all variants. */
  common: Bindings;
  variants: ReadonlyMap<string, Variant>;
  /** The one to use where nothing names another. */
  variant: string | undefined;
  /** A grammar that lacks this production is read with `longest`. */
  longestWithout: string | undefined;
  examples: ExampleSettings | undefined;
  files: FileSettings | undefined;
  /** Each production that the file itself names, with the key that it stands under. */
  mentions: readonly [name: string, key: KeyPath][];
}

const TYPES: Readonly<Record<string, string>> = {
  string: 'a string',
  boolean: 'true or false',
  array: 'a list of strings',
};

/** The value under some keys of a TOML table. */
export function valueAt(data: unknown, key: KeyPath): unknown {
  const step = (table: unknown, part: string): unknown =>
    typeof table === 'object' && table !== null ? Reflect.get(table, part) : undefined;
  return key.reduce(step, data);
}

function errorAt(file: SourceFile, key: KeyPath, message: string): ConfigError {
  return new ConfigError(tomlPlaces(file).key(key), { message }, key);
}

function checked(file: SourceFile): BindingsFile {
  const parsed = BindingsFile.safeParse(parseBookToml(file));
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const path = issue?.path.filter((key) => typeof key === 'string') ?? [];
  if (issue?.code === 'unrecognized_keys') {
    const key = [...path, ...issue.keys.slice(0, 1)];
    throw errorAt(file, key, `Unknown key \`${key.join('.')}\`. See docs/grammar.md for the keys.`);
  }
  if (path[0] === 'extends') throw errorAt(file, path, '`extends` must be "rust".');
  const wanted =
    issue?.code === 'invalid_type'
      ? (TYPES[typeof issue.path.at(-1) === 'number' ? 'array' : issue.expected] ?? 'a table')
      : 'an expression in a string, or `{ property = "NAME" }`';
  throw errorAt(file, path, `\`${path.join('.')}\` must be ${wanted}.`);
}

function mapOf<T, U>(
  table: Record<string, T> | undefined,
  read: (value: T, key: string) => U,
): Map<string, U> {
  return new Map(Object.entries(table ?? {}).map(([key, value]) => [key, read(value, key)]));
}

function isProperty(name: string): boolean {
  try {
    new RegExp(`\\p{${name}}`, 'u');
    return /^[\w=]+$/.test(name);
  } catch {
    return false;
  }
}

/** Reads values, and notes the productions that they name. */
class Values {
  readonly mentions: [string, KeyPath][] = [];

  constructor(readonly file: SourceFile) {}

  names<T extends Iterable<string> | undefined>(all: T, ...key: string[]): T {
    for (const name of all ?? []) this.mentions.push([name, key]);
    return all;
  }

  expression(text: string, ...key: string[]): Expression {
    const { productions, errors } = parseGrammar(
      `X -> ${text.trim().replace(/\s*\n\s*/g, '\n  ')}`,
    );
    const body = productions[0]?.body;
    if (errors[0] || !body)
      throw errorAt(this.file, key, `In \`${key.at(-1)}\`: ${errors[0]?.message}`);
    this.names(namesIn(body), ...key);
    return body;
  }

  optional(text: string | undefined, ...key: string[]): Expression | undefined {
    return text === undefined ? undefined : this.expression(text, ...key);
  }

  /** A table whose keys are productions. */
  byProduction(
    table: Record<string, string> | undefined,
    ...key: string[]
  ): Map<string, Expression> {
    return mapOf(table, (text, name) => {
      this.names([name], ...key, name);
      return this.expression(text, ...key, name);
    });
  }
}

function variantsOf(data: BindingsFile, values: Values): Map<string, Variant> {
  const written = mapOf(data.variants, (variant) => variant);
  const read = (name: string, from: KeyPath, heirs: readonly string[]): Variant => {
    const own = written.get(name);
    if (!own) {
      const remedy = didYouMean(name, written.keys()) || ` Add a table [variants.${name}].`;
      throw errorAt(values.file, from, `There is no variant \`${name}\`.${remedy}`);
    }
    if (heirs.includes(name))
      throw errorAt(values.file, from, `The variant \`${name}\` is like itself. Remove this key.`);
    const key = ['variants', name];
    const base =
      own.like === undefined ? undefined : read(own.like, [...key, 'like'], [...heirs, name]);
    const remove = new Map(base?.remove);
    for (const [production, gone] of values.byProduction(own.remove, ...key, 'remove')) {
      const alternatives = [gone, remove.get(production) ?? []]
        .flat()
        .flatMap((each) => (each.kind === 'choice' ? each.alternatives : [each]));
      remove.set(production, { ...gone, kind: 'choice', alternatives });
    }
    const footnotes = [...(base?.withoutFootnotes ?? []), ...(own['without-footnotes'] ?? [])];
    return {
      without: [...(base?.without ?? []), ...values.names(own.without ?? [], ...key, 'without')],
      remove,
      withoutFootnotes: footnotes.filter((label) => !own['with-footnotes']?.includes(label)),
    };
  };
  if (data.variant !== undefined) read(data.variant, ['variant'], []);
  return mapOf(data.variants, (_, name) => read(name, ['variants', name], []));
}

function commonOf(data: BindingsFile, values: Values): Bindings {
  const { start, tokens = {}, split } = data;
  values.names(start === undefined ? [] : [start], 'start');
  return {
    start,
    avoid: values.names(data.avoid, 'avoid'),
    foldCrlf: tokens['fold-crlf'],
    preamble: tokens.preamble,
    skip: values.optional(tokens.skip, 'tokens', 'skip'),
    token: values.optional(tokens.token, 'tokens', 'token'),
    keep: values.names(tokens.keep, 'tokens', 'keep'),
    errors: values.names(tokens.errors, 'tokens', 'errors'),
    split: split && {
      tokens: values.expression(split.tokens, 'split', 'tokens'),
      into: values.expression(split.into, 'split', 'into'),
      in: values.names(split.in, 'split', 'in'),
    },
    supply: values.byProduction(data.supply, 'supply'),
    add: values.byProduction(data.add, 'add'),
    prose: mapOf(data.prose, (value, note) => {
      if (typeof value === 'string') return values.expression(value, 'prose', note);
      if (isProperty(value.property)) return value;
      const message = `\`${value.property}\` is no Unicode property. Name one such as \`Alphabetic\`.`;
      throw errorAt(values.file, ['prose', note], message);
    }),
    links: mapOf(data.links, (text, label) => values.expression(text, 'links', label)),
    suffixes: mapOf(data.suffixes, (suffix, note): Conditions => {
      const read = (key: keyof typeof suffix): Expression | undefined =>
        values.optional(suffix[key], 'suffixes', note, key);
      return {
        except: read('except'),
        notStartingWith: read('not-starting-with'),
        notEndingWith: read('not-ending-with'),
        followedBy: read('followed-by'),
        notFollowedBy: read('not-followed-by'),
      };
    }),
    fillers: mapOf(data.fillers, (text, name) => (values.names([name], 'fillers', name), text)),
  };
}

/** Each key of a table of `own` replaces that key of `base`. */
function extended(base: BindingsFile, own: BindingsFile): BindingsFile {
  const merged = Object.entries(own).map(([key, value]) => {
    const isTable = typeof value === 'object' && !Array.isArray(value);
    return [key, isTable ? { ...Reflect.get(base, key), ...value } : value];
  });
  return { ...base, ...Object.fromEntries(merged) };
}

/** `shipped` gives the package's bindings, for a file that extends them. */
export function readBindings(file: SourceFile, shipped?: () => SourceFile): BookBindings {
  const own = checked(file);
  const data = own.extends && shipped ? extended(checked(shipped()), own) : own;
  const values = new Values(file);
  values.names(data.examples?.starts, 'examples', 'starts');
  values.names(data.tokens?.preamble, 'tokens', 'preamble');
  return {
    file,
    common: commonOf(data, values),
    variants: variantsOf(data, values),
    variant: data.variant,
    longestWithout: data.tokens?.['longest-without'],
    examples: data.examples,
    files: data.files,
    mentions: values.mentions.filter(([, key]) => valueAt(own, key) !== undefined),
  };
}

/** A misspelt name would otherwise change nothing, and say nothing. */
export function checkNames(
  { file, mentions, common }: BookBindings,
  defined: ReadonlySet<string>,
): void {
  for (const [name, key] of mentions) {
    if (defined.has(name) || common.supply?.has(name)) continue;
    const remedy = didYouMean(name, defined) || ' Remove it, or define it under [supply].';
    throw errorAt(file, key, `The book has no production \`${name}\`.${remedy}`);
  }
}

/** Bindings for an `Engine`, from the text of a file. Throws an `InputError` for a fault in it. */
export function parseBindings(text: string, variant?: string): Bindings {
  const bindings = readBindings(sourceFile('bindings', text));
  return { ...bindings.common, variant: variantNamed(bindings, variant ?? bindings.variant) };
}

export function variantNamed(
  bindings: BookBindings | undefined,
  name: string | undefined,
): Variant | undefined {
  const variant = name === undefined ? undefined : bindings?.variants.get(name);
  if (name === undefined || variant) return variant;
  const known = [...(bindings?.variants.keys() ?? [])].join(', ');
  const remedy = known ? `The variants are ${known}.` : 'No bindings define any.';
  throw new InputError(`There is no variant \`${name}\`. ${remedy}`);
}
