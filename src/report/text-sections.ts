// The sections on rules, and on all else that is neither a rule nor a production.
import { plural } from '../base/collections.js';
import { codeLines } from './line-diff.js';
import { type Entry, type Inline, list, paragraph, type Section } from './output/document.js';
import {
  labelOf,
  linkedIds,
  type Links,
  lists,
  moves,
  names,
  publishedAt,
  roll,
  sentence,
  title,
} from './phrases.js';
import { excerptOf } from './text/excerpt.js';
import { linkChanges } from './text/link-changes.js';
import type { FileChange, Report, RuleChange, TextChange } from './types.js';

export function testsOf({ tests }: RuleChange): Inline[] {
  return names(tests.map(({ path, url }) => ({ code: path, href: url || undefined })));
}

/** The tests of a rule that is gone have a section of their own. */
export function isGone({ change }: RuleChange): boolean {
  return change === 'removed' || change === 'renamed';
}

function affected(rule: RuleChange): Inline[][] {
  return [
    rule.mergedInto === undefined ? [] : ['Its text is now part of ', { code: rule.mergedInto }],
    rule.linkedFrom.length > 0 ? ['Linked from ', ...names(rule.linkedFrom)] : [],
    rule.tests.length > 0 && !isGone(rule) ? ['Cited by ', ...testsOf(rule)] : [],
  ].filter((item) => item.length > 0);
}

function fileEntry({ note = '', diff = [], kind }: FileChange): Entry {
  const lines = codeLines(diff);
  return {
    blocks: [paragraph(note), { kind: 'diff', lines }],
    folded: [note],
    isMinor: kind !== 'bindings',
  };
}

/** Each change with text of its own gets an entry. The others get a line, which several may share. */
function entriesOf<T extends TextChange>(
  changes: readonly T[],
  noun: string,
  told: ReadonlySet<string>,
  links: Links,
  more: (change: T) => Inline[][] = () => [],
): Entry[] {
  const { lineUrl } = links;
  const entries: Entry[] = [];
  const [moved, quiet, editorial]: [T[], T[], T[]] = [[], [], []];
  const relinked = new Map<string, { said: Inline[]; group: Set<T> }>();
  for (const change of changes) {
    if (change.editorial && change.change === 'changed') {
      editorial.push(change);
      continue;
    }
    const sentences = linkChanges(change);
    for (const said of sentences) {
      const key = JSON.stringify(said);
      relinked.set(key, { said, group: (relinked.get(key)?.group ?? new Set<T>()).add(change) });
    }
    if (sentences.length > 0) continue;
    const heading = title(change, lineUrl);
    const excerpt = excerptOf(change, told);
    const remarks = more(change);
    const about = {
      subject: { label: labelOf(change), id: change.id, file: change.file },
      published: publishedAt(change, links),
    };
    const isInGrammar = change.change === 'changed';
    if (excerpt.length > 0) {
      const blocks = [
        paragraph(...heading),
        ...excerpt,
        ...remarks.map((each) => paragraph(...each)),
      ];
      entries.push({ blocks, folded: heading, ...about });
    } else if (change.change === 'moved') moved.push(change);
    else if (isInGrammar && remarks.length === 0) quiet.push(change);
    else {
      const note = isInGrammar ? ', in its grammar only' : '';
      const line = [...heading, note, ...remarks.flatMap((each) => ['. ', ...each])];
      entries.push({ blocks: list([line]), ...about });
    }
  }
  const shared = (lead: Inline[], group: Iterable<T>): Entry[] =>
    roll(lead, linkedIds([...group], lineUrl));
  const tidied = ` (only letter case or punctuation), in ${plural(editorial.length, noun)}: `;
  return [
    ...entries.filter(({ folded }) => folded),
    ...entries.filter(({ folded }) => !folded),
    ...shared(['Changed only in the grammar above: '], quiet),
    ...shared([{ strong: 'Editorial' }, tidied], editorial),
    ...[...relinked.values()].flatMap(({ said, group }) => shared([...said, ' in '], group)),
    ...moves(moved, noun),
  ];
}

export function textSections(report: Report, links: Links): Section[] {
  const { rules, texts, productions, notes, files } = report;
  const told = new Set(productions.flatMap(({ id, oldId }) => [id, oldId ?? id]));
  const shownFiles = files.filter(({ diff }) => diff?.some(({ kind }) => kind !== 'same'));
  const shownNotes = new Set(shownFiles.map(({ note }) => note));
  const rewritten = files.filter(({ kind }) => kind === 'source').map(({ file }) => file);
  const ruleEntries = (isMarker: boolean): Entry[] => {
    const chosen = rules.filter(({ markerOnly = false }) => markerOnly === isMarker);
    return entriesOf(chosen, 'rule', told, links, affected);
  };
  return [
    { title: 'Rules', entries: ruleEntries(false) },
    { title: 'Markers added to existing text', entries: ruleEntries(true) },
    {
      title: 'Other changes',
      entries: [
        ...entriesOf(texts, 'passage', told, links),
        ...shownFiles.map(fileEntry),
        ...lists(notes.filter((note) => !shownNotes.has(note)).map(sentence), true),
        ...roll(['Written in another way, with the same words and links: '], rewritten),
      ],
    },
  ];
}
