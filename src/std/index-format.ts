// How the shipped index of the standard library is laid out in its files.
/**
 * The index is a set of scopes, spread over text files. A scope is what may follow `::` after a
 * module or a type, and its key is that item's URL:
 *
 *     @core/option/enum.Option.html
 *     Some variant
 *     Some::0 #variant.Some.field.0
 *     @core/ffi/primitives/type.c_int.html =core/ffi/primitives/type.c_long.html
 *
 * A row is a name and the targets of its items. `=` says that another scope has the same rows.
 * Nothing is parsed ahead: a look-up is two searches in one file.
 */
import { isKind, kindOf } from './kinds.js';

export const INDEX_FOLDER = 'std';
export const MANIFEST_FILE = 'manifest.json';
/** What a path may start with. */
export const ROOT_SCOPE = 'root';
export const KEYWORD_SCOPE = 'keywords';
/** Every item of a module by its bare name. Its rows hold paths instead of targets. */
export const NAME_SCOPE = 'names';
/** The URLs that rustdoc gives although they lead nowhere in its docs. */
export const DEAD_SCOPE = 'dead';

/** One file per top-level module. */
export function shardOf(scope: string): string {
  const folders = scope.split('/').slice(0, -1);
  return `${folders.slice(0, 2).join('.') || scope}.txt`;
}

/** The URL of a row's target: a kind, where the item is in its usual place, an anchor or a URL. */
export function expandTarget(scope: string, name: string, target: string): string {
  if (target.startsWith('#')) return scope + target;
  if (!isKind(target)) return target;
  if (kindOf(scope) !== 'mod') return `${scope}#${target}.${name}`;
  const folder = scope.slice(0, scope.lastIndexOf('/') + 1);
  return target === 'mod' ? `${folder}${name}/index.html` : `${folder}${target}.${name}.html`;
}

export function shortenTarget(scope: string, name: string, url: string): string {
  if (expandTarget(scope, name, kindOf(url)) === url) return kindOf(url);
  return url.startsWith(`${scope}#`) ? url.slice(scope.length) : url;
}
