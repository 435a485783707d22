// Where the files of a workspace come from: the disk, a git revision, or mdBook.
import type { Reuse } from '../base/cache.js';
import type { Book } from '../book/book.js';
import type { Config } from '../book/config/config.js';
import { earlierConfig } from '../book/config/from-store.js';
import { confinedDiskStore, diskStore } from '../book/disk.js';
import { bookFromMdbook, configFromMdbook } from '../book/from-mdbook.js';
import type { BookLocation } from '../book/locate.js';
import type { Request } from '../book/protocol.js';
import type { FileReader } from '../book/recorded.js';
import type { FileStore } from '../book/store.js';

export interface Source extends BookLocation {
  /** The files as they are now. A store may remember what it has read. */
  open(): FileStore;
  /** For a source whose configuration is not simply that of its `book.toml`. */
  readConfig?: (files: FileReader) => Config;
  /** For a source whose chapters are not simply those of its files. It holds while no file is overlaid. */
  readBook?: (store: FileStore, config: Config, reuse: Reuse) => Book;
}

export function onDisk(location: BookLocation): Source {
  return { ...location, open: () => confinedDiskStore(location.root) };
}

/** Files that never change, such as those of a commit. */
export function inStore(location: BookLocation, store: FileStore): Source {
  return { ...location, open: () => store };
}

/** An earlier revision, read under the options of the current one. */
export function earlier(location: BookLocation, store: FileStore, current: Config): Source {
  return { ...inStore(location, store), readConfig: (files) => earlierConfig(files, current) };
}

export function fromMdbook(request: Request): Source {
  const { root } = request.context;
  return {
    root,
    bareSrc: 'src',
    open: () => diskStore(root),
    readConfig: (store) => configFromMdbook(request, store),
    readBook: (store, config, reuse) => bookFromMdbook(request, store, config, reuse),
  };
}
