// Finds the code blocks of a book that are in its own language, and runs them.
import { type Cache, NO_CACHE } from '../base/cache.js';
import type { Span } from '../base/span.js';
import { parseBookToml } from '../book/config/config.js';
import type { Place } from '../book/source.js';
import { valueAt } from '../book/toml/value.js';
import type { Outcome } from '../engine/outcome.js';
import type { Wanted } from '../engine/parser.js';
import { sourceText } from '../engine/source-text.js';
import { shift } from '../markdown/nodes.js';
import type { ExampleSettings } from './bindings-schema.js';
import { type CodeBlock, codeBlocksOf, type CodePage } from './book-code.js';
import type { AnyLanguage } from './language.js';

export interface Example {
  page: CodePage;
  /** As it is run: with hidden lines shown, and within what the bindings put around it. */
  text: string;
  /** The part of `text` that the book has. */
  code: Span;
  variant: string | undefined;
  /** The word on its fence that says that it need not be valid. */
  excuse: string | undefined;
  /** Whether that word says that it must not be. */
  mustFail: boolean;
  /** Where a span of `text` is written. Without one, the opening fence. */
  place(span?: Span): Place;
}

/** Blanks each mark of a hidden line, so that offsets stay. A doubled mark stands for one. */
function unhidden(code: string, mark: string | undefined): string {
  if (!mark) return code;
  const lines = code.split('\n').map((line) => {
    const rest = line.trimStart();
    const after = rest.slice(mark.length);
    const isMarked = rest.startsWith(mark) && (/^(?:\s|$)/.test(after) || after.startsWith(mark));
    return isMarked ? after.padStart(line.length) : line;
  });
  return lines.join('\n');
}

function exampleOf(
  page: CodePage,
  block: CodeBlock,
  settings: ExampleSettings,
  tagged: string | undefined,
): Example {
  const { before = '', after = '' } = settings;
  const { words, shifts, start } = block;
  // A chapter means the same with either line ending.
  const folded = sourceText(block.value, true);
  const value = folded.text;
  const wordAmong = (tags: readonly string[] = []): string | undefined =>
    words.find((word) => tags.some((tag) => `${word}-`.startsWith(`${tag}-`)));
  const failure = wordAmong(settings['must-fail']);
  const inBlock = (offset: number): number =>
    Math.max(0, Math.min(offset - before.length, value.length));
  return {
    page,
    text: before + unhidden(value, settings.hidden) + after,
    code: { start: before.length, end: before.length + value.length },
    variant: tagged,
    excuse: failure ?? wordAmong(settings['may-fail']),
    mustFail: failure !== undefined,
    place: (span) =>
      page.place(
        span && value !== ''
          ? shift(shifts, folded.span({ start: inBlock(span.start), end: inBlock(span.end) }))
          : { start, end: start + 3 },
      ),
  };
}

/** In the order of the book. There are none unless the bindings say which blocks to take. */
export function examplesOf({ spec, bindings }: AnyLanguage, cache: Cache = NO_CACHE): Example[] {
  const settings = bindings?.examples;
  if (!settings) return [];
  const { languages, 'variant-prefix': prefix = '', 'variant-key': key } = settings;
  const variants = [...bindings.variants.keys()];
  const named =
    key === undefined ? undefined : valueAt(parseBookToml(spec.book.config.file), key.split('.'));
  const usual = variants.find((name) => name === named) ?? bindings.variant;
  return spec.pages
    .filter(({ chapter }) => chapter.listed)
    .flatMap((page) =>
      codeBlocksOf(page.chapter, spec.book.config.host, cache)
        .blocks.filter(({ words }) => languages.includes(words[0] ?? ''))
        .map((block) => {
          const tagged = variants.find((name) => block.words.includes(prefix + name));
          return exampleOf(page, block, settings, tagged ?? usual);
        }),
    );
}

/**
 * Tries each start that the bindings give, and last the code with nothing around it. Offsets count
 * in the example's `text`. Of several rejections, the one that got furthest is the result.
 */
export function runExample(
  language: AnyLanguage,
  { text, code, variant }: Example,
  wanted: Wanted = {},
): Outcome {
  // An example of another revision may name a variant that this one lacks.
  const engine = language.engine(
    variant && language.bindings?.variants.has(variant) ? variant : undefined,
  );
  const { starts: named = [], after } = language.bindings?.examples ?? {};
  const starts = named.length > 0 ? named : [undefined];
  let result: Outcome | undefined;
  for (const start of starts) {
    const outcome = engine.parse(text, { ...wanted, start });
    if (outcome.verdict === 'accepted') return outcome;
    const isNearer =
      outcome.verdict === 'rejected' &&
      result?.verdict === 'rejected' &&
      outcome.start <= result.start;
    if (!result || (result.verdict === 'rejected' && !isNearer)) result = outcome;
  }
  // A format of lines may need the line break that the closing fence takes away.
  const mayEndLine = language.bindings?.common.characters && after === undefined;
  for (const start of mayEndLine ? starts : []) {
    const outcome = engine.parse(`${text}\n`, { ...wanted, start, brief: true });
    if (outcome.verdict === 'accepted') return outcome;
  }
  const bare = text.slice(code.start, code.end);
  const alone = bare === text ? undefined : engine.parse(bare, { used: wanted.used, brief: true });
  return alone?.verdict === 'accepted' ? alone : (result as Outcome);
}
