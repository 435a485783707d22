// The script of our theme, which `mdbook-spec install` writes into a book.
import { recall, remember } from '../choices.js';
import { idIn } from '../dom.js';
import { labelControl } from '../label-control.js';

const DIAGRAMS_KEY = 'spec-diagrams-shown';

function all(selector: string): Element[] {
  return Array.from(document.querySelectorAll(selector));
}

/** Makes a change of layout without moving `element` on the screen. */
function holdingStill(element: Element | undefined, change: () => void): void {
  const before = element?.getBoundingClientRect().top ?? 0;
  change();
  scrollBy(0, (element?.getBoundingClientRect().top ?? 0) - before);
}

function showDiagrams(shown: boolean): void {
  for (const block of all('.grammar-railroad')) block.classList.toggle('grammar-hidden', !shown);
  for (const button of all('.grammar-toggle-railroad')) {
    button.textContent = `${shown ? 'Hide' : 'Show'} syntax diagrams`;
    button.setAttribute('aria-expanded', String(shown));
  }
}

function chooseDiagrams(shown: boolean): void {
  remember(DIAGRAMS_KEY, shown);
  holdingStill(all('.grammar-toggle-railroad:is(:hover, :focus)')[0], () => showDiagrams(shown));
}

function revealDiagram(): void {
  const target = document.getElementById(idIn(location));
  if (!target?.closest('.grammar-hidden')) return;
  showDiagrams(true);
  target.scrollIntoView();
}

function closePopups(except?: Element | null): void {
  for (const popup of all('.tests-popup, .uncovered-rules-popup'))
    if (popup !== except) popup.classList.add('popup-hidden');
}

function togglePopup(id: string): void {
  const popup = document.getElementById(id);
  closePopups(popup);
  popup?.classList.toggle('popup-hidden');
}

// The preprocessor's markup calls these by name.
Object.assign(window, {
  toggle_railroad: () => chooseDiagrams(all('.grammar-railroad.grammar-hidden').length > 0),
  show_railroad: () => chooseDiagrams(true),
  spec_toggle_tests: (rule: string) => togglePopup(`tests-${rule}`),
  spec_toggle_uncovered: (row: number) => togglePopup(`uncovered-${row}`),
});

addEventListener('hashchange', revealDiagram);
addEventListener('click', ({ target }) => {
  // A link to where the reader already is changes no hash.
  if (target instanceof Element && target.closest('a')?.href === location.href) revealDiagram();
});
addEventListener('keydown', ({ key }) => {
  if (key === 'Escape') closePopups();
});

const control = labelControl((change) => {
  const reading = all('main > :not(.rule)').find((each) => each.getBoundingClientRect().top > 0);
  holdingStill(scrollY > 0 ? reading : undefined, change);
});
const bar = document.querySelector('.left-buttons');
if (bar) bar.append(control);
else document.querySelector('main')?.before(control);
showDiagrams(recall(DIAGRAMS_KEY));
revealDiagram();
