import { beforeAll, describe, expect, test } from 'vitest';
import { bookFolder } from '../support/mdbook.js';
import { folder, writeFiles } from '../support/tools.js';
import { labelOffsets, lowestContrast, scrollsSideways } from './probes.js';
import { checkDiagramScrolls, checkReferrersClose, violations } from './reader.js';
import { canBrowse, DESKTOP, PHONE, siteOf, THEMES, visit, withOurTheme } from './support.js';

const BLOCKS = {
  two: '## Two',
  three: '### Three',
  four: '#### Four',
  'a-name.so-long.that-it-takes.several-lines.of-the-margin': 'Short.',
  text: 'A paragraph.',
  bullets: '- One\n- Two',
  loose: '1. One\n\n2. Two',
  code: '```text\ncode\n```',
  quote: '> Quoted.',
  table: '| A |\n|---|\n| 1 |',
  note: '> [!NOTE]\n> Noted.',
  warning: '> [!WARNING]\n> Warned.',
  example: '> [!EXAMPLE]\n> Shown.',
  edition: '> [!EDITION-2024]\n> Changed.',
  syntax: '```grammar,items\nLeaf -> `leaf` // Green\n```',
  last: 'The end.\n\n'.repeat(40),
};
const CHAPTERS = {
  'a.md': `r[a]\n# One\n\n${Object.entries(BLOCKS)
    .map(([name, block]) => `r[a.${name}]\n${block}\n\n`)
    .join('')}`,
  'b.md':
    'r[b]\n# B\n\nr[b.link]\nSee [a.text].\n\n```grammar,items\n@root Tree -> Leaf+ `grows` `tall` `and` `wide` `in` `the` `sun`\n```\n',
  'tests.md': '# Tests\n\n{{summary-table}}\n',
};

describe.runIf(canBrowse())('our theme', () => {
  let site: string;
  beforeAll(() => {
    const rust = folder({
      'src/ci/channel': 'nightly',
      'tests/ui/a.rs': '//@ reference: a.text\n//@ reference: a.two\n',
    });
    site = siteOf(withOurTheme(bookFolder(CHAPTERS)), { env: { SPEC_RUST_ROOT: rust } });
  });

  test.each([1000, 1280, 1700])(
    'sets labels in the margin, level with what follows, at %i px',
    async (width) => {
      const { page } = await visit(site, 'a.html', { viewport: { width, height: 800 } });
      const labels = await page.evaluate(labelOffsets);
      expect(labels).toHaveLength(Object.keys(BLOCKS).length + 1);
      expect(labels.filter(({ inMargin, offset }) => !inMargin || Math.abs(offset) > 3)).toEqual(
        [],
      );
      const [long, next] = await Promise.all(
        ['[id$=margin]', '[id="r-a.text"]'].map((rule) =>
          page.locator(`${rule} .rule-link`).boundingBox(),
        ),
      );
      expect(long!.y + long!.height).toBeLessThanOrEqual(next!.y);
    },
  );

  test('sets a label on one small line on a phone', async () => {
    const { page } = await visit(site, 'a.html', { viewport: PHONE });
    const label = page.locator('[id="r-a.text"]');
    expect((await label.boundingBox())!.height).toBeLessThanOrEqual(18);
    await label.locator('summary').click();
    expect(await page.evaluate(scrollsSideways)).toBe(false);
  });

  test('hides labels, remembers that, and still follows links to them', async () => {
    const { page, open } = await visit(site, 'b.html');
    const control = page.getByRole('button', { name: 'Rule labels' });
    await control.click();
    await open('a.html#r-a.last');
    expect(await page.locator('.rule-link:visible').allTextContents()).toEqual(['[a.last]']);
    await expect
      .poll(async () => (await page.getByText('The end.').first().boundingBox())!.y)
      .toBeLessThan(150);
    await open('b.html');
    await control.click();
    expect(await page.locator('.rule-link:visible').count()).toBe(2);
  });

  test('toggles diagrams, remembers that, and follows a name and a back reference', async () => {
    const { page } = await visit(site, 'b.html');
    expect(await page.locator('svg.railroad').isVisible()).toBe(false);
    await page.getByRole('button', { name: 'Show syntax diagrams' }).click();
    await page.locator('svg.railroad').getByRole('link', { name: 'Leaf' }).click();
    await page.waitForURL(/a.html#railroad-Leaf$/);
    await page.getByRole('button', { name: 'Hide syntax diagrams' }).click();
    expect(await page.locator('svg.railroad').isVisible()).toBe(false);
    await page.getByLabel('Used by 1').click();
    await page.getByRole('link', { name: 'Tree' }).click();
    await page.waitForURL(/b.html#grammar-Tree$/);
    expect(await page.locator('svg.railroad').isVisible()).toBe(false);
  });

  test.each(['b.html', 'a.html'])('reveals a hidden diagram for a link from %s', async (from) => {
    const { page, open } = await visit(site, from);
    await open('a.html#railroad-Leaf');
    await expect
      .poll(async () => (await page.locator('#railroad-Leaf').boundingBox())?.y)
      .toBeLessThan(700);
  });

  test('opens and closes the lists of tests, uncovered rules and referrers', async () => {
    const { page, open } = await visit(site, 'a.html');
    const label = page.locator('[id="r-a.text"]');
    await label.getByText('Tests').click();
    await label.locator('summary').click();
    const shown = page.getByRole('link', { name: /^(tests\/ui\/a.rs|b.link)$/ });
    expect(await shown.count()).toBe(2);
    await page.keyboard.press('Escape');
    expect(await shown.count()).toBe(0);
    await open('tests.html');
    await page.locator('.popup-container > a').last().click();
    await page.getByRole('link', { name: 'b.link' }).click();
    await page.waitForURL(/b.html#r-b.link$/);
  });

  test('closes "Referenced by" on Escape and on a click elsewhere', async () => {
    const { page } = await visit(site, 'a.html');
    await checkReferrersClose(page, '[id="r-a.text"]');
  });

  test('scrolls a wide diagram with the arrow keys, which otherwise turn the page', async () => {
    const { page } = await visit(site, 'b.html#railroad-Tree', { viewport: PHONE });
    await checkDiagramScrolls(page, 'Tree');
    await page.setViewportSize(DESKTOP);
    await page.keyboard.press('ArrowRight');
    await page.waitForURL(/tests.html$/);
  });

  test('keeps the one label control of a theme from an earlier release, and corrects its name', async () => {
    const root = withOurTheme(bookFolder(CHAPTERS));
    const button = '<button class="spec-label-control" aria-label="Rule labels">[r]</button>';
    const script = `document.querySelector('.left-buttons').insertAdjacentHTML('beforeend', '${button}')`;
    writeFiles(root, { 'theme/spec.js': script });
    const { page } = await visit(siteOf(root), 'a.html');
    expect(await page.locator('.spec-label-control').getAttribute('aria-label')).toBe(
      '[r] Rule labels',
    );
  });

  test('has no violation for axe-core', async () => {
    const { page } = await visit(site, 'a.html');
    await page.locator('[id="r-a.text"] summary').click();
    expect(await violations(page)).toEqual([]);
  });

  test.each(['light', 'dark'] as const)(
    'shows diagrams without scripts, on a %s system',
    async (colorScheme) => {
      const { page } = await visit(site, 'a.html', { javaScriptEnabled: false, colorScheme });
      expect(await page.locator('svg.railroad').isVisible()).toBe(true);
      expect(await page.locator('.grammar-toggle-railroad').isVisible()).toBe(false);
      expect(
        await page.evaluate(lowestContrast, 'svg.railroad text, .alert-title'),
      ).toBeGreaterThanOrEqual(4.5);
    },
  );

  test('prints labels and diagrams, and no control', async () => {
    const { page } = await visit(site, 'a.html', { colorScheme: 'dark' });
    await page.locator('#grammar-Leaf').click();
    await page.emulateMedia({ media: 'print' });
    expect(await page.locator('main :is(button, summary, .test-link):visible').count()).toBe(0);
    expect(await page.locator('svg.railroad').isVisible()).toBe(true);
    expect(await page.locator('.rule-link').first().isVisible()).toBe(true);
    expect(
      await page
        .locator('svg.railroad text')
        .first()
        .evaluate((text) => getComputedStyle(text).fill),
    ).toBe('rgb(0, 0, 0)');
  });

  test.each(THEMES)('has contrast in %s', async (theme) => {
    const { page } = await visit(site, 'a.html#railroad-Leaf');
    await page.evaluate(`document.documentElement.className = 'js ${theme}'`);
    const ours =
      'svg.railroad text, .rule-link, main summary, .alert p, .alert-title-edition, .grammar-literal, .grammar-comment';
    expect(await page.evaluate(lowestContrast, ours)).toBeGreaterThanOrEqual(4.5);
  });
});
