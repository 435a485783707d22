// Says where a rule is now, when the URL names one that is not on the page.
import type { Catalog, Result } from '../search/query/catalog.js';
import { nearestRules, ruleWithId } from '../search/query/identifiers.js';
import { element, idIn } from './dom.js';

function item({ text, url, chapter }: Result): HTMLElement {
  return element('li', {}, element('a', { href: path_to_root + url }, text), ` in ${chapter}`);
}

function notice(catalog: Catalog, id: string): HTMLElement {
  const moved = ruleWithId(catalog, id);
  const offers = moved ? [moved] : nearestRules(catalog, id);
  const missing =
    offers.length > 0 ? ' is not in this book. The nearest ids are:' : ' is not in this book.';
  return element(
    'div',
    { class: 'spec-moved', role: 'status', tabindex: '-1', 'data-spec-extra': '' },
    element('p', {}, 'The rule ', element('b', {}, id), moved ? ' has moved:' : missing),
    offers.length > 0 ? element('ul', {}, ...offers.map(item)) : '',
  );
}

export function offerMovedRules(catalog: () => Promise<Catalog>): void {
  let shown: HTMLElement | undefined;
  const check = async (): Promise<void> => {
    const anchor = idIn(location);
    shown?.remove();
    if (!anchor.startsWith('r-') || document.getElementById(anchor)) return;
    const names = await catalog();
    // With no index, nothing is known about the rule.
    if (idIn(location) !== anchor || names.sections.length === 0) return;
    shown?.remove();
    shown = notice(names, anchor.slice('r-'.length));
    document.querySelector('main')?.prepend(shown);
    shown.focus();
  };
  addEventListener('hashchange', () => void check());
  void check();
}
