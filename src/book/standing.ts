// How far what `book.toml` settles holds for one file.
import { lazy, memoize } from '../base/collections.js';
import type { Book } from './book.js';
import { type Certain, NOTHING_CERTAIN } from './config/certain.js';

interface Standing extends Certain {
  /** Why less is certain for this file than for the book. */
  why?: string;
}

export function isInFolder(folder: string, path: string): boolean {
  return folder === '.' ? !path.startsWith('../') : path.startsWith(`${folder}/`);
}

export function standingsIn({ config, chapters, inventory }: Book): (path: string) => Standing {
  const unlisted = lazy(
    () =>
      new Map(
        chapters
          .filter(({ listed }) => !listed)
          .map((chapter) => [chapter.origin().file.path, chapter]),
      ),
  );
  return memoize((path: string): Standing => {
    const chapter = unlisted().get(path);
    if (chapter?.isNotFoundPage) {
      const why = 'mdBook runs no preprocessor on the 404 page';
      return { ...config.certain, preprocessor: false, publishedUrl: undefined, why };
    }
    // Where the sources lie in the root, the project's other Markdown lies among them.
    const isOutside =
      !isInFolder(inventory.realPath(config.src), inventory.realPath(path)) ||
      (chapter && config.src === '.');
    return isOutside
      ? { ...NOTHING_CERTAIN, why: 'this file is read outside the book too' }
      : config.certain;
  });
}
