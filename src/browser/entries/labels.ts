// On pages with rules: the label control, for a theme that has none.
import { LABEL_CONTROL_NAME, labelControl } from '../label-control.js';

// The label's own element stays, since links lead to it; and a link to a label shows it.
const STYLE =
  '.spec-labels-hidden .rule:not(:target)>*{display:none}' +
  '.spec-label-control{color:var(--fg)}' +
  '.spec-labels-hidden .spec-label-control{text-decoration:line-through}';

addEventListener('DOMContentLoaded', () => {
  const control = document.querySelector('.spec-label-control');
  // A theme that an earlier release installed gave it a name without its visible text.
  if (control) control.ariaLabel = LABEL_CONTROL_NAME;
  else {
    document.head.appendChild(document.createElement('style')).append(STYLE);
    document.querySelector('.left-buttons')?.append(labelControl((change) => change()));
  }
});
