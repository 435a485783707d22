import { parseArgs, type ParseArgsConfig } from 'node:util';
import { InputError, messageOf } from '../base/errors.js';
import { didYouMean } from '../base/suggest.js';

type Options = NonNullable<ParseArgsConfig['options']>;
type Parsed<T extends Options> = ReturnType<
  typeof parseArgs<{ options: T; allowPositionals: true }>
>;

export function parseArguments<T extends Options>(args: string[], options: T): Parsed<T> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    const unknown = /^Unknown option '([^']+)'/.exec(messageOf(error))?.[1];
    if (unknown === undefined)
      throw new InputError(
        `${messageOf(error).replace(/\.?(?:\n[^]*)?$/, '')}. See \`spec-lint --help\`.`,
      );
    const hint = didYouMean(
      unknown,
      Object.keys(options).map((name) => `--${name}`),
    );
    throw new InputError(`Unknown option \`${unknown}\`.${hint || ' See `spec-lint --help`.'}`);
  }
}

/** The one path that a command takes, or the working directory. */
export function onlyPath([first = '.', second]: readonly string[]): string {
  if (second !== undefined) throw new InputError(`Name one book, not both ${first} and ${second}.`);
  return first;
}
