// Takes in lints that are not ours. A fault in one is told as such, and never as a stack trace.
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import * as z from 'zod/mini';
import { InputError, messageOf } from '../base/errors.js';
import { FIX_CHANGES, type Lint } from './lint.js';

const ID = /^[a-z][a-z0-9]*(?:[-/][a-z0-9]+)*$/;
const FRAME = /((?:file:|\/|\w:\\)[^()\n]*):(\d+):\d+/;
const isFunction = (value: unknown): boolean => typeof value === 'function';
const isOptions = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && 'shape' in value && 'safeParse' in value;

const NEEDS: Readonly<Record<string, string>> = {
  id: 'lowercase words joined by `-` or `/`',
  summary: 'a string',
  level: '"off", "warn" or "error"',
  scope: '"chapter", "file" or "book"',
  check: 'a function',
  gather: 'a function',
  options: 'a zod object',
  fixChanges: `one of ${FIX_CHANGES.join(', ')}`,
  fixNeeds: '"preprocessor" or "smartPunctuation"',
};

function checked(value: unknown, origin: string): Lint {
  const { error } = z
    .object({
      id: z.string().check(z.regex(ID)),
      summary: z.string(),
      level: z.enum(['off', 'warn', 'error']),
      scope: z.enum(['chapter', 'file', 'book']),
      check: z.custom(isFunction),
      gather: z.optional(z.custom(isFunction)),
      options: z.optional(z.custom(isOptions)),
      fixChanges: z.optional(z.enum(FIX_CHANGES)),
      fixNeeds: z.optional(z.enum(['preprocessor', 'smartPunctuation'])),
    })
    .safeParse(value);
  if (!error) return value as Lint;
  const fields = error.issues.flatMap(({ path }) => path[0]?.toString() ?? []);
  const [field] = fields;
  throw new InputError(
    field === undefined || (field === 'id' && fields.includes('check'))
      ? `${origin} provides a value that is not a lint. Provide a lint or a list of lints; in a file, make it the default export.`
      : `${origin} has a lint whose \`${field}\` is not ${NEEDS[field]}. Correct it.`,
  );
}

/** The innermost line of the lint's own file, since a fault in one of our helpers is made by its caller. */
function placeOf({ stack = '', message }: Error): string | undefined {
  const frames = stack
    .slice(message.length)
    .split('\n')
    .flatMap((line) => {
      const [, file, number] = FRAME.exec(line) ?? [];
      return file
        ? { file, place: `${file}:${number}`, isEntry: /\b(?:check|gather) \(/.test(line) }
        : [];
    });
  const entry = frames.find(({ isEntry }) => isEntry) ?? frames[0];
  return frames.find(({ file }) => file === entry?.file)?.place;
}

/** The lint, with what its functions throw turned into a message that names it. */
function guarded(lint: Lint): Lint {
  const guard =
    (run: (...parts: never[]) => unknown) =>
    (...parts: never[]): unknown => {
      try {
        const result = run.apply(lint, parts);
        if (!(result instanceof Promise)) return result;
        result.catch(() => undefined);
        throw new InputError('it is `async`, but must report before it returns');
      } catch (error) {
        const isOwn = error instanceof Error && !(error instanceof InputError);
        const place = isOwn && placeOf(error);
        throw new InputError(
          `The lint \`${lint.id}\` failed${place ? ` at ${place}` : ''}: ${messageOf(error)}. Correct it, or turn it off.`,
        );
      }
    };
  const functions = Object.entries<unknown>({ ...lint }).filter(
    (entry): entry is [string, () => unknown] =>
      ['check', 'gather'].includes(entry[0]) && isFunction(entry[1]),
  );
  return { ...lint, ...Object.fromEntries(functions.map(([name, run]) => [name, guard(run)])) };
}

/** `lints` and then `more`, which are on under every preset. `origin` names where those came from. */
export function withPlugins(lints: readonly Lint[], more: unknown, origin: string): Lint[] {
  const all = [...lints];
  for (const lint of [more].flat().map((value) => checked(value, origin))) {
    if (all.some(({ id }) => id === lint.id))
      throw new InputError(`${origin} has a lint \`${lint.id}\`, but that id is taken. Rename it.`);
    all.push({ correctness: true, ...guarded(lint), plugin: true });
  }
  return all;
}

/** What a JavaScript module exports as its default. `file` is absolute, and `name` is as the user typed it. */
export async function loadPlugin(file: string, name: string): Promise<unknown> {
  try {
    return ((await import(pathToFileURL(file).href)) as { default?: unknown }).default;
  } catch (error) {
    const cause = fs.existsSync(file) ? messageOf(error).split('\n')[0] : 'there is no such file';
    throw new InputError(
      `The plugin ${name} cannot be loaded: ${cause}. It must be a JavaScript module whose default export is a lint or a list of lints.`,
    );
  }
}
