// Gives the result of each code block: from the cache if it is there, and otherwise by testing it.
import type { Cache } from '../base/cache.js';
import type { Snippet } from './blocks.js';
import { withScratch } from './folders.js';
import { chapterAround, mayPassMerged, passesMerged } from './merged.js';
import { type Result, verdictOf } from './outcome.js';
import { type Compiler, describeCompiler } from './rustc.js';
import { type Plan, testAll } from './schedule.js';

/** What these read while compiling is no part of the cache key. */
const READS_OUTSIDE = /\b(?:include(?:_str|_bytes)?|(?:option_)?env)!|#\s*\[\s*path\b/;

export interface TesterSettings extends Plan {
  cache: Cache;
}

interface Tester {
  compiler: Compiler;
  /** Tests what is not known yet. */
  test(snippets: readonly Snippet[]): Promise<void>;
  /** For a snippet that was tested, and is one of `chapter`. There is no result if it is not Rust. */
  resultOf(snippet: Snippet, chapter: readonly Snippet[]): Promise<Result | undefined>;
}

/** A failure that may come from the machine, such as a timeout or a missing linker, is tried again in the next run. */
function isWorthCaching({ code }: Snippet, result: Result): boolean {
  const { outcome } = result;
  if (result.ignored) return true;
  if (READS_OUTSIDE.test(code)) return false;
  if (outcome.kind !== 'rejected')
    return verdictOf(result) === 'passed' || outcome.kind === 'succeeded';
  return outcome.errors.some((error) => error.span ?? error.code);
}

export async function openTester(settings: TesterSettings): Promise<Tester> {
  const { tools, edition, triesIgnored, cache } = settings;
  const compilerKey = `doctest compiler ${tools.identity}`;
  let compiler = cache.get(compilerKey) as Compiler | undefined;
  if (!compiler) cache.set(compilerKey, (compiler = await describeCompiler(tools)));

  const keyOf = ({ info, code }: Snippet): string => {
    const isTried = triesIgnored && info.includes('ignore');
    return `doctest result ${tools.identity} ${edition} ${isTried} ${info}\n${code}`;
  };
  // `--fix` asks again after its edits, and this also holds what the cache does not take.
  const results = new Map<string, Result | null>();
  const keep = (snippet: Snippet, result: Result | null): void => {
    results.set(keyOf(snippet), result);
    if (!result || isWorthCaching(snippet, result)) cache.set(keyOf(snippet), result);
  };
  return {
    compiler,
    async test(snippets) {
      const unknown = new Map<string, Snippet>();
      for (const snippet of snippets) {
        const key = keyOf(snippet);
        if (results.has(key)) continue;
        const cached = cache.get(key) as Result | null | undefined;
        if (cached === undefined) unknown.set(key, snippet);
        else results.set(key, cached);
      }
      if (unknown.size > 0)
        await withScratch(
          (scratch) => testAll(settings, compiler.host, scratch, [...unknown.values()], keep),
          // What is done before an interrupt need not be done again.
          () => cache.save(),
        );
    },
    async resultOf(snippet, chapter) {
      const alone = results.get(keyOf(snippet)) ?? undefined;
      if (!alone || !mayPassMerged(alone, edition)) return alone;
      const text = chapterAround(snippet, chapter);
      const key = `doctest merged ${tools.identity} ${edition} ${text}`;
      const passes =
        cache.get(key) === true ||
        (await withScratch((scratch) => passesMerged(tools, scratch, text, edition)));
      if (!passes) return alone;
      if (!READS_OUTSIDE.test(text)) cache.set(key, true);
      return { ...alone, outcome: { kind: 'passed-merged' } };
    },
  };
}
