// The JSON that mdBook sends to a preprocessor, and the reply.
import * as z from 'zod/mini';
import { InputError, messageOf } from '../base/errors.js';

const RawChapter = z.object({
  name: z.string(),
  content: z.string(),
  number: z.nullish(z.array(z.number())),
  path: z.nullish(z.string()),
  source_path: z.nullish(z.string()),
  sub_items: z.optional(z.array(z.unknown())),
});
type RawChapter = z.infer<typeof RawChapter>;

const Context = z.object({
  root: z.string(),
  config: z.record(z.string(), z.unknown()),
  renderer: z.string(),
  mdbook_version: z.string(),
});

/** mdBook 0.5 says `items`, and 0.4 `sections`. */
const RawBook = z.union([
  z.object({ items: z.array(z.unknown()) }),
  z.object({ sections: z.array(z.unknown()) }),
]);
const Input = z.tuple([Context, RawBook]);
const ChapterItem = z.object({ Chapter: RawChapter });

export interface Request {
  context: z.infer<typeof Context>;
  /** The very objects that mdBook sent, drafts included: set their `content` to change the reply. */
  chapters: RawChapter[];
  /** The book as JSON, with all that we do not know left as it came. */
  reply(): string;
}

function check<T>(schema: z.ZodMiniType<T>, value: unknown, what: string): asserts value is T {
  const [issue] = schema.safeParse(value).error?.issues ?? [];
  if (!issue) return;
  const where = issue.path.length > 0 ? ` at \`${issue.path.join('.')}\`` : '';
  throw new InputError(
    `The input is not ${what}: it is wrong${where}. Run this command through mdBook 0.4 or 0.5.`,
  );
}

export function readRequest(json: string): Request {
  let input: unknown;
  try {
    input = JSON.parse(json.replace(/^\uFEFF/, ''));
  } catch (error) {
    const cause = messageOf(error).replace(/\s+/g, ' ');
    throw new InputError(
      `The input is not JSON (${cause}). mdBook runs this command: name it under [preprocessor.spec] in book.toml.`,
    );
  }
  check(Input, input, "mdBook's `[context, book]`");
  const [context, book] = input;
  const chapters: RawChapter[] = [];
  // The parsed copy has only the one of the two keys that holds a list.
  const listing = RawBook.parse(book);
  const pending = ('items' in listing ? listing.items : listing.sections).toReversed();
  while (pending.length > 0) {
    const item = pending.pop();
    if (typeof item !== 'object' || item === null || !('Chapter' in item)) continue;
    check(ChapterItem, item, 'a chapter as mdBook sends it');
    chapters.push(item.Chapter);
    for (const child of item.Chapter.sub_items?.toReversed() ?? []) pending.push(child);
  }
  return { context, chapters, reply: () => JSON.stringify(book) };
}
