// On pages with diagrams: in one that overflows, the arrow keys scroll and do not turn the page.

addEventListener('pointerdown', ({ target }) => {
  // So that a click on the drawing gives it the keys too.
  (target as Element).closest('.railroad-production')?.setAttribute('tabindex', '-1');
});

addEventListener(
  'keydown',
  (event) => {
    const box = (event.target as Element).closest('.railroad-production');
    // The browser scrolls by itself, once mdBook no longer sees the key.
    if (box && box.scrollWidth > box.clientWidth && event.key.startsWith('Arrow'))
      event.stopPropagation();
  },
  true,
);
