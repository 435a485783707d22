// The entry of `spec-lint`: its help, and the choice of a command.
import fs from 'node:fs';
import { COMMAND_NAMES } from './bundles.js';
import { lintCommand } from './commands/lint.js';
import { reportCommand } from './commands/report.js';
import { explainCommand, exportCommand, stdCommand } from './commands/small.js';
import { type Installation, manualPage, print } from './environment.js';
import { type Command, EXIT, runCommand } from './run.js';

const HELP = `Lints a book written like the Rust Reference, and reports on changes to it.

Usage:
  spec-lint [PATH...] [OPTIONS]   lint the book that holds the paths, and report on those paths
    --fix                  fix what can be fixed, in place
    --diff                 print the fixes as a patch instead
    --preset NAME          guide, correctness, spec or upstream, in place of the one in book.toml
    --only ID,...          run just these lints
    --since REV            report only findings that are new since that git revision
    --format FORMAT        text (the default), json, github or sarif
    -q, --quiet            errors only
    --max-warnings N       fail on more than N warnings
    --stdin-filename PATH  lint stdin as that file; with --fix, print the fixed text
    --docs-root DIR        check links to and from the other books in a toolchain's html folder
    --plugin FILE          also run the lints that this JavaScript module exports

  spec-lint doctest [PATH...] [OPTIONS]   compile and run the book's Rust examples
    --fix                  add missing error codes, in place
    --since REV            only the examples that are new or changed since that git revision
    -L, --library-path DIR where to look for the crates that examples use
    --timeout SECONDS      how long one example may run; 20 by default
    It also takes --preset, --only, --format, --quiet and --max-warnings.

  spec-lint report --base REV [BOOK] [OPTIONS]   what a change does to the specification
    --head REV             the revision to report on; the working tree by default
    --format FORMAT        markdown (the default), html, json, github or changelog
    --whole                do not shorten the Markdown to fit a GitHub comment
    --fail-on LIST         exit 1 for new \`errors\`, \`lost-anchors\` or broken \`examples\`, joined by commas
    --repo-url URL         link to lines in this repository
    --docs-root DIR        name the pages of the other books that link to a lost anchor

  spec-lint grammar parse [FILE...]   whether the files, or stdin, match the book's grammar
    --start NAME           the production to match
    --tree                 show a parse tree
  spec-lint grammar sample [NAME]     sentences that cover the alternatives of a production
    --deep                 also cover the productions that it uses
  spec-lint grammar check [PATH...]   parse the book's examples, and these files and folders
    --expect rejected      each of the files must be rejected
    --against rustc        also compare generated texts with rustc; takes --seed N and --inputs N
    --against-command CMD  the same with any parser: it reads a text from stdin, and exits with 0
                           if it accepts it; --timeout SECONDS limits each run
    Each of the three takes --book DIR, --variant NAME and --format text or json.

  spec-lint rename OLD NEW        rename a rule, production or file, with its uses and redirects
    --diff                 print a patch instead
    --book DIR             the book, if it is not that of the working directory
    --docs-root DIR        keep the anchors that the other books in that folder link to

  spec-lint server --stdio        the language server, for an editor
  spec-lint export [BOOK]         every rule and production as JSON; --schema prints its schema
  spec-lint explain [ID]          describe a lint, or list them all
  spec-lint std PATH...           print the URL of each standard library path

Exit status: 0 clean, 1 findings, 2 could not run.
`;

const grammarCommand: Command = async (installation, args) => {
  // Unless one of the three commands follows, a path of this name is one to lint.
  const isPath = !/^(?:parse|sample|check)$/.test(args[0] ?? '') && fs.existsSync('grammar');
  if (isPath) return lintCommand(installation, ['grammar', ...args]);
  return (await import('./commands/grammar.js')).grammarCommand(installation, args);
};

const renameCommand: Command = async (installation, args) => {
  if (args.length === 0 && fs.existsSync('rename')) return lintCommand(installation, ['rename']);
  return (await import('./commands/rename.js')).renameCommand(installation, args);
};

const COMMANDS: Readonly<Record<(typeof COMMAND_NAMES)[number], Command>> = {
  report: reportCommand,
  grammar: grammarCommand,
  rename: renameCommand,
  export: exportCommand,
  explain: explainCommand,
  std: stdCommand,
};

async function dispatch(installation: Installation, args: string[]): Promise<number> {
  const options = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  if (options.includes('--help') || options.includes('-h'))
    print(`${HELP}The manual is in ${manualPage(installation, '')}. Start with tutorial.md.\n`);
  else if (options.includes('--version') || options.includes('-V'))
    print(`spec-lint ${installation.version}\n`);
  else {
    const name = COMMAND_NAMES.find((known) => known === args[0]);
    return name ? COMMANDS[name](installation, args.slice(1)) : lintCommand(installation, args);
  }
  return EXIT.clean;
}

export function main(installation: Installation): Promise<void> {
  return runCommand('spec-lint', () => dispatch(installation, process.argv.slice(2)));
}
