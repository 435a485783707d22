// Which examples may go into a batch: those that cannot pass as a module and fail as a crate.
import type { Program } from './programs.js';

/** Any attribute of the crate but those that only silence or warn. */
const CRATE_ATTRIBUTE = /#\s*!\s*\[(?!\s*(?:allow|warn)\b)/;
/** These reach into the other examples of a batch. */
const AFFECTS_OTHERS =
  /\b(?:no_mangle|export_name|link_section|global_allocator|global_asm|macro_export)\b|\blink\s*\(|#\s*\[\s*used\b/;
/** These may behave differently in a module than at the root of a crate. */
const DEPENDS_ON_ROOT =
  /\b(?:deny|forbid|module_path|type_name\w*|Location|track_caller|target_feature|extern\s+crate)\b|\bcrate\s*::|\b(?:file|line)!|\bmain\s*(?:<|\(\)[^{;]*\bwhere\b)/;
/** In edition 2015, the root already has an item `std`, and `use *` would import it into itself. */
const CLASHES_WITH_2015_ROOT = /\bstd\b(?!\s*::)|\bstd\s*::\s*\{[^;]*\bself\b|\buse[\s:{]*\*/;

const COMMENT_OR_LITERAL =
  /\/\/.*|\/\*[^]*?\*\/|r(#*)"[^]*?"\1|"(?:\\[^]|[^"\\])*"|'(?:\\.|[^'\\])'/g;
/** The group holds all of a path that starts with `super`, and perhaps more. */
const BRACE_OR_SUPER = /\bmod\s+\w+\s*\{|[{}]|\b(?=(super\b[^;)]*))/g;

/** Whether a path may have more `super` keywords than there are modules around it. */
function mayLeaveExample(source: string): boolean {
  const open: string[] = [];
  for (const [brace, path] of source.replace(COMMENT_OR_LITERAL, ' ').matchAll(BRACE_OR_SUPER)) {
    if (brace === '}') open.pop();
    else if (path === undefined) open.push(brace);
    else if (path.split(/\bsuper\b/).length - 1 > open.filter((each) => each !== '{').length)
      return true;
  }
  return false;
}

export function mayBeBatched({ attributes, parts, source }: Program): boolean {
  const { edition, compileFail, shouldPanic, testHarness, standalone } = attributes;
  if (!parts || compileFail || shouldPanic || testHarness || standalone) return false;
  const code = source.replace(/^\s*\/\/.*/gm, '');
  return !(
    CRATE_ATTRIBUTE.test(parts.crateLevel) ||
    AFFECTS_OTHERS.test(code) ||
    DEPENDS_ON_ROOT.test(code) ||
    (edition === '2015' && CLASHES_WITH_2015_ROOT.test(code)) ||
    mayLeaveExample(source)
  );
}
