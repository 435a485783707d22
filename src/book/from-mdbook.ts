// Makes a book of the JSON that mdBook sends.
import { posix } from 'node:path';
import type { Reuse } from '../base/cache.js';
import { lazy } from '../base/collections.js';
import type { Book, Chapter } from './book.js';
import { type Config, readConfig } from './config/config.js';
import { bookFromStore } from './from-store.js';
import { renameReadme, toPosix } from './paths.js';
import type { Request } from './protocol.js';
import type { FileReader } from './recorded.js';
import { remap, verbatim } from './source-map.js';
import { sourceFile } from './source.js';
import type { FileStore } from './store.js';

export function configFromMdbook({ context }: Request, store: FileReader): Config {
  const file = sourceFile('book.toml', new TextDecoder().decode(store.read('book.toml')));
  return readConfig(context.config, file, context.mdbook_version);
}

/**
 * The text is mdBook's, and the chapters start with its own, in order, but for drafts. The files in
 * `store` only say where the author wrote that text, and what else there is.
 */
export function bookFromMdbook(
  { chapters }: Request,
  store: FileStore,
  config: Config,
  reuse: Reuse,
): Book {
  const onDisk = bookFromStore(store, config, reuse);
  const written = new Map(onDisk.chapters.map((chapter) => [chapter.sourcePath, chapter]));
  const listed: Chapter[] = [];
  for (const item of chapters) {
    if (!item.path) continue;
    const path = posix.normalize(toPosix(item.path));
    const sourcePath = item.source_path ? posix.normalize(toPosix(item.source_path)) : path;
    const received = sourceFile(posix.join(config.src, sourcePath), item.content);
    const source = written.get(sourcePath);
    written.delete(sourcePath);
    const chapter: Chapter = {
      name: item.name,
      ...(item.number && { number: item.number }),
      // `index` may be ordered after us, unless the book has turned it off.
      path: config.site.renamesReadme ? renameReadme(path) : path,
      sourcePath,
      text: received.text,
      origin: lazy(() => (source ? remap(source.origin(), received.text) : verbatim(received))),
      listed: true,
    };
    listed.push(chapter);
  }
  const unlisted = [...written.values()].filter((chapter) => !chapter.listed);
  return { config, inventory: onDisk.inventory, chapters: [...listed, ...unlisted] };
}
