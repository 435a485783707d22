/// <reference lib="dom" />
// Each of these runs in the page, so it can use nothing from outside its own body.

/** What is wrong with the diagrams as the browser drew them, and how many it drew. */
export async function inspectDiagrams(mustFitColumn: boolean) {
  document.body.getBoundingClientRect();
  await document.fonts.ready;
  const faults: string[] = [];
  const holds = (outer: DOMRect, inner: DOMRect, slack = 0.5) =>
    inner.left >= outer.left - slack &&
    inner.right <= outer.right + slack &&
    inner.top >= outer.top - slack &&
    inner.bottom <= outer.bottom + slack;
  const meets = (a: DOMRect, b: DOMRect, slack: number) =>
    a.left < b.right && b.left < a.right && a.top < b.bottom - slack && b.top < a.bottom - slack;
  const diagrams = Array.from(document.querySelectorAll<SVGSVGElement>('svg.railroad'));
  for (const svg of diagrams) {
    const fault = (what: string) => faults.push(`${svg.parentElement!.id}: ${what}`);
    const area = svg.getBoundingClientRect();
    const boxes = Array.from(svg.querySelectorAll('rect'), (each) => each.getBoundingClientRect());
    const texts = Array.from(svg.querySelectorAll('text'), (text) => ({
      text,
      at: text.getBoundingClientRect(),
    }));
    if (area.width === 0) fault('not shown');
    if (!svg.getAttribute('aria-label')) fault('no name');
    if (mustFitColumn && area.width > Math.min(750, svg.parentElement!.clientWidth))
      fault('wider than the column');
    boxes.forEach((a, index) => {
      if (boxes.slice(0, index).some((b) => meets(a, b, 0) && !holds(a, b) && !holds(b, a)))
        fault('boxes overlap');
    });
    texts.forEach(({ text, at }, index) => {
      const label = `"${text.textContent}"`;
      const size = parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM()!.a;
      if (size < 11) fault(`${label} is ${size}px`);
      if (!holds(area, at)) fault(`${label} is cut off`);
      if (text.closest('.rr-terminal, .rr-name, .rr-prose') && !boxes.some((box) => holds(box, at)))
        fault(`${label} leaves its box`);
      if (boxes.some((box) => meets(box, at, 2) && !holds(box, at, 2)))
        fault(`${label} crosses a box`);
      // The area of a line takes in the space between lines.
      if (texts.slice(0, index).some((other) => meets(other.at, at, 5)))
        fault(`${label} covers other text`);
    });
  }
  return { count: diagrams.length, faults };
}

export function scrollsSideways(): boolean {
  const scrollers = [document.documentElement, document.querySelector('.content')!];
  return scrollers.some((each) => each.scrollWidth > each.clientWidth);
}

/** The lowest contrast of the matching elements with what is painted under them. */
export function lowestContrast(selector: string): number {
  const canvas = document.createElement('canvas').getContext('2d', { willReadFrequently: true })!;
  const paint = (colour: string, opacity = 1) => {
    Object.assign(canvas, { fillStyle: colour, globalAlpha: opacity }).fillRect(0, 0, 1, 1);
    const [r, g, b] = Array.from(canvas.getImageData(0, 0, 1, 1).data, (byte) =>
      byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4,
    );
    return 0.2126 * r! + 0.7152 * g! + 0.0722 * b! + 0.05;
  };
  const paintUpTo = (element: Element | null): number => {
    if (!element) return paint('white');
    paintUpTo(element.parentElement);
    return paint(getComputedStyle(element).backgroundColor);
  };
  const ratios = Array.from(document.querySelectorAll(selector), (element) => {
    let under = paintUpTo(element);
    const { x, y, width, height } = element.getBoundingClientRect();
    for (const box of element.closest('svg')?.querySelectorAll('rect') ?? []) {
      const { left, right, top, bottom } = box.getBoundingClientRect();
      if (
        left < x + width / 2 &&
        x + width / 2 < right &&
        top < y + height / 2 &&
        y + height / 2 < bottom
      )
        under = paint(getComputedStyle(box).fill);
    }
    const { fill, color, opacity } = getComputedStyle(element);
    const ink = paint(element instanceof SVGElement ? fill : color, Number(opacity));
    return Math.max(ink / under, under / ink);
  });
  return ratios.length === 0 ? 0 : Math.min(...ratios);
}

/** Repeated ids, and those of our links that lead nowhere on this page. */
export function inspectPrintPage(html: string) {
  // Parsed but not shown, since laying out a whole book takes many seconds.
  const book = new DOMParser().parseFromString(html, 'text/html');
  const ids = Array.from(book.querySelectorAll('[id]'), ({ id }) => id).sort();
  const ours = 'svg.railroad a, .grammar-container a, a.rule-link, details[data-spec-extra] a';
  const hrefs = Array.from(book.querySelectorAll(ours), (link) => link.getAttribute('href')!);
  const isOutside = (href: string) => /^(https?:|\.\.\/)/.test(href);
  return {
    links: hrefs.length,
    repeated: ids.filter((id, index) => id === ids[index - 1]),
    dead: hrefs.filter(
      (href) => !isOutside(href) && !book.getElementById(decodeURIComponent(href.slice(1))),
    ),
  };
}

/** How far the middle of each label's first line is from that of the first line that it labels. */
export function labelOffsets() {
  const firstLine = (element: Element) => {
    const texts = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    while (texts.nextNode() && !texts.currentNode.textContent!.trim());
    const range = document.createRange();
    range.selectNodeContents(texts.currentNode);
    return range.getClientRects()[0]!;
  };
  return Array.from(document.querySelectorAll('.rule'), (rule) => {
    const sibling = rule.nextElementSibling!;
    const next = sibling.matches('.tests-popup') ? sibling.nextElementSibling! : sibling;
    const [label, text] = [
      firstLine(rule),
      firstLine(next.querySelector(':scope:is(pre) code') ?? next),
    ];
    return {
      id: rule.id,
      inMargin:
        label.right <= next.getBoundingClientRect().left &&
        label.left >= document.querySelector('.content')!.getBoundingClientRect().left,
      offset: Math.round(label.top + label.height / 2 - text.top - text.height / 2),
    };
  });
}
