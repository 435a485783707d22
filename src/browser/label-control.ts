// The button that hides rule labels.
import { recall, remember } from './choices.js';

/** Both a class of the page and the key of the reader's choice. */
const HIDDEN = 'spec-labels-hidden';

export function makeAccessible(button: HTMLElement): void {
  // The name holds the visible text, for those who operate a page by voice.
  button.ariaLabel = button.title = '[r] Rule labels';
  // mdBook's colour for icons has too little contrast for text.
  button.style.color = 'var(--fg)';
}

/** `around` runs each change that the reader makes. */
export function labelControl(around: (change: () => void) => void): HTMLElement {
  const button = document.createElement('button');
  let hidden = recall(HIDDEN);
  const apply = (): void => {
    document.documentElement.classList.toggle(HIDDEN, hidden);
    button.ariaPressed = String(!hidden);
  };
  button.className = 'icon-button spec-label-control';
  button.textContent = '[r]';
  makeAccessible(button);
  button.dataset.specExtra = '';
  button.onclick = () => {
    hidden = !hidden;
    remember(HIDDEN, hidden);
    around(apply);
  };
  apply();
  return button;
}
