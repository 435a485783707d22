// Names what changed and shows in no published words: files, settings, the theme and comments.
import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';
import { visit } from 'unist-util-visit';
import * as z from 'zod/mini';
import { InputError } from '../base/errors.js';
import { parseBookToml } from '../book/config.js';
import type { Page } from '../spec/page.js';
import type { ReportOptions, Version } from './compare.js';
import { lineDiff } from './text-diff.js';
import type { FileChange } from './types.js';

const COMMENT = /<!--[^]*?(?:-->|$)/g;
/** A longer file is most likely generated, and is only named. */
const MAX_DIFFED = 200_000;

const NOTES: Record<
  Exclude<FileChange['kind'], 'source'>,
  (file: string, change: string) => string
> = {
  unpublished: (file, change) =>
    `The chapter ${file} is ${change}. It is unpublished, since SUMMARY.md does not list it.`,
  config: (file, change) => `${file} is ${change}.`,
  bindings: (file, change) => `The grammar's bindings file ${file} is ${change}.`,
  theme: (file, change) => `The theme's file ${file} is ${change}.`,
  file: (file, change) => `The file ${file} is ${change}.`,
  comments: (file, change) => `An HTML comment is ${change} in ${file}.`,
};

/** What a store cannot give counts as absent: the linter says why. */
function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function themeFiles({ spec, store }: Version): string[] {
  const paths = z.catch(z.array(z.string()), []);
  const Html = z.object({
    theme: z.catch(z.string(), 'theme'),
    'additional-css': paths,
    'additional-js': paths,
  });
  const data = parseBookToml(spec.book.config.file) as { output?: { html?: object } };
  const html = Html.parse(data.output?.html ?? {});
  const folder = posix.join(html.theme, '.');
  return [
    ...((folder !== '.' && attempt(() => store.list(folder))) || []),
    ...[...html['additional-css'], ...html['additional-js']].map((file) => posix.normalize(file)),
  ];
}

/** Line endings depend on the checkout, so they are no change. */
function textOf(bytes: Uint8Array | undefined): string | undefined {
  if (!bytes) return '';
  return isUtf8(bytes) && !bytes.includes(0)
    ? Buffer.from(bytes).toString().replaceAll('\r\n', '\n')
    : undefined;
}

function changeOf(old: unknown, now: unknown): FileChange['change'] {
  return old ? (now ? 'changed' : 'removed') : 'added';
}

function commentsOf(page: Page): string[] {
  const comments: string[] = [];
  if (page.chapter.text.includes('<!--'))
    visit(page.tree(), 'html', ({ value }) => void comments.push(...(value.match(COMMENT) ?? [])));
  return comments.map((comment) => comment.replace(/\s+/g, ' '));
}

/** For chapters that both versions publish. `touched` are those in which some change is told already. */
function compareSources(
  base: Version,
  head: Version,
  touched: ReadonlySet<Page>,
  nameOf: ReportOptions['nameOf'],
): FileChange[] {
  return head.spec.pages.flatMap((page): FileChange[] => {
    const old = page.chapter.listed && base.spec.site.pageAt(page.url);
    if (!old || old.hash === page.hash) return [];
    const [oldText, newText] = [old, page].map(({ chapter }) =>
      chapter.text.replaceAll('\r\n', '\n'),
    );
    if (oldText === newText) return [];
    const file = nameOf(page.chapter.origin().file.path);
    // Only a chapter in which something like a comment differs is worth a parse.
    const [before = '', after = ''] =
      oldText?.match(COMMENT)?.join() === newText?.match(COMMENT)?.join()
        ? []
        : [old, page].map((each) => commentsOf(each).join('\n'));
    if (before === after)
      return touched.has(page) || touched.has(old)
        ? []
        : [{ file, kind: 'source', change: 'changed' }];
    const diff = lineDiff(before, after).filter(({ kind }) => kind !== 'same');
    const change = changeOf(
      diff.some(({ kind }) => kind === 'removed'),
      diff.some(({ kind }) => kind === 'added'),
    );
    return [{ file, kind: 'comments', change, note: NOTES.comments(file, change), diff }];
  });
}

export function compareFiles(
  base: Version,
  head: Version,
  touched: ReadonlySet<Page>,
  { nameOf, ignored }: ReportOptions,
): FileChange[] {
  const versions = [base, head];
  const kinds = new Map<string, { kind: keyof typeof NOTES; name: string }>();
  const exists = versions.every(({ spec }) => spec.book.inventory.sources.length > 0);
  if (exists) kinds.set('book.toml', { kind: 'config', name: nameOf('book.toml') });
  const bindings = head.spec.book.config.options['grammar-bindings'];
  if (exists && bindings)
    kinds.set(posix.normalize(bindings), { kind: 'bindings', name: nameOf(bindings) });
  for (const file of exists ? versions.flatMap(themeFiles) : [])
    kinds.set(file, { kind: 'theme', name: nameOf(file) });
  for (const { spec } of versions) {
    const { config, inventory, chapters } = spec.book;
    const listed = new Map(chapters.map((chapter) => [chapter.sourcePath, chapter.listed]));
    const notFound = chapters.find(({ isNotFoundPage }) => isNotFoundPage)?.sourcePath;
    for (const name of inventory.files) {
      const file = posix.join(config.src, name);
      // An included part shows in the chapters that include it, if it changes any.
      const isTold = listed.get(name) ?? (name.endsWith('.md') && touched.size > 0);
      if (isTold || name === 'SUMMARY.md') kinds.delete(file);
      else if (listed.has(name) && name !== notFound)
        kinds.set(file, { kind: 'unpublished', name: nameOf(file) });
      else if (!kinds.has(file)) kinds.set(file, { kind: 'file', name });
    }
  }
  const differing = [...kinds].flatMap(([file, about]) => {
    const [old, now] = versions.map(({ store }) => attempt(() => store.read(file)));
    return (old && now ? Buffer.compare(old, now) === 0 : old === now)
      ? []
      : [{ file, old, now, ...about }];
  });
  const added = differing.filter(({ old }) => !old).map(({ file }) => file);
  const untracked = new Set(added.length > 0 ? ignored?.(added) : []);
  const files = differing.flatMap(({ file, old, now, kind, name }): FileChange[] => {
    const [before, after] = [textOf(old), textOf(now)];
    if (untracked.has(file) || (old && now && before !== undefined && before === after)) return [];
    const change = changeOf(old, now);
    const isShown =
      (kind !== 'file' || file.endsWith('.md')) &&
      now &&
      before !== undefined &&
      after !== undefined &&
      before.length + after.length <= MAX_DIFFED;
    return [
      {
        file: nameOf(file),
        kind,
        change,
        note: NOTES[kind](name, change),
        ...(isShown && { diff: lineDiff(before, after) }),
      },
    ];
  });
  return [...files, ...compareSources(base, head, touched, nameOf)];
}
