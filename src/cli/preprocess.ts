import { LINTS } from '../../lint-rules/index.js';
import { indexBackReferences } from '../../preprocessors/back-references.js';
import { drawAhead, transformPage } from '../../preprocessors/index.js';
import type { BuildContext } from '../../preprocessors/transform.js';
import { lazy, plural } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { codeFrame, printable } from '../book/code-frame.js';
import { diskStore } from '../book/disk.js';
import { bookFromMdbook, configFromMdbook } from '../book/from-mdbook.js';
import { readRequest } from '../book/protocol.js';
import { describeProblem, type Problem } from '../book/source.js';
import { createLinter } from '../lint/runner.js';
import { citationNotices } from '../spec/rustc-tests.js';
import { loadSpec, type Spec } from '../spec/spec.js';
import {
  flag,
  type Installation,
  notify,
  openServices,
  print,
  printError,
  readStdin,
  rustcTests,
} from './environment.js';
import { reportOnBuild } from './lint-on-build.js';
import { EXIT } from './run.js';

const COMMAND = 'mdbook-spec';

function warn({ message, place }: Problem): void {
  const { line, column } = place.file.position(place.start);
  printError(
    `${printable(`${COMMAND}: warning: ${place.file.path}:${line}:${column}: ${message}`)}\n${codeFrame(place)}`,
  );
}

/** A file that is not in `SUMMARY.md` is no concern of the build. */
function publishedProblems(spec: Spec): Problem[] {
  const unlisted = new Set(
    spec.pages
      .filter(({ chapter }) => !chapter.listed)
      .map(({ chapter }) => chapter.origin().file.path),
  );
  return spec.problems().filter(({ place }) => !unlisted.has(place.file.path));
}

/** One run as mdBook's preprocessor: the book comes on stdin, and goes back on stdout. */
export async function preprocess(installation: Installation): Promise<number> {
  const request = readRequest((await readStdin()).toString());
  const { root } = request.context;
  const store = diskStore(root);
  const config = configFromMdbook(request, store);
  const denyWarnings = flag('SPEC_DENY_WARNINGS') ?? config.options['deny-warnings'];
  const relativeStdLinks = flag('SPEC_RELATIVE') ?? config.options['relative-std-links'];
  const services = openServices(COMMAND, installation, root, config);
  const { book, raw } = bookFromMdbook(request, store, config, services.cache);

  const lintOnBuild = config.options['lint-on-build'];
  // Made even when it is not to run, since that checks the lints named in book.toml.
  const linter = createLinter(book, { ...services, lints: LINTS });

  const tests = lazy(rustcTests);
  const contextOf = (spec: Spec): BuildContext => ({
    spec,
    cache: services.cache,
    tests: tests(),
    relativeStdLinks,
    backReferences: config.options['back-references'] ? indexBackReferences(spec) : undefined,
  });
  const spec = await loadSpec(book, services, (draft) => {
    if (lintOnBuild !== 'off') linter.prepare(draft.pages);
    const context = contextOf(draft);
    for (const page of draft.pages) drawAhead(page, context);
  });

  const problems = publishedProblems(spec);
  const refusal = problems.find(({ id }) => id === 'file-unreadable');
  if (refusal) throw new InputError(describeProblem(refusal));
  problems.forEach(warn);
  for (const notice of citationNotices(tests(), [...spec.rules.keys()])) notify(COMMAND, notice);
  const lintFails =
    lintOnBuild !== 'off' && reportOnBuild(linter.finish(spec), problems, lintOnBuild === 'deny');
  // Here too, or a build that fails would lint every chapter again the next time.
  services.cache.save();
  if (lintFails) return EXIT.findings;
  if (denyWarnings && problems.length > 0) {
    printError(
      `${COMMAND}: error: The build fails for ${plural(problems.length, 'warning')}, as SPEC_DENY_WARNINGS or deny-warnings asks.\n`,
    );
    return EXIT.findings;
  }

  const context = contextOf(spec);
  for (const page of spec.pages) {
    const item = raw.get(page.chapter);
    if (item) item.content = transformPage(page, context) ?? item.content;
  }
  print(request.reply());
  services.cache.save();
  return EXIT.clean;
}
