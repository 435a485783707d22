// Names what changed and shows in no published words: files, settings and the theme.
import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';
import * as z from 'zod/mini';
import { unlessInputError } from '../base/errors.js';
import { parseBookToml } from '../book/config/config.js';
import { changeOf } from './chapter-sources.js';
import { lineDiff } from './line-diff.js';
import type { FileChange } from './types.js';
import type { ReportOptions, Version } from './versions.js';

/** A longer file is most likely generated, and is only named. */
const MAX_DIFFED = 200_000;

const NOTES: Record<
  Exclude<FileChange['kind'], 'source' | 'comments' | 'markup'>,
  (file: string, change: string) => string
> = {
  unpublished: (file, change) =>
    `The chapter ${file} is ${change}. It is unpublished, since SUMMARY.md does not list it.`,
  config: (file, change) => `${file} is ${change}.`,
  bindings: (file, change) => `The grammar's bindings file ${file} is ${change}.`,
  theme: (file, change) => `The theme's file ${file} is ${change}.`,
  file: (file, change) => `The file ${file} is ${change}.`,
};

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
    ...((folder !== '.' && unlessInputError(() => store.list(folder))) || []),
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

/** The files that chapters include, and for each whether it is part of a published one that changed. */
function includedFiles({ spec }: Version, other: Version): Map<string, boolean> {
  const shows = new Map(spec.book.inventory.includes.map(({ path }) => [path, false]));
  for (const { chapter, url, hash } of shows.size > 0 ? spec.pages : []) {
    if (!chapter.listed || other.spec.site.pageAt(url)?.hash === hash) continue;
    for (const { file } of chapter.origin().segments)
      if (shows.has(file.path)) shows.set(file.path, true);
  }
  return shows;
}

export function compareFiles(
  base: Version,
  head: Version,
  { nameOf, ignored }: ReportOptions,
): FileChange[] {
  const versions = [base, head];
  const kinds = new Map<string, { kind: keyof typeof NOTES; name: string }>();
  const add = (file: string, kind: keyof typeof NOTES, name = nameOf(file)): void =>
    void kinds.set(file, { kind, name });
  const included = [...includedFiles(base, head), ...includedFiles(head, base)];
  const shown = new Set(included.flatMap(([file, shows]) => (shows ? file : [])));
  if (versions.every(({ spec }) => spec.book.inventory.sources.length > 0)) {
    add('book.toml', 'config');
    const bindings = head.spec.book.config.options['grammar-bindings'];
    if (bindings) add(posix.normalize(bindings), 'bindings', nameOf(bindings));
    for (const file of versions.flatMap(themeFiles)) add(file, 'theme');
    for (const [file] of included) if (!shown.has(file) && !kinds.has(file)) add(file, 'file');
  }
  for (const { spec } of versions) {
    const { config, inventory, chapters } = spec.book;
    const listed = new Map(chapters.map((chapter) => [chapter.sourcePath, chapter.listed]));
    const notFound = chapters.find(({ isNotFoundPage }) => isNotFoundPage)?.sourcePath;
    for (const name of inventory.files) {
      const file = posix.join(config.src, name);
      const isTold = listed.get(name) ?? (name.endsWith('.md') && shown.has(file));
      if (isTold || name === 'SUMMARY.md') kinds.delete(file);
      else if (listed.has(name) && name !== notFound) add(file, 'unpublished');
      else if (!kinds.has(file)) add(file, 'file', name);
    }
  }
  // What a store cannot give counts as absent: the linter says why.
  const differing = [...kinds].flatMap(([file, about]) => {
    const [old, now] = versions.map(({ store }) => unlessInputError(() => store.read(file)));
    return (old && now ? Buffer.compare(old, now) === 0 : old === now)
      ? []
      : [{ file, old, now, ...about }];
  });
  const added = differing.filter(({ old }) => !old).map(({ file }) => file);
  const untracked = new Set(added.length > 0 ? ignored?.(added) : []);
  return differing.flatMap(({ file, old, now, kind, name }): FileChange[] => {
    const [before, after] = [textOf(old), textOf(now)];
    if (untracked.has(file) || (old && now && before !== undefined && before === after)) return [];
    const change = changeOf(old, now);
    const isShown =
      (kind !== 'file' || file.endsWith('.md')) &&
      now &&
      before !== undefined &&
      after !== undefined &&
      before.length + after.length <= MAX_DIFFED;
    const note = NOTES[kind](name, change);
    const diff = isShown && { diff: lineDiff(before, after) };
    return [{ file: nameOf(file), kind, change, note, ...diff }];
  });
}
