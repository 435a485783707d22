// Resolves standard library paths, by rustdoc where it can and else by the index.
import { NO_CACHE } from '../base/cache.js';
import { messageOf } from '../base/errors.js';
import { explain } from './explain.js';
import { openIndex, type StdIndex } from './index-reader.js';
import { select, traitsOf } from './kinds.js';
import { isMended } from './mended.js';
import { pathFor } from './path-for.js';
import { parseStdPath, printStdPath, type StdPath } from './path.js';
import { RUSTDOC_TIMEOUT_MS } from './rustdoc.js';
import { ask, memorize, queryOf, recall, type ToolchainAnswers } from './toolchain-answers.js';
import { findToolchain } from './toolchain.js';
import type { StdAnswer, StdResolver, StdSettings } from './types.js';

/** Long enough that a rustdoc which hangs takes little of an editor's time. */
export const RETRY_MS = 60_000;

export function createStdResolver(
  settings: StdSettings,
  timeoutMs = RUSTDOC_TIMEOUT_MS,
): StdResolver {
  const index = openIndex(settings.dataDirectory);
  const { consult, isRetryDue, origin } = toolchainConsultant(settings, index, timeoutMs);
  let noted = false;
  const noteNewer = ({ segments }: StdPath): void => {
    if (!noted)
      settings.notice(
        `The installed rustdoc is too old for \`${printStdPath(segments)}\`, so such links come from ${describeIndex(index)}.`,
      );
    noted = true;
  };
  return {
    async resolve(texts) {
      const parsed = [...new Set(texts)].map((text) => ({ text, path: parseStdPath(text) }));
      const paths = parsed.flatMap(({ path }) => ('segments' in path ? path : []));
      const usesRustdoc = settings.mode === 'auto' || settings.mode === 'rustdoc';
      const known = paths.length > 0 && usesRustdoc ? await consult(paths) : undefined;
      const newer = settings.mode === 'auto' && known ? newerThan(known, paths, index) : [];
      if (newer[0]) noteNewer(newer[0]);
      return new Map(
        parsed.map(({ text, path }): [string, StdAnswer] => [
          text,
          'segments' in path
            ? answer(path, newer.includes(path) ? undefined : known, index)
            : { kind: 'malformed', message: path.message, choices: [] },
        ]),
      );
    },
    isRetryDue,
    origin: settings.mode === 'off' ? () => 'off' : origin,
    pathFor: (url) => pathFor(index, url),
    isIndexed(text) {
      const path = parseStdPath(text);
      return 'segments' in path && answer(path, undefined, index).kind === 'found';
    },
    isMended: (text, url) => isMended(index, text, url),
  };
}

function describeIndex(index: StdIndex): string {
  return `the bundled index (Rust ${index.manifest().version})`;
}

/** The paths that a release older than the index does not know, and the index does. */
function newerThan(known: ToolchainAnswers, paths: readonly StdPath[], index: StdIndex): StdPath[] {
  const minorOf = (text: string): number => Number(/\b1\.(\d+)\./.exec(text)?.[1]);
  const isRefused = (reply: unknown): boolean => Array.isArray(reply) && reply.length === 0;
  return paths.filter(
    (path) =>
      isRefused(known.replies.get(queryOf(path))) &&
      minorOf(known.base) < minorOf(index.manifest().version) &&
      select(index.items(path.segments, path.disambiguator), path.disambiguator).length === 1,
  );
}

interface Consultant extends Pick<StdResolver, 'isRetryDue' | 'origin'> {
  consult(paths: readonly StdPath[]): Promise<ToolchainAnswers | undefined>;
}

/** Gathers the toolchain's answers. After a failure, it is left alone for `RETRY_MS`. */
function toolchainConsultant(
  { mode, env, bookRoot, notice, ...settings }: StdSettings,
  index: StdIndex,
  timeoutMs: number,
): Consultant {
  const cache = mode === 'auto' ? settings.cache : NO_CACHE;
  let located: ReturnType<typeof findToolchain> | undefined;
  let known: ToolchainAnswers | undefined;
  let failedAt: number | undefined;
  let lastReason: string | undefined;
  const isRetryDue = (): boolean => failedAt !== undefined && Date.now() - failedAt >= RETRY_MS;
  const giveUp = (reason: string): void => {
    failedAt ??= Date.now();
    if (reason !== lastReason)
      notice(`${reason}, so standard library links come from ${describeIndex(index)}.`);
    lastReason = reason;
  };

  const consult: Consultant['consult'] = async (paths) => {
    // The user may have installed or mended a toolchain since.
    if (isRetryDue()) failedAt = located = known = undefined;
    const toolchain = (located ??= findToolchain(env, bookRoot));
    if ('missing' in toolchain) {
      giveUp(toolchain.missing);
      return undefined;
    }
    known ??= recall(toolchain, cache);
    // rustdoc knows no keywords, but only a run tells where its docs are.
    const fresh = paths.filter(
      (path) => path.disambiguator !== 'keyword' && !known?.replies.has(queryOf(path)),
    );
    if (failedAt !== undefined || (known !== undefined && fresh.length === 0)) return known;
    try {
      const { base, replies } = await ask(toolchain, fresh, timeoutMs);
      mendDeadLinks(fresh, replies, index);
      known = { base, replies: new Map([...(known?.replies ?? []), ...replies]) };
      memorize(toolchain, cache, known, paths);
    } catch (error) {
      giveUp(`rustdoc (${toolchain.program}) ${messageOf(error)}`);
    }
    return known;
  };
  const origin = (): string =>
    located && 'identity' in located && failedAt === undefined
      ? `${mode} ${located.identity}`
      : 'index';
  return { consult, isRetryDue, origin };
}

/** Done before the answers are remembered, so that a warm run need not open the index. */
function mendDeadLinks(
  paths: readonly StdPath[],
  replies: ToolchainAnswers['replies'],
  index: StdIndex,
): void {
  for (const path of paths) {
    const reply = replies.get(queryOf(path));
    if (typeof reply !== 'string' || !index.isDead(reply)) continue;
    const [url] = select(index.items(path.segments), traitsOf(reply).selector);
    replies.set(queryOf(path), url ?? []);
  }
}

/** The toolchain has the last word on what it was able to consider, and the index on the rest. */
function answer(path: StdPath, known: ToolchainAnswers | undefined, index: StdIndex): StdAnswer {
  const reply = known?.replies.get(queryOf(path));
  if (known && typeof reply === 'string') return found(path, reply, known.base);
  if (Array.isArray(reply)) return explain(path, reply, index);

  const items = index.items(path.segments, path.disambiguator);
  const [url, rival] = select(items, path.disambiguator);
  if (url === undefined || rival !== undefined) return explain(path, items, index);
  const base = known && path.disambiguator === 'keyword' ? known.base : index.manifest().base;
  return found(path, url, base);
}

function found(
  { segments, disambiguator, fragment }: StdPath,
  url: string,
  base: string,
): StdAnswer {
  if (!fragment) return { kind: 'found', url, base };
  if (!url.includes('#')) return { kind: 'found', url: `${url}#${fragment}`, base };
  const plain = printStdPath(segments, disambiguator);
  const message = `\`${plain}\` already links to an anchor. Remove \`#${fragment}\`.`;
  return { kind: 'malformed', message, choices: [plain] };
}
