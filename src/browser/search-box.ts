// Puts names above the results of mdBook's search box.
import { lazy } from '../base/collections.js';
import type { Catalog, Result } from '../search/query/catalog.js';
import { createSearch } from '../search/query/search.js';
import type { Language } from '../search/query/tokens.js';
import { element } from './dom.js';

/** mdBook's elements, and our list among them. */
interface Box {
  bar: HTMLInputElement;
  area: HTMLElement;
  header: HTMLElement;
  texts: HTMLElement;
  names: HTMLElement;
}

function findBox(): Box | undefined {
  // mdBook 0.5 puts a prefix on its ids.
  const [bar, area, header, texts] = [
    'searchbar',
    'searchresults-outer',
    'searchresults-header',
    'searchresults',
  ].map((id) => document.getElementById(`mdbook-${id}`) ?? document.getElementById(id));
  if (!(bar instanceof HTMLInputElement) || !area || !header || !texts) return undefined;
  const attributes = { class: 'spec-names', 'aria-label': 'Names', 'data-spec-extra': '' };
  return { bar, area, header, texts, names: element('ul', attributes) };
}

function item({ text, kind, isCode, url, section, chapter }: Result): HTMLElement {
  const where =
    section && section !== text && section !== chapter ? `${chapter} » ${section}` : chapter;
  const link = element(
    'a',
    { href: path_to_root + url },
    element(isCode ? 'code' : 'b', {}, text),
    ' ',
    element('span', { class: 'spec-kind' }, kind),
    ' ',
    element('span', { class: 'spec-where' }, where),
  );
  return element('li', {}, link);
}

/** The sections in whose text mdBook found the query, best first, as URLs from the root. */
function textHits({ bar, texts }: Box): string[] {
  const root = new URL(path_to_root || '.', location.href).pathname;
  return Array.from(texts.querySelectorAll('a'), ({ href }) => new URL(href))
    .filter(({ searchParams }) => searchParams.get('highlight') === bar.value.trim())
    .map(({ pathname, hash }) => pathname.slice(root.length) + hash);
}

function show({ area, header, texts, names }: Box, results: readonly Result[]): void {
  const items = results.map(item);
  const isSame =
    items.length === names.children.length &&
    items.every((each, at) => each.isEqualNode(names.children.item(at)));
  // mdBook's results can come late, and must not take the focus from a name.
  if (!isSame && !names.contains(document.activeElement)) names.replaceChildren(...items);
  if (items.length > 0) area.classList.remove('hidden');
  // It would say "No search results" below our results.
  header.hidden = items.length > 0 && texts.children.length === 0;
}

/** Moves the focus through both lists. Returns whether the key was ours to handle. */
function moveFocus({ bar, area, names }: Box, key: string): boolean {
  const step = { ArrowDown: 1, ArrowUp: -1 }[key];
  const stops: Element[] = [bar, ...area.querySelectorAll('li > a')];
  const at = stops.findIndex((stop) => stop === document.activeElement);
  if (!step || at === -1 || names.children.length === 0) return false;
  (stops[at + step] as HTMLElement | undefined)?.focus();
  return true;
}

/** mdBook marks its current result with a class, and Enter goes there. */
function markFocus({ area }: Box): void {
  for (const each of area.querySelectorAll('li'))
    each.classList.toggle('focus', each.contains(document.activeElement));
}

export function enableSearch(catalog: () => Promise<Catalog>): void {
  const box = findBox();
  if (!box) return;
  const { bar, area, texts, names } = box;
  const language: Language = {
    stem: (word) => elasticlunr.stemmer(word),
    isStopWord: (word) => !elasticlunr.stopWordFilter(word),
  };
  const search = lazy(async () => createSearch(await catalog(), language));
  const update = async (): Promise<void> => show(box, (await search())(bar.value, textHits(box)));
  const onKey = (event: KeyboardEvent): void => {
    if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || event.isComposing)
      return;
    if (event.key === 'Enter' && event.target === bar) {
      // A quick typist gets here before the index does.
      void update().then(() => area.querySelector('a')?.click());
    } else if (!moveFocus(box, event.key)) return;
    event.preventDefault();
    event.stopPropagation();
  };
  area.prepend(names);
  for (const type of ['focus', 'input']) bar.addEventListener(type, () => void update());
  new MutationObserver(() => void update()).observe(texts, { childList: true });
  for (const part of [bar, area]) part.addEventListener('focusin', () => markFocus(box));
  addEventListener('keydown', onKey, true);
  if (bar.value !== '' || document.activeElement === bar) void update();
}
