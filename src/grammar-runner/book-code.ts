// The code blocks and productions of a book, read without its prose. Parsing that prose would be
// most of the time of a `spec-lint grammar` command.
import { visit } from 'unist-util-visit';
import { type Cache, digest, remember } from '../base/cache.js';
import { InputError } from '../base/errors.js';
import type { Span } from '../base/span.js';
import type { Book, Chapter } from '../book/book.js';
import { describeProblem } from '../book/source.js';
import { placeOf } from '../book/source-map.js';
import { nameSpan } from '../grammar/analyse.js';
import type { Production } from '../grammar/ast.js';
import { parseGrammar } from '../grammar/parse.js';
import { readBlocks } from '../markdown/blocks/read.js';
import type { Host } from '../markdown/host.js';
import { PastLimit } from '../markdown/limits.js';
import { shift, type Shifts, shiftsOf, spanOf } from '../markdown/nodes.js';
import type { Refusal } from '../markdown/parse.js';
import { grammarCategory } from '../spec/grammar-block.js';
import type { Page } from '../spec/page.js';

export type CodePage = Pick<Page, 'chapter' | 'place'>;

/** The span is that of its name, in the chapter. */
export interface CodeProduction extends Span {
  production: Production;
  block: { category: string; shifts: Shifts };
  page: CodePage;
}

/** What running a grammar needs of a book. A `Spec` is one. */
export interface BookCode {
  book: Book;
  pages: readonly CodePage[];
  productions: ReadonlyMap<string, CodeProduction>;
}

export interface CodeBlock extends Span {
  /** Those of its fence. */
  words: string[];
  /** Only a grammar block has one. */
  category: string | undefined;
  value: string;
  shifts: Shifts;
}

/** A chapter that is past a limit has no blocks, and the reason. */
export function codeBlocksOf(
  { text }: Chapter,
  host: Host,
  cache: Cache,
): { blocks: CodeBlock[]; refusal?: Refusal } {
  if (!/```|~~~/.test(text)) return { blocks: [] };
  return remember(cache, `code blocks ${digest(JSON.stringify(host) + text)}`, () => {
    const blocks: CodeBlock[] = [];
    try {
      visit(readBlocks(text, host).tree, 'code', (node) => {
        const words = `${node.lang ?? ''} ${node.meta ?? ''}`.split(/[\s,]+/).filter(Boolean);
        if (words.length === 0) return;
        const category = grammarCategory(node);
        blocks.push({
          ...spanOf(node),
          words,
          category,
          value: node.value,
          shifts: shiftsOf(text, node),
        });
      });
      return { blocks };
    } catch (error) {
      if (!(error instanceof PastLimit)) throw error;
      return { blocks: [], refusal: { ...error.span, message: error.message } };
    }
  });
}

/** Throws an `InputError` if a chapter cannot be read, since it might hold productions. */
export function readBookCode(book: Book, cache: Cache): BookCode {
  const problems = book.inventory.problems.filter(({ id }) => id === 'file-unreadable');
  const productions = new Map<string, CodeProduction>();
  const pages = book.chapters
    .filter(({ listed }) => listed)
    .map((chapter): CodePage => ({ chapter, place: (span) => placeOf(chapter.origin(), span) }));
  for (const page of pages) {
    const { blocks, refusal } = codeBlocksOf(page.chapter, book.config.host, cache);
    if (refusal)
      problems.push({
        id: 'file-unreadable',
        message: refusal.message,
        place: page.place(refusal),
      });
    for (const { category, value, shifts } of blocks) {
      if (category === undefined) continue;
      for (const production of parseGrammar(value).productions) {
        const defined = {
          production,
          block: { category, shifts },
          page,
          ...shift(shifts, nameSpan(production)),
        };
        if (!productions.has(production.name)) productions.set(production.name, defined);
      }
    }
  }
  if (problems[0])
    throw new InputError(`The grammar may be incomplete. ${describeProblem(problems[0])}`);
  return { book, pages, productions };
}
