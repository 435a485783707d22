// Lists every rule and production as data, for `spec-lint export`.
import { createHash } from 'node:crypto';
import type { Cache } from '../base/cache.js';
import { printProduction } from '../grammar/print.js';
import { namesIn } from '../grammar/walk.js';
import { isEdge, withEdges } from '../page-content/model.js';
import { type Line, printLines } from '../page-content/notation.js';
import { type Passage, passagesOf, ruleOf } from '../page-content/passages.js';
import { linkAt } from '../page-content/targets.js';
import { type Named, namedUrl } from '../spec/names.js';
import type { Page } from '../spec/page.js';
import { findReferrers, findUsers, namedTarget, targetUrl } from '../spec/references.js';
import type { Spec } from '../spec/spec.js';
import type { Export } from './schema.js';

type ExportedRule = Export['rules'][number];

/** The offsets of a line's links and images, in the order in which they end. Raw HTML has none. */
function linksOf(line: Line): number[] {
  if (line.kind === 'code') return line.links;
  if (line.kind === 'break') return [];
  return withEdges(line.kind === 'row' ? line.cells.flat() : line.runs)
    .filter(isEdge)
    .filter(({ kind, mark }) => kind === 'close' && (mark.kind === 'link' || mark.kind === 'image'))
    .map(({ mark }) => mark.start);
}

function referencesOf(spec: Spec, page: Page, { lines }: Passage): ExportedRule['references'] {
  const found = { rule: new Set<string>(), production: new Set<string>(), url: new Set<string>() };
  for (const start of lines.flatMap(linksOf)) {
    const link = linkAt(page, start);
    const target = link && spec.resolve(page, link);
    if (!target || target.kind === 'unresolved') continue;
    const named = namedTarget(spec, page, target);
    if (named) found[named.kind].add(named.id);
    else found.url.add(targetUrl(spec, page, target));
  }
  return { rules: [...found.rule], productions: [...found.production], urls: [...found.url] };
}

/** Every rule and production of the published book, in its order. */
export function exportSpec(spec: Spec, cache: Cache): Export {
  const referrers = findReferrers(spec);
  const users = findUsers(spec);
  const entry = (named: Named, text: string): Omit<ExportedRule, 'heading' | 'references'> => {
    const { file, start } = named.page.place(named);
    return {
      id: named.id,
      url: namedUrl(named),
      source: { file: file.path, ...file.position(start) },
      text,
      hash: createHash('sha256').update(text.split(/\s+/).filter(Boolean).join(' ')).digest('hex'),
      referencedBy: referrers.get(named)?.flatMap(({ rule }) => rule?.id ?? []) ?? [],
    };
  };
  const pages = spec.pages.filter(({ chapter, facts }) => chapter.listed && facts.rules.length > 0);
  const rules = pages.flatMap((page) =>
    passagesOf(page, cache).flatMap((passage) => {
      const rule = ruleOf(spec, page, passage);
      if (!rule) return [];
      return {
        ...entry(rule, printLines(passage.lines)),
        heading: passage.heading,
        references: referencesOf(spec, page, passage),
      };
    }),
  );
  const productions = Array.from(spec.productions.values(), (defined) => ({
    ...entry(defined, printProduction(defined.production)),
    category: defined.block.category,
    root: defined.production.root,
    uses: [...namesIn(defined.production.body)],
    usedBy: users.get(defined.id)?.map(({ id }) => id) ?? [],
  }));
  return { version: 1, rules, productions };
}
