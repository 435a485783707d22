// The edition that `book.toml` sets for the examples.
import * as z from 'zod/mini';
import { type Config, parseBookToml } from '../book/config/config.js';
import { ConfigError } from '../book/config/error.js';

/** rustdoc's default. */
const FIRST_EDITION = '2015';
const KEY = ['rust', 'edition'];

export function editionOf({ file, places }: Config): string {
  const Edition = z.string().check(z.regex(/^\d{4}$/));
  const Rust = z.optional(z.object({ edition: z.optional(Edition) }));
  const { success, data } = Rust.safeParse(parseBookToml(file).rust);
  if (success) return data?.edition ?? FIRST_EDITION;
  const message = '`rust.edition` must be a year in quotes, such as "2024".';
  throw new ConfigError(places.key(KEY), { message }, KEY);
}
