// What each kind of change that a lint can declare lets its fix do to a page.
import type { Span } from '../../base/span.js';
import type { FixChange } from '../../lint/lint.js';
import type { Item } from '../../page-content/appearance.js';
import type { Appearance, Declared } from '../../page-content/compare.js';
import { hasTarget, type Run } from '../../page-content/model.js';
import { anchorOf } from '../../spec/names.js';
import type { Page } from '../../spec/page.js';
import { type Edited, type Fix, fixesAt } from './edited.js';

const HOLDS_WORDS = new Set<Item['kind']>(['paragraph', 'heading', 'cell', 'term']);

/** These let so much through that a harmful fix could hide beside them, so they are tried on their own. */
export const WIDE_CHANGES: ReadonlySet<FixChange | undefined> = new Set([
  'words',
  'code',
  'link-target',
]);

/** In the prose of a block, these stand for a line break and for any other run that is not text. */
const BREAK = '\v';
const OBJECT = '\uFFFC';
const OLD_STYLE_LEAD = /^(\w+):[ \t\r\n\v]*/;
const MARKER_AS_TEXT = /(?:^|[ \t\r\n\v])r\[([^[\]\v\uFFFC]+)\](?:$|[ \t\r\n\v])/;
const SPACE_BESIDE_WIDE =
  /(?<=[\u2E80-\uFFFB\u{10000}-\u{3FFFF}][\v\uFFFC[\]]*)[ \t\r\n]+|(?<![ \t\r\n])[ \t\r\n]+(?=[\v\uFFFC[\]]*[\u2E80-\uFFFB\u{10000}-\u{3FFFF}])/gu;
const CODE_TAG = /^<(\/?)(?:code|kbd|samp|tt)\b/;
const STD_PAGE = /^(.*?)\b(?:std|core|alloc|proc_macro|test)\/(?:\w+\/)*([^/]+)$/;

function isText({ kind }: Run): boolean {
  return kind === 'text' || kind === 'literal';
}

function proseOf(run: Run): string {
  if (run.kind === 'break') return BREAK;
  return (isText(run) && !run.keepsSpaces && run.text) || OBJECT;
}

/** The runs between two offsets in their prose. */
function slice(runs: readonly Run[], from: number, to = Infinity): Run[] {
  let end = 0;
  return runs.flatMap((run) => {
    const start = end;
    end += proseOf(run).length;
    if (start >= from && end <= to) return run;
    if (end <= from || start >= to) return [];
    return { ...run, text: run.text.slice(Math.max(0, from - start), to - start) };
  });
}

function hasLink(runs: readonly Run[]): boolean {
  return runs.some(({ marks }) => marks.some(hasTarget));
}

/** What a block and the one after it become, if the fix that touches the second does as declared. */
type Rewrite = (first: Item | undefined, block: Item) => Item[] | undefined;

const quoteToBox: Rewrite = (first, block) => {
  if (first?.kind !== 'quote' || block.kind !== 'paragraph') return undefined;
  const [lead, name] = OLD_STYLE_LEAD.exec(block.runs.map(proseOf).join('')) ?? [];
  if (!lead || !name || hasLink(slice(block.runs, 0, lead.length))) return undefined;
  const box: Item = { ...first, kind: 'box', name, runsOn: false };
  const runs = slice(block.runs, lead.length);
  return runs.length === 0 ? [box] : [box, { ...block, runs }];
};

const markerAboveHeading: Rewrite = (first, block) =>
  first?.kind === 'heading' && block.kind === 'ruleMarker' ? [block, first] : undefined;

const textToMarker: Rewrite = (first, block) => {
  if (block.kind !== 'paragraph') return undefined;
  const found = MARKER_AS_TEXT.exec(block.runs.map(proseOf).join(''));
  if (!found) return undefined;
  const [from, to] = [found.index, found.index + found[0].length];
  if (hasLink(slice(block.runs, from, to))) return undefined;
  const paragraph = (runs: Run[]): Item[] => (runs.length > 0 ? [{ ...block, runs }] : []);
  return [
    ...(first ? [first] : []),
    ...paragraph(slice(block.runs, 0, from)),
    { kind: 'ruleMarker', start: block.start, end: block.end, id: found[1] ?? '' },
    ...paragraph(slice(block.runs, to)),
  ];
};

const REWRITES: readonly [FixChange, Rewrite][] = [
  ['box', quoteToBox],
  ['marker-place', markerAboveHeading],
  ['marker', textToMarker],
];

function withoutWideSpaces(block: Item): Item {
  if (!('runs' in block)) return block;
  const prose = block.runs.map(proseOf).join('');
  // Each such space becomes a NUL first, so that every run keeps its place in the prose.
  const marked = prose.replace(SPACE_BESIDE_WIDE, ({ length }) => '\0'.repeat(length));
  let end = 0;
  const runs = block.runs.map((run) => {
    const own = marked.slice(end, (end += proseOf(run).length));
    return own.includes('\0') ? { ...run, text: own.replaceAll('\0', '') } : run;
  });
  return { ...block, runs };
}

/** What a raw `code` element or its like holds is not words. */
function withoutWords(block: Item): Item {
  if (!('runs' in block)) return block;
  let isInCode = false;
  const runs = block.runs.map((run) => {
    const tag = run.kind === 'html' && CODE_TAG.exec(run.text);
    if (tag) isInCode = tag[1] === '';
    return isText(run) && !isInCode ? { ...run, text: '' } : run;
  });
  return { ...block, runs };
}

type IsSame = (old: Item, now: Item, appearance: Appearance) => boolean;

const SAME_BLOCK: readonly [FixChange, IsSame][] = [
  [
    'wide-spaces',
    (old, now, appearance) =>
      appearance(withoutWideSpaces(old)) === appearance(withoutWideSpaces(now)),
  ],
  [
    'words',
    (old, now, appearance) =>
      HOLDS_WORDS.has(old.kind) &&
      appearance(now) !== '' &&
      appearance(withoutWords(old)) === appearance(withoutWords(now)),
  ],
  ['code', ({ kind }) => kind === 'code' || kind === 'grammar'],
];

/** rustdoc links to the page in the crate that defines an item, which is not always the one in `std`. */
function isSameStdItem(old: string, now: string): boolean {
  const [from, to] = [old, now].map((url) => STD_PAGE.exec(url)?.slice(1).join(' '));
  return from !== undefined && from === to;
}

export function declaredBy(
  edited: Edited,
  changeOf: (fix: Fix) => FixChange | undefined,
): Declared {
  const changesAt = (page: Page, span: Span): (FixChange | undefined)[] =>
    fixesAt(edited, page.place(span)).map(changeOf);
  const newRules = new Map<Page, string[]>();
  return {
    blocks(page, blocks) {
      const expected: Item[] = [];
      for (const block of blocks) {
        // An edit that only ends where a block starts is the business of the block before.
        const changes = changesAt(page, { start: block.start + 1, end: block.end });
        const rewritten = REWRITES.filter(([change]) => changes.includes(change))
          .map(([, rewrite]) => rewrite(expected.at(-1), block))
          .find(Boolean);
        if (rewritten) expected.pop();
        expected.push(...(rewritten ?? [block]));
      }
      newRules.set(
        page,
        expected.filter((block) => block.kind === 'ruleMarker').map(({ id }) => id),
      );
      return expected;
    },
    ids: (page, ids) =>
      new Set([...ids, ...(newRules.get(page) ?? []).map((id) => anchorOf({ kind: 'rule', id }))]),
    sameBlock(page, old, now, appearance) {
      const changes = changesAt(page, old);
      return SAME_BLOCK.some(
        ([change, isSame]) => changes.includes(change) && isSame(old, now, appearance),
      );
    },
    sameTarget(page, link, old, now) {
      const changes = changesAt(
        page,
        (link.form === 'reference' && page.definition(link.label)) || link,
      );
      return (
        changes.includes('link-target') || (changes.includes('std-page') && isSameStdItem(old, now))
      );
    },
    moved: ({ file, start }) => edited.get(file.path)?.forward(start) ?? start,
  };
}
