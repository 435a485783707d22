// A `Spec` for a look at one file, which indexes the book only if someone asks about more than that file.
import type { Reuse } from '../base/cache.js';
import { lazy } from '../base/collections.js';
import type { Book } from '../book/book.js';
import type { StdAnswer } from '../std/types.js';
import type { Page, Pages } from './page.js';
import { draftSpec, loadSpec, pagesWith, type Spec } from './spec.js';

type Answers = ReadonlyMap<string, StdAnswer>;

export interface Focused {
  spec: Spec;
  /** The same object for as long as only the running text of that file changes. */
  outlineVersion?: object;
}

function deferred(
  known: Pick<Spec, 'book' | 'summary' | 'focus' | 'isInFocus'>,
  whole: () => Spec,
): Spec {
  const { book, summary, focus, isInFocus } = known;
  return {
    book,
    summary,
    focus,
    isInFocus,
    get pages() {
      return whole().pages;
    },
    get site() {
      return whole().site;
    },
    get rules() {
      return whole().rules;
    },
    get productions() {
      return whole().productions;
    },
    get duplicates() {
      return whole().duplicates;
    },
    byLabel: (label) => whole().byLabel(label),
    byDestination: (name) => whole().byDestination(name),
    resolve: (page, link) => whole().resolve(page, link),
    ofGrammar: (name, compute) => whole().ofGrammar(name, compute),
    problems: () => whole().problems(),
    mentions: () => whole().mentions(),
  };
}

/** `answer` must give the same answers for as long as the book keeps its set of files. */
export async function focusOn(
  path: string,
  book: Book,
  read: Pages,
  reuse: Reuse,
  answer: (questions: ReadonlySet<string>) => Promise<Answers>,
): Promise<Focused> {
  const { memo } = reuse;
  const draft = lazy(() => draftSpec(book, read, reuse, path));
  const focus = pagesWith(read.pages, path, memo);
  // Such a page may have to be read again, once the index is there.
  if (focus.some(({ facts }) => facts.labels.length > 0))
    return { spec: loadSpec(draft(), await answer(draft().questions)) };
  const outlined = (page: Page): unknown => (focus.includes(page) ? page.outline() : page);
  // That set is the same object only through edits to chapters that are part of no other.
  const inputs = [book.inventory.files, path, ...read.pages.map(outlined)];
  const version = memo(focusOn, 'version', inputs, (): { answers?: Answers } => ({}));
  const answers = (version.answers ??= await answer(draft().questions));
  const known = {
    book,
    summary: read.summary,
    focus,
    isInFocus: (other: string) => other === path,
  };
  return {
    spec: deferred(
      known,
      lazy(() => loadSpec(draft(), answers)),
    ),
    outlineVersion: version,
  };
}
