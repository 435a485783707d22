/// <reference lib="dom" />
// The controls for the pages that mdbook-spec builds.
(() => {
  const DIAGRAMS_KEY = 'spec-diagrams-shown';
  const LABELS_KEY = 'spec-labels-hidden';
  const page = document.documentElement;

  /** @param {string} key */
  function recall(key) {
    try {
      return localStorage.getItem(key) === 'true';
    } catch {
      return false;
    }
  }

  /**
   * @param {string} key
   * @param {boolean} value
   */
  function remember(key, value) {
    try {
      localStorage.setItem(key, String(value));
    } catch {
      // The reader has turned storage off, so the choice lasts for this page only.
    }
  }

  /** @param {string} selector */
  function all(selector) {
    return Array.from(document.querySelectorAll(selector));
  }

  /**
   * Makes a change of layout without moving `element` on the screen.
   * @param {Element | undefined} element
   * @param {() => void} change
   */
  function holdingStill(element, change) {
    const before = element?.getBoundingClientRect().top ?? 0;
    change();
    scrollBy(0, (element?.getBoundingClientRect().top ?? 0) - before);
  }

  /** @param {boolean} shown */
  function showDiagrams(shown) {
    for (const block of all('.grammar-railroad')) block.classList.toggle('grammar-hidden', !shown);
    for (const button of all('.grammar-toggle-railroad')) {
      button.textContent = `${shown ? 'Hide' : 'Show'} syntax diagrams`;
      button.setAttribute('aria-expanded', String(shown));
    }
  }

  /** @param {boolean} shown */
  function chooseDiagrams(shown) {
    remember(DIAGRAMS_KEY, shown);
    holdingStill(all('.grammar-toggle-railroad:is(:hover, :focus)')[0], () => showDiagrams(shown));
  }

  /** @param {string} hash */
  function revealDiagram(hash) {
    const target = document.getElementById(decodeFragment(hash));
    if (!target?.closest('.grammar-hidden')) return;
    showDiagrams(true);
    target.scrollIntoView();
  }

  /** @param {string} hash */
  function decodeFragment(hash) {
    try {
      return decodeURIComponent(hash.slice(1));
    } catch {
      return hash.slice(1);
    }
  }

  /** @param {Element | null} [except] */
  function closePopups(except) {
    for (const popup of all('.tests-popup, .uncovered-rules-popup'))
      if (popup !== except) popup.classList.add('popup-hidden');
  }

  /** @param {string} id */
  function togglePopup(id) {
    const popup = document.getElementById(id);
    closePopups(popup);
    popup?.classList.toggle('popup-hidden');
  }

  /** @param {Element | null} [except] */
  function closeReferrers(except) {
    for (const list of all('.spec-referrers[open]'))
      if (list !== except) list.removeAttribute('open');
  }

  function addLabelControl() {
    const button = document.createElement('button');
    button.type = 'button';
    button.className = 'icon-button spec-label-control';
    button.textContent = '[r]';
    button.title = 'Show or hide rule labels';
    button.setAttribute('aria-label', 'Rule labels');
    button.setAttribute('data-spec-extra', '');
    /** @param {boolean} hidden */
    const hideLabels = (hidden) => {
      page.classList.toggle('spec-labels-hidden', hidden);
      button.setAttribute('aria-pressed', String(!hidden));
    };
    button.addEventListener('click', () => {
      const hidden = !page.classList.contains('spec-labels-hidden');
      const reading = all('main > :not(.rule)').find(
        (each) => each.getBoundingClientRect().top > 0,
      );
      remember(LABELS_KEY, hidden);
      holdingStill(scrollY > 0 ? reading : undefined, () => hideLabels(hidden));
    });
    hideLabels(recall(LABELS_KEY));
    const bar = document.querySelector('.left-buttons');
    if (bar) bar.append(button);
    else document.querySelector('main')?.before(button);
  }

  // The preprocessor's markup calls these by name.
  Object.assign(window, {
    toggle_railroad: () => chooseDiagrams(all('.grammar-railroad.grammar-hidden').length > 0),
    show_railroad: () => chooseDiagrams(true),
    spec_toggle_tests: (/** @type {string} */ rule) => togglePopup(`tests-${rule}`),
    spec_toggle_uncovered: (/** @type {number} */ row) => togglePopup(`uncovered-${row}`),
  });

  addEventListener('hashchange', () => revealDiagram(location.hash));
  addEventListener('click', ({ target }) => {
    if (!(target instanceof Element)) return;
    closeReferrers(target.closest('a') ? null : target.closest('.spec-referrers'));
    // A link to where the reader already is changes no hash.
    if (target.closest('a')?.href === location.href) revealDiagram(location.hash);
  });
  addEventListener('keydown', ({ key }) => {
    if (key !== 'Escape') return;
    closePopups();
    closeReferrers();
  });

  addLabelControl();
  showDiagrams(recall(DIAGRAMS_KEY));
  revealDiagram(location.hash);
})();
