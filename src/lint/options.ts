// The options of a lint: declared with zod, read from `book.toml`, and described for its page.
import * as z from 'zod/mini';
import { type Config, expectation, unknownKey } from '../book/config/config.js';
import { ConfigError } from '../book/config/error.js';
import type { Lint } from './lint.js';

/** An option that is a list of words. */
export function wordList(
  description: string,
  defaults: string[] = [],
): z.ZodMiniDefault<z.ZodMiniArray<z.ZodMiniString<string>>> {
  return z._default(z.array(z.string()), defaults).check(z.describe(description));
}

/** What a lint's `check` is given. Throws a `ConfigError` for an option that it does not take. */
export function optionsOf({ id, options }: Lint, { options: { lint }, places }: Config): unknown {
  const setting = lint[id];
  const given = Object.entries(typeof setting === 'object' ? setting : {}).filter(
    ([name]) => name !== 'level',
  );
  const table = ['preprocessor', 'spec', 'lint', id];
  const names = ['level', ...Object.keys(options?.shape ?? {})];
  const [unknown] = given.find(([name]) => !names.includes(name)) ?? [];
  if (unknown !== undefined) {
    const fault = `The lint \`${id}\` has no option \`${unknown}\`.`;
    throw unknownKey(places, [...table, unknown], fault, names, `It takes ${names.join(', ')}.`);
  }
  const parsed = options?.safeParse(Object.fromEntries(given));
  const [issue] = parsed?.error?.issues ?? [];
  if (!issue) return parsed?.data;
  const [name = '', ...within] = issue.path.map(String);
  const key = given.some(([other]) => other === name) ? [...table, name] : table;
  const subject = `${within.length > 0 ? 'Each item of the' : 'The'} option \`${name}\` of \`${id}\``;
  throw new ConfigError(
    places.key(key),
    { message: `${subject} must be ${expectation(issue)}.` },
    key,
  );
}

/** For the docs. `fallback` is as TOML would have it, and absent for an option that must be given. */
export function describeOptions({
  options,
}: Lint): { name: string; fallback: string | undefined; description: string }[] {
  return Object.entries(options?.shape ?? {}).map(([name, schema]) => {
    const value: unknown = z.safeParse(schema, undefined).data;
    return {
      name,
      fallback: value === undefined ? undefined : JSON.stringify(value).replaceAll('","', '", "'),
      description: z.globalRegistry.get(schema)?.description ?? '',
    };
  });
}
