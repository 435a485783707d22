// The cache and the standard library, which outlive any one version of a book.
import path from 'node:path';
import { type Cache, NO_CACHE, openCache } from '../base/cache.js';
import { type Config, hasStdLinks } from '../book/config/config.js';
import { isInside } from '../book/paths.js';
import { createStdResolver } from '../std/resolver.js';
import type { StdAnswer, StdResolver } from '../std/types.js';
import { lateAnswerer } from './late-answers.js';
import type { Settings } from './settings.js';

export interface Services {
  cache: Cache;
  std: StdResolver;
  answer(questions: ReadonlySet<string>): Promise<ReadonlyMap<string, StdAnswer>>;
}

function cacheFor({ cache, notice }: Settings, root: string, watched: readonly string[]): Cache {
  if (!cache) return NO_CACHE;
  const clash = watched.find((folder) => isInside(path.resolve(root, folder), cache.directory));
  if (clash === undefined) return openCache(cache.directory, cache.build);
  notice(
    `The cache is off, since mdBook watches or publishes ${clash}. Set SPEC_CACHE_DIR to a folder outside it.`,
  );
  return NO_CACHE;
}

/** Gives the services for a version of `book.toml`: the same ones, until an option that they follow changes. */
export function serviceProvider(settings: Settings, root: string): (config: Config) => Services {
  let last: { key: string; services: Services } | undefined;
  return (config) => {
    const { file, src, buildDirectory, options } = config;
    const mode = hasStdLinks(config) ? (settings.stdMode ?? options['std-links']) : 'off';
    const watched = file.text === '' ? [] : [src, 'theme', buildDirectory];
    const key = JSON.stringify([mode, watched]);
    if (last?.key === key) return last.services;
    const cache = cacheFor(settings, root, watched);
    const { dataDirectory, env, notice, onLateAnswers } = settings;
    const common = { bookRoot: root, dataDirectory, env, cache, notice };
    const std = createStdResolver({ ...common, mode });
    const answer = onLateAnswers
      ? lateAnswerer(createStdResolver({ ...common, mode: 'index' }), std, onLateAnswers)
      : (questions: ReadonlySet<string>) => std.resolve([...questions]);
    last = { key, services: { cache, std, answer } };
    return last.services;
  };
}
