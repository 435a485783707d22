// On pages with back references: "Referenced by" closes on Escape, and on a click elsewhere.

function close({ key, target }: Partial<KeyboardEvent>): void {
  for (const list of document.querySelectorAll<HTMLDetailsElement>('.spec-referrers[open]')) {
    if (key ? key !== 'Escape' : (target as Element).closest('a,details') === list) continue;
    list.open = false;
    // A click on a link or in a field leaves the focus there.
    if (key ?? document.activeElement === document.body)
      list.querySelector('summary')?.focus({ preventScroll: true });
  }
}

// These capture, since a theme of an earlier release closes the lists without moving the focus.
addEventListener('click', close, true);
addEventListener('keydown', close, true);
