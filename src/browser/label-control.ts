// The button that hides rule labels.
import { recall, remember } from './choices.js';

/** Both a class of the page and the key of the reader's choice. */
const HIDDEN = 'spec-labels-hidden';

/** Its name holds its visible text, for those who operate a page by voice. */
export const LABEL_CONTROL_NAME = '[r] Rule labels';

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
  button.ariaLabel = button.title = LABEL_CONTROL_NAME;
  button.dataset.specExtra = '';
  button.onclick = () => {
    hidden = !hidden;
    remember(HIDDEN, hidden);
    around(apply);
  };
  apply();
  return button;
}
