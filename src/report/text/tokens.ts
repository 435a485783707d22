// Cuts the lines of a passage into the tokens that are compared.
import { memoize } from '../../base/collections.js';
import type { Link } from '../../markdown/links.js';
import { isEdge, type Mark, type Run, withoutLabels } from '../../page-content/model.js';
import {
  FENCE,
  type Line,
  printOpening,
  printPieces,
  THEMATIC_BREAK,
} from '../../page-content/notation.js';
import { linkAt } from '../../page-content/targets.js';
import { anchorOf } from '../../spec/names.js';
import type { Page } from '../../spec/page.js';
import { namedTarget, targetUrl } from '../../spec/references.js';
import type { Spec } from '../../spec/spec.js';

/** Where a link leads: nowhere if `url` is empty. `anchor` names the rule or production there. */
interface Destination {
  url: string;
  anchor?: string;
}

/** What a token is, apart from its text and line. */
type Role =
  /** A word, a space or a punctuation mark. A reader sees it, unless it is part of an HTML tag. */
  | { kind: 'text' | 'break'; marks: readonly Mark[]; isTag?: boolean; run?: Run['kind'] }
  | { kind: 'code'; marks: readonly Mark[]; code: string }
  /** Part of the notation for a mark, such as the stars around emphasis. */
  | { kind: 'sign'; marks: readonly Mark[] }
  /** It follows the text of a link, and has no text of its own. */
  | ({ kind: 'target'; link: number; linkText?: string } & Destination)
  | { kind: 'source'; production?: string | undefined }
  /** An `opening` stands before the content of a line, a `bar` between cells, and an `end` after all. */
  | { kind: 'opening' | 'bar' | 'fence' | 'mention' | 'end' };

/** `text` is in the notation of the export. Tokens are compared by it, and shown by their kind. */
export type Token = Role & { text: string; line: Line };

/** Tells whether a token of the base equals one of the head. */
export type SameToken = (old: Token, now: Token) => boolean;

/** In a script without spaces, each character is a word. */
const WORD = /[\u2E80-\u9FFF]|(?:(?![\u2E80-\u9FFF])[\p{L}\p{N}\p{M}_])+/gu;
/** A word, a run of spaces, or any other character. */
const TOKEN = new RegExp(`${WORD.source}|[ \\t]+|[^]`, 'gu');
const TAG = /(<[^>]*>?)/;
const LETTER = /[\p{L}\p{N}]/u;

export function destinationOf(spec: Spec, page: Page, link: Link): Destination {
  const target = spec.resolve(page, link);
  const named = namedTarget(spec, page, target);
  return { url: targetUrl(spec, page, target), ...(named && { anchor: anchorOf(named) }) };
}

function lineTokens(line: Line, destinationAt: (start: number) => Destination): Token[] {
  const tokens: Token[] = [];
  // With the spread first, V8 gives each token a shape of its own, which slows all that reads them.
  const add = (role: Role, text: string): void => void tokens.push({ text, line, ...role });
  const addEach = (role: Role, text: string): void => {
    for (const each of text.match(TOKEN) ?? []) add(role, each);
  };
  const isLink = (start: number): boolean => destinationAt(start).url !== '';

  const addRuns = (runs: readonly Run[]): void => {
    const textStarts = new Map<number, number>();
    for (const { piece, text } of printPieces(withoutLabels(runs, isLink))) {
      if (!isEdge(piece)) {
        const { kind, marks } = piece;
        if (kind === 'code') add({ kind, marks, code: piece.text }, text);
        else if (kind === 'html')
          for (const [at, part] of text.split(TAG).entries())
            addEach({ kind: 'text', marks, isTag: at % 2 === 1 }, part);
        else addEach({ kind: kind === 'break' ? kind : 'text', marks, run: kind }, text);
        continue;
      }
      const { kind, start } = piece.mark;
      const isShown = kind === 'image' || (kind === 'link' && !isLink(start));
      addEach({ kind: isShown ? 'text' : 'sign', marks: piece.marks }, text);
      if (kind !== 'link' && kind !== 'image') continue;
      if (piece.kind === 'open') textStarts.set(start, tokens.length);
      else {
        const linkText = textOf(tokens.slice(textStarts.get(start), -1));
        add({ kind: 'target', link: start, linkText, ...destinationAt(start) }, '');
      }
    }
  };

  addEach({ kind: 'opening' }, printOpening(line));
  if (line.kind === 'text') addRuns(line.runs);
  if (line.kind === 'break') addEach({ kind: 'text', marks: [] }, THEMATIC_BREAK);
  if (line.kind === 'row') {
    for (const cell of line.cells) {
      add({ kind: 'bar' }, '|');
      add({ kind: 'sign', marks: [] }, ' ');
      addRuns(cell);
      add({ kind: 'sign', marks: [] }, ' ');
    }
    add({ kind: 'bar' }, '|');
  }
  if (line.kind === 'code') {
    add({ kind: 'fence' }, `${FENCE}${line.info}\n`);
    for (const { text, production } of line.source)
      add({ kind: 'source', production }, `${text}\n`);
    add({ kind: 'sign', marks: [] }, FENCE);
    for (const link of line.links) add({ kind: 'target', link, ...destinationAt(link) }, '');
  }
  add({ kind: 'end' }, '\n');
  return tokens;
}

export function tokensOf(spec: Spec, page: Page, lines: readonly Line[]): Token[] {
  const destinationAt = memoize((start: number): Destination => {
    const link = linkAt(page, start);
    return link ? destinationOf(spec, page, link) : { url: '' };
  });
  return lines.flatMap((line) => lineTokens(line, destinationAt));
}

export function textOf(tokens: readonly Token[]): string {
  return tokens.map(({ text }) => text).join('');
}

export function isWord({ text }: Token): boolean {
  return LETTER.test(text);
}

/** In lower case, with those in code. */
export function wordsOf(tokens: readonly Token[]): string[] {
  const all = textOf(tokens).match(WORD) ?? [];
  return all.filter((each) => LETTER.test(each)).map((word) => word.toLowerCase());
}

/** `renamed` maps an anchor of the base to its name in the head. */
export function sameDestination(
  old: Destination,
  now: Destination,
  renamed?: ReadonlyMap<string, string>,
): boolean {
  if (old.url === now.url) return true;
  return old.anchor !== undefined && (renamed?.get(old.anchor) ?? old.anchor) === now.anchor;
}

/** The notation escapes nothing, so a star, pipe or tag that a reader sees has the same text as one that is markup. */
function isMarkup(token: Token): boolean {
  const { kind, text } = token;
  if (kind === 'text') return token.isTag ?? false;
  return (kind === 'sign' || kind === 'bar' || kind === 'opening') && /[^\s[\]]/.test(text);
}

export function tokenEquality(renamed: ReadonlyMap<string, string>): SameToken {
  return (old, now) =>
    old.kind === 'target' && now.kind === 'target'
      ? sameDestination(old, now, renamed)
      : old.text === now.text && isMarkup(old) === isMarkup(now);
}

export function sameTokens(old: readonly Token[], now: readonly Token[], same: SameToken): boolean {
  return old.length === now.length && old.every((token, at) => !!now[at] && same(token, now[at]));
}
