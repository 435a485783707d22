// Fills in the grammar summary and the table of tests.
import { compareText } from '../src/base/collections.js';
import { escapeHtml, escapeProse } from '../src/base/escape.js';
import { htmlLine, replaceBlock } from '../src/markdown/edits.js';
import { categoryTitle, grammarCategories } from '../src/spec/anchors.js';
import { anchorOf } from '../src/spec/names.js';
import { type Page, pageHref } from '../src/spec/page.js';
import { renderGrammar } from './grammar.js';
import type { BuildContext, Transform } from './transform.js';

function grammarSummary(page: Page, context: BuildContext): string {
  const categories = [...grammarCategories(context.spec)];
  const blocks = renderGrammar({ page, summary: true, context }, categories);
  return categories
    .map(([category], index) => `## ${escapeProse(categoryTitle(category))}\n\n${blocks[index]}`)
    .join('\n');
}

function row(cells: readonly (string | number)[], tag = 'td'): string {
  return `<tr>${cells.map((cell) => `<${tag}>${cell}</${tag}>`).join('')}</tr>`;
}

function coverage(rules: number, uncovered: number): string {
  return rules === 0 ? '' : `${(Math.ceil((1000 * (rules - uncovered)) / rules) / 10).toFixed(1)}%`;
}

function uncoveredPopup(from: Page, page: Page, index: number, ids: readonly string[]): string {
  if (ids.length === 0) return '0';
  const items = ids.map(
    (id) =>
      `<li><a href="${escapeHtml(pageHref(from, page, anchorOf({ kind: 'rule', id })))}">${escapeHtml(id)}</a></li>`,
  );
  return [
    `<div class="popup-container"><a href="javascript:void(0)" onclick="spec_toggle_uncovered(${index}); return false;">${ids.length}</a>`,
    `<div id="uncovered-${index}" class="uncovered-rules-popup popup-hidden">Uncovered rules<ul>${items.join('')}</ul></div></div>`,
  ].join('');
}

function testSummary(from: Page, { spec, tests }: BuildContext): string {
  const total = { rules: 0, tests: 0, uncovered: 0 };
  const rows = spec.pages
    .filter(({ chapter }) => chapter.listed)
    .map((page, index) => {
      const { name, number } = page.chapter;
      const title = `<a href="${escapeHtml(pageHref(from, page))}">${number ? `${number.join('.')}. ` : ''}${escapeHtml(name)}</a>`;
      const ids = [...new Set(page.facts.rules.map(({ id }) => id))].filter(
        (id) => spec.rules.get(id)?.page === page,
      );
      const uncovered = ids.filter((id) => !tests.has(id)).sort(compareText);
      const testCount = ids.reduce((sum, id) => sum + (tests.get(id)?.length ?? 0), 0);
      total.rules += ids.length;
      total.tests += testCount;
      total.uncovered += uncovered.length;
      if (ids.length === 0) return row([title, 0, '', '', '']);
      return row([
        title,
        ids.length,
        testCount,
        uncoveredPopup(from, page, index, uncovered),
        coverage(ids.length, uncovered.length),
      ]);
    });
  return [
    '<table>',
    row(['', 'Rules', 'Tests', 'Uncovered Rules', 'Coverage'], 'th'),
    ...rows,
    row([
      '<b>Total:</b>',
      total.rules,
      total.tests,
      total.uncovered,
      coverage(total.rules, total.uncovered),
    ]),
    '</table>\n',
  ].join('\n');
}

/** Fills in `{{ grammar-summary }}` and `{{summary-table}}`. */
export const summaries: Transform = (page, context) =>
  page.facts.placeholders.map((placeholder) => {
    const summary =
      placeholder.name === 'grammar-summary'
        ? grammarSummary(page, context)
        : testSummary(page, context);
    // An item with nothing on its first line is read differently, so something stays there.
    const stub = placeholder.prefix === '' ? '' : htmlLine('');
    return replaceBlock(placeholder, placeholder.prefix, `${stub}\n${summary}\n`);
  });
