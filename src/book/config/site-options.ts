// The options of mdBook's own that decide which pages a site has, and what its chapters hold.
import * as z from 'zod/mini';
import { compareText } from '../../base/collections.js';
import { hostOf } from '../../markdown/host.js';
import { type OtherPreprocessor, toolOf } from './preprocessors.js';

/** A value of the wrong type is for mdBook to refuse. */
const lenient = <T extends z.ZodMiniType>(type: T): z.ZodMiniCatch<z.ZodMiniOptional<T>> =>
  z.catch(z.optional(type), undefined);

const names = lenient(z.array(z.string()));
const flag = lenient(z.boolean());
const Preprocessor = z.object({
  command: lenient(z.string()),
  before: names,
  after: names,
  renderers: names,
});
type Preprocessors = Record<string, z.infer<typeof Preprocessor> | undefined>;

const Html = z.looseObject({
  print: lenient(z.object({ enable: flag })),
  'input-404': lenient(z.string()),
  'additional-css': names,
  'additional-js': names,
  'hash-files': flag,
  cname: lenient(z.string()),
  'site-url': lenient(z.string()),
});
const Tables = z.object({
  build: lenient(z.object({ 'use-default-preprocessors': flag })),
  output: lenient(z.object({ html: lenient(Html) })),
  preprocessor: lenient(z.record(z.string(), lenient(Preprocessor))),
});

/** All that mdBook 0.5.4 takes under `[output.html]`. */
export const HTML_KEYS =
  `additional-css additional-js admonitions cname code default-theme definition-lists
  edit-url-template fold git-repository-icon git-repository-url hash-files input-404
  live-reload-endpoint mathjax-support no-section-label playground playpen preferred-dark-theme print
  redirect search sidebar-header-nav site-url smart-punctuation theme`.split(/\s+/);

export interface SiteOptions {
  /** Whether mdBook's `links` runs, which expands `{{#include}}` and its kin. */
  expandsIncludes: boolean;
  /** Whether it does so only after `spec` has run. */
  includesComeLate: boolean;
  /** The preprocessors that are neither mdBook's nor ours. */
  others: readonly OtherPreprocessor[];
  /** `site-url`, which says where the site is on its server. */
  url: string | undefined;
  /** Whether mdBook's `index` runs, which publishes a `README` as `index.html`. */
  renamesReadme: boolean;
  /** The source of the 404 page, from the source folder. Only one that is `named` must exist. */
  notFound: { path: string; named: boolean } | undefined;
  /** The files that mdBook writes besides the chapters, `index.html` and its theme. */
  generated: readonly string[];
  /** The keys that are written under `[output.html]`. */
  htmlKeys: readonly string[];
}

/** mdBook runs all that wait for nothing, by name, and repeats. Those in a cycle never run. */
function runOrder(tables: Preprocessors, builtIn: readonly string[]): string[] {
  const waiting = new Set([...builtIn, ...Object.keys(tables)]);
  const follows = (name: string, other: string): boolean =>
    Boolean(tables[name]?.after?.includes(other) || tables[other]?.before?.includes(name));
  const order: string[] = [];
  for (;;) {
    const left = [...waiting];
    const ready = left.filter((name) => !left.some((other) => follows(name, other)));
    if (ready.length === 0) return order;
    for (const name of ready.sort(compareText)) {
      waiting.delete(name);
      order.push(name);
    }
  }
}

export function siteOptionsOf(data: unknown, version: string): SiteOptions {
  const { build, output, preprocessor = {} } = Tables.parse(data);
  const html = output?.html ?? {};
  const builtIn = build?.['use-default-preprocessors'] === false ? [] : ['index', 'links'];
  const runs = (name: string): boolean =>
    builtIn.includes(name) ||
    (name in preprocessor && (preprocessor[name]?.renderers?.includes('html') ?? true));
  const order = runOrder(preprocessor, builtIn);
  const input404 = html['input-404'] ?? '404.md';
  const isHashed = html['hash-files'] ?? hostOf(version).version === '0.5';
  return {
    expandsIncludes: runs('links'),
    includesComeLate:
      runs('links') && order.includes('spec') && order.indexOf('spec') < order.indexOf('links'),
    others: order
      .filter((name) => runs(name) && !['index', 'links', 'spec'].includes(name))
      .map((name) => ({
        name,
        tool: toolOf(name, preprocessor[name]?.command),
        runsBeforeSpec: order.indexOf(name) < order.indexOf('spec'),
      })),
    // `mdbook serve` replaces it with `/`.
    url: 'live-reload-endpoint' in html ? undefined : html['site-url'],
    renamesReadme: runs('index'),
    notFound: input404 ? { path: input404, named: html['input-404'] !== undefined } : undefined,
    generated: [
      'toc.html',
      '.nojekyll',
      ...(html.cname === undefined ? [] : ['CNAME']),
      ...(html.print?.enable === false ? [] : ['print.html']),
      ...(input404 ? [input404.replaceAll('.md', '.html')] : []),
      ...(isHashed ? [] : [...(html['additional-css'] ?? []), ...(html['additional-js'] ?? [])]),
    ].map((path) => path.replace(/^(?:\.\/)+/, '')),
    htmlKeys: Object.keys(html),
  };
}
