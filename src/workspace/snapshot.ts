// One version of a book, which never changes, and all that follows from it.
import type { Cache, Reuse } from '../base/cache.js';
import { lazy } from '../base/collections.js';
import type { Memo } from '../base/memo.js';
import type { Book } from '../book/book.js';
import type { Config } from '../book/config/config.js';
import { configFromStore, type ConfigReading } from '../book/config/from-store.js';
import { hasOnlyCheckoutCrs } from '../book/git/line-endings.js';
import type { Problem } from '../book/source.js';
import {
  type Changes,
  type FileStore,
  overlay,
  type Reads,
  recording,
  stillReads,
} from '../book/store.js';
import type { Citations } from '../lint/helpers/citations.js';
import type { Dictionary } from '../lint/english/dictionary.js';
import { chooseLints } from '../lint/levels.js';
import type { CheckSibling, Finding, Lint } from '../lint/lint.js';
import { createLinter, type Linted, type Linter } from '../lint/runner.js';
import { focusOn } from '../spec/focus.js';
import { readPages } from '../spec/page.js';
import { draftSpec, loadSpec, type Spec } from '../spec/spec.js';
import { bookWith } from './last-book.js';
import type { Services } from './services.js';
import type { Settings } from './settings.js';
import type { Source } from './sources.js';

export interface Snapshot {
  store: FileStore;
  config: Config;
  services: Services;
  reuse: Reuse;
  lints: readonly Lint[];
  /** Whether the findings follow from the book and our own code alone, with no plugin and no docs beside it. */
  isSelfContained: boolean;
  book(): Book;
  linter(): Linter;
  /** If rustdoc has to run, `meanwhile` gets a `Spec` in which no standard library link is resolved. */
  spec(meanwhile?: (unanswered: Spec) => void): Promise<Spec>;
  lint(): Promise<Linted>;
  /** The findings of `lint` in one file, for a part of the work. Its `Spec` has that file in focus. */
  lintFile(path: string): Promise<Linted>;
  /** What the book would be if these files said that. It shares all work that the changes do not touch. */
  with(changes: Changes): Snapshot;
}

/** What all snapshots of a workspace share. */
export interface Shared {
  source: Source;
  settings: Settings;
  /** Of the lints. */
  plugins: readonly Lint[];
  memo: Memo;
  checkSibling: CheckSibling | undefined;
  dictionary: Dictionary;
  citations(): Citations;
  servicesFor(config: Config): Services;
}

/** Read anew only if `book.toml` has changed. */
function configOf({ source, settings, memo }: Shared, store: FileStore): ConfigReading {
  const last = memo(source, 'config', [], (): { reads?: Reads; reading?: ConfigReading } => ({}));
  if (last.reading && last.reads && stillReads(store, last.reads)) return last.reading;
  const reads: Reads = new Map();
  const files = recording(store, reads);
  // A command that does not lint has no quarrel with the names of lints.
  const check = (config: Config): void =>
    void (settings.strict || chooseLints(settings.lints, config));
  last.reading = source.readConfig
    ? { config: source.readConfig(files), faults: [] }
    : configFromStore(files, source.bareSrc, check);
  last.reads = reads;
  return last.reading;
}

/** With no file to check, the book would pass for clean. */
function missingSource({ config, inventory }: Book): Problem[] {
  const place = inventory.files.size === 0 && config.places.value(['book', 'src']);
  const message = `There is no file in ${config.src}. Name the folder that holds the chapters.`;
  return place ? [{ id: 'config-invalid', message, place }] : [];
}

/** What an author types is soon replaced, so it would only fill the disk and our memory. */
function readOnly(cache: Cache): Cache {
  return { ...cache, set: () => undefined };
}

/** Whether work outlasts this turn of the event loop. */
async function isWaiting(work: Promise<unknown>): Promise<boolean> {
  let timer: NodeJS.Immediate | undefined;
  const nextTurn = new Promise<boolean>((resolve) => (timer = setImmediate(resolve, true)));
  try {
    return await Promise.race([work.then(() => false), nextTurn]);
  } finally {
    // A caller that awaits only us never lets the loop turn, and the timers would pile up.
    clearImmediate(timer);
  }
}

/** Only the first snapshot of a workspace, which `isFirst` tells, and those made from it write to the cache. */
export function takeSnapshot(
  shared: Shared,
  base: FileStore,
  changes: Changes,
  isFirst: boolean,
): Snapshot {
  const { source, settings, memo, checkSibling, dictionary, citations, plugins } = shared;
  const store = overlay(base, changes);
  const { config, faults } = configOf(shared, store);
  if (settings.strict && faults[0]) throw faults[0].error;
  const services = shared.servicesFor(config);
  const reuse = { memo, cache: isFirst ? services.cache : readOnly(services.cache) };
  const book = lazy(() =>
    changes.size === 0 && source.readBook
      ? source.readBook(store, config, reuse)
      : bookWith(base, changes, config, reuse),
  );
  const linter = lazy(() =>
    createLinter(book(), {
      ...reuse,
      lints: settings.lints,
      std: services.std,
      checkSibling,
      dictionary,
      citations,
      store,
      dataDirectory: settings.dataDirectory,
    }),
  );

  const configProblems = (): Problem[] => [
    ...faults.map(({ problem }) => problem),
    ...missingSource(book()),
  ];

  const pages = lazy(() => readPages(book(), reuse, !isFirst));
  const index = async (meanwhile?: (unanswered: Spec) => void): Promise<Spec> => {
    const draft = draftSpec(book(), pages(), reuse);
    const answers = services.answer(draft.questions);
    if (await isWaiting(answers)) {
      meanwhile?.(loadSpec(draft, new Map()));
      reuse.cache.save();
    }
    return loadSpec(draft, await answers);
  };
  const isMadeByCheckout = ({ id, place: { file } }: Finding): boolean =>
    id === 'carriage-return' &&
    settings.asksGit === true &&
    hasOnlyCheckoutCrs(store, file.path, file.text);
  let indexed: Promise<Spec> | undefined;
  const spec: Snapshot['spec'] = (meanwhile) => (indexed ??= index(meanwhile));

  return {
    store,
    config,
    services,
    reuse,
    lints: settings.lints,
    isSelfContained: !checkSibling && plugins.length === 0,
    book,
    linter,
    spec,
    lint: lazy(async () => {
      const { prepare, finish } = linter();
      const answered = await spec(({ pages }) => prepare(pages));
      return {
        spec: answered,
        findings: finish(answered, configProblems()).filter(
          (finding) => !isMadeByCheckout(finding),
        ),
      };
    }),
    async lintFile(path) {
      // A plugin may judge one page by the links of another.
      if (plugins.some(({ scope }) => scope === 'book')) {
        const all = await this.lint();
        return { ...all, findings: all.findings.filter(({ place }) => place.file.path === path) };
      }
      const focused = await focusOn(path, book(), pages(), reuse, services.answer);
      const found = linter().finish(focused.spec, configProblems(), focused.outlineVersion);
      return {
        spec: focused.spec,
        findings: found.filter((finding) => !isMadeByCheckout(finding)),
      };
    },
    with: (more) => takeSnapshot(shared, base, new Map([...changes, ...more]), isFirst),
  };
}
