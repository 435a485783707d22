// What each kind of change that a lint can declare lets its fix do to a page.
import type { Span } from '../../base/span.js';
import type { FixChange } from '../../lint/lint.js';
import type { Block } from '../../page-content/blocks.js';
import type { Declared } from '../../page-content/compare.js';
import { MARK } from '../../page-content/inline.js';
import { anchorOf } from '../../spec/names.js';
import type { Page } from '../../spec/page.js';
import { type Edited, type Fix, fixesAt } from './edited.js';

const HOLDS_WORDS = /^(?:paragraph|heading|tableCell|defListTerm)/;

/** These let so much through that a harmful fix could hide beside them, so they are tried on their own. */
export const WIDE_CHANGES: ReadonlySet<FixChange | undefined> = new Set([
  'words',
  'code',
  'link-target',
]);

const OLD_STYLE_LEAD =
  /^(?:\0(?:strong|emphasis)\0)*(\w+)(?:\0end\0)*:(?:\0end\0)*(?: |\0break\0)*/;
const MARKER_AS_TEXT = /(?:^| |\0break\0)r\[([^[\]\0]+)\](?:$| |\0break\0)/;
const SPACE_BESIDE_WIDE =
  /(?<=[\u2E80-\u{3FFFF}](?:\0[^\0]*\0|[[\]])*) | (?=(?:\0[^\0]*\0|[[\]])*[\u2E80-\u{3FFFF}])/gu;
const MARKUP_OR_HTML = new RegExp(`${MARK.source}|<(code|kbd|samp|tt)\\b.*?</\\1>|<[^<>]*>`, 'g');
const STD_PAGE = /^(.*?)\b(?:std|core|alloc|proc_macro|test)\/(?:\w+\/)*([^/]+)$/;

/** What a block and the one after it become, if the fix that touches the second does as declared. */
type Rewrite = (first: Block | undefined, block: Block) => Block[] | undefined;

const quoteToBox: Rewrite = (first, block) => {
  const [lead, word] = OLD_STYLE_LEAD.exec(block.text) ?? [];
  if (first?.kind !== 'blockquote' || !lead || !word) return undefined;
  const box = { ...first, kind: 'box', text: word.toUpperCase() };
  return lead === block.text ? [box] : [box, { ...block, text: block.text.slice(lead.length) }];
};

const markerAboveHeading: Rewrite = (first, block) =>
  first?.kind.startsWith('heading') && block.kind === 'ruleMarker' ? [block, first] : undefined;

const textToMarker: Rewrite = (first, block) => {
  const found = block.kind === 'paragraph' && MARKER_AS_TEXT.exec(block.text);
  if (!found) return undefined;
  const [above, below] = [
    block.text.slice(0, found.index),
    block.text.slice(found.index + found[0].length),
  ];
  const linksAbove = above.split('\0link ').length - 1;
  const parts = [
    { ...block, text: above, links: block.links.slice(0, linksAbove) },
    { ...block, kind: 'ruleMarker', text: found[1] ?? '', links: [] },
    { ...block, text: below, links: block.links.slice(linksAbove) },
  ];
  return [...(first ? [first] : []), ...parts.filter(({ text }) => text !== '')];
};

const REWRITES: readonly [FixChange, Rewrite][] = [
  ['box', quoteToBox],
  ['marker-place', markerAboveHeading],
  ['marker', textToMarker],
];

function markupOf({ text }: Block): string {
  return (text.match(MARKUP_OR_HTML) ?? []).filter((markup) => markup !== '\0smart\0').join('');
}

const SAME_BLOCK: readonly [FixChange, (old: Block, now: Block) => boolean][] = [
  [
    'wide-spaces',
    (old, now) =>
      old.text.replace(SPACE_BESIDE_WIDE, '') === now.text.replace(SPACE_BESIDE_WIDE, ''),
  ],
  [
    'words',
    (old, now) => HOLDS_WORDS.test(old.kind) && now.text !== '' && markupOf(old) === markupOf(now),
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
      const expected: Block[] = [];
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
        expected.filter(({ kind }) => kind === 'ruleMarker').map(({ text }) => text),
      );
      return expected;
    },
    ids: (page, ids) =>
      new Set([...ids, ...(newRules.get(page) ?? []).map((id) => anchorOf({ kind: 'rule', id }))]),
    sameBlock(page, old, now) {
      const changes = changesAt(page, old);
      return SAME_BLOCK.some(([change, isSame]) => changes.includes(change) && isSame(old, now));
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
