// The shape of a bindings file. `docs/grammar.md` says what each key means.
import * as z from 'zod/mini';

const text = z.optional(z.string());
const list = z.optional(z.array(z.string()));
const table = z.optional(z.record(z.string(), z.string()));

const Suffix = z.strictObject({
  except: text,
  'not-starting-with': text,
  'not-ending-with': text,
  'followed-by': text,
  'not-followed-by': text,
});

const Variant = z.strictObject({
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
    z.strictObject({ tokens: z.string(), into: z.string(), in: z.array(z.string()) }),
  ),
  supply: table,
  add: table,
  prose: z.optional(
    z.record(z.string(), z.union([z.string(), z.strictObject({ property: z.string() })])),
  ),
  links: table,
  suffixes: z.optional(z.record(z.string(), Suffix)),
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
export type ExampleSettings = NonNullable<BindingsFile['examples']>;
export type FileSettings = NonNullable<BindingsFile['files']>;
