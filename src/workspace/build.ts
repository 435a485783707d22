// One run as mdBook's preprocessor: what is wrong with the book, and the reply.
import { indexBackReferences } from '../../preprocessors/back-references.js';
import { drawAhead, transformPage } from '../../preprocessors/index.js';
import { pageScripts } from '../../preprocessors/scripts.js';
import type { BuildContext } from '../../preprocessors/transform.js';
import { lazy } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import type { Request } from '../book/protocol.js';
import { describeProblem, type Problem } from '../book/source.js';
import type { Finding } from '../lint/lint.js';
import { identity } from '../lint/runner.js';
import { releaseNotices } from '../markdown/host.js';
import { bundlesIn } from '../search/delivery.js';
import { citationNotices, type RustcTests } from '../spec/rustc-tests.js';
import type { Page } from '../spec/page.js';
import type { Spec } from '../spec/spec.js';
import type { Workspace } from './workspace.js';

/** The first two override the options of those names. */
interface BuildOptions {
  denyWarnings: boolean | undefined;
  relativeStdLinks: boolean | undefined;
  readTests(): RustcTests;
  /** Where the bundles of `src/browser` are. */
  browserDirectory: string;
}

export interface Build {
  /** The preprocessor's own. */
  warnings: Problem[];
  notices: string[];
  /** The errors and the findings of what is broken, and those that are not among the warnings. */
  findings: { all: Finding[]; fresh: Finding[] };
  /** The ids of the lints that find what is broken. */
  breaking: ReadonlySet<string>;
  /** What makes the build fail, if anything does. */
  failure: 'findings' | 'warnings' | undefined;
  /** The book for mdBook, as JSON. */
  reply(): string;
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

/** A preprocessor that parses a chapter and prints it again escapes the brackets that it does not know. */
function escapedMarkers({ book: { config }, pages }: Spec): Problem[] {
  const earlier = config.site.others.filter(({ runsBeforeSpec }) => runsBeforeSpec);
  const isEscaped = ({ chapter }: Page): boolean => {
    const id = /^r\\\[([^\s\\\]]+)\\?\]/m.exec(chapter.text)?.[1];
    return id !== undefined && !chapter.origin().file.text.includes(`r\\[${id}`);
  };
  const page = earlier.length > 0 ? pages.find(isEscaped) : undefined;
  if (!page) return [];
  const names = earlier.map(({ name }) => `"${name}"`).join(', ');
  const message = `A preprocessor that runs before \`spec\` has turned the rule markers of ${page.chapter.sourcePath} into plain text. Run \`spec\` before it, as with \`before = [${names}]\` under [preprocessor.spec].`;
  return [
    { id: 'preprocessor-order', message, place: config.places.key(['preprocessor', 'spec']) },
  ];
}

/** `workspace` is the one that was opened from `request`. */
export async function buildBook(
  workspace: Workspace,
  request: Request,
  overrides: BuildOptions,
): Promise<Build> {
  const snapshot = workspace.snapshot();
  const { options } = snapshot.config;
  const lintOnBuild = options['lint-on-build'];
  // Made even when it is not to run, since that checks the lints named in book.toml.
  const linter = snapshot.linter();
  const tests = lazy(overrides.readTests);
  const contextOf = (spec: Spec): BuildContext => ({
    spec,
    cache: snapshot.services.cache,
    tests: tests(),
    relativeStdLinks: overrides.relativeStdLinks ?? options['relative-std-links'],
    backReferences: options['back-references'] ? indexBackReferences(spec) : undefined,
  });
  const spec = await snapshot.spec((unanswered) => {
    if (lintOnBuild !== 'off') linter.prepare(unanswered.pages);
    const context = contextOf(unanswered);
    for (const page of unanswered.pages) drawAhead(page, context);
  });

  const misordered = escapedMarkers(spec);
  const warnings = [...misordered, ...publishedProblems(spec)];
  const refusal = warnings.find(({ id }) => id === 'file-unreadable');
  if (refusal) throw new InputError(describeProblem(refusal));
  const found = lintOnBuild === 'off' ? [] : (await snapshot.lint()).findings;
  const breaking = new Set(
    snapshot.lints.flatMap(({ id, correctness }) => (correctness ? id : [])),
  );
  const all = found.filter(({ id, severity }) => severity === 'error' || breaking.has(id));
  const said = new Set(warnings.map(identity));
  const isFresh = (finding: Finding): boolean =>
    !said.has(identity(finding)) && finding.id !== misordered[0]?.id;
  const failsLints = lintOnBuild === 'deny' && all.some(({ severity }) => severity === 'error');
  const failsWarnings = (overrides.denyWarnings ?? options['deny-warnings']) && warnings.length > 0;
  return {
    warnings,
    notices: [
      ...releaseNotices(request.context.mdbook_version),
      ...citationNotices(tests(), [...spec.rules.keys()]),
    ],
    findings: { all, fresh: all.filter(isFresh) },
    breaking,
    failure: failsLints ? 'findings' : failsWarnings ? 'warnings' : undefined,
    reply() {
      const context = contextOf(spec);
      const scripts =
        request.context.renderer === 'html'
          ? pageScripts(spec, bundlesIn(overrides.browserDirectory), options['reader-tools'])
          : undefined;
      request.chapters
        .filter(({ path }) => path)
        .forEach((item, index) => {
          const page = spec.pages[index];
          item.content = (page && transformPage(page, context, scripts)) ?? item.content;
        });
      return request.reply();
    },
  };
}
