// Walks the standard library's pages, and notes every path with its URL.
import { groupBy } from '../../src/base/collections.js';
import { KEYWORD_SCOPE, ROOT_SCOPE } from '../../src/std/index-format.js';
import { type Disambiguator, kindOf, NAMESPACES, traitsOf } from '../../src/std/kinds.js';
import { CRATES, printStdPath } from '../../src/std/path.js';
import type { Docs, Mention } from './docs.js';

/** The URLs of each name in a scope. */
export type Scope = Map<string, string[]>;

export interface Crawl {
  scopes: Map<string, Scope>;
  /** The first path found to each item of a module: the shortest, and `std` before the rest. */
  paths: Map<string, string[]>;
  /** Links of rustdoc's that lead nowhere in the docs, and what the index has instead. */
  dead: { query: string; url: string; instead: string | undefined }[];
}

/** A module or type, as reached by one path. */
interface Visit {
  segments: string[];
  scope: string;
  mentions: Mention[];
}

interface Question {
  scope: string;
  name: string;
  query: string;
  mentions: Mention[];
}

/**
 * Walks the library level by level. The docs propose names, and rustdoc says what each means, so
 * none of its rules of resolution is repeated here.
 */
export async function crawl(
  docs: Docs,
  ask: (queries: string[]) => Promise<Map<string, string>>,
): Promise<Crawl> {
  const result: Crawl = { scopes: new Map(), paths: new Map(), dead: [] };
  const visited = new Set<string>();
  let level: Visit[] = [{ segments: [], scope: ROOT_SCOPE, mentions: rootMentions(docs) }];
  while (level.length > 0) {
    const questions = level.flatMap((visit) => newQuestions(visit, result.scopes));
    const urls = await ask(questions.map(({ query }) => query));
    for (const question of questions) record(question, urls.get(question.query), docs, result);
    level = level.flatMap((visit) => descend(visit, docs, result, visited));
  }
  const keywords = docs
    .mentions('std/index.html')
    .filter(({ url = '' }) => kindOf(url) === 'keyword');
  result.scopes.set(
    KEYWORD_SCOPE,
    // The page of `Self` has another name, for file systems that ignore case.
    new Map(keywords.map(({ name, url = '' }) => [name === 'SelfTy' ? 'Self' : name, [url]])),
  );
  return result;
}

/** Macros, primitives and `true` and `false` are all listed at the top of `std`. */
function rootMentions(docs: Docs): Mention[] {
  return [
    ...CRATES.map((name) => ({ name, url: `${name}/index.html` })),
    ...docs.mentions('std/prelude/rust_2024/index.html'),
    ...docs.mentions('std/index.html'),
  ];
}

function newQuestions(visit: Visit, scopes: Crawl['scopes']): Question[] {
  const { segments, scope } = visit;
  const rows = scopes.get(scope) ?? new Map<string, string[]>();
  scopes.set(scope, rows);
  return [...groupBy(visit.mentions, ({ name }) => name)].flatMap(([name, mentions]) => {
    if (rows.has(name)) return [];
    rows.set(name, []);
    const asked = kindOf(scope) === 'mod' ? NAMESPACES : new Set(mentions.map(memberProbe));
    return [...asked].map((disambiguator) => {
      return { scope, name, query: printStdPath([...segments, name], disambiguator), mentions };
    });
  });
}

function memberProbe({ name, url = '' }: Mention): Disambiguator {
  const { namespace, selector } = traitsOf(url);
  // rustdoc takes `field@` only for the fields of a struct or a union.
  return selector === 'field' && !name.includes('::') ? selector : namespace;
}

function record(question: Question, url: string | undefined, docs: Docs, result: Crawl): void {
  if (url === undefined) return;
  const { scope, name, query, mentions } = question;
  let target: string | undefined = url;
  if (!docs.has(url)) {
    const { selector } = traitsOf(url);
    target = mentions.find((other) => other.url && traitsOf(other.url).selector === selector)?.url;
    result.dead.push({ query, url, instead: target });
  }
  const row = result.scopes.get(scope)?.get(name);
  if (target !== undefined && !row?.includes(target)) row?.push(target);
}

function descend(visit: Visit, docs: Docs, result: Crawl, visited: Set<string>): Visit[] {
  if (kindOf(visit.scope) !== 'mod') return [];
  return [...(result.scopes.get(visit.scope) ?? [])].flatMap(([name, urls]) =>
    urls.flatMap((url) => {
      const segments = [...visit.segments, name];
      if (!result.paths.has(url)) result.paths.set(url, segments);
      if (traitsOf(url).namespace !== 'type' || url.includes('#')) return [];
      // The page under this path may show more than the defining crate's, which lacks the impls
      // of the crates above it.
      const kind = kindOf(url);
      const here =
        kind === 'mod'
          ? `${segments.join('/')}/index.html`
          : `${visit.segments.join('/')}/${kind}.${name}.html`;
      const pages = [...new Set([url, here])].filter((page) => docs.has(page));
      if (pages.every((page) => visited.has(page))) return [];
      for (const page of pages) visited.add(page);
      return { segments, scope: url, mentions: pages.flatMap((page) => docs.mentions(page)) };
    }),
  );
}
