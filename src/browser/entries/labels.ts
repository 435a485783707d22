// On pages with rules: the label control, for a theme that has none.
import { addLabelControl, LABEL_CONTROL_NAME } from '../label-control.js';

// The label's own element stays, since links lead to it; and a link to a label shows it.
const STYLE =
  '.spec-labels-hidden .rule:not(:target)>*{display:none}' +
  '.spec-label-control[aria-pressed=false]{text-decoration:line-through}';

addEventListener('DOMContentLoaded', () => {
  const control = document.querySelector('.spec-label-control');
  if (control) {
    // A theme that an earlier release installed gave it a name without its visible text.
    control.ariaLabel = LABEL_CONTROL_NAME;
    return;
  }
  document.head.appendChild(document.createElement('style')).textContent = STYLE;
  addLabelControl((change) => change());
});
