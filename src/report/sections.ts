// Turns a report into a document: one line of counts, then what needs action, then the rest.
import { groupBy, plural } from '../base/collections.js';
import { grammarSection } from './grammar/section.js';
import { staleBindingsSection } from './grammar/stale-bindings.js';
import {
  type Document,
  type Entry,
  type Inline,
  paragraph,
  type Section,
} from './output/document.js';
import { chunks, type LineUrl, lists, names, place, sentence } from './phrases.js';
import { isGone, testsOf, textSections } from './text-sections.js';
import type { Change, ChangeKind, RejectedExample, Report } from './types.js';

const REDIRECTS_IN_A_BLOCK = 100;
const KINDS: readonly ChangeKind[] = ['added', 'removed', 'renamed', 'moved', 'changed'];

function tally(title: string, changes: readonly Change[]): string {
  const byKind = groupBy(changes, ({ change }) => change);
  const counts = KINDS.flatMap((kind) =>
    byKind.has(kind) ? [`${byKind.get(kind)?.length} ${kind}`] : [],
  );
  return `${title}: ${counts.join(', ') || 'no change'}`;
}

function headline({
  rules,
  productions,
  texts,
  notes,
  rejectedExamples,
  lostAnchors,
  findings,
  resolvedFindings,
}: Report): string {
  const faults = rejectedExamples.filter(isFault).length;
  const onlyMarkers =
    rules.length > 0 &&
    rules.every(({ markerOnly }) => markerOnly) &&
    productions.length + texts.length + notes.length === 0;
  const changes = onlyMarkers
    ? [`Only adds ${plural(rules.length, 'rule marker')} to existing text`]
    : [
        tally('Rules', rules),
        tally('Productions', productions),
        `Other text: ${texts.length + notes.length === 0 ? 'no change' : plural(texts.length + notes.length, 'change')}`,
      ];
  return [
    ...changes,
    ...(faults > 0 ? [plural(faults, 'rejected example')] : []),
    plural(lostAnchors.length, 'lost anchor'),
    `${plural(findings.length, 'new lint finding')}, ${resolvedFindings} resolved`,
  ].join(' · ');
}

/** Findings that say the same share a line. */
function findingEntries({ findings }: Report, lineUrl: LineUrl): Entry[] {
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

/** A new example that is marked as not valid is most likely meant so. */
function isFault({ cause, excuse }: RejectedExample): boolean {
  return cause === 'grammar' || excuse === undefined;
}

function exampleItems(examples: readonly RejectedExample[], lineUrl: LineUrl): Inline[][] {
  return examples.map(({ file, line, cause, excuse, code, message }): Inline[] => [
    place(file, line, lineUrl),
    cause === 'grammar'
      ? ': the grammar no longer accepts this example'
      : ': the grammar does not accept this new example',
    ...(excuse ? [' (marked ', { code: excuse }, ')'] : []),
    ...(code ? [', at ', { code }] : []),
    '. ',
    ...sentence(message),
  ]);
}

/** A redirect line names both places, so only the anchors without one are listed. */
function anchorEntries({ lostAnchors }: Report): Entry[] {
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

export function describeReport(report: Report, lineUrl: LineUrl): Document {
  const stale = report.rules
    .filter((rule) => rule.tests.length > 0 && isGone(rule))
    .map((rule) => [
      { code: rule.oldId ?? rule.id },
      ' is gone, but is cited by ',
      ...testsOf(rule),
    ]);
  const excused = report.rejectedExamples.filter((example) => !isFault(example));
  const sections: Section[] = [
    { title: 'New lint findings', entries: findingEntries(report, lineUrl), needsAction: true },
    {
      title: 'Examples that the grammar rejects',
      entries: lists(exampleItems(report.rejectedExamples.filter(isFault), lineUrl)),
      needsAction: true,
    },
    { title: 'Lost anchors', entries: anchorEntries(report), needsAction: true },
    { title: 'Tests to update', entries: lists(stale), needsAction: true },
    staleBindingsSection(report, lineUrl),
    grammarSection(report.productions, lineUrl),
    ...textSections(report, lineUrl),
    {
      title: 'New examples that need not be valid',
      entries: lists(exampleItems(excused, lineUrl)),
    },
  ];
  return {
    headline: headline(report),
    sections: sections.filter(({ entries }) => entries.length > 0),
  };
}
