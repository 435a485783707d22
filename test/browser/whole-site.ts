import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { inspectDiagrams, inspectPrintPage, scrollsSideways } from './probes.js';
import { DESKTOP, pagesWith, PHONE, visit } from './support.js';

/** Opens every page with diagrams on a desktop and on a phone; returns how many diagrams it saw. */
export async function checkEveryDiagram(
  site: string,
  pages = pagesWith(site, 'class="railroad-production"'),
): Promise<number> {
  const counts = await Promise.all(
    [DESKTOP, PHONE].map(async (viewport) => {
      const { page, open } = await visit(site, pages[0], { viewport });
      const toggle = page.getByRole('button', { name: 'Show syntax diagrams' }).first();
      if (await page.locator('svg.railroad').first().isHidden()) await toggle.click();
      let total = 0;
      for (const name of pages) {
        await open(name);
        const { count, faults } = await page.evaluate(inspectDiagrams, viewport === DESKTOP);
        if (await page.evaluate(scrollsSideways)) faults.push('the page scrolls sideways');
        expect.soft(faults, `${name} at ${viewport.width}px`).toEqual([]);
        total += count;
      }
      return total;
    }),
  );
  return Math.min(...counts);
}

export async function checkPrintPage(site: string): Promise<void> {
  const { page } = await visit(site);
  const html = fs.readFileSync(path.join(site, 'print.html'), 'utf8');
  const { links, ...faults } = await page.evaluate(inspectPrintPage, html);
  expect(links).toBeGreaterThan(100);
  expect(faults).toEqual({ repeated: [], dead: [] });
}
