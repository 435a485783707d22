import { createHash } from 'node:crypto';
import * as z from 'zod/mini';
import type { Cache } from '../base/cache.js';
import { printProduction } from '../grammar/print.js';
import { namesIn } from '../grammar/walk.js';
import type { Named } from './names.js';
import type { Page } from './page.js';
import { LINK, type Passage, passagesOf, wordsOf } from './passages.js';
import { findReferrers, findUsers, namedTarget, targetUrl } from './references.js';
import type { Spec } from './spec.js';
import { namedUrl } from './urls.js';

/** Built on demand, since no other command should pay for it. */
function schema() {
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
      'For a rule, what a reader sees, a line for each block. For a production, its notation.',
    ),
    hash: described(z.string(), 'SHA-256, in hex, of the words of `text` joined by single spaces.'),
    referencedBy: names('The rules that link to it.'),
  };
  const references = z.object({
    rules: names('The rules that it links to.'),
    productions: names('The productions that it links to.'),
    urls: names('All its other links: absolute, or from the root of the site.'),
  });
  return z.object({
    version: described(z.literal(1), 'The version of this format. Fields may be added within one.'),
    rules: z.array(
      z.object({
        ...common,
        heading: described(z.string(), 'The heading that it stands under.'),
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
}

export type Export = z.infer<ReturnType<typeof schema>>;

export function exportSchema(): object {
  // The input form leaves objects open, which lets a later release add fields.
  return { title: 'spec-lint export', ...z.toJSONSchema(schema(), { io: 'input' }) };
}

function referencesOf(
  spec: Spec,
  page: Page,
  { text }: Passage,
): Export['rules'][number]['references'] {
  const found = { rule: new Set<string>(), production: new Set<string>(), url: new Set<string>() };
  for (const [, index] of text.matchAll(LINK)) {
    const link = page.facts.links[Number(index)];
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
  const entry = (
    named: Named,
    text: string,
  ): Omit<Export['rules'][number], 'heading' | 'references'> => {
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
  const rules = spec.pages.flatMap((page) =>
    (page.chapter.listed && page.facts.rules.length > 0 ? passagesOf(page, cache) : []).flatMap(
      (passage) => {
        const rule = passage.rule === undefined ? undefined : spec.rules.get(passage.rule);
        if (rule?.page !== page || rule.start !== passage.start) return [];
        return [
          {
            ...entry(rule, wordsOf(passage)),
            heading: passage.heading,
            references: referencesOf(spec, page, passage),
          },
        ];
      },
    ),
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
