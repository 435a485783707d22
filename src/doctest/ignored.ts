// Which ignored examples are tried, to find out whether they would pass.
import type { Program } from './programs.js';

/** Safe Rust cannot act outside its process without one of these words. */
const REACHES_OUTSIDE =
  /\b(?:fs|net|os|process|unsafe|extern|no_mangle|export_name|link_section)\b/;

/** An author may have ignored an example because of what it does, so none is run that could do harm. */
export function isWorthTrying({ attributes, unhidden }: Program): boolean {
  const { ignore, noRun } = attributes;
  if (ignore !== true) return false;
  return noRun || !REACHES_OUTSIDE.test(unhidden);
}
