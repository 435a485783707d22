// Turns the values of a bindings file, which are in the notation of grammar blocks, into the engine's.
import { didYouMean } from '../base/suggest.js';
import { ConfigError } from '../book/config/error.js';
import type { SourceFile } from '../book/source.js';
import type { KeyPath } from '../book/toml/outline.js';
import { tomlPlaces } from '../book/toml/places.js';
import type { Bindings, Conditions, Variant } from '../engine/bindings.js';
import type { Expression } from '../grammar/ast.js';
import { parseGrammar } from '../grammar/parse.js';
import { alternativesIn, namesIn } from '../grammar/walk.js';
import type { BindingsFile, SuffixSettings } from './bindings-schema.js';

const MAX_LIKE = 500;
const FOR_TOKENS = ['skip', 'token', 'preamble', 'keep', 'errors', 'longest-without'] as const;

export function errorAt(file: SourceFile, key: KeyPath, message: string): ConfigError {
  return new ConfigError(tomlPlaces(file).key(key), { message }, key);
}

export function mapOf<T, U>(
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
export class Values {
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

export function variantsOf(data: BindingsFile, values: Values): Map<string, Variant> {
  const written = mapOf(data.variants, (variant) => variant);
  const read = (name: string, from: KeyPath, heirs: readonly string[]): Variant => {
    const own = written.get(name);
    if (!own) {
      const remedy = didYouMean(name, written.keys()) || ` Add a table [variants.${name}].`;
      throw errorAt(values.file, from, `There is no variant \`${name}\`.${remedy}`);
    }
    if (heirs.includes(name))
      throw errorAt(values.file, from, `The variant \`${name}\` is like itself. Remove this key.`);
    if (heirs.length > MAX_LIKE) {
      const message = `More than ${MAX_LIKE} variants are chained with \`like\`. Define one of them without it.`;
      throw errorAt(values.file, from, message);
    }
    const key = ['variants', name];
    const base =
      own.like === undefined ? undefined : read(own.like, [...key, 'like'], [...heirs, name]);
    const remove = new Map(base?.remove);
    for (const [production, gone] of values.byProduction(own.remove, ...key, 'remove')) {
      const alternatives = [gone, remove.get(production) ?? []].flat().flatMap(alternativesIn);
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

function conditionsOf(written: SuffixSettings, values: Values, ...path: string[]): Conditions {
  const read = (key: Exclude<keyof SuffixSettings, 'restates'>): Expression | undefined =>
    values.optional(written[key], ...path, key);
  return {
    except: read('except'),
    notStartingWith: read('not-starting-with'),
    notEndingWith: read('not-ending-with'),
    followedBy: read('followed-by'),
    notFollowedBy: read('not-followed-by'),
  };
}

function checkNoTokens({ tokens = {}, split }: BindingsFile, { file }: Values): void {
  const own = FOR_TOKENS.find((key) => tokens[key] !== undefined);
  const key = own ? ['tokens', own] : split && ['split'];
  if (!key) return;
  const message = `\`${key.join('.')}\` has no use with \`mode = "characters"\`, where nothing is a token or skipped. Remove it.`;
  throw errorAt(file, key, message);
}

export function commonOf(data: BindingsFile, values: Values): Bindings {
  const { start, tokens = {}, split } = data;
  values.names(start === undefined ? [] : [start], 'start');
  const characters = tokens.mode === 'characters';
  if (characters) checkNoTokens(data, values);
  const ignoreCase = tokens['ignore-case'];
  return {
    start,
    characters: tokens.mode && characters,
    ignoreCase:
      typeof ignoreCase === 'string'
        ? values.expression(ignoreCase, 'tokens', 'ignore-case')
        : ignoreCase,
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
      const message = `\`${value.property}\` is not a Unicode property. Name one such as \`Alphabetic\`.`;
      throw errorAt(values.file, ['prose', note], message);
    }),
    links: mapOf(data.links, (text, label) => values.expression(text, 'links', label)),
    suffixes: mapOf(data.suffixes, (suffix, note) =>
      conditionsOf(suffix, values, 'suffixes', note),
    ),
    conditions: mapOf(data.conditions, (written, name) => {
      values.names([name], 'conditions', name);
      return conditionsOf(written, values, 'conditions', name);
    }),
    fillers: mapOf(data.fillers, (text, name) => (values.names([name], 'fillers', name), text)),
  };
}
