// Turns a report into a document: what changes the language, then what needs action, then the rest.
import { groupBy } from '../base/collections.js';
import { grammarSection } from './grammar/section.js';
import { countsOf, headlineOf, type Task } from './headline.js';
import {
  type Document,
  type Entry,
  type Inline,
  paragraph,
  type Section,
} from './output/document.js';
import { chunks, type LineUrl, lists, names, place, roll, sentence } from './phrases.js';
import { isGone, testsOf, textSections } from './text-sections.js';
import type { BrokenBinding, LostAnchor, RejectedExample, Report, StaleBinding } from './types.js';

const REDIRECTS_IN_A_BLOCK = 100;
/** Many rejected examples have one cause, which a few of them show as well as all. */
const MAX_EXAMPLES = 5;
const EXAMPLE_VERDICTS = {
  grammar: { accepted: 'now accepts this example', rejected: 'no longer accepts this example' },
  example: { accepted: 'accepts this new example', rejected: 'does not accept this new example' },
} as const;

/** Findings that say the same share a line. */
function findingEntries(findings: Readonly<Report['findings']>, lineUrl: LineUrl): Entry[] {
  const groups = groupBy(
    findings.toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error')),
    ({ severity, rule, message }) => `${severity} ${rule} ${message}`,
  );
  return lists(
    [...groups.values()].flatMap((group) =>
      group
        .slice(0, 1)
        .map(({ severity, rule, message }): Inline[] => [
          ...names(group.map(({ file, line }) => place(file, line, lineUrl))),
          ` ${severity} `,
          { code: rule },
          ': ',
          ...sentence(message),
        ]),
    ),
  );
}

function exampleEntries(examples: readonly RejectedExample[], lineUrl: LineUrl): Entry[] {
  const shown = examples
    .slice(0, MAX_EXAMPLES)
    .map(({ file, line, cause, accepted, excuse, code, message }): Inline[] => [
      place(file, line, lineUrl),
      `: the grammar ${EXAMPLE_VERDICTS[cause][accepted ? 'accepted' : 'rejected']}`,
      ...(excuse ? [' (marked ', { code: excuse }, ')'] : []),
      ...(code ? [', at ', { code }] : []),
      '. ',
      ...sentence(message),
    ]);
  const more = examples.length - shown.length;
  const count = sentence(
    `${more} more, of ${examples.length} in all. \`--format json\` lists each.`,
  );
  return lists(more > 0 ? [...shown, count] : shown);
}

function brokenItem(
  { binding, message, file, line, bundled }: BrokenBinding,
  lineUrl: LineUrl,
): Inline[] {
  return [
    'The binding ',
    { code: binding },
    ' no longer applies. ',
    ...sentence(message),
    ' Change ',
    ...(bundled
      ? sentence(
          `\`${file}:${line}\` in the bundled bindings for Rust, or override it in bindings of your own with \`extends = "rust"\``,
        )
      : [place(file, line, lineUrl)]),
    '.',
  ];
}

function staleItem({ binding, rule, file, line = 1 }: StaleBinding, lineUrl: LineUrl): Inline[] {
  return [
    'The rule ',
    { code: rule },
    ' changed, but the binding that restates it did not: ',
    { code: binding },
    ...(file === undefined
      ? [' in the bundled bindings for Rust']
      : [' at ', place(file, line, lineUrl)]),
    '. Check that the two still agree.',
  ];
}

/** A redirect line names both places, so only the anchors without one are listed. */
function anchorEntries(lostAnchors: readonly LostAnchor[]): Entry[] {
  const homeless = lostAnchors
    .filter(({ newUrl }) => !newUrl)
    .map(({ url, kind }): Inline[] => [{ code: url }, ` (${kind})`]);
  const linked = lostAnchors.flatMap(({ url, linkedFrom }): Inline[][] =>
    linkedFrom ? [[{ code: url }, ' is linked from ', ...names(linkedFrom, 5), '.']] : [],
  );
  const lines = lostAnchors.flatMap(({ redirect }) => redirect ?? []);
  const lead = sentence(
    'To keep old links working, add this under `[output.html.redirect]` in `book.toml`:',
  );
  const covered = lostAnchors
    .filter(({ newUrl, redirect }) => newUrl && !redirect)
    .map(({ url }) => url);
  return [
    ...lists(linked),
    ...lists(homeless).map(({ blocks }, index) => ({
      blocks: index === 0 ? [paragraph('No new place is known for:'), ...blocks] : blocks,
    })),
    ...chunks(lines, REDIRECTS_IN_A_BLOCK).map((chunk, index): Entry => ({
      blocks: [
        ...(index === 0 ? [paragraph(...lead)] : []),
        { kind: 'code', language: 'toml', text: chunk.join('\n') },
      ],
    })),
    ...(covered.length > 0
      ? [{ blocks: [paragraph("A page's line also restores ", ...names(covered, 5), '.')] }]
      : []),
  ];
}

/** The id of a rule is taken to be unstable, unless the book or a link to it says otherwise. */
function mustBeKept({ kind, linkedFrom }: LostAnchor, { redirectsRules }: Report): boolean {
  return kind !== 'rule' || redirectsRules || linkedFrom !== undefined;
}

export function describeReport(report: Report, lineUrl: LineUrl): Document {
  const { findings, brokenBindings, staleBindings = [], rejectedExamples, lostAnchors } = report;
  const links = { lineUrl, publishedUrl: report.publishedUrl };
  const cited = report.rules
    .filter((rule) => rule.tests.length > 0 && isGone(rule))
    .map((rule) => [
      { code: rule.oldId ?? rule.id },
      ' is gone, but is cited by ',
      ...testsOf(rule),
    ]);
  const rejected = rejectedExamples.filter((each) => each.excuse === undefined && !each.accepted);
  const accepted = rejectedExamples.filter((each) => each.accepted);
  const excused = rejectedExamples.filter(({ excuse }) => excuse !== undefined);
  const lost = lostAnchors.filter((anchor) => mustBeKept(anchor, report));
  const unstable = lostAnchors.flatMap((anchor) => (mustBeKept(anchor, report) ? [] : anchor.url));
  const broken = brokenBindings.map((binding) => brokenItem(binding, lineUrl));
  const stale = staleBindings.map((binding) => staleItem(binding, lineUrl));
  const task = <T>(
    title: string,
    noun: string,
    items: readonly T[],
    entriesOf: (items: readonly T[]) => Entry[],
  ): Task => ({ title, entries: entriesOf(items), needsAction: true, count: items.length, noun });
  const asExamples = (items: readonly RejectedExample[]): Entry[] => exampleEntries(items, lineUrl);
  // Causes stand before their effects.
  const tasks = [
    task('Broken bindings', 'broken binding', broken, lists),
    task('Examples that the grammar rejects', 'rejected example', rejected, asExamples),
    task('Examples that must be rejected', 'wrongly accepted example', accepted, asExamples),
    task('New lint findings', 'new lint finding', findings, (all) => findingEntries(all, lineUrl)),
    task('Lost anchors', 'lost anchor', lost, anchorEntries),
    task('Tests to update', 'dead citation', cited, lists),
    task('Bindings to check', 'unreviewed binding', stale, lists),
  ];
  const quietLead = 'No action is needed, since this book redirects no rule anchors: ';
  const sections: Section[] = [
    grammarSection(report.productions, links),
    ...tasks,
    ...textSections(report, links),
    { title: 'Rejected examples that need not be valid', entries: asExamples(excused) },
    { title: 'Rule anchors that are gone', entries: roll([quietLead], unstable) },
  ];
  return {
    headline: headlineOf(report, tasks),
    counts: countsOf(report),
    sections: sections.filter(({ entries }) => entries.length > 0),
  };
}
