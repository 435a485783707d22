import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { copyOf, hasCorpus, run, SHARED, skipAloud, writeFiles } from '../support/tools.js';
import { labelOffsets, lowestContrast } from './probes.js';
import { canBrowse, siteOf, THEMES, visit, withOurTheme } from './support.js';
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
  ready && (theirs ?? skipAloud("the Reference's theme", 'run `rustup component add rust-docs`')),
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
