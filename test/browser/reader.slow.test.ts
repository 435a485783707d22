import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { CHAPTERS, REDIRECTS } from '../search/zoo.js';
import { grammarBlock } from '../support/books.js';
import { bookFolder, hasOldMdbook, MDBOOK, OLD_MDBOOK } from '../support/mdbook.js';
import { copyOf, PROJECT } from '../support/tools.js';
import { scrollsSideways } from './probes.js';
import { eventually, focused, NAMES, searchFor, violations } from './reader.js';
import { canBrowse, PHONE, serve, siteOf, THEMES, visit, withOurTheme } from './support.js';

const ready = canBrowse();
const HOSTS = [
  { version: '0.5', mdbook: MDBOOK },
  ...(ready && hasOldMdbook() ? [{ version: '0.4', mdbook: OLD_MDBOOK }] : []),
];
const PREVIEW = '.spec-preview';

describe.runIf(ready).each(HOSTS)('under mdBook $version', ({ mdbook }) => {
  let folder: string;
  beforeAll(() => void (folder = siteOf(bookFolder(CHAPTERS, REDIRECTS), { mdbook })));

  describe.each(['file', 'http'])('from %s', (scheme) => {
    const site = () => (scheme === 'http' ? serve(folder) : folder);

    test('Enter goes to the first name, even before the index has come', async () => {
      const { page } = await visit(await site(), 'care/feeding.html');
      await page.keyboard.type('s?');
      await page.keyboard.press('Enter');
      await page.waitForURL(/\/cages.html#optional-doors$/);
    });

    test("names stand above mdBook's results, and the arrow keys go through both", async () => {
      const { page } = await visit(await site(), 'words.html');
      await searchFor(page, 'keeper');
      await page.locator('[id$=searchresults] li').first().waitFor();
      const all = await page.locator('.searchresults-outer li > a').allTextContents();
      expect(all.slice(0, 3)).toEqual([
        'Keeper term Chapter',
        'Head keeper term Chapter',
        expect.stringContaining('»'),
      ]);
      for (const [key, order] of [
        ['ArrowDown', all],
        ['ArrowUp', all.toReversed().slice(1)],
      ] as const) {
        for (const text of order) {
          await page.keyboard.press(key);
          expect(await focused(page)).toBe(text);
        }
      }
      await page.keyboard.press('ArrowUp');
      expect(await page.locator('[name=searchbar]:focus').count()).toBe(1);
      for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
      await page.waitForURL(/words.html#head-keeper$/);
      expect(await page.locator('[name=searchbar]').isVisible()).toBe(false);
    });

    test('a search in the URL shows names, on the print page too', async () => {
      const { page, open } = await visit(await site());
      await page.addInitScript('window.print = () => {}');
      for (const name of ['index.html', 'print.html']) {
        await open(`${name}?search=unless`);
        await eventually(() => page.locator(NAMES).allTextContents()).toEqual([
          'unless keyword Chapter » Feeding',
        ]);
        expect(await page.getByText('No search results').isVisible()).toBe(false);
        expect(await page.locator('.spec-label-control').count()).toBe(1);
      }
    });

    test('a preview shows a rule, a term, and a production after a production', async () => {
      const { page } = await visit(await site(), 'cages.html');
      const shown = () => page.locator(PREVIEW).allInnerTexts();
      await page.getByRole('link', { name: 'feed.portion.limit' }).first().hover();
      await eventually(shown).toEqual([
        'Feeding · [feed.portion.limit]\n\nA ration is at most what fits a cage.',
      ]);
      await page.keyboard.press('Escape');
      expect(await shown()).toEqual([]);
      await page.getByRole('link', { name: 'keeper', exact: true }).hover();
      await eventually(shown).toEqual(['Words\n\nKeeper\n\nSomeone who feeds the animals.']);
      await page.locator('.grammar-container').getByRole('link', { name: 'Feed' }).hover();
      await page.locator(PREVIEW).getByRole('link', { name: 'PortionRange' }).hover();
      await eventually(shown).toEqual([
        expect.stringContaining('Feed → give PortionRange'),
        expect.stringContaining('PortionRange → one ..= two'),
      ]);
      await page.locator('h1.menu-title').hover();
      await eventually(shown).toEqual([]);
    });

    test('a URL with a rule that is not on the page offers its place, or the nearest ids', async () => {
      const { page, open } = await visit(await site(), 'words.html#r-feed.portion');
      const notice = page.getByRole('status');
      expect(await notice.innerText()).toMatch(/feed.portion has moved/);
      await notice.getByRole('link').click();
      await page.waitForURL(/care\/feeding.html#r-feed.portion$/);
      await open('care/feeding.html#r-feed.serving.limit');
      await notice.getByRole('link').first().click();
      await page.waitForURL(/#r-feed.portion.limit$/);
      await notice.waitFor({ state: 'detached' });
    });
  });
});

describe.runIf(ready)('the reader tools', () => {
  let site: string;
  beforeAll(() => void (site = siteOf(withOurTheme(bookFolder(CHAPTERS)))));

  test('fetch nothing until they are used, and show no preview on a touch screen', async () => {
    const { page, open } = await visit(await serve(site), undefined, {
      viewport: PHONE,
      hasTouch: true,
      isMobile: true,
    });
    const fetched: string[] = [];
    page.on(
      'request',
      (request) => request.resourceType() === 'fetch' && fetched.push(request.url()),
    );
    await open('cages.html#r-cage');
    const link = page.locator('.grammar-container').getByRole('link', { name: 'Door' }).first();
    await link.tap();
    await page.waitForTimeout(600);
    expect(fetched).toEqual([]);
    await searchFor(page, 'door');
    await page.keyboard.press('Escape');
    await link.tap();
    await page.waitForTimeout(600);
    expect(await page.locator(PREVIEW).count()).toBe(0);
  });

  test('open a preview on focus, enter it with the down arrow, and return on Escape', async () => {
    const { page } = await visit(site, 'cages.html');
    await page.keyboard.press('Tab');
    await page.locator('.grammar-container').getByRole('link', { name: 'Feed' }).focus();
    await page.locator(PREVIEW).waitFor();
    await page.keyboard.press('ArrowDown');
    expect(await focused(page)).toBe('PortionRange');
    await page.locator(PREVIEW).nth(1).waitFor();
    await page.keyboard.press('Escape');
    expect(await focused(page)).toBe('Feed');
    await page.waitForTimeout(600);
    expect(await page.locator(PREVIEW).count()).toBe(0);
  });

  test("name the target's own chapter in a preview on the print page", async () => {
    const { page, open } = await visit(site);
    await page.addInitScript('window.print = () => {}');
    await open('print.html');
    for (const name of ['feed.portion.limit', 'feeding']) {
      await page
        .locator('main > :not(.rule)')
        .getByRole('link', { name, exact: true })
        .first()
        .hover();
      expect(await page.locator(PREVIEW).innerText()).toMatch(/^Feeding/);
      await page.keyboard.press('Escape');
    }
  });

  test.each(THEMES)('have no violation for axe-core in %s, and fit a phone', async (theme) => {
    const { page, open } = await visit(await serve(site), undefined, { viewport: PHONE });
    await page.addInitScript(`localStorage.setItem('mdbook-theme', '${theme}')`);
    await open('cages.html#r-cage.dor');
    expect(await page.locator('html').getAttribute('class')).toContain(theme);
    await page.getByRole('status').waitFor();
    await searchFor(page, 'door');
    await page.keyboard.press('ArrowDown');
    expect(await violations(page)).toEqual([]);
    await page.locator('.grammar-container').getByRole('link', { name: 'Feed' }).hover();
    await page.locator(PREVIEW).waitFor();
    expect(await violations(page)).toEqual([]);
    expect(await page.evaluate(scrollsSideways)).toBe(false);
  });

  test("leave mdBook's search working when the index cannot be fetched", async () => {
    const { page } = await visit(await serve(site), 'cages.html');
    await page.route('**/*.html', async (route) => {
      const body = await (await route.fetch()).text();
      await route.fulfill({ body: body.replace(/data-spec-names=""/, '') });
    });
    await page.keyboard.type('sbirds');
    await page.locator('[id$=searchresults] li').waitFor();
    await page.locator('.spec-names').waitFor({ state: 'attached' });
    await page.keyboard.press('Enter');
    await page.waitForURL(/words.html\?highlight=birds#aviary$/);
  });

  test('keep markup in a name as text', async () => {
    // mdBook puts a heading into its own results unescaped, so this must be harmless there.
    const odd = `</script><u title='x'>"&amp;`;
    const root = bookFolder({
      'a.md': `# A\n\n[Go](#odd)\n\n## Odd \`${odd}\` {#odd}\n\n${grammarBlock(`@root A -> \`${odd}\``)}`,
    });
    const { page, open } = await visit(siteOf(root), `a.html#r-${encodeURIComponent(odd)}`);
    expect(await page.getByRole('status').locator('b').textContent()).toBe(odd);
    await open('a.html');
    await page.getByRole('link', { name: 'Go' }).hover();
    expect(await page.locator(`${PREVIEW} b`).textContent()).toBe(`Odd ${odd}`);
    await searchFor(page, odd);
    await eventually(() => page.locator(`${NAMES} code`).first().textContent()).toBe(odd);
    expect(await page.locator('.spec-names u, main u').count()).toBe(0);
  });

  test('work in the example, and from file:// without a print page', async () => {
    const root = copyOf(path.join(PROJECT, 'example'));
    fs.appendFileSync(path.join(root, 'book.toml'), '\n[output.html.print]\nenable = false\n');
    const { page } = await visit(siteOf(root), 'index.html');
    await searchFor(page, 'wait');
    await page.keyboard.press('Enter');
    await page.waitForURL(/language\/steps.html#timers$/);
  });

  test('give previews in a book whose search is off', async () => {
    const root = bookFolder(CHAPTERS, '[output.html.search]\nenable = false');
    const { page } = await visit(siteOf(root), 'cages.html');
    await page.getByRole('link', { name: 'keeper', exact: true }).hover();
    expect(await page.locator(PREVIEW).innerText()).toContain('Someone who feeds');
  });
});
