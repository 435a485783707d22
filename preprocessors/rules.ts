// Turns rule markers into labels.
import { escapeHtml, scriptString } from '../src/base/escape.js';
import { anchorOf } from '../src/spec/names.js';
import { pageHref } from '../src/spec/page.js';
import type { RustcTest } from '../src/spec/rustc-tests.js';
import type { Transform } from './transform.js';

function testsLink(id: string): string {
  return ` <br><div class="test-link"><a href="javascript:void(0)" onclick="spec_toggle_tests(${scriptString(id)}); return false;"><span>Tests</span></a></div>`;
}

function testsPopup(id: string, tests: readonly RustcTest[]): string {
  const items = tests.map(
    ({ path, url }) =>
      `<li>${url ? `<a href="${escapeHtml(url)}">${escapeHtml(path)}</a>` : escapeHtml(path)}</li>`,
  );
  return `\n<div id="tests-${escapeHtml(id)}" class="tests-popup popup-hidden">Tests with this rule:<ul>${items.join('')}</ul></div>`;
}

/** Turns each `r[ID]` into its label. */
export const rules: Transform = (page, { spec, tests, backReferences }) =>
  page.facts.rules.map(({ id, start, end }) => {
    const anchor = anchorOf({ kind: 'rule', id });
    const text = escapeHtml(id);
    const rule = spec.rules.get(id);
    const citing = tests.get(id);
    const label = [
      `<div class="rule" id="${escapeHtml(anchor)}">`,
      `<a class="rule-link" href="${escapeHtml(pageHref(page, page, anchor))}" title="${text}">`,
      `<span>[${text.replaceAll('.', '<wbr>.')}]</span></a>`,
      citing ? testsLink(id) : '',
      rule?.page === page && rule.start === start ? (backReferences?.ofRule(rule) ?? '') : '',
      '</div>',
    ];
    return { start, end, text: `${label.join('')}${citing ? testsPopup(id, citing) : ''}\n` };
  });
