// From a URL in the standard library's docs back to a path.
import type { StdIndex } from './index-reader.js';
import { isKind, kindOf, select, traitsOf } from './kinds.js';
import { printStdPath } from './path.js';

const PAGE = /^((?:\w+\/)+)(?:index|([a-z]+)\.(\w+))\.html(?:#([\w.-]*))?$/;
const OWN_CRATE = /^(?:std|core|alloc|proc_macro|test)\//;
const MEMBER = /^([a-z]+)\.(\w+)(?:\.field\.(\w+))?$/;
/** rustdoc makes these ids from the impls in sight, so they differ between an item's pages. */
const GENERATED_ID = /\.|^impl-|^deref-methods|-\d+$/;

/** A path that leads to the item and anchor at `url`, a page of the item in any crate. */
export function pathFor(index: StdIndex, url: string): string | undefined {
  const [, folder, kind = 'mod', name, anchor] = PAGE.exec(url) ?? [];
  if (folder === undefined || !isKind(kind)) return undefined;
  const page = url.replace(/#.*/, '');
  const ofKind = (segments: readonly string[]): string | undefined =>
    index.items(segments, traitsOf(page).selector).find((item) => kindOf(item) === kind);

  const modules = folder.split('/').slice(0, -1);
  const global = kind === 'primitive' || kind === 'keyword';
  if (global && folder !== 'std/' && (folder !== 'core/' || kind === 'keyword')) return undefined;
  // A page lies at the item's public path, or else in the private module that defines it.
  const literal = [...(global ? [] : modules), ...(name === undefined ? [] : [name])];
  const segments = ofKind(literal)
    ? literal
    : index
        .pathsNamed(literal.at(-1) ?? '')
        .map((path) => path.split('::'))
        .find((path) => ofKind(path) === page);
  const item = segments && ofKind(segments);
  // An item from a crate such as `std_detect` would lead away from the page that the author chose.
  if (segments === undefined || item === undefined || !OWN_CRATE.test(item)) return undefined;

  const spell = (path: readonly string[], target: string): string => {
    const plain = select(index.items(path));
    const { selector } = traitsOf(target);
    // A bare `array` or `fn` could be taken for a rule or a production.
    const clear = plain.length === 1 && plain[0] === target && !['!', 'prim'].includes(selector);
    return printStdPath(path, clear ? undefined : selector);
  };
  if (!anchor) return spell(segments, item);

  const [, , member, field] = MEMBER.exec(anchor) ?? [];
  if (member === undefined) {
    const portable = item === page || !GENERATED_ID.test(anchor);
    return portable ? `${spell(segments, item)}#${anchor}` : undefined;
  }
  const path = [...segments, member, ...(field === undefined ? [] : [field])];
  const target = index.items(path).find((found) => found.endsWith(`#${anchor}`));
  return target && spell(path, target);
}
