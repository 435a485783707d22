import * as z from 'zod/mini';

const described = <T extends z.ZodMiniType>(type: T, description: string): T =>
  type.check(z.describe(description));
const names = (description: string): z.ZodMiniArray<z.ZodMiniString<string>> =>
  described(z.array(z.string()), description);
const common = {
  id: z.string(),
  url: described(z.string(), 'From the root of the built site.'),
  source: described(
    z.object({ file: z.string(), line: z.int(), column: z.int() }),
    'The file is from the root of the book; lines and columns count from 1.',
  ),
  text: described(
    z.string(),
    'For a rule, its content with a line for each block, in a notation like Markdown: `*emphasis*`, `**strong**`, `~~struck~~`, code in single backticks, and a link as `[text]` without its target. Nothing is escaped, so a literal `*` or `[` looks like a mark, and the text cannot be parsed as Markdown. It does not depend on how the source is wrapped. For a production, its notation.',
  ),
  hash: described(z.string(), 'SHA-256, in hex, of the words of `text` joined by single spaces.'),
  referencedBy: names('The rules that link to it.'),
};
const references = z.object({
  rules: names('The rules that it links to.'),
  productions: names('The productions that it links to.'),
  urls: names('All its other links: absolute, or from the root of the site.'),
});

const Export = z.object({
  version: described(z.literal(1), 'The version of this format. Fields may be added within one.'),
  rules: z.array(
    z.object({
      ...common,
      heading: described(z.string(), 'The heading above it.'),
      references,
    }),
  ),
  productions: z.array(
    z.object({
      ...common,
      category: z.string(),
      root: z.boolean(),
      uses: names('The productions that it uses.'),
      usedBy: names('The productions that use it.'),
    }),
  ),
});

export type Export = z.infer<typeof Export>;

export function exportSchema(): object {
  // The input form leaves objects open, which lets a later release add fields.
  return { title: 'spec-lint export', ...z.toJSONSchema(Export, { io: 'input' }) };
}
