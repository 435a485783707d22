// Checks `book.toml`, and gives the parts of it that we follow.
import { posix } from 'node:path';
import { parse as parseToml, TomlError } from 'smol-toml';
import * as z from 'zod/mini';
import { guessing, writing } from '../../base/diagnosis.js';
import { nearest } from '../../base/suggest.js';
import { isBuiltInKind } from '../../markdown/admonitions.js';
import { BOX_STYLES, type Host, hostOf } from '../../markdown/host.js';
import { STD_MODES } from '../../std/types.js';
import { toPosix } from '../paths.js';
import type { SourceFile } from '../source.js';
import type { KeyPath } from '../toml/outline.js';
import { type TomlPlaces, tomlPlaces } from '../toml/places.js';
import { type Certain, certainIn } from './certain.js';
import { ConfigError } from './error.js';
import { type SiteOptions, siteOptionsOf } from './site-options.js';

const Level = z.enum(['off', 'warn', 'error']);

export const PRESETS = ['guide', 'correctness', 'spec', 'upstream'] as const;

/** `wanted` ends the sentence that `expectation` makes of a failure. */
function mustBe<T>(wanted: string, holds: (value: T) => boolean): z.core.$ZodCheck<T> {
  return z.refine(holds, { params: { wanted } });
}

const DeclaredKinds = z.record(
  z
    .string()
    .check(
      mustBe(
        'named with ASCII letters, digits and hyphens, and not like a built-in admonition',
        (name) => /^[a-z][a-z\d-]*$/i.test(name) && !isBuiltInKind(name),
      ),
    ),
  z.pipe(
    z
      .unknown()
      .check(
        mustBe('a table, such as `{ title = "Rationale" }`', (kind) => typeof kind === 'object'),
      ),
    z.strictObject({
      title: z.string().check(mustBe('one line of text', (title) => /^.+$/.test(title))),
      style: z._default(z.enum(BOX_STYLES), 'note'),
    }),
  ),
);

const TEST_URL = /^$|^https?:\/\/\S*\{path\}\S*$/;

const OPTIONS = {
  'deny-warnings': z._default(z.boolean(), false),
  'std-links': z._default(z.enum(STD_MODES), 'auto'),
  'relative-std-links': z._default(z.boolean(), true),
  'back-references': z._default(z.boolean(), true),
  'reader-tools': z._default(z.boolean(), true),
  'lint-on-build': z._default(z.enum(['off', 'warn', 'deny']), 'warn'),
  'published-url': z._default(z.string(), 'https://doc.rust-lang.org/reference/'),
  'mdbook-version': z._default(
    z.string().check(z.regex(/^0\.[45](?:\.\d+)?$/, '"0.4", "0.5", or a release such as "0.5.4"')),
    '0.5',
  ),
  'grammar-bindings': z._default(z.string(), ''),
  'test-folders': z._default(z.array(z.string().check(z.overwrite(folder))), []),
  'test-url': z._default(
    z.string().check(mustBe('a web address with `{path}` in it', (url) => TEST_URL.test(url))),
    '',
  ),
  preset: z._default(z.enum(PRESETS), 'guide'),
  admonitions: z._default(DeclaredKinds, {}),
  // The other keys of a table are the lint's options, which only the lint knows.
  lint: z._default(
    z.record(z.string(), z.union([Level, z.looseObject({ level: z.optional(Level) })])),
    {},
  ),
};
export const OPTION_NAMES = Object.keys(OPTIONS);
export const MDBOOK_KEYS = ['command', 'before', 'after', 'renderers', 'optional'];
const Options = z.object(OPTIONS);
export type Options = z.infer<typeof Options>;

/** Only what we use: the other keys are mdBook's business, and differ between its versions. */
const BookToml = z.object({
  book: z.optional(z.object({ src: z.nullish(z.string()), language: z.nullish(z.string()) })),
  build: z.optional(z.object({ 'build-dir': z.optional(z.string()) })),
  output: z.optional(
    z.object({
      html: z.optional(
        z.object({
          'smart-punctuation': z.optional(z.boolean()),
          'definition-lists': z.optional(z.boolean()),
          admonitions: z.optional(z.boolean()),
          'mathjax-support': z.optional(z.boolean()),
          'curly-quotes': z.optional(z.boolean()),
          'git-repository-url': z.nullish(z.string()),
          redirect: z.optional(z.record(z.string(), z.string())),
        }),
      ),
    }),
  ),
  preprocessor: z.optional(z.looseObject({ spec: z.optional(z.looseObject(OPTIONS)) })),
});

export interface Config {
  /** `book.toml`; empty when the book has none. */
  file: SourceFile;
  places: TomlPlaces;
  src: string;
  buildDirectory: string;
  /** `book.language`, or `en`. */
  language: string;
  english: boolean;
  host: Host;
  certain: Certain;
  repositoryUrl: string | undefined;
  redirects: Record<string, string>;
  site: SiteOptions;
  options: Options;
  /** The only lints whose findings are wanted, if the command line names some. */
  only?: readonly string[] | undefined;
}

/** Whether a label or destination can be a path into Rust's standard library. */
export function hasStdLinks({ options }: Config): boolean {
  return options['std-links'] !== 'off';
}

/** A key that is not known, with the nearest that is. `otherwise` is the remedy if none is near. */
export function unknownKey(
  places: TomlPlaces,
  key: KeyPath,
  fault: string,
  known: Iterable<string>,
  otherwise: string,
): ConfigError {
  const place = places.key(key);
  const guess = nearest(key.at(-1) ?? '', known);
  return new ConfigError(
    place,
    guessing(fault, guess, (name) => writing(name, place), otherwise),
    key,
  );
}

export function parseBookToml(file: SourceFile): Record<string, unknown> {
  try {
    return parseToml(file.text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const [cause] = error.message.split('\n');
    const above = file.text.split('\n', error.line - 1);
    const start = above.reduce((sum, line) => sum + line.length + 1, error.column - 1);
    throw new ConfigError(
      { file, start, end: start },
      { message: `${cause}. Correct the TOML there.` },
    );
  }
}

const TYPES: Readonly<Record<string, string>> = {
  boolean: 'true or false',
  string: 'a string',
  number: 'a number',
  array: 'a list',
};

/** What a value must be, to end a sentence. */
export function expectation(issue: z.core.$ZodIssue): string {
  if (issue.code === 'invalid_union' && issue.errors[0]?.[0])
    return `${expectation(issue.errors[0][0])}, or a table with that as its \`level\``;
  if (issue.code === 'invalid_value')
    return `one of ${issue.values.map((value) => JSON.stringify(value)).join(', ')}`;
  if (issue.code === 'invalid_key' && issue.issues[0]) return expectation(issue.issues[0]);
  if (issue.code === 'unrecognized_keys')
    return `a table without the unknown key \`${issue.keys[0]}\``;
  if (issue.code === 'custom' && issue.params?.wanted) return String(issue.params.wanted);
  return issue.code === 'invalid_type'
    ? (TYPES[issue.expected] ?? 'a table')
    : `valid (${issue.message})`;
}

function folder(path: string): string {
  return posix.normalize(toPosix(path)).replace(/(.)\/$/, '$1');
}

/** `version` is that of the mdBook that runs us, when one does. */
export function readConfig(data: unknown, file: SourceFile, version?: string): Config {
  const places = tomlPlaces(file);
  const parsed = BookToml.safeParse(data);
  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    const path = issue?.path.map(String) ?? [];
    const message = `\`${path.join('.')}\` must be ${issue ? expectation(issue) : 'valid'}.`;
    // An editor goes on without the key at fault, and a kind cannot do without its title.
    const key = path[2] === 'admonitions' ? path.slice(0, 4) : path;
    throw new ConfigError(places.key(path), { message }, key);
  }
  const { book, build, output, preprocessor } = parsed.data;
  const known = [...OPTION_NAMES, ...MDBOOK_KEYS];
  const unknown = Object.keys(preprocessor?.spec ?? {}).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    throw unknownKey(
      places,
      ['preprocessor', 'spec', unknown],
      `Unknown option \`${unknown}\` in [preprocessor.spec].`,
      known,
      `The options are ${OPTION_NAMES.join(', ')}.`,
    );
  }
  const options = preprocessor?.spec ?? Options.parse({});
  const html = output?.html;
  const language = book?.language ?? 'en';
  const hostVersion = version ?? options['mdbook-version'];
  return {
    file,
    places,
    src: folder(book?.src ?? 'src'),
    buildDirectory: folder(build?.['build-dir'] ?? 'book'),
    language,
    english: /^en\b/i.test(language.replace('_', '-')),
    host: hostOf(hostVersion, {
      smartPunctuation: html?.['curly-quotes'] || html?.['smart-punctuation'],
      definitionLists: html?.['definition-lists'],
      admonitions: html?.admonitions,
      mathjax: html?.['mathjax-support'],
      preprocessors: preprocessor,
      declaredKinds: options.admonitions,
    }),
    certain: certainIn(data, hostVersion),
    repositoryUrl: html?.['git-repository-url'] ?? undefined,
    redirects: html?.redirect ?? {},
    site: siteOptionsOf(data, hostVersion),
    options,
  };
}
