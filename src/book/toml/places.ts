// Places in `book.toml`, for messages and edits.
import { lazy } from '../../base/collections.js';
import { type Place, type SourceFile, startOf } from '../source.js';
import { findKey, findPair, type KeyPath, type Outline, outlineToml } from './outline.js';

export interface TomlPlaces {
  /** Of the key, or of the nearest table above it that is written; else the start of the file. */
  key(path: KeyPath): Place;
  /** Of the value, quotes included. */
  value(path: KeyPath): Place | undefined;
}

export function tomlPlaces(file: SourceFile): TomlPlaces {
  const outline = lazy((): Outline => {
    try {
      return outlineToml(file.text);
    } catch {
      // mdBook hands over the values, and the file may have changed since it read them.
      return { sections: [], pairs: [] };
    }
  });
  const key = (path: KeyPath): Place => {
    if (path.length === 0) return startOf(file);
    const span = findKey(outline(), path);
    return span ? { file, ...span } : key(path.slice(0, -1));
  };
  return {
    key,
    value(path) {
      const value = findPair(outline(), path)?.value;
      return value && { file, start: value.start, end: value.end };
    },
  };
}
