// The shape of a bindings file. `docs/bindings.md` says what each key means.
import * as z from 'zod/mini';

const text = z.optional(z.string());
const list = z.optional(z.array(z.string()));
const table = z.optional(z.record(z.string(), z.string()));

/** The ids of the rules that say in prose what a table says as data. */
const restates = z.optional(z.union([z.string(), z.array(z.string())]));

const Suffix = z.strictObject({
  restates,
  except: text,
  'not-starting-with': text,
  'not-ending-with': text,
  'followed-by': text,
  'not-followed-by': text,
});

const Level = z.strictObject({ left: text, right: text, none: text, prefix: text });

const Restriction = z.strictObject({
  restates,
  in: z.array(z.string()),
  'no-operand': list,
  'no-left-operand': list,
  'ending-with': text,
  unless: list,
  'tighter-than': text,
});

const Precedence = z.strictObject({
  restates,
  levels: z.array(Level),
  restrictions: z.optional(z.record(z.string(), Restriction)),
});

const Variant = z.strictObject({
  restates,
  like: text,
  without: list,
  remove: table,
  'without-footnotes': list,
  'with-footnotes': list,
});

export const BindingsFile = z.strictObject({
  extends: z.optional(z.literal('rust')),
  start: text,
  variant: text,
  avoid: list,
  tokens: z.optional(
    z.strictObject({
      restates,
      mode: z.optional(z.enum(['tokens', 'characters'])),
      'ignore-case': z.optional(z.union([z.boolean(), z.string()])),
      'fold-crlf': z.optional(z.boolean()),
      preamble: list,
      skip: text,
      token: text,
      'longest-without': text,
      keep: list,
      errors: list,
    }),
  ),
  split: z.optional(
    z.strictObject({ restates, tokens: z.string(), into: z.string(), in: z.array(z.string()) }),
  ),
  supply: table,
  add: table,
  prose: z.optional(
    z.record(z.string(), z.union([z.string(), z.strictObject({ property: z.string() })])),
  ),
  links: table,
  suffixes: z.optional(z.record(z.string(), Suffix)),
  conditions: z.optional(z.record(z.string(), Suffix)),
  precedence: z.optional(z.record(z.string(), Precedence)),
  fillers: table,
  variants: z.optional(z.record(z.string(), Variant)),
  examples: z.optional(
    z.strictObject({
      languages: z.array(z.string()),
      starts: list,
      hidden: text,
      before: text,
      after: text,
      'may-fail': list,
      'must-fail': list,
      'variant-prefix': text,
      'variant-key': text,
    }),
  ),
  files: z.optional(
    z.strictObject({
      extensions: z.array(z.string()),
      manifest: text,
      'variant-keys': list,
      'manifest-variant': text,
    }),
  ),
});

export type BindingsFile = z.infer<typeof BindingsFile>;
export type SuffixSettings = z.infer<typeof Suffix>;
export type LevelSettings = z.infer<typeof Level>;
export type RestrictionSettings = z.infer<typeof Restriction>;
export type ExampleSettings = NonNullable<BindingsFile['examples']>;
export type FileSettings = NonNullable<BindingsFile['files']>;

/** The keys that the table at a path may have. */
export function keysAt(
  path: readonly PropertyKey[],
  schema: z.core.$ZodType = BindingsFile,
): string[] {
  const [key, ...rest] = path;
  if (schema instanceof z.ZodMiniOptional) return keysAt(path, schema.def.innerType);
  if (schema instanceof z.ZodMiniRecord) return keysAt(rest, schema.def.valueType);
  if (schema instanceof z.ZodMiniArray) return keysAt(rest, schema.def.element);
  const shape: Readonly<Record<string, z.core.$ZodType>> =
    schema instanceof z.ZodMiniObject ? schema.shape : {};
  const inner = key === undefined ? undefined : shape[String(key)];
  return inner ? keysAt(rest, inner) : Object.keys(shape);
}
