// On every page: loads the reader's script when search, a preview or an old rule id first needs it.
import { answerIfFramed, SITE } from '../site.js';

const WANTS_SCRIPT = '[name=searchbar],main a[href*="#"]:is(:hover,:focus-visible)';

function start(): void {
  let loading: Promise<unknown> | undefined;
  const load = (): void => {
    loading ??= SITE.unpack('data-spec-code', CODE_PAGES).then(
      (text) =>
        document.head.appendChild(Object.assign(document.createElement('script'), { text })),
      // The network may be back by the next try.
      () => (loading = undefined),
    );
  };
  const onUse = ({ target, pointerType }: Partial<PointerEvent>): void => {
    if (pointerType !== 'touch' && (target as Element).closest(WANTS_SCRIPT)) load();
  };
  const onUrl = (): void => {
    if (location.hash.startsWith('#r-') && !document.querySelector(':target')) load();
  };
  addEventListener('focusin', onUse);
  addEventListener('pointerover', onUse);
  addEventListener('hashchange', onUrl);
  addEventListener('load', onUrl);
}

// The print page has this script once for each chapter.
if (!window.specSite) {
  window.specSite = SITE;
  answerIfFramed();
  start();
}
