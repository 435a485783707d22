// The section on productions: for each, the verdict first and then the diff.
import { groupBy } from '../../base/collections.js';
import {
  type Block,
  type Entry,
  type Inline,
  list,
  paragraph,
  type Section,
} from '../output/document.js';
import {
  chunks,
  joined,
  linkedIds,
  type Links,
  listed,
  lists,
  moves,
  names,
  publishedAt,
  roll,
  sentence,
  title,
} from '../phrases.js';
import { type CodeLine, codeLines, lineDiff } from '../line-diff.js';
import type { ProductionChange } from '../types.js';
import { changesLanguage, lostTexts, wholeTexts } from './outcome.js';

const MAX_USERS = 8;
/** More productions than this are only counted above their diff, which names them. */
const MAX_TITLED = 3;
const UNSEEN = /[\p{C}\p{Z}]/gu;
const SIGNS: Readonly<Record<string, string>> = {
  ' ': ' ',
  '\n': '‹LF›',
  '\r': '‹CR›',
  '\t': '‹TAB›',
};

/** An example on one line, with every character to be seen. */
export function visible(text: string): string {
  const sign = (character: string): string =>
    SIGNS[character] ??
    `‹U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}›`;
  return text.replace(UNSEEN, sign).replace(/^ | $/g, '‹SP›');
}

export function quoted(text: string): Inline {
  return text === '' ? 'the empty text' : { code: visible(text) };
}

/** The texts of the start symbol come first. */
function difference(change: ProductionChange, after: boolean): Inline[][] {
  const examples = [...wholeTexts(change), ...(change.examples ?? [])]
    .filter((example) => example.after === after)
    .filter(({ text }, at, all) => all.findIndex((other) => other.text === text) === at);
  const sequences = (after ? change.nowAccepts : change.noLongerAccepts) ?? [];
  const isOwn = change.examples?.every(({ start }) => start === change.id);
  const texts = [...groupBy(examples, ({ start }) => start)].map(([start, group]): Inline[] => [
    ...listed(group.map(({ text }) => quoted(text))),
    ...(isOwn ? [] : [' as ', { code: start }]),
  ]);
  const shown =
    examples.length > 0
      ? joined(texts, '; ')
      : names(sequences.map((symbols) => symbols.join(' ') || '(the empty sequence)'));
  return shown.length > 0
    ? [[{ strong: after ? 'Now accepts' : 'No longer accepts' }, ' ', ...shown]]
    : [];
}

function verdictOf(change: ProductionChange): Inline[][] {
  const { equivalent, through, notes = [] } = change;
  const remarks = notes.map(sentence);
  if (equivalent === true)
    return [[{ strong: 'Equivalent:' }, ' it matches the same texts as before.'], ...remarks];
  if (equivalent !== null)
    return [...difference(change, true), ...difference(change, false), ...remarks];
  if (!through)
    return [[{ strong: 'Undecided.' }, ' ', ...(remarks[0] ?? [])], ...remarks.slice(1)];
  const others = through.length > 0 ? names(through, MAX_USERS) : ['the productions that it uses'];
  return [[{ strong: 'Equivalent,' }, ' except for what changed in ', ...others, '.'], ...remarks];
}

function productionBlock(changes: readonly ProductionChange[]): Block {
  const lines = changes.flatMap(({ before = '', after = '' }, index): CodeLine[] => [
    ...(index > 0 ? [{ kind: 'gap', text: '' } as const] : []),
    ...codeLines(lineDiff(before, after), true),
  ]);
  return { kind: 'diff', lines, productions: changes };
}

function usersOf(users: readonly string[], isRemoved: boolean): Inline[] {
  if (users.length === 0) return [];
  const lead = isRemoved ? { strong: 'still used by' } : 'used by';
  return [', ', lead, ' ', ...names(users, MAX_USERS)];
}

function asSentence(content: readonly Inline[]): Inline[] {
  const last = content.findLast((inline) => inline !== '');
  return [' ', ...content, typeof last === 'string' && last.endsWith('.') ? '' : '.'];
}

/** Several changes share an entry only if all are added to one file, or removed from it. */
function entryOf(changes: readonly ProductionChange[], links: Links): Entry[] {
  const { lineUrl } = links;
  const [first] = changes;
  if (!first) return [];
  const ids = changes.map(({ id }) => id);
  // A link would be half of the folded line.
  const heading = title(first, () => undefined, names(ids));
  const subject = ids.length > MAX_TITLED ? [`${ids.length} productions`] : names(ids);
  const users = changes
    .flatMap(({ usedBy }) => usedBy)
    .filter((id) => changes.length === 1 || !ids.includes(id));
  const verdict = verdictOf(first);
  const isEdited = first.before !== first.after;
  const lead = paragraph(
    ...title(first, lineUrl, subject),
    ...usersOf([...new Set(users)], first.change === 'removed'),
  );
  return [
    {
      blocks: [lead, ...list(verdict), ...(isEdited ? [productionBlock(changes)] : [])],
      folded: [heading, ...verdict.slice(0, 2)].flatMap(asSentence).slice(1),
      published: publishedAt(first, links),
    },
  ];
}

/** What changes the language comes first, and what is proved harmless last. */
function rankOf(change: ProductionChange): number {
  const { equivalent, through } = change;
  if (equivalent === false && changesLanguage(change))
    return lostTexts(change).length > 0 ? -2 : -1;
  return [false, null, undefined, true].indexOf(through ? true : equivalent);
}

/** Says where the search found no text, and no proof that there is none. */
function openQuestions(productions: readonly ProductionChange[]): Inline[][] {
  return (['losses', 'gains'] as const).flatMap((way) => {
    const open = productions.filter(
      ({ effect, equivalent }) => effect?.[way] === null && equivalent === false,
    );
    return Array.from(
      groupBy(open, ({ effect }) => effect?.start ?? ''),
      ([start, group]): Inline[] => [
        { strong: 'Undecided:' },
        ' whether ',
        { code: start },
        way === 'losses' ? ' stops accepting any text through ' : ' accepts any new text through ',
        ...names(
          group.map(({ id }) => id),
          MAX_USERS,
        ),
        '. None was found.',
      ],
    );
  });
}

export function grammarSection(productions: readonly ProductionChange[], links: Links): Section {
  const { lineUrl } = links;
  const moved = productions.filter(({ change }) => change === 'moved');
  const renamed = productions.filter(({ followsRename, oldId }) => followsRename && oldId);
  const following = productions.filter(({ followsRename, oldId }) => followsRename && !oldId);
  const brief = new Set([...moved, ...renamed, ...following]);
  const groups = groupBy(
    productions.filter((change) => !brief.has(change)).sort((a, b) => rankOf(a) - rankOf(b)),
    ({ id, change, file }) =>
      change === 'added' || change === 'removed' ? `${change} ${file}` : id,
  );
  return {
    title: 'Grammar',
    isMajor: true,
    entries: [
      ...[...groups.values()]
        .flatMap((group) => chunks(group))
        .flatMap((group) => entryOf(group, links)),
      ...lists(renamed.map((change) => [...title(change, lineUrl), ', and otherwise the same'])),
      ...roll(['Changed only to follow a rename: '], linkedIds(following, lineUrl)),
      ...moves(moved, 'production'),
      ...openQuestions(productions).map((question) => ({ blocks: [paragraph(...question)] })),
    ],
  };
}
