// Reads and checks a bindings file.
import { InputError } from '../base/errors.js';
import { didYouMean } from '../base/suggest.js';
import { parseBookToml } from '../book/config/config.js';
import { type SourceFile, sourceFile } from '../book/source.js';
import type { KeyPath } from '../book/toml/outline.js';
import { valueAt } from '../book/toml/value.js';
import type { Bindings, Variant } from '../engine/bindings.js';
import { precedenceOf } from './bindings-precedence.js';
import {
  BindingsFile,
  type ExampleSettings,
  type FileSettings,
  keysAt,
} from './bindings-schema.js';
import { commonOf, errorAt, Values, variantsOf } from './bindings-values.js';

/** A table of the bindings that says as data what a rule says in prose. */
export interface Restatement {
  rule: string;
  key: KeyPath;
  /** What it says, without the tables within it that name rules of their own. */
  content: string;
}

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
  restatements: Restatement[];
  /** The variants that the file itself writes, as it does. */
  ownVariants: NonNullable<BindingsFile['variants']>;
}

const TYPES: Readonly<Record<string, string>> = {
  string: 'a string',
  boolean: 'true or false',
  array: 'a list of strings',
};

/** For the keys that take one of several kinds of value. */
const CHOICES: Readonly<Record<string, string>> = {
  mode: '"tokens" or "characters"',
  'ignore-case': 'true, false, or an expression in a string',
  restates: 'the id of a rule, or a list of ids',
};
const FREE_KEYS: readonly unknown[] = ['add', 'supply', 'links', 'prose', 'fillers'];

function checked(file: SourceFile, data: unknown): BindingsFile {
  const parsed = BindingsFile.safeParse(data);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const path = issue?.path.filter((key) => typeof key === 'string') ?? [];
  if (issue?.code === 'unrecognized_keys') {
    const key = [...path, ...issue.keys.slice(0, 1)];
    const known = keysAt(issue.path);
    const remedy = didYouMean(key.at(-1) ?? '', known) || ` The keys here are ${known.join(', ')}.`;
    throw errorAt(file, key, `Unknown key \`${key.join('.')}\`.${remedy}`);
  }
  if (path[0] === 'extends') throw errorAt(file, path, '`extends` must be "rust".');
  if (path[0] === 'precedence' && path[2] === 'levels' && issue?.code === 'invalid_type')
    throw errorAt(
      file,
      path.slice(0, 3),
      '`levels` must be a list of tables such as { left = "`+` | `-`" }.',
    );
  const wanted =
    issue?.code === 'invalid_type'
      ? (TYPES[typeof issue.path.at(-1) === 'number' ? 'array' : issue.expected] ?? 'a table')
      : (CHOICES[path.at(-1) ?? ''] ?? 'an expression in a string, or `{ property = "NAME" }`');
  const must = valueAt(data, path) === undefined ? 'is missing. Add it, as' : 'must be';
  throw errorAt(file, path, `\`${path.join('.')}\` ${must} ${wanted}.`);
}

function isTable(value: unknown): value is object {
  return typeof value === 'object' && !Array.isArray(value) && !(value instanceof Date);
}

/** Each key of a table of `own` replaces that key of `base`. */
function extended(base: object, own: object): object {
  const merged = Object.entries(own).map(([key, value]: [string, unknown]): [string, unknown] => {
    const inherited = valueAt(base, [key]);
    return [key, isTable(value) && isTable(inherited) ? { ...inherited, ...value } : value];
  });
  return { ...base, ...Object.fromEntries(merged) };
}

function restatementsIn(table: object, key: KeyPath): Restatement[] {
  // In these, a key is the author's own word.
  if (FREE_KEYS.includes(key[0] ?? '')) return [];
  const rules = [valueAt(table, ['restates'])].flat().filter((rule) => typeof rule === 'string');
  const content = JSON.stringify(table, (name, value: unknown) =>
    name === 'restrictions' || name === 'restates' ? undefined : value,
  );
  return [
    ...rules.map((rule) => ({ rule, key, content })),
    ...Object.entries(table).flatMap(([name, inner]: [string, unknown]) =>
      isTable(inner) ? restatementsIn(inner, [...key, name]) : [],
    ),
  ];
}

/** `shipped` gives the package's bindings, for a file that extends them. */
export function readBindings(file: SourceFile, shipped?: () => SourceFile): BookBindings {
  const own = parseBookToml(file);
  const isExtension = valueAt(own, ['extends']) === 'rust';
  if (isExtension && !shipped)
    throw errorAt(
      file,
      ['extends'],
      '`extends` works only in the bindings of a book. Use `loadBook`, or remove it.',
    );
  // A table may leave to its base the keys that it would need alone.
  const data = checked(
    file,
    isExtension && shipped ? extended(parseBookToml(shipped()), own) : own,
  );
  const values = new Values(file);
  values.names(data.examples?.starts, 'examples', 'starts');
  values.names(data.tokens?.preamble, 'tokens', 'preamble');
  return {
    file,
    common: { ...commonOf(data, values), precedence: precedenceOf(data, values) },
    restatements: restatementsIn(data, []),
    variants: variantsOf(data, values),
    variant: data.variant,
    longestWithout: data.tokens?.['longest-without'],
    examples: data.examples,
    files: data.files,
    mentions: values.mentions.filter(([, key]) => valueAt(own, key) !== undefined),
    ownVariants: Object.fromEntries(
      Object.entries(data.variants ?? {}).filter(
        ([name]) => valueAt(own, ['variants', name]) !== undefined,
      ),
    ),
  };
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
