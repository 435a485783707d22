import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { copyOf, hasCorpus, run, SHARED, skipWithNotice, writeFiles } from '../support/tools.js';
import { labelOffsets, lowestContrast } from './probes.js';
import { checkDiagramScrolls, checkReferrersClose, searchFor, violations } from './reader.js';
import { canBrowse, pagesWith, PHONE, siteOf, THEMES, visit, withOurTheme } from './support.js';
import { checkEveryDiagram, checkPrintPage } from './whole-site.js';

/** The folder of the published Reference's theme, in the docs of an installed toolchain. */
function findTheirTheme(): string | undefined {
  const toolchains = run('rustup', ['toolchain', 'list', '-v']).stdout.match(/\/.*/g) ?? [];
  return toolchains
    .sort((a, b) => Number(b.includes('nightly')) - Number(a.includes('nightly')))
    .map((root) => path.join(root, 'share/doc/rust/html/reference/theme'))
    .find((folder) => fs.existsSync(folder));
}

function withTheirTheme(root: string, theme: string): string {
  const asset = (extension: string) =>
    fs.readFileSync(
      path.join(
        theme,
        fs
          .readdirSync(theme)
          .find((name) => name.startsWith('reference') && name.endsWith(extension))!,
      ),
    );
  const entries = 'additional-css = ["reference.css"]\nadditional-js = ["reference.js"]';
  writeFiles(root, {
    'reference.css': asset('.css'),
    'reference.js': asset('.js'),
    'book.toml': fs
      .readFileSync(path.join(root, 'book.toml'), 'utf8')
      .replace('[output.html]', `$&\n${entries}`),
  });
  return root;
}

const ready = canBrowse() && hasCorpus();
const theirs = findTheirTheme();
const reference = () => copyOf(path.join(SHARED, 'corpus/reference'));

describe.runIf(
  ready &&
    (theirs ?? skipWithNotice("the Reference's theme", 'run `rustup component add rust-docs`')),
)('the Reference under its own theme', () => {
  let site: string;
  beforeAll(() => void (site = siteOf(withTheirTheme(reference(), theirs!))));

  test('every diagram is legible', { timeout: 300_000 }, async () =>
    expect(await checkEveryDiagram(site)).toBe(700),
  );

  test('the print page has no repeated id or dead link', () => checkPrintPage(site));

  test('labels are in the margin, and the toggle, a name and back references work', async () => {
    const { page } = await visit(site, 'items/functions.html', {
      viewport: { width: 1600, height: 900 },
    });
    const labels = await page.evaluate(labelOffsets);
    expect(new Set(labels.map(({ inMargin }) => inMargin))).toEqual(new Set([true]));
    const diagram = page.getByRole('group', { name: 'Railroad diagram of Function', exact: true });
    expect(await diagram.isVisible()).toBe(false);
    await page.getByRole('button', { name: 'Show syntax diagrams' }).click();
    await diagram.getByRole('link', { name: 'WhereClause' }).click();
    await page.waitForURL(/generics.html#railroad-WhereClause$/);
    const users = page.locator('p:has(#grammar-WhereClause) + details');
    await users.locator('summary').click();
    await users.getByRole('link', { name: 'Function', exact: true }).click();
    await page.waitForURL(/functions.html#grammar-Function$/);
    await page.locator('[id="r-items.fn"] summary').click();
    await page.getByRole('link', { name: 'abi.no_mangle.allowed-positions' }).click();
    await page.waitForURL(/abi.html#r-abi.no_mangle.allowed-positions$/);
  });

  test('labels can be hidden, "Referenced by" closes, and axe-core finds nothing', async () => {
    const { page, open } = await visit(site, 'items/functions.html');
    await checkReferrersClose(page, '[id="r-items.fn"]');
    expect(await violations(page)).toEqual([]);
    await page.getByRole('button', { name: '[r] Rule labels' }).click();
    await open('items/traits.html#r-items.traits.intro');
    expect(await page.locator('.rule-link:visible').count()).toBe(1);
  });

  test("on a phone, a targeted heading's back references are on the screen, and a diagram scrolls", async () => {
    const { page } = await visit(site, 'items/generics.html#const-generics', { viewport: PHONE });
    const list = page.locator('[id="r-items.generics.const"] details');
    await list.locator('summary').click();
    for (const part of ['summary', 'div'])
      expect((await list.locator(part).boundingBox())!.x).toBeGreaterThanOrEqual(0);
    await page.keyboard.press('Escape');
    await page.getByRole('button', { name: 'Show syntax diagrams' }).first().click();
    await checkDiagramScrolls(page, 'GenericParams');
  });

  /** Where the first result of each query leads, from the root of the site. */
  async function firstResults(queries: string[]): Promise<string[]> {
    const { page } = await visit(site, 'index.html');
    await searchFor(page, 'trait');
    await page.locator('#mdbook-searchresults li').first().waitFor();
    return page.locator('[name=searchbar]').evaluate(async (bar: HTMLInputElement, all) => {
      const urls = [];
      for (const query of all) {
        bar.value = query;
        bar.dispatchEvent(new Event('input'));
        // mdBook searches on this event, which takes too long for thousands of queries.
        if (all.length < 100) bar.dispatchEvent(new Event('keyup'));
        await new Promise((resolve) => setTimeout(resolve));
        const href = document.querySelector('.searchresults-outer li a')?.getAttribute('href');
        urls.push(decodeURIComponent(href ?? '').replace(/\?[^#]*/, ''));
      }
      return urls;
    }, queries);
  }

  test.runIf(hasCorpus('corpus/lookups.json'))(
    'nine in ten look-ups have an accepted place first',
    async () => {
      const lookups: { query: string; accept: string[] }[] = JSON.parse(
        fs.readFileSync(path.join(SHARED, 'corpus/lookups.json'), 'utf8'),
      );
      const urls = await firstResults(lookups.map(({ query }) => query));
      const missed = lookups.filter(
        ({ accept }, at) =>
          !accept.includes(urls[at]!) && !accept.includes(urls[at]!.split('#')[0]!),
      );
      expect(missed.length, JSON.stringify(missed)).toBeLessThanOrEqual(lookups.length / 10);
    },
  );

  test('each rule and production finds its own place first', { timeout: 600_000 }, async () => {
    const places = pagesWith(site, '<main>')
      .filter((name) => name !== 'index.html')
      .flatMap((name) => {
        const html = fs.readFileSync(path.join(site, name), 'utf8');
        const found = html.matchAll(
          / id="((?:r|grammar(?!-summary))-([^"]+))"(?=><a class="rule-link"| onclick)/g,
        );
        return Array.from(found, ([, anchor, id]) => ({ id: id!, url: `${name}#${anchor}` }));
      });
    expect(places.length).toBeGreaterThan(3300);
    expect(await firstResults(places.map(({ id }) => id))).toEqual(places.map(({ url }) => url));
  });

  test('the scripts add at most 4 kB to a gzipped page, and a tenth to the print page', () => {
    const weights = (name: string, weigh: (html: string) => number) => {
      const html = fs.readFileSync(path.join(site, name), 'utf8');
      return [
        weigh(html),
        weigh(
          html.replace(/<script[^>]*data-spec-extra="">(?!addEventListener).*?<\/script>/g, ''),
        ),
      ] as const;
    };
    for (const name of pagesWith(site, 'data-spec-extra')) {
      const [withThem, without] = weights(name, (html) => gzipSync(html).length);
      expect(withThem - without, name).toBeLessThanOrEqual(4000);
    }
    const [withThem, without] = weights('print.html', Buffer.byteLength);
    expect(withThem / without).toBeGreaterThan(1);
    expect(withThem / without).toBeLessThanOrEqual(1.1);
  });

  test.each(THEMES)('diagrams and back references have contrast in %s', async (theme) => {
    const { page } = await visit(site, 'items/functions.html');
    await page.getByRole('button', { name: 'Show syntax diagrams' }).click();
    await page.evaluate(`document.documentElement.className = 'js ${theme}'`);
    expect(
      await page.evaluate(lowestContrast, 'svg.railroad :is(text, text *), main summary'),
    ).toBeGreaterThanOrEqual(4.5);
  });
});

test.runIf(ready)('the diagrams of the Reference are legible under our theme', async () => {
  const site = siteOf(withOurTheme(reference()));
  // The summary has every diagram, and the others have the most varied text around theirs.
  const pages = ['grammar.html', 'items/functions.html', 'tokens.html', 'inline-assembly.html'];
  expect(await checkEveryDiagram(site, pages)).toBeGreaterThan(350);
});
