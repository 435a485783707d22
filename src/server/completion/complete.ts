// Answers a request for completions.
import { CompletionItemKind, type CompletionList } from 'vscode-languageserver';
import { groupBy } from '../../base/collections.js';
import type { Span } from '../../base/span.js';
import { eachNode, lineStart, nextLineStart, spanOf } from '../../markdown/nodes.js';
import type { Page } from '../../spec/page.js';
import type { StdIndex } from '../../std/index-reader.js';
import { matcher } from '../matching.js';
import { rangeOf } from '../positions.js';
import { offsetOn, type View } from '../view.js';
import { type Choice, choicesFor, MAX_CHOICES } from './choices.js';
import { type Slot, slotAt } from './slot.js';

const MAX_FILES = 250;
const WORD = /[\p{L}\p{N}_]/u;

/** The kind of code block that holds the line at `offset`, below its own first line. */
function blockAt(page: Page, offset: number): 'grammar' | 'code' | undefined {
  const holdsLine = ({ start, end }: Span): boolean => start < offset && offset <= end;
  if (page.facts.grammars.some(holdsLine)) return 'grammar';
  let block: 'code' | undefined;
  eachNode(page.tree(), (node) => {
    if (node.type === 'code' && holdsLine(spanOf(node))) block = 'code';
  });
  return block;
}

/** Files come first, and are not counted against the names. The other kinds take turns, so that none crowds out the rest. */
function bestOf(choices: readonly Choice[], typed: string): Choice[] {
  const nameOf = ({ label, text }: Choice): string =>
    typed.includes('%') ? (text ?? label) : label;
  const ranks = new Map<Choice, number>();
  let files = 0;
  for (const [kind, some] of groupBy(choices, (choice) => choice.kind)) {
    const isFile = kind === CompletionItemKind.File;
    const best = matcher(some, nameOf)(typed, isFile ? MAX_FILES : MAX_CHOICES);
    best.forEach((choice, rank) => ranks.set(choice, isFile ? -1 : rank));
    if (isFile) files = best.length;
  }
  return matcher(
    [...ranks.keys()],
    nameOf,
    (choice) => ranks.get(choice) ?? 0,
  )(typed, MAX_CHOICES + files);
}

/** How much of `after` is the end of `text` already, up to the end of a word. */
function overlap(text: string, after: string): number {
  for (let length = Math.min(text.length, after.length); length > 0; length--)
    if (text.endsWith(after.slice(0, length)) && !WORD.test(after.charAt(length))) return length;
  return 0;
}

/** What a choice writes, and how much of the line `after` the cursor it replaces. */
function writing(
  { label, text = label }: Choice,
  slot: Slot,
  after: string,
): { newText: string; replaced: number } {
  const keepsSpaces = slot.isInAngles && !slot.typed.includes('%');
  const name = keepsSpaces ? text.replaceAll('%20', ' ') : text;
  const replaced = Math.max(slot.rest.length, overlap(name, after));
  // An editor that closes a bracket for the author may leave a backtick open.
  const lacksBacktick =
    slot.typed.startsWith('`') && after[replaced] === ']' && !name.endsWith('`');
  return { newText: lacksBacktick ? `${name}\`` : name, replaced };
}

export function complete(view: View, cursor: number, std: StdIndex): CompletionList | undefined {
  const { book, spec, file } = view;
  const { path: name, text } = file;
  const page = spec.book.inventory.summary?.path === name ? spec.summary : view.page;
  const start = lineStart(text, cursor);
  const offset = page && offsetOn(page, name, start);
  if (!page || offset === undefined) return undefined;
  const after = text.slice(cursor, nextLineStart(text, cursor));
  const slot = slotAt(text.slice(start, cursor), after, blockAt(page, offset));
  if (!slot) return undefined;

  const { typed, choices } = choicesFor(slot, { spec, page, name, offset, std });
  const best = bestOf(choices, typed);
  // The sections are in their own order, the innermost first.
  const chosen = slot.kind === 'marker' ? choices.filter((each) => best.includes(each)) : best;
  return {
    // What is offered depends on what is typed, as after `std::`.
    isIncomplete: true,
    items: chosen.map((choice, index) => {
      const { label, kind, detail } = choice;
      const { newText, replaced } = writing(choice, slot, after);
      const range = rangeOf(book, { file, start: cursor - typed.length, end: cursor + replaced });
      return {
        label,
        kind,
        detail,
        // The editor filters again, by what is typed.
        ...(typed.includes('%') && { filterText: newText }),
        sortText: String(index).padStart(3, '0'),
        textEdit: { range, newText },
        // Neovim ignores the end of the range, so our plugin for it removes this text.
        data: { specLintReplaces: after.slice(0, replaced) },
      };
    }),
  };
}
