// What mdBook makes of `[output.html.redirect]`: which keys take effect, and which it refuses or ignores.
import { posix } from 'node:path';
import { compareText, groupBy } from '../base/collections.js';
import { foldersOf } from '../book/paths.js';
import { decodeUrlPart } from './urls.js';

export interface Redirect {
  key: string;
  /** Of the old page, from the root of the site. It is a file's name, so nothing in it is decoded. */
  path: string;
  target: string;
}

/** mdBook fails the build for these. */
type Refused = 'chapter' | 'no-default' | 'no-target' | 'blocked';
/** With these it builds, and no reader is ever sent on. */
type Ignored =
  'no-slash' | 'taken' | 'shadowed' | 'overwritten' | 'unencoded' | 'empty' | 'outside';
export type RedirectFault = Refused | Ignored;

export interface Redirects {
  /** The redirect that a reader meets. One for the fragment comes before that of the page. */
  find(path: string, fragment: string | undefined): Redirect | undefined;
  /** The keys that take effect. */
  working: Redirect[];
  faults: { key: string; path: string; fault: RedirectFault }[];
}

/** The files of a site, by when mdBook writes them. */
interface Outputs {
  chapters: ReadonlySet<string>;
  /** Also written before the redirects. */
  generated: ReadonlySet<string>;
  /** Copied from the source folder after them. */
  copied: ReadonlySet<string>;
}

/** A browser escapes these in `location.hash`, with which a key is compared. */
const ESCAPED_IN_HASH = /[^!-~]|["<>`]/;

interface Key extends Redirect {
  /** The key without its fragment. */
  page: string;
  fragment: string | undefined;
}

function readKey([key, target]: [string, string]): Key {
  const hash = key.lastIndexOf('#');
  const page = hash === -1 ? key : key.slice(0, hash);
  const path = posix.normalize(page.replace(/^\/+/, '')).replace(/^\.\/?$|\/$/, '');
  return { key, target, page, path, fragment: hash === -1 ? undefined : key.slice(hash + 1) };
}

export function readRedirects(table: Record<string, string>, outputs: Outputs): Redirects {
  const { chapters, generated, copied } = outputs;
  const keys = Object.entries(table).map(readKey);
  const pages = [...groupBy(keys, ({ page }) => page)].sort(([a], [b]) => compareText(a, b));
  const written = keys.length === 0 ? [] : [...chapters, ...generated];
  const files = new Set(written);
  const folders = new Set(written.flatMap(foldersOf));
  const copiedFolders = new Set(keys.length === 0 ? [] : [...copied].flatMap(foldersOf));

  /** The keys of one page stand or fall together. */
  const faultOfPage = (page: string, path: string, group: Key[]): RedirectFault | undefined => {
    const fallback = group.find(({ fragment }) => fragment === undefined);
    if (files.has(path) || folders.has(path)) {
      if (page.endsWith('/') && files.has(path)) return 'blocked';
      if (!chapters.has(path))
        return generated.has(path) || !files.has(path) ? 'taken' : 'shadowed';
      return page === `/${path}` ? undefined : 'no-slash';
    }
    if (!fallback?.target) return fallback ? 'no-target' : 'no-default';
    if (path.startsWith('../')) return 'outside';
    const above = foldersOf(path);
    if (page.endsWith('/') || copiedFolders.has(path)) return 'blocked';
    if (above.some((folder) => files.has(folder) || copied.has(folder))) return 'blocked';
    files.add(path);
    for (const folder of above) folders.add(folder);
    return copied.has(path) ? 'overwritten' : undefined;
  };

  const faultOf = (key: Key, ofPage: RedirectFault | undefined): RedirectFault | undefined => {
    if (key.fragment === undefined) return chapters.has(key.path) ? (ofPage ?? 'chapter') : ofPage;
    if (key.fragment === '' || key.target === '') return ofPage ?? 'empty';
    return ofPage ?? (ESCAPED_IN_HASH.test(key.fragment) ? 'unencoded' : undefined);
  };

  const working = new Map<string, Redirect>();
  const faults: Redirects['faults'] = [];
  for (const [page, group] of pages) {
    const path = group[0]?.path ?? '';
    const ofPage = faultOfPage(page, path, group);
    for (const each of group) {
      const { key, fragment } = each;
      const fault = faultOf(each, ofPage);
      if (fault) faults.push({ key, path, fault });
      else working.set(`${path}#${decodeUrlPart(fragment ?? '')}`, each);
    }
  }
  return {
    find: (path, fragment = '') => working.get(`${path}#${fragment}`) ?? working.get(`${path}#`),
    working: [...working.values()],
    faults,
  };
}
