// On pages with rules: the label control, for a theme that has none.
import { labelControl, makeAccessible } from '../label-control.js';

// The label's own element stays, since links lead to it; and a link to a label shows it.
const STYLE =
  '.spec-labels-hidden .rule:not(:target)>*{display:none}' +
  '.spec-labels-hidden .spec-label-control{text-decoration:line-through}';

addEventListener('DOMContentLoaded', () => {
  const control = document.querySelector<HTMLElement>('.spec-label-control');
  // Our theme has added one, but it may be a theme that an earlier release installed.
  if (control) makeAccessible(control);
  else {
    document.head.appendChild(document.createElement('style')).append(STYLE);
    document.querySelector('.left-buttons')?.append(labelControl((change) => change()));
  }
});
