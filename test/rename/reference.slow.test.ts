import path, { posix } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compareVersions } from '../../src/report/compare.js';
import type { Spec } from '../../src/spec/spec.js';
import { planRename, type RenameRequest } from '../../src/workspace/rename/rename.js';
import { versionOf } from '../../src/workspace/report.js';
import { onDisk } from '../../src/workspace/sources.js';
import { openWorkspace } from '../../src/workspace/workspace.js';
import { NO_CACHE } from '../../src/base/cache.js';
import { canBrowse, siteOf, visit } from '../browser/support.js';
import { SETTINGS } from '../support/books.js';
import { FUZZ_TIMEOUT } from '../support/fuzz.js';
import { copyOf, hasCorpus, SHARED, specLint } from '../support/tools.js';
import { file, production, rule } from './support.js';

const REFERENCE = path.join(SHARED, 'corpus/reference');
const SECONDS = Number(process.env.FUZZ_SECONDS ?? 0);

function requestFor(spec: Spec, step: number, dice: number): RenameRequest {
  const pick = <T>(items: readonly T[]) => items[dice % items.length]!;
  if (step % 3 === 0) {
    const id = pick([...spec.rules.keys()]);
    // Every other time its section, which has more rules under it and more links to it.
    const from = step % 2 === 0 ? id : id.replace(/\.[^.]+$/, '');
    return rule(from, from.replace(/[^.]+$/, `renamed${step}`));
  }
  if (step % 3 === 1) return production(pick([...spec.productions.keys()]), `RENAMED${step}`);
  const { sourcePath } = pick(spec.pages).chapter;
  const folder = [posix.dirname(sourcePath), '.', 'items', 'new/folder'][(dice >> 8) % 4]!;
  return file(sourcePath, posix.join(folder, `moved-${step}.md`));
}

describe.runIf(hasCorpus())('the Reference', () => {
  test(
    'after each of 50 random renames, the report shows no lost anchor and no new error',
    async () => {
      const workspace = openWorkspace(onDisk({ root: REFERENCE, bareSrc: 'src' }), SETTINGS);
      const original = await versionOf(workspace);
      const harmSince = async (base: typeof original) => {
        const { lostAnchors, findings } = compareVersions(base, await versionOf(workspace), {
          cache: NO_CACHE,
          tests: new Map(),
          nameOf: String,
          dataDirectory: SETTINGS.dataDirectory,
        });
        return [...lostAnchors, ...findings.filter(({ severity }) => severity === 'error')];
      };
      const seed = SECONDS > 0 ? Date.now() : 18;
      const rolls = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 50 + SECONDS });
      for (const [step, dice] of rolls.entries()) {
        const before = await versionOf(workspace);
        const request = requestFor(before.spec, step, dice);
        const snapshot = workspace.snapshot();
        const { files, moves } = await planRename(snapshot, request, SETTINGS.dataDirectory);
        for (const [from, to] of moves) {
          workspace.update(to, snapshot.store.read(from));
          workspace.update(from, null);
        }
        for (const [name, { after }] of files) workspace.update(moves.get(name) ?? name, after);
        expect(await harmSince(before), `seed ${seed}, step ${step}`).toEqual([]);
      }
      expect(await harmSince(original), `seed ${seed}`).toEqual([]);
    },
    5 * FUZZ_TIMEOUT,
  );

  test.runIf(canBrowse())(
    'an old URL of each kind lands on the new place',
    async () => {
      const cwd = copyOf(REFERENCE);
      for (const names of [
        ['items.fn.generics', 'items.fn.type-params'],
        ['IfExpression', 'Conditional'],
        ['src/items/unions.md', 'src/data/union.md'],
        ['items.union.fields', 'items.union.members'],
      ])
        expect(specLint(['rename', ...names], { cwd })).toMatchObject({ status: 0 });
      const { page, open } = await visit(siteOf(cwd));
      for (const [old, now] of [
        ['items/functions.html#r-items.fn.generics', 'items/functions.html#r-items.fn.type-params'],
        [
          'expressions/if-expr.html#grammar-IfExpression',
          'expressions/if-expr.html#grammar-Conditional',
        ],
        ['items/unions.html#r-items.union.intro', 'data/union.html#r-items.union.intro'],
        ['items/unions.html#r-items.union.fields', 'data/union.html#r-items.union.members'],
      ] as const) {
        // The redirect may take over before the first page has loaded.
        await open(old).catch(() => undefined);
        await page.waitForURL((url) => url.href.endsWith(`/book/${now}`));
        await expect.poll(() => page.locator(':target').getAttribute('id')).toBe(now.split('#')[1]);
      }
    },
    300_000,
  );
});
