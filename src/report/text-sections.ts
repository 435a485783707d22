// The sections on rules, and on all else that is neither a rule nor a production.
import { append, groupBy } from '../base/collections.js';
import { codeLines } from './line-diff.js';
import { type Entry, type Inline, paragraph, type Section } from './output/document.js';
import { type LineUrl, lists, moves, names, sentence, title } from './phrases.js';
import { excerptOf } from './text/excerpt.js';
import { linkChanges } from './text/link-changes.js';
import type { FileChange, Report, RuleChange, TextChange } from './types.js';

const MAX_FILES = 200;

export function testsOf({ tests }: RuleChange): Inline[] {
  return names(tests.map(({ path, url }) => ({ code: path, href: url || undefined })));
}

/** The tests of a rule that is gone have a section of their own. */
export function isGone({ change }: RuleChange): boolean {
  return change === 'removed' || change === 'renamed';
}

function affected(rule: RuleChange): Inline[][] {
  return [
    rule.linkedFrom.length > 0 ? ['Linked from ', ...names(rule.linkedFrom)] : [],
    rule.tests.length > 0 && !isGone(rule) ? ['Cited by ', ...testsOf(rule)] : [],
  ].filter((item) => item.length > 0);
}

function fileEntry({ note = '', diff = [] }: FileChange): Entry {
  const lines = codeLines(diff);
  return { blocks: [paragraph(note), { kind: 'diff', lines }], folded: [note] };
}

/** Each change with text of its own gets an entry. The others get a line, which several may share. */
function entriesOf<T extends TextChange>(
  changes: readonly T[],
  noun: string,
  told: ReadonlySet<string>,
  lineUrl: LineUrl,
  more: (change: T) => Inline[][] = () => [],
): Entry[] {
  const entries: Entry[] = [];
  const lines: Inline[][] = [];
  const [moved, quiet]: [T[], T[]] = [[], []];
  const relinked = new Map<string, { change: T; sentence: Inline[] }[]>();
  for (const change of changes) {
    const sentences = linkChanges(change);
    for (const each of sentences)
      append(relinked, JSON.stringify(each), { change, sentence: each });
    if (sentences.length > 0) continue;
    const [heading, excerpt, remarks] = [
      title(change, lineUrl),
      excerptOf(change, told),
      more(change),
    ];
    const isInGrammar = change.change === 'changed';
    if (excerpt.length > 0) {
      const blocks = [
        paragraph(...heading),
        ...excerpt,
        ...remarks.map((each) => paragraph(...each)),
      ];
      entries.push({ blocks, folded: heading });
    } else if (change.change === 'moved') moved.push(change);
    else if (isInGrammar && remarks.length === 0) quiet.push(change);
    else
      lines.push([
        ...heading,
        isInGrammar ? ', in its grammar only' : '',
        ...remarks.flatMap((each) => ['. ', ...each]),
      ]);
  }
  const linked = (group: readonly T[]): Inline[] =>
    names(group.map(({ id, file, line }) => ({ code: id, href: lineUrl(file, line, 'head') })));
  if (quiet.length > 0) lines.push(['Changed only in the grammar above: ', ...linked(quiet)]);
  for (const group of relinked.values())
    lines.push([
      ...(group[0]?.sentence ?? []),
      ' in ',
      ...linked([...new Set(group.map(({ change }) => change))]),
    ]);
  return [...entries, ...lists([...lines, ...moves(moved, noun)])];
}

export function textSections(report: Report, lineUrl: LineUrl): Section[] {
  const { rules, texts, productions, notes, files } = report;
  const told = new Set(productions.flatMap(({ id, oldId }) => [id, oldId ?? id]));
  const shownFiles = files.filter(({ diff }) => diff?.some(({ kind }) => kind !== 'same'));
  const shownNotes = new Set(shownFiles.map(({ note }) => note));
  const rewritten = files.filter(({ kind }) => kind === 'source').map(({ file }) => file);
  const byMarker = groupBy(rules, ({ markerOnly = false }) => markerOnly);
  return [
    {
      title: 'Rules',
      entries: entriesOf(byMarker.get(false) ?? [], 'rule', told, lineUrl, affected),
    },
    {
      title: 'Markers added to existing text',
      entries: entriesOf(byMarker.get(true) ?? [], 'rule', told, lineUrl, affected),
    },
    {
      title: 'Other changes',
      entries: [
        ...entriesOf(texts, 'passage', told, lineUrl),
        ...shownFiles.map(fileEntry),
        ...lists([
          ...notes.filter((note) => !shownNotes.has(note)).map(sentence),
          ...(rewritten.length > 0
            ? [
                [
                  'Written in another way, with the same words and links: ',
                  ...names(rewritten, MAX_FILES),
                ],
              ]
            : []),
        ]),
      ],
    },
  ];
}
