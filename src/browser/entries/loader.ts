// On every page: loads the reader's script when search, a preview or an old rule id first needs it.
import { answerIfFramed, listen, SITE } from '../site.js';

const SEARCH_BAR = '[name=searchbar]';

// The print page has this script once for each chapter.
if (!window.specSite) {
  window.specSite = SITE;
  answerIfFramed();

  let loading: Promise<unknown> | undefined;
  const load = (): Promise<unknown> =>
    (loading ??= SITE.unpack('data-spec-code', CODE_AT).then(
      (text) => (document.head.appendChild(document.createElement('script')).text = text),
      // The network may be back by the next try.
      () => (loading = undefined),
    ));
  const onUse = ({ target, pointerType }: Partial<PointerEvent>): void => {
    const isWanted = pointerType
      ? pointerType !== 'touch'
      : (target as Element).matches(':focus-visible');
    if (
      isWanted &&
      (target as Element).closest(SEARCH_BAR + ',main [href*="#"]:not(.header,.rule-link)')
    )
      void load();
  };
  const onUrl = (): void => {
    if (location.hash.startsWith('#r-') && !document.querySelector(':target')) void load();
  };
  listen('focusin', onUse);
  listen('pointerover', onUse);
  listen('hashchange', onUrl);
  listen('load', onUrl);
  // A quick typist presses Enter before the script is there, so the key is sent again once it is.
  listen(
    'keydown',
    (event) => {
      const target = event.target as Element;
      if (event.key !== 'Enter' || !event.isTrusted || !target.matches(SEARCH_BAR)) return;
      event.stopImmediatePropagation();
      void load().then(() => target.dispatchEvent(new KeyboardEvent('keydown', event)));
    },
    true,
  );
}
