// Which bundle a call of `spec-lint` needs. The launcher holds this too, so it imports nothing of ours.
import fs from 'node:fs';

export const COMMAND_NAMES = ['report', 'grammar', 'rename', 'export', 'explain', 'std'] as const;

const HELP_OR_VERSION = /^(?:--help|-h|--version|-V)$/;

/** Each is a file of `src/cli` with a `main`. The first has all but the language server and `doctest`. */
export const LINTER_BUNDLES = ['spec-lint', 'lint-only', 'server-command', 'doctest-only'] as const;

export function linterBundle(args: readonly string[]): (typeof LINTER_BUNDLES)[number] {
  const [first] = args;
  if (args.some((word) => HELP_OR_VERSION.test(word))) return 'spec-lint';
  // With no further argument, a path named `server` is one to lint.
  if (first === 'server' && (args.includes('--stdio') || !fs.existsSync(first)))
    return 'server-command';
  if (first === 'doctest' && (args.length > 1 || !fs.existsSync(first))) return 'doctest-only';
  return COMMAND_NAMES.some((name) => name === first) ? 'spec-lint' : 'lint-only';
}
