// Which ignored examples are tried, to find out whether they would pass.
import type { Program } from './programs.js';

/** Rust code cannot change anything outside its process without one of these words. */
const REACHES_OUTSIDE =
  /\b(?:fs|net|os|process|unsafe|extern|include|mod\s+\w+\s*;|no_mangle|export_name|link_section)(?!\w)/;
/** Code under these may not be compiled at all. */
const CONDITIONAL = /#!?\[\s*(?:cfg|bench)\b/;
const TEST = /#\[\s*test\b/;
const SAYS_IT_FAILS = /\/\/.*\b(?:error|fails?|(?:not|n't) compile)\b/i;

/** Whether a pass would show that the example is right. */
function wouldBeTested({ attributes, unhidden, parts }: Program): boolean {
  const { compileFail, errorCodes, testHarness } = attributes;
  // Without a code, any fragment would pass.
  if (compileFail) return errorCodes.length > 0;
  const hasCode = /^\s*(?!\/\/)\S/m.test(parts?.body ?? '');
  const isSkipped = CONDITIONAL.test(unhidden) || (!testHarness && TEST.test(unhidden));
  return hasCode && !isSkipped && !SAYS_IT_FAILS.test(unhidden);
}

/** An author may have ignored an example because of what it does, so none is run that could do harm. */
export function isWorthTrying(program: Program): boolean {
  const { ignore, noRun } = program.attributes;
  const isHarmless = noRun || !REACHES_OUTSIDE.test(program.unhidden);
  return ignore === true && isHarmless && wouldBeTested(program);
}
