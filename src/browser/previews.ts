// Shows what a link leads to, on hover and on keyboard focus.
import { memoize } from '../base/collections.js';
import { element, idIn } from './dom.js';
import { excerptOf } from './excerpt.js';

/** Long enough for the pointer to cross a link, or to get from one to its preview. */
const DELAY_MS = 250;
const SCREEN_MARGIN = 8;
/** Links to themselves, or between the two forms of one production. */
const NO_PREVIEW = '.header,.rule-link,.grammar-production a,a:has(.rr-heading)';

type ReadPage = (url: string) => Promise<Document>;

interface Preview {
  link: Element;
  box: HTMLElement;
}

/** The link around `target` and its URL, if it leads to an anchor in this book. */
function linkAt(target: Element | null): { link: Element; url: URL } | undefined {
  const link = target?.closest('main a[href*="#"]');
  const href = link?.getAttribute('href') ?? '';
  if (!link || link.matches(NO_PREVIEW) || !URL.canParse(href, location.href)) return undefined;
  const url = new URL(href, location.href);
  return url.href.startsWith(new URL(path_to_root || '.', location.href).href)
    ? { link, url }
    : undefined;
}

/** The print page has many chapters. The label of a chapter's own rule comes before its title. */
function chapterOf(target: Element): string {
  const titles = [...target.ownerDocument.querySelectorAll('h1:not(.menu-title)')];
  const start = (target.matches('.rule') && target.nextElementSibling) || target;
  const title = titles.findLast(
    (each) => !(start.compareDocumentPosition(each) & Node.DOCUMENT_POSITION_FOLLOWING),
  );
  return (title ?? titles[0])?.textContent ?? '';
}

function boxFor(page: Document, url: URL): HTMLElement | undefined {
  // A diagram is too large for a preview, so its text form stands in.
  const id = idIn(url).replace(/^railroad-/, 'grammar-');
  const target = page.getElementById(id);
  const excerpt = target ? excerptOf(target, url) : [];
  if (!target || excerpt.length === 0) return undefined;
  const chapter = chapterOf(target);
  const rule = target.matches('.rule') ? `[${id.slice('r-'.length)}]` : '';
  const attributes = { class: 'spec-preview', role: 'tooltip', popover: 'manual', tabindex: '0' };
  const caption = element('p', {}, [chapter, rule].filter(Boolean).join(' · '));
  return element('div', { ...attributes, 'data-spec-extra': '' }, caption, ...excerpt);
}

/** Below the link where that fits, and always on the screen. */
function place({ link, box }: Preview): void {
  const { left, top, bottom } = link.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  const fitsBelow = bottom + box.offsetHeight + SCREEN_MARGIN < clientHeight;
  const x = Math.max(SCREEN_MARGIN, Math.min(left, clientWidth - box.offsetWidth - SCREEN_MARGIN));
  const y = fitsBelow || top < box.offsetHeight ? bottom + 4 : top - box.offsetHeight - 4;
  box.style.left = `${x + scrollX}px`;
  box.style.top = `${y + scrollY}px`;
}

/** A link in a preview opens another, so the open ones are a stack. */
class Previews {
  private readonly open: Preview[] = [];
  private timer = 0;

  constructor(private readonly readPage: ReadPage) {}

  /** The reader has turned to `target`: after a pause, what is open follows. */
  attend(target: Element | null): void {
    clearTimeout(this.timer);
    const timer = setTimeout(() => void this.follow(target, timer), DELAY_MS);
    this.timer = timer;
  }

  /** Closes them all, and leaves the focus at the link that opened the first. */
  dismiss(): void {
    if (this.open.some(({ box }) => box.contains(document.activeElement)))
      (this.open[0]?.link as HTMLElement).focus();
    clearTimeout(this.timer);
    this.timer = 0;
    this.closeFrom(0);
  }

  /** Moves the focus from a link into its preview. Returns whether it has one. */
  enter(): boolean {
    const box = this.open.find(({ link }) => link === document.activeElement)?.box;
    (box?.querySelector<HTMLElement>('a:not(.grammar-production a)') ?? box)?.focus();
    return box !== undefined;
  }

  private closeFrom(depth: number): void {
    for (const { link, box } of this.open.splice(depth)) {
      link.removeAttribute('aria-describedby');
      box.remove();
    }
  }

  private async follow(target: Element | null, timer: number): Promise<void> {
    const depth = this.open.findLastIndex(
      ({ link, box }) => link.contains(target) || box.contains(target),
    );
    this.closeFrom(depth + 1);
    const found = linkAt(target);
    if (!found || this.open.at(-1)?.link === found.link) return;
    const { link, url } = found;
    const page =
      url.pathname === location.pathname
        ? document
        : await this.readPage(url.href.replace(/[?#].*/, '')).catch(() => undefined);
    const box = page && this.timer === timer ? boxFor(page, url) : undefined;
    if (!box) return;
    box.id = `spec-preview-${this.open.length}`;
    link.setAttribute('aria-describedby', box.id);
    // In `main`, the book's theme applies to it.
    document.querySelector('main')?.append(box);
    box.showPopover();
    place({ link, box });
    this.open.push({ link, box });
  }
}

export function enablePreviews(readHtml: (url: string) => Promise<string>): void {
  const parse = async (url: string): Promise<Document> =>
    new DOMParser().parseFromString(await readHtml(url), 'text/html');
  const previews = new Previews(memoize(parse));
  let pointedAt: EventTarget | null = null;
  // Unlike `pointerover`, this does not fire when the keyboard scrolls the page under a resting pointer.
  addEventListener('pointermove', ({ target, pointerType }) => {
    if (pointerType !== 'touch' && target !== pointedAt) previews.attend(target as Element);
    pointedAt = target;
  });
  addEventListener('focusin', ({ target }) => {
    if ((target as Element).matches(':focus-visible')) previews.attend(target as Element);
  });
  addEventListener('click', ({ target }) => {
    if ((target as Element).closest('a,.spec-preview')?.matches('.spec-preview') !== true)
      previews.dismiss();
  });
  addEventListener('keydown', (event) => {
    if (event.key === 'Escape') previews.dismiss();
    else if (event.key === 'ArrowDown' && previews.enter()) event.preventDefault();
  });
  // The link that made the loader fetch this script is still waiting.
  const hovered = matchMedia('(any-hover: hover)').matches ? ',main a:hover' : '';
  previews.attend(document.querySelector(`main a:focus-visible${hovered}`));
}
