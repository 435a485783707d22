import { groupBy, plural } from '../base/collections.js';
import type { Block, Document, Inline, Section } from './document.js';
import type {
  Change,
  ChangeKind,
  ProductionChange,
  Report,
  RuleChange,
  TextChange,
} from './types.js';

/** The URL of a line, in the base or the head, where the repository's URL is known. */
export type LineUrl = (file: string, line: number, side: 'base' | 'head') => string | undefined;

const KINDS: readonly ChangeKind[] = ['added', 'removed', 'renamed', 'moved', 'changed'];
const MAX_NAMES = 25;
const LIST_CHUNK = 25;

const paragraph = (...content: Inline[]): Block => ({ kind: 'paragraph', content });

function names(items: readonly (string | Inline)[]): Inline[] {
  const shown = items
    .slice(0, MAX_NAMES)
    .flatMap((item, index): Inline[] => [
      index === 0 ? '' : ', ',
      typeof item === 'string' ? { code: item } : item,
    ]);
  return items.length > MAX_NAMES ? [...shown, ` and ${items.length - MAX_NAMES} more`] : shown;
}

/** In pieces, so that a long list can be cut short. */
function chunks<T>(items: readonly T[]): T[][] {
  return Array.from({ length: Math.ceil(items.length / LIST_CHUNK) }, (_, index) =>
    items.slice(index * LIST_CHUNK, (index + 1) * LIST_CHUNK),
  );
}

function lists(items: readonly Inline[][]): Block[][] {
  return chunks(items).map((chunk) => [{ kind: 'list', items: chunk }]);
}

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
  lostAnchors,
  findings,
  resolvedFindings,
}: Report): string {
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
    plural(lostAnchors.length, 'lost anchor'),
    `${plural(findings.length, 'new lint finding')}, ${resolvedFindings} resolved`,
  ].join(' · ');
}

function title({ id, change, oldId, file, line, oldFile }: Change, lineUrl: LineUrl): Inline[] {
  return [
    { strong: change.replace(/^./, (first) => first.toUpperCase()) },
    ' ',
    ...(oldId === undefined ? [] : [{ code: oldId }, ' to ']),
    { code: id },
    ...(oldFile === undefined ? [' in '] : [' from ', { code: oldFile }, ' to ']),
    { code: `${file}:${line}`, href: lineUrl(file, line, change === 'removed' ? 'base' : 'head') },
  ];
}

function textEntry(change: TextChange, lineUrl: LineUrl): Block[] {
  return [
    paragraph(...title(change, lineUrl)),
    ...(change.diff.length > 0 ? [{ kind: 'diff', parts: change.diff } as const] : []),
  ];
}

function affected({ linkedFrom, tests }: RuleChange): Inline[][] {
  const cited = tests.map(({ path, url }) => ({ code: path, href: url }));
  return [
    linkedFrom.length > 0 ? ['Linked from ', ...names(linkedFrom)] : [],
    tests.length > 0 ? ['Cited by ', ...names(cited)] : [],
  ].filter((item) => item.length > 0);
}

function list(items: Inline[][]): Block[] {
  return items.length > 0 ? [{ kind: 'list', items }] : [];
}

function productionEntry(change: ProductionChange, lineUrl: LineUrl): Block[] {
  const { equivalent, nowAccepts = [], noLongerAccepts = [], notes = [], usedBy } = change;
  const examples = (lead: string, sequences: string[][]): Inline[][] =>
    sequences.length === 0
      ? []
      : [
          [
            { strong: lead },
            ' ',
            ...names(sequences.map((symbols) => symbols.join(' ') || '(the empty sequence)')),
          ],
        ];
  const items: Inline[][] = [
    ...(equivalent === true
      ? [[{ strong: 'Equivalent:' }, ' it matches the same sequences.']]
      : []),
    ...(equivalent === null
      ? [[{ strong: 'Undecided:' }, ' check by hand whether it matches the same sequences.']]
      : []),
    ...examples('Now accepts', nowAccepts),
    ...examples('No longer accepts', noLongerAccepts),
    ...notes.map((note): Inline[] => {
      const [, lead, notation] =
        /^((?:Added|Removed): (?:\w+|\S+ repeat) )(?!repeat )(.+)$/.exec(note) ?? [];
      return lead && notation ? [lead, { code: notation }] : [note];
    }),
    ...(usedBy.length > 0
      ? [
          [
            change.change === 'removed' ? { strong: 'Still used by' } : 'Used by',
            ' ',
            ...names(usedBy),
          ],
        ]
      : []),
  ];
  return [paragraph(...title(change, lineUrl)), { kind: 'production', change }, ...list(items)];
}

function anchorEntries({ lostAnchors }: Report): Block[][] {
  const lines = lostAnchors.flatMap(({ redirect }) => redirect ?? []);
  const redirects = chunks(lines).map((chunk, index): Block[] => [
    ...(index === 0
      ? [
          paragraph(
            'To keep old links working, add this under ',
            { code: '[output.html.redirect]' },
            ' in ',
            { code: 'book.toml' },
            ':',
          ),
        ]
      : []),
    { kind: 'code', language: 'toml', text: chunk.join('\n') },
  ]);
  const items = lostAnchors.map(({ url, kind, newUrl }): Inline[] => [
    { code: url },
    ` (${kind}) `,
    ...(newUrl ? ['is now ', { code: newUrl }] : ['has no known new place']),
  ]);
  return [...lists(items), ...redirects];
}

/** One line of counts, then what needs action, then the rest. */
export function describeReport(report: Report, lineUrl: LineUrl): Document {
  const { rules, productions, texts, notes, findings } = report;
  const findingItems = findings
    .toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'))
    .map(({ severity, rule, file, line, message }): Inline[] => [
      { code: `${file}:${line}`, href: lineUrl(file, line, 'head') },
      ` ${severity} `,
      { code: rule },
      ': ',
      ...message
        .split(/`([^`]+)`/)
        .map((piece, index) => (index % 2 === 1 ? { code: piece } : piece)),
    ]);
  const stale = rules.filter(
    ({ change, tests }) => tests.length > 0 && (change === 'removed' || change === 'renamed'),
  );
  const brief = ({ markerOnly, grammarOnly }: RuleChange): boolean =>
    Boolean(markerOnly || (grammarOnly && productions.length > 0));
  const briefItems = (chosen: RuleChange[], remark: string): Inline[][] =>
    chosen.map((rule) => [
      ...title(rule, lineUrl),
      remark,
      ...affected(rule).flatMap((item) => ['. ', ...item]),
    ]);
  const sections: Section[] = [
    { title: 'New lint findings', entries: lists(findingItems), needsAction: true },
    { title: 'Lost anchors', entries: anchorEntries(report), needsAction: true },
    {
      title: 'Tests to update',
      entries: lists(
        stale.map((rule) => [
          { code: rule.oldId ?? rule.id },
          ' is gone, but is cited by ',
          ...names(rule.tests.map(({ path, url }) => ({ code: path, href: url }))),
        ]),
      ),
      needsAction: true,
    },
    { title: 'Grammar', entries: productions.map((change) => productionEntry(change, lineUrl)) },
    {
      title: 'Rules',
      entries: [
        ...rules
          .filter((rule) => !brief(rule))
          .map((rule) => [...textEntry(rule, lineUrl), ...list(affected(rule))]),
        ...lists(
          briefItems(
            rules.filter((rule) => brief(rule) && rule.grammarOnly),
            ', in its grammar only',
          ),
        ),
      ],
    },
    {
      title: 'Markers added to existing text',
      entries: lists(
        briefItems(
          rules.filter(({ markerOnly }) => markerOnly),
          '',
        ),
      ),
    },
    {
      title: 'Other changes',
      entries: [
        ...lists(notes.map((note) => [note])),
        ...texts.map((change) => textEntry(change, lineUrl)),
      ],
    },
  ];
  return {
    headline: headline(report),
    sections: sections.filter(({ entries }) => entries.length > 0),
  };
}
