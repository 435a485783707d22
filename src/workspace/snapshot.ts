// One version of a book, which never changes, and all that follows from it.
import type { Cache, Reuse } from '../base/cache.js';
import { lazy, memoize } from '../base/collections.js';
import type { Book } from '../book/book.js';
import type { Config } from '../book/config/config.js';
import { bookFromStore } from '../book/from-store.js';
import { hasOnlyCheckoutCrs } from '../book/git/line-endings.js';
import { type Changes, type FileStore, overlay } from '../book/store.js';
import { citationsIn, citingFilesIn } from '../book/test-files.js';
import type { PublishedDocs } from '../lint/helpers/siblings.js';
import type { Finding, Lint } from '../lint/lint.js';
import { createLinter, type Linted, type Linter } from '../lint/runner.js';
import { draftSpec } from '../spec/load.js';
import { readPages } from '../spec/page.js';
import { type Spec } from '../spec/spec.js';
import { answeredSpec, type Meanwhile } from './answered-spec.js';
import { configOf, configProblems } from './config.js';
import type { Services } from './services.js';
import type { Shared } from './shared.js';

export interface Snapshot {
  store: FileStore;
  config: Config;
  services: Services;
  reuse: Reuse;
  lints: readonly Lint[];
  docs: PublishedDocs | undefined;
  /** Whether the findings follow from the book and our own code alone, with no plugin and no docs beside it. */
  isSelfContained: boolean;
  book(): Book;
  linter(): Linter;
  /** `meanwhile` is called only if rustdoc has to run. */
  spec(meanwhile?: Meanwhile): Promise<Spec>;
  /** It indexes the whole book, but has only this file in focus, and so resolves no other file's links. */
  specFor(path: string): Promise<Spec>;
  lint(): Promise<Linted>;
  /** The findings of `lint` in one file, for a part of the work. */
  lintFile(path: string): Promise<Linted>;
  /** What the book would be if these files said that. It shares all work that the changes do not touch. */
  with(changes: Changes): Snapshot;
}

/** What an author types is soon replaced, so it would only fill the disk and our memory. */
function readOnly(cache: Cache): Cache {
  return { ...cache, set: () => undefined };
}

/** Only the first snapshot of a workspace, which `isFirst` tells, and those made from it write to the cache. */
export function takeSnapshot(
  shared: Shared,
  base: FileStore,
  changes: Changes,
  isFirst: boolean,
): Snapshot {
  const { source, settings, memo, docs, dictionary, outsideTests, parse } = shared;
  const plugins = settings.lints.filter(({ plugin }) => plugin);
  const store = overlay(base, changes);
  const reading = configOf(shared, store);
  const { config } = reading;
  const services = shared.servicesFor(config);
  const reuse = { memo, cache: isFirst ? services.cache : readOnly(services.cache) };
  const book = lazy(() =>
    changes.size === 0 && source.readBook
      ? source.readBook(store, config, reuse)
      : bookFromStore(store, config, reuse),
  );
  const citations = lazy(() =>
    citationsIn([...citingFilesIn(store, config.options['test-folders'], memo), ...outsideTests()]),
  );
  const linter = lazy(() =>
    createLinter(book(), {
      ...reuse,
      lints: settings.lints,
      skipsStyleWarnings: settings.skipsStyleWarnings ?? false,
      std: services.std,
      docs,
      dictionary,
      citations,
      store,
      dataDirectory: settings.dataDirectory,
    }),
  );
  const pages = lazy(() => readPages(book(), reuse, parse));
  const isMadeByCheckout = ({ id, sameAs, place: { file } }: Finding): boolean =>
    (sameAs?.[0] ?? id) === 'carriage-return' &&
    settings.asksGit === true &&
    hasOnlyCheckoutCrs(store, file.path, file.text);
  let indexed: Promise<Spec> | undefined;
  const spec: Snapshot['spec'] = (meanwhile) =>
    (indexed ??= answeredSpec(draftSpec(book(), pages(), reuse), services, meanwhile));
  const specFor = memoize((path: string) =>
    answeredSpec(draftSpec(book(), pages(), reuse, path), services),
  );
  const linted = (answered: Spec): Linted => {
    const found = linter().finish(answered, configProblems(reading, book(), store));
    return { spec: answered, findings: found.filter((finding) => !isMadeByCheckout(finding)) };
  };
  const lint = lazy(async () => {
    const { prepare } = linter();
    return linted(await spec((unanswered) => prepare(unanswered.pages)));
  });

  return {
    store,
    config,
    services,
    reuse,
    lints: settings.lints,
    docs,
    isSelfContained: !docs && plugins.length === 0,
    book,
    linter,
    spec,
    specFor,
    lint,
    async lintFile(path) {
      // A plugin may judge one page by the links of another.
      if (plugins.some(({ scope }) => scope === 'book')) {
        const all = await lint();
        return { ...all, findings: all.findings.filter(({ place }) => place.file.path === path) };
      }
      return linted(await specFor(path));
    },
    with: (more) => takeSnapshot(shared, base, new Map([...changes, ...more]), isFirst),
  };
}
