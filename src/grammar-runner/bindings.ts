// Reads and checks a bindings file.
import { InputError } from '../base/errors.js';
import { parseBookToml } from '../book/config/config.js';
import { type SourceFile, sourceFile } from '../book/source.js';
import type { KeyPath } from '../book/toml/outline.js';
import { valueAt } from '../book/toml/value.js';
import type { Bindings, Variant } from '../engine/bindings.js';
import { BindingsFile, type ExampleSettings, type FileSettings } from './bindings-schema.js';
import { commonOf, errorAt, Values, variantsOf } from './bindings-values.js';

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
  /** The variants that the file itself writes, as it does. */
  ownVariants: NonNullable<BindingsFile['variants']>;
}

const TYPES: Readonly<Record<string, string>> = {
  string: 'a string',
  boolean: 'true or false',
  array: 'a list of strings',
};

function checked(file: SourceFile, data: unknown): BindingsFile {
  const parsed = BindingsFile.safeParse(data);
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
  const must = valueAt(data, path) === undefined ? 'is missing. Add it, as' : 'must be';
  throw errorAt(file, path, `\`${path.join('.')}\` ${must} ${wanted}.`);
}

function isTable(value: unknown): value is object {
  return typeof value === 'object' && !Array.isArray(value) && !(value instanceof Date);
}

/** Each key of a table of `own` replaces that key of `base`. */
function extended(base: object, own: object): object {
  const merged = Object.entries(own).map(([key, value]: [string, unknown]) => {
    const inherited = valueAt(base, [key]);
    return [key, isTable(value) && isTable(inherited) ? { ...inherited, ...value } : value];
  });
  return { ...base, ...Object.fromEntries(merged) };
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
    common: commonOf(data, values),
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
