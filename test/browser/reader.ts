import fs from 'node:fs';
import { createRequire } from 'node:module';
import type { Page } from 'playwright-core';
import { expect } from 'vitest';

// What a reader does, for the tests of more than one theme.

export const NAMES = '.spec-names a';

export const eventually = <T>(read: () => T) => expect.poll(read, { timeout: 15_000 });

export const focused = (page: Page) => page.evaluate(() => document.activeElement!.textContent);

export async function searchFor(page: Page, query: string): Promise<void> {
  await page.locator('[id$=search-toggle]').click();
  await page.keyboard.type(query);
  await page.locator(NAMES).first().waitFor();
}

/** What axe-core finds in the markup that we add, with the rules that it leaves off by default. */
export async function violations(page: Page): Promise<string[]> {
  await page.evaluate(
    fs.readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'),
  );
  return page.evaluate(`axe
    .run('[data-spec-extra]', { preload: false, rules: { 'label-content-name-mismatch': { enabled: true } } })
    .then(({ violations }) => violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => id + ' ' + html)))`);
}

/** `label` selects a rule that something links to. */
export async function checkReferrersClose(page: Page, label: string): Promise<void> {
  const list = page.locator(`${label} details`);
  const state = () =>
    list.evaluate((each) => [
      each.hasAttribute('open'),
      each.firstChild === document.activeElement,
    ]);
  await list.locator('summary').click();
  await page.keyboard.press('Tab');
  expect(await state()).toEqual([true, false]);
  await page.keyboard.press('Escape');
  expect(await state()).toEqual([false, true]);
  await list.locator('summary').click();
  await page.mouse.click(page.viewportSize()!.width / 2, 1);
  expect(await state()).toEqual([false, true]);
  await list.locator('summary').dblclick();
  expect(await state()).toEqual([false, true]);
}

/** The page must show a diagram that is wider than its box. */
export async function checkDiagramScrolls(page: Page, id: string): Promise<void> {
  const box = page.locator(`#railroad-${id}`);
  const url = page.url();
  const scrolled = () => box.evaluate((each) => each.scrollLeft);
  await box.locator('a').first().focus();
  await page.keyboard.press('ArrowRight');
  await eventually(scrolled).toBeGreaterThan(0);
  await page.locator('main h1').click({ position: { x: 300, y: 5 } });
  await box.click({ position: { x: 250, y: 3 } });
  await page.keyboard.press('ArrowLeft');
  await eventually(scrolled).toBe(0);
  expect(page.url()).toBe(url);
}
