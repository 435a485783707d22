// Checks links into the books that are published beside this one.
import fs from 'node:fs';
import path from 'node:path';
import { memoize } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { isInside } from '../../book/paths.js';
import { type Address, addressOf, isExternal } from '../../spec/urls.js';
import type { CheckSibling } from '../lint.js';

const REDIRECT_TARGET = /http-equiv="refresh" content="\d+; ?url=([^"]+)"/i;
const MAX_REDIRECTS = 8;

/** Checks links that leave the book against `root`, a toolchain's `share/doc/rust/html`. */
export function siblingChecker(root: string): CheckSibling {
  if (!fs.statSync(root, { throwIfNoEntry: false })?.isDirectory()) {
    throw new InputError(
      `The docs folder ${root} does not exist. Name a toolchain's share/doc/rust/html.`,
    );
  }
  const read = memoize((name: string): string | undefined => {
    const file = path.resolve(root, name);
    return isInside(root, file) && fs.statSync(file, { throwIfNoEntry: false })?.isFile()
      ? fs.readFileSync(file, 'utf8')
      : undefined;
  });
  const check = ({ path: name, fragment }: Address, hops: number): ReturnType<CheckSibling> => {
    const html = read(name);
    if (html === undefined) return 'no-file';
    // An id, or a key of the table by which mdBook redirects fragments.
    if (
      fragment &&
      [`id="${fragment}"`, `name="${fragment}"`, `"#${fragment}":`].some((mark) =>
        html.includes(mark),
      )
    )
      return undefined;
    const target = REDIRECT_TARGET.exec(html)?.[1];
    if (target === undefined) return fragment ? 'no-anchor' : undefined;
    if (isExternal(target) || hops === MAX_REDIRECTS) return undefined;
    const next = addressOf(name, target);
    return check({ path: next.path, fragment: next.fragment ?? fragment }, hops + 1);
  };
  return (address) => check({ ...address, path: address.path.slice('../'.length) }, 0);
}
