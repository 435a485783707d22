// What all snapshots of a workspace have in common.
import { lazy } from '../base/collections.js';
import { createMemo, type Memo } from '../base/memo.js';
import type { Config } from '../book/config/config.js';
import type { SourceFile } from '../book/source.js';
import { type Dictionary, openDictionary } from '../lint/english/dictionary.js';
import { openDocs, type PublishedDocs } from '../lint/helpers/siblings.js';
import { createFileParser, type FileParser } from '../markdown/parse.js';
import { serviceProvider, type Services } from './services.js';
import type { Settings } from './settings.js';
import type { Source } from './sources.js';

export interface Shared {
  source: Source;
  settings: Settings;
  memo: Memo;
  parse: FileParser;
  docs: PublishedDocs | undefined;
  dictionary: Dictionary;
  /** The tests from outside the book that cite rules. */
  outsideTests: () => SourceFile[];
  servicesFor: (config: Config) => Services;
}

export function createShared(source: Source, settings: Settings): Shared {
  return {
    source,
    settings,
    memo: createMemo(),
    parse: createFileParser(),
    docs: settings.docsRoot
      ? openDocs(settings.docsRoot, settings.cache, settings.notice)
      : settings.docs,
    dictionary: openDictionary(settings.dataDirectory),
    outsideTests: lazy(() => settings.rustcTests?.(source.root) ?? []),
    servicesFor: serviceProvider(settings, source.root),
  };
}
