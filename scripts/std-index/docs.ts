// Reads the HTML that rustdoc wrote for the standard library.
import fs from 'node:fs';
import path from 'node:path';
import { memoize } from '../../src/base/collections.js';
import { kindOf } from '../../src/std/kinds.js';

const GLOB_REEXPORT = /href="([^"]+)"[^>]*>\w+<\/a>::\*;/g;
const ALIASED_TYPE = /item-decl"><code>pub type [^\n]*? =\s[^<]*<a [^>]*href="([^"]+)"/g;
const REDIRECT_TARGET = /http-equiv="refresh" content="0;URL=([^"]+)"/;
const MEMBER_ID =
  /^(?:method|tymethod|variant|structfield|associatedconstant|associatedtype)\.(\w+)(?:\.field\.(\w+))?$/;

/** A name that a page mentions. Only rustdoc can tell whether a path with it resolves. */
export interface Mention {
  name: string;
  /** Where the docs describe it, unless the page only lists it as a re-export. */
  url?: string;
}

/** A toolchain's HTML documentation. URLs are relative to its root. */
export interface Docs {
  /** Whether the page and its anchor exist, behind any redirects. */
  has(url: string): boolean;
  /** The items of a module, or the members of a type or trait. */
  mentions(page: string): Mention[];
}

interface Page {
  /** Where the redirects end. */
  url: string;
  ids: Set<string>;
  /** The pages of the modules and enums that it re-exports whole, or of the type it stands for. */
  borrowsFrom: string[];
}

export function openDocs(root: string): Docs {
  const load = memoize((url: string): Page | undefined => {
    const file = path.join(root, url);
    if (!fs.existsSync(file)) return undefined;
    const html = fs.readFileSync(file, 'utf8');
    const absolute = (href: string): string => path.posix.join(path.posix.dirname(url), href);
    const all = (pattern: RegExp): string[] =>
      // A plain match would keep the whole page in memory.
      Array.from(html.matchAll(pattern), (match) => Buffer.from(match[1] ?? '').toString());
    const redirect = REDIRECT_TARGET.exec(html)?.[1];
    if (redirect !== undefined) return load(absolute(redirect));
    const borrowed = kindOf(url) === 'type' ? all(ALIASED_TYPE) : all(GLOB_REEXPORT);
    return { url, ids: new Set(all(/ id="([^"]+)"/g)), borrowsFrom: borrowed.map(absolute) };
  });

  const files = (folder: string): Mention[] =>
    fs.readdirSync(path.join(root, folder)).flatMap((entry) => {
      const name = /^[a-z]+\.(\w+)\.html$/.exec(entry)?.[1];
      if (name !== undefined) return { name, url: `${folder}/${entry}` };
      const url = `${folder}/${entry}/index.html`;
      return fs.existsSync(path.join(root, url)) ? { name: entry, url } : [];
    });
  const own = ({ url, ids }: Page): Mention[] => {
    if (kindOf(url) === 'mod') {
      const reexports = [...ids].flatMap((id) => /^reexport\.(\w+)/.exec(id)?.[1] ?? []);
      return [...files(path.posix.dirname(url)), ...reexports.map((name) => ({ name }))];
    }
    return [...ids].flatMap((id) => {
      const [, name, field] = MEMBER_ID.exec(id) ?? [];
      if (name === undefined) return [];
      return { name: field === undefined ? name : `${name}::${field}`, url: `${url}#${id}` };
    });
  };

  return {
    has(url) {
      const [file = '', anchor] = url.split('#');
      const page = load(file);
      return page !== undefined && (anchor === undefined || page.ids.has(anchor));
    },
    mentions(start) {
      const pages = new Set([load(start)]);
      for (const page of pages) for (const other of page?.borrowsFrom ?? []) pages.add(load(other));
      return [...pages].flatMap((page) => (page ? own(page) : []));
    },
  };
}
