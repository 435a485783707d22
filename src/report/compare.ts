// Compares two versions of a book: the way in to this folder.
import { lazy } from '../base/collections.js';
import { show } from '../lint/output/format.js';
import { compareFindings } from '../lint/since.js';
import { unreadFiles } from '../spec/problems.js';
import { findLostAnchors, redirectsRules } from './anchors.js';
import { compareSources } from './chapter-sources.js';
import { compareFiles } from './files.js';
import { findRejectedExamples } from './grammar/examples.js';
import { changedStart, openLanguages } from './grammar/languages.js';
import { compareProductions } from './grammar/productions.js';
import { findStaleBindings } from './grammar/stale-bindings.js';
import { judgeOf } from './grammar/verdicts.js';
import { reorderings } from './order.js';
import { findRenames } from './renames.js';
import { compareRules } from './rules.js';
import type { Report } from './types.js';
import { matchUnits } from './units.js';
import type { Comparison, ReportOptions, Version } from './versions.js';

function bookNotes(base: Version, head: Version): string[] {
  return Object.entries({ base, head }).flatMap(([side, { spec }]) => {
    const { sources } = spec.book.inventory;
    const unread = unreadFiles(spec.book, spec.pages).map(
      ({ place }) =>
        `${place.file.path} cannot be read at the ${side}, so it counts as empty there.`,
    );
    return sources.length === 0 && unread.length === 0
      ? [`The book does not exist at the ${side}.`]
      : unread;
  });
}

/** The option's default is the Reference's address, which says nothing of a book that has none of our options. */
function publishedUrlOf({ spec }: Version): Pick<Report, 'publishedUrl'> {
  const { certain, options } = spec.book.config;
  const url = certain.preprocessor ? options['published-url'] : certain.publishedUrl;
  return url && /^https?:\/\//.test(url) ? { publishedUrl: url.replace(/\/?$/, '/') } : {};
}

export function compareVersions(
  base: Version,
  head: Version,
  options: ReportOptions,
): Omit<Report, 'base' | 'head'> {
  const { cache, nameOf } = options;
  const { renames, reworked } = findRenames(base.spec, head.spec);
  const comparison: Comparison = { ...options, base: base.spec, head: head.spec, renames };
  const languages = lazy(() => openLanguages(base, head, comparison));
  const otherFiles = compareFiles(base, head, options);
  const hasNewBindings = otherFiles.some(({ kind }) => kind === 'bindings');
  const productions = compareProductions(
    comparison,
    lazy(() => judgeOf(languages(), reworked)),
    // Opening the bindings takes time, and an unedited production needs them only if they were edited.
    (name, isEdited) => (isEdited || hasNewBindings ? languages().rebound.get(name) : undefined),
  );
  const opened = hasNewBindings || productions.length > 0 ? languages() : undefined;
  const { fault, broken = [] } = opened ?? {};
  const start = opened && changedStart(opened);
  const matching = matchUnits(base.spec, head.spec, cache);
  const { rules, texts, touched } = compareRules(comparison, matching);
  const order = reorderings(matching, nameOf);
  for (const { page } of order) touched.add(page);
  const files = [...otherFiles, ...compareSources(comparison, matching, touched)];
  const rejectedExamples = findRejectedExamples(
    languages,
    { productions, rules, texts, files },
    options,
  );
  const { introduced, resolved } =
    options.findings ?? compareFindings(base.findings, head.findings);
  return {
    rules,
    productions,
    ...(start && { start }),
    texts,
    notes: [
      ...bookNotes(base, head),
      ...(fault ? [`The grammar was run without its bindings: ${fault.message}`] : []),
      ...[...order, ...files].flatMap(({ note }) => note ?? []),
    ],
    files,
    rejectedExamples,
    ...findStaleBindings(languages, rules, comparison),
    brokenBindings: broken,
    lostAnchors: findLostAnchors(comparison, matching),
    redirectsRules: [base, head].some(({ spec }) => redirectsRules(spec)),
    ...publishedUrlOf(head),
    findings: introduced.map((finding) => show(finding, nameOf).result),
    resolvedFindings: resolved.length,
  };
}
