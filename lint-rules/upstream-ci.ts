import { InputError } from '../src/base/errors.js';
import { type SourceFile, sourceFile, startOf } from '../src/book/source.js';
import { folderPrefix, readSource } from '../src/book/store.js';
import { hrefsIn } from '../src/lint/helpers/built-page.js';
import {
  inboundTargets,
  linkingPages,
  placeOfLoss,
  publishedFolder,
} from '../src/lint/helpers/inbound.js';
import type { BookContext, Lint } from '../src/lint/lint.js';
import { type BuiltBook, entryIn, seenPage } from '../src/lint/upstream/built-site.js';
import { type Fault, faultAt, UPSTREAM_CI } from '../src/lint/upstream/fault.js';
import { checkGrammar } from '../src/lint/upstream/grammar.js';
import { type LinkChecker, openLinkChecker } from '../src/lint/upstream/link-checker.js';
import { linkFaults } from '../src/lint/upstream/links.js';
import { hasFilledIn } from '../src/lint/upstream/markup.js';
import { mdbookRefusals } from '../src/lint/upstream/mdbook.js';
import { type SeenBlock, seenBlocks } from '../src/lint/upstream/notation.js';
import { checkMarkup } from '../src/lint/upstream/rules.js';
import { plainBlocks, rejectedByStyle, styleFaults } from '../src/lint/upstream/style.js';
import { formatAddress } from '../src/spec/urls.js';

/** What follows from one text alone. */
interface Reading {
  style: Fault[];
  blocks: SeenBlock[];
  /** Whether a definition that is added at the end is read as one. */
  isClosed: boolean;
}
type Context = BookContext<Reading>;

function read(text: string): Reading {
  const isClosed = plainBlocks(`${text}\n\n[end]: end\n`).at(-1)?.type === 'definition';
  return { style: styleFaults(text), blocks: seenBlocks(text), isClosed };
}

function rejectIn({ report }: Context, file: SourceFile, { start, end, ...said }: Fault): void {
  report({ file, start, end }, said);
}

/** Checks the style of a file that the book has not read, and gives what there is of its text. */
function checkOtherFile(context: Context, path: string): SourceFile {
  const unread = sourceFile(path, '');
  if (!/[^/]\.(?:md|html)$/.test(path)) {
    const message = rejectedByStyle(
      'a file that is not `.md` or `.html`',
      'Move it out of the source folder.',
    );
    rejectIn(context, unread, faultAt(startOf(unread), message, 'file-type'));
    return unread;
  }
  try {
    const file = readSource(context.store, path) ?? unread;
    for (const fault of styleFaults(file.text)) rejectIn(context, file, fault);
    return file;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.report(startOf(unread), error.message);
    return unread;
  }
}

/** Checks the hidden files and those that mdBook copies. Gives the latter, by their path in the site. */
function checkOtherFiles(context: Context): Map<string, SourceFile> {
  const { config, inventory } = context.spec.book;
  // The root of a book has hidden files that belong to other tools.
  const hidden = config.src === '.' ? [] : (context.store.listHidden?.(config.src) ?? []);
  for (const path of hidden) checkOtherFile(context, path);
  const copied = [...inventory.files].filter((name) => !name.endsWith('.md'));
  return new Map(
    copied.map((name) => [name, checkOtherFile(context, folderPrefix(config.src) + name)]),
  );
}

/** Checks the style of each Markdown file, and gives its grammar blocks. */
function checkMarkdownFiles(context: Context): Map<SourceFile, SeenBlock[]> {
  const { pages, book } = context.spec;
  const byText = new Map(pages.map((page) => [page.chapter.text, page]));
  const sources = book.inventory.sources.filter(({ path }) => path.endsWith('.md'));
  return new Map(
    sources.map((file) => {
      const page = byText.get(file.text);
      const { style, blocks } = (page && context.gathered(page)) ?? read(file.text);
      for (const fault of style) rejectIn(context, file, fault);
      return [file, blocks];
    }),
  );
}

/** The links that are not in a chapter: those of HTML files, and those of the other books. */
function checkOtherLinks(context: Context, { copied }: BuiltBook, checker: LinkChecker): void {
  const { spec, docs, report } = context;
  for (const [path, file] of copied) {
    for (const href of hrefsIn(file.text)) {
      const why = checker.faultOfUrl(path, href.url);
      if (why)
        rejectIn(context, file, faultAt(href, `Upstream's link checker rejects this link. ${why}`));
    }
  }
  for (const target of inboundTargets(spec, docs)) {
    if (!target.isChecked || !checker.faultOfAddress(target)) continue;
    const fault = `Upstream's link checker rejects the links to ${formatAddress(target)}`;
    report(placeOfLoss(spec, target), {
      message: `${fault} in ${linkingPages(target)}. Keep that page and that id, or redirect the page straight to one that has the id.`,
      fault,
      sameAs: ['link-inbound'],
    });
  }
}

export const upstreamCi: Lint<unknown, Reading> = {
  id: UPSTREAM_CI,
  summary: "Whatever the Reference's own CI rejects",
  details:
    'Under `preset = "upstream"`, this lint decides which findings are errors. It predicts the results of `style-check`, of `mdbook build` with the Rust mdbook-spec and warnings denied, and of the link checker. If another lint reports the same problem, that finding becomes an error and this one is left out. See [Moving from the Rust mdbook-spec](../migrating.md).',
  whenOff: "Your book does not go through the Reference's CI.",
  level: 'off',
  wrong: '# Cats\n\nGo to [the top](#top).\n',
  right: '# Cats\n\nGo to [the top](#cats).\n',
  scope: 'book',
  gather: ({ text }) => read(text),
  check(context) {
    const { spec, std, docs, report, reportIn } = context;
    for (const { place, ...said } of mdbookRefusals(spec)) report(place, said);
    const book: BuiltBook = {
      spec,
      copied: checkOtherFiles(context),
      productions: checkGrammar(checkMarkdownFiles(context), (file, fault) =>
        rejectIn(context, file, fault),
      ),
      seen: (page) => context.perPage(page, seenPage),
    };
    const pages = spec.pages.filter(({ chapter }) => chapter.listed);
    const names = checkMarkup(book, pages, (page, fault) => reportIn(page, fault, fault));
    const folder = publishedFolder(spec.book.config);
    const checker = openLinkChecker((path) => entryIn(book, path), docs, folder);
    const grammarSummary = pages.find((page) => hasFilledIn(page, 'grammar-summary'));
    const setting = { book, names, std, checker, grammarSummary };
    for (const page of spec.focus.filter(({ chapter }) => chapter.listed)) {
      const isClosed = context.gathered(page)?.isClosed ?? true;
      for (const fault of linkFaults(setting, page, isClosed)) reportIn(page, fault, fault);
    }
    checkOtherLinks(context, book, checker);
  },
};
