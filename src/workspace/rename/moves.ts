// Checks the new paths of files, and rewrites what names them: the summary, includes and `book.toml`.
import { posix } from 'node:path';
import { InputError } from '../../base/errors.js';
import type { Book } from '../../book/book.js';
import { htmlPath, renameReadme } from '../../book/paths.js';
import { type FileStore, folderPrefix, NEVER_LISTED } from '../../book/store.js';
import { outlineToml } from '../../book/toml/outline.js';
import type { Spec } from '../../spec/spec.js';
import type { RedirectChanges } from './redirects.js';
import type { Moves } from './relocation.js';
import type { Splices } from './splices.js';

/** What mdBook would read as part of a URL, or some system cannot have in a name. */
const BAD_CHARACTER = /[\p{Cc}#?%\\<>:"|*]/u;
const MDBOOKS_OWN = /^(?:print|toc|summary)\.html$/i;
const SEARCH_TABLE = 'output.html.search.chapter';
/** The settings that name files from the book's root. */
const FILE_SETTINGS = new Set([
  'output.html.additional-css',
  'output.html.additional-js',
  'preprocessor.spec.grammar-bindings',
]);

function urlOf(path: string): string {
  return (path.endsWith('.md') ? htmlPath(renameReadme(path)) : path).toLowerCase();
}

/** The files of the source folder and those that chapters include, from the book's root. */
export function knownFiles({ config, inventory }: Book): string[] {
  const sources = Array.from(inventory.files, (name) => posix.join(config.src, name));
  return [...new Set([...sources, ...inventory.includes.map(({ path }) => path)])];
}

/** The files of the book that go along if the file or folder `from` becomes `to`. */
export function movesWithin({ book }: Spec, from: string, to: string): Moves {
  return new Map(
    knownFiles(book)
      .filter((path) => `${path}/`.startsWith(`${from}/`))
      .map((path) => [path, posix.join(to, path.slice(from.length))]),
  );
}

/** On a disk that ignores case, the redirect of such a chapter and its new page are one file. */
export function caseNotices(redirects: RedirectChanges, moves: Moves, src: string): string[] {
  return [...moves].flatMap(([from, to]) => {
    const key = `/${htmlPath(renameReadme(from.slice(folderPrefix(src).length)))}`;
    return urlOf(from) === urlOf(to) && redirects.get(key)
      ? `The redirect of ${key} differs from the new page only in case. Remove it from book.toml if the book is built on a disk that ignores case, as on macOS and Windows.`
      : [];
  });
}

/** Names that differ only in case count as one, as they do on some disks. */
export function checkMoves(
  { book: { config, inventory } }: Spec,
  store: FileStore,
  moves: Moves,
): void {
  const prefix = folderPrefix(config.src);
  const staying = [...inventory.files]
    .map((name) => prefix + name)
    .filter((path) => !moves.has(path));
  const holders = new Map(staying.map((path) => [urlOf(path), path]));
  for (const [from, to] of moves) {
    const refuse = (reason: string): never => {
      throw new InputError(`${from} cannot become ${to}: ${reason}.`);
    };
    const isSource = from.startsWith(prefix) && inventory.files.has(from.slice(prefix.length));
    if (from === to) refuse('that is its name already');
    if (from === config.file.path || from === inventory.summary?.path)
      refuse('mdBook looks for it by its name');
    if (!store.read(from)) refuse('there is no such file');
    const holder = holders.get(urlOf(to));
    if (holder !== undefined) refuse(`that name is taken by ${holder}`);
    if (from.toLowerCase() !== to.toLowerCase() && store.read(to)) refuse('that file exists');
    const obstacle = staying.find((path) => to.startsWith(`${path}/`));
    if (obstacle !== undefined) refuse(`${obstacle} is a file, and no folder`);
    if (staying.some((path) => path.startsWith(`${to}/`))) refuse('that is the name of a folder');
    holders.set(urlOf(to), from);
    if (!isSource) continue;
    const name = to.slice(prefix.length);
    if (!to.startsWith(prefix) || NEVER_LISTED.test(name))
      refuse(`it must stay in ${config.src}, and not be hidden`);
    if (from.endsWith('.md') !== to.endsWith('.md'))
      refuse('the name of a chapter must end in `.md`, and the name of any other file must not');
    if (MDBOOKS_OWN.test(urlOf(name))) refuse('mdBook uses that name itself');
    const [bad] = BAD_CHARACTER.exec(name) ?? [];
    if (bad !== undefined) refuse(`a name in the site cannot hold ${JSON.stringify(bad)}`);
  }
}

/** mdBook decodes only `%20` there. */
export function summaryDestination(path: string): string {
  return path.replaceAll(' ', '%20').replace(/[()&]/g, '\\$&');
}

/** mdBook does not build if a key of its search settings matches no chapter. */
function rewriteSettings({ book: { config }, pages }: Spec, moves: Moves, splices: Splices): void {
  const { file, src } = config;
  const moved = (name: string): string =>
    posix.relative(`/${src}`, `/${moves.get(posix.join(src, name)) ?? posix.join(src, name)}`);
  const chapters = pages.map(({ chapter }) => chapter.sourcePath);
  const { sections, pairs } = outlineToml(file.text);
  for (const { path, keys } of [...sections, ...pairs]) {
    const [name, key] = [path[4], keys[4 - (path.length - keys.length)]];
    if (name === undefined || !key || path.slice(0, 4).join('.') !== SEARCH_TABLE) continue;
    const folder = name.replace(/\/?$/, '/');
    const within = chapters.filter((chapter) => chapter.startsWith(folder));
    const [first] = within;
    const isEmptied = first !== undefined && !within.some((each) => moved(each).startsWith(folder));
    // The setting of a folder follows its chapters, if they all leave.
    const rest = first?.slice(name.length) ?? '';
    const heir = isEmptied ? moved(first) : moved(name);
    const isWholeFolder = isEmptied && within.length > 1 && heir.endsWith(rest);
    if (heir !== posix.normalize(name).replace(/\/$/, ''))
      splices.add(
        { file, ...key },
        JSON.stringify(isWholeFolder ? heir.slice(0, -rest.length) : heir),
      );
  }
  for (const { path, value } of pairs) {
    if (!FILE_SETTINGS.has(path.join('.'))) continue;
    for (const { start, end } of value.kind === 'array' ? value.parts : [value]) {
      const to = moves.get(posix.normalize(file.text.slice(start + 1, end - 1)));
      if (to !== undefined) splices.add({ file, start, end }, JSON.stringify(to));
    }
  }
  const notFound = config.places.value(['output', 'html', 'input-404']);
  const name = notFound && file.text.slice(notFound.start + 1, notFound.end - 1);
  if (notFound && name && moves.has(posix.join(src, name)))
    splices.add(notFound, JSON.stringify(moved(name)));
}

export function rewritePaths(spec: Spec, moves: Moves, splices: Splices): void {
  const after = (path: string): string => moves.get(path) ?? path;
  for (const { subject, how, place } of spec.mentions()) {
    if (subject.kind !== 'file' || (how !== 'summary' && how !== 'include')) continue;
    const typed = place.file.text.slice(place.start, place.end);
    const isRebased = moves.has(place.file.path) && !posix.isAbsolute(typed);
    if (!moves.has(subject.file) && !isRebased) continue;
    const folder = posix.dirname(after(place.file.path));
    if (posix.join(folder, typed) === after(subject.file)) continue;
    // A deep root, since an include may lead above the book's own.
    const root = '/_'.repeat(subject.file.split('/').length + place.file.path.split('/').length);
    const path = posix.relative(posix.join(root, folder), posix.join(root, after(subject.file)));
    const lead = typed.startsWith('./') && !path.startsWith('.') ? './' : '';
    if (how === 'include' && /\s/.test(path))
      throw new InputError(
        `${place.file.path} would include ${path}, but an include cannot name a path with a space.`,
      );
    splices.add(place, lead + (how === 'summary' ? summaryDestination(path) : path));
  }
  rewriteSettings(spec, moves, splices);
}
