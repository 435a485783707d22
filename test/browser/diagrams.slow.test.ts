import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { DIAGRAM_CSS } from '../../src/grammar/railroad/index.js';
import { draw } from '../railroad/support.js';
import { bookFolder } from '../support/mdbook.js';
import { copyOf, folder, PROJECT } from '../support/tools.js';
import { inspectDiagrams, lowestContrast } from './probes.js';
import { canBrowse, PHONE, siteOf, THEMES, visit, withOurTheme } from './support.js';
import { checkEveryDiagram, checkPrintPage } from './whole-site.js';

const GRAMMAR = `
// Above, with **weight** and a [link](#odd).
@root Top -> 名前 Marks[^why] Long _except [Marks], \`x\` and ${'much else '.repeat(12)}too_ !( \`a\` | \`b\` ) ^ Counts

名前 -> \`関数\` \`한글\` \`🦀\` \`привет\` \`مرحبا\` \`नमस्ते\` \`﷽\` \`⊥\` <${'任意の文字、ただし改行を除く'.repeat(6)}>

Marks -> \`...\` \`--\` \`"\` \`<\` \`&lt;\` \`|\` \`~~\` \` \` \`</style>\` ~[\`a\`-\`z\` Long U+00A0]

Long -> \`${'W'.repeat(150)}\` | <${'prose that goes on '.repeat(20)}> // ${'and a comment '.repeat(12)}

Counts -> \`#\`{n:1..=255} \`x\`{1000000..} \`#\`{n} Long ( \`,\` Long )*
`;
const CHAPTER = `# Odd\n\n\`\`\`grammar,odd${GRAMMAR}\`\`\`\n\n- In a list:\n\n  > \`\`\`grammar,odd\n  > @root Inner -> \`i\`\n  > \`\`\`\n\n[^why]: Because.\n`;
const TEXT = 'svg.railroad :is(text, text *)';

describe.runIf(canBrowse())('diagrams', () => {
  let bare: string;
  beforeAll(
    () =>
      void (bare = siteOf(
        bookFolder({ 'odd.md': CHAPTER }, '[output.html]\nsmart-punctuation = true'),
      )),
  );

  test('are legible throughout the example, whose print page is sound', async () => {
    const site = siteOf(withOurTheme(copyOf(path.join(PROJECT, 'example'))));
    expect(await checkEveryDiagram(site)).toBeGreaterThan(40);
    await checkPrintPage(site);
  });

  test('hold any text, in a book with no theme', async () => {
    const { page } = await visit(bare, 'odd.html');
    expect(await page.evaluate(inspectDiagrams, true)).toEqual({ count: 6, faults: [] });
    const marks = await page.locator('#railroad-Marks .rr-terminal text').allTextContents();
    expect(marks.slice(0, 9)).toEqual(['...', '--', '"', '<', '&lt;', '|', '~~', '␣', '</style>']);
  });

  test('scroll in their own box on a phone', async () => {
    const { page } = await visit(bare, 'odd.html', { viewport: PHONE });
    const scrolled = await page.locator('#railroad-Long').evaluate((box) => {
      box.scrollLeft = 100;
      return box.scrollLeft;
    });
    expect(scrolled).toBe(100);
  });

  test('give every link to the keyboard, with a name', async () => {
    const { page } = await visit(bare, 'odd.html');
    const links = page.getByRole('group', { name: 'Railroad diagram of Top' }).getByRole('link');
    await links.first().focus();
    const reached = [];
    for (let left = await links.count(); left > 0; left--) {
      reached.push(
        await page
          .locator(':focus')
          .evaluate((link) => `${link.ariaLabel ?? link.textContent} ${link.getAttribute('href')}`),
      );
      await page.keyboard.press('Tab');
    }
    expect(reached).toEqual([
      'Top #grammar-Top',
      'link #odd',
      '名前 #railroad-名前',
      'Marks #railroad-Marks',
      '[1] #footnote-why',
      'Marks #grammar-Marks',
      'Long #railroad-Long',
      'Counts #railroad-Counts',
    ]);
  });

  test('have marks and notes whose links can be clicked', async () => {
    const { page } = await visit(bare, 'odd.html');
    await page.locator('svg a[href="#footnote-why"]').click();
    expect(await page.locator(':target').textContent()).toContain('Because.');
    // Playwright would aim at the middle of the whole line of SVG text.
    const word = await page.locator('#railroad-Top a[href="#grammar-Marks"]').evaluate((link) => {
      link.scrollIntoView({ block: 'center' });
      return link.getBoundingClientRect().toJSON() as DOMRect;
    });
    await page.mouse.click(word.x + word.width / 2, word.y + word.height / 2);
    expect(await page.locator(':target').getAttribute('id')).toBe('grammar-Marks');
  });

  test.each(THEMES)('have contrast in %s with no theme of the book', async (theme) => {
    const { page } = await visit(bare, 'odd.html');
    await page.evaluate(`document.documentElement.className = 'js ${theme}'`);
    expect(await page.evaluate(lowestContrast, TEXT)).toBeGreaterThanOrEqual(4.5);
  });

  test.each(['light', 'dark'] as const)('stand alone on a %s page', async (colorScheme) => {
    const style = `html{color-scheme:light dark;background:Canvas}${DIAGRAM_CSS}`;
    const html = `<!doctype html><meta charset="utf-8"><style>${style}</style><div>${draw('P -> `a` B <c> _d_')}</div>`;
    const { page } = await visit(folder({ 'p.html': html }), 'p.html', { colorScheme });
    expect(await page.evaluate(inspectDiagrams, true)).toEqual({ count: 1, faults: [] });
    expect(await page.evaluate(lowestContrast, TEXT)).toBeGreaterThanOrEqual(4.5);
  });
});
