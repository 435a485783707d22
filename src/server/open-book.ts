// One book in the editor: its workspace, with the editor's buffers laid over the disk.
import fs from 'node:fs';
import path from 'node:path';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { memoize } from '../base/collections.js';
import { findUp } from '../book/disk.js';
import type { BookLocation } from '../book/locate.js';
import { isInside, relativePosix } from '../book/paths.js';
import type { Finding } from '../lint/lint.js';
import type { Spec } from '../spec/spec.js';
import { checkFixes } from '../workspace/fix.js';
import type { Settings } from '../workspace/settings.js';
import type { Snapshot } from '../workspace/snapshot.js';
import { onDisk, type Source } from '../workspace/sources.js';
import { openWorkspace, type Workspace } from '../workspace/workspace.js';
import { watched, type WatchedSource } from './watched-disk.js';

/** The open documents, by their absolute path. */
export type Buffers = ReadonlyMap<string, TextDocument>;

/** A file in no book may lie in a home folder, which is not for us to read through. */
const MAX_LOOSE_ENTRIES = 500;

function isCrowded(root: string): boolean {
  let entries = 0;
  const folders = [root];
  for (const folder of folders) {
    try {
      for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
        if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
        if (++entries > MAX_LOOSE_ENTRIES) return true;
        if (entry.isDirectory()) folders.push(path.join(folder, entry.name));
      }
    } catch {
      return true;
    }
  }
  return false;
}

function unlisted(source: Source): Source {
  return { ...source, open: () => ({ ...source.open(), list: () => [] }) };
}

export class OpenBook {
  readonly root: string;
  /** A folder with neither `book.toml` nor `SUMMARY.md`. Only its open files are reported on. */
  readonly isLoose: boolean;
  /** The last that was made. It may be a few keystrokes old. */
  lastSpec: Spec | undefined;
  /** The absolute paths that changed in the editor since `lastSpec`, or `all`. */
  changedSince: Set<string> | 'all' = 'all';
  /** From an absolute path to that from the root, and back. */
  readonly pathOf = memoize((file: string) => relativePosix(this.root, file));
  readonly fileOf = memoize((name: string) => path.resolve(this.root, name));
  private readonly holds = memoize((file: string) => isInside(this.root, file));
  private readonly isAlone: boolean;
  private readonly source: WatchedSource;
  private readonly workspace: Workspace;
  private readonly laidOver = new Map<string, string>();

  constructor(
    location: BookLocation,
    readonly settings: Settings,
    readonly buffers: Buffers,
    /** The book that each open document belongs to. */
    private readonly homes: ReadonlyMap<string, OpenBook>,
    onLateAnswers: (book: OpenBook) => void,
  ) {
    this.root = location.root;
    this.isLoose = location.bareSrc === '.';
    this.isAlone = this.isLoose && isCrowded(this.root);
    this.source = watched(this.isAlone ? unlisted(onDisk(location)) : onDisk(location));
    this.workspace = openWorkspace(this.source, {
      ...settings,
      strict: false,
      onLateAnswers: () => {
        this.refresh();
        onLateAnswers(this);
      },
    });
  }

  /** Notes that a buffer was opened, edited or closed, and tells whether that concerns this book. */
  touch(file: string): boolean {
    const name = this.pathOf(file);
    const isConcerned =
      this.holds(file) ||
      (this.lastSpec?.book.inventory.includes.some((include) => include.path === name) ?? false);
    if (isConcerned && this.changedSince !== 'all') this.changedSince.add(file);
    return isConcerned;
  }

  /** Tells whether the disk had changed. */
  catchUp(): boolean {
    const hasChanged = this.source.hasChanged();
    if (hasChanged) this.refresh();
    return hasChanged;
  }

  snapshot(): Snapshot {
    this.layBuffersOver();
    return this.workspace.snapshot();
  }

  async read(): Promise<{ snapshot: Snapshot; spec: Spec }> {
    const snapshot = this.snapshot();
    return { snapshot, spec: this.keep(await snapshot.spec()) };
  }

  /** Those of the book as it is now, or of one file of it, whose fixes are then not tried. */
  async check(file?: string): Promise<Finding[]> {
    const snapshot = this.snapshot();
    const { spec, findings } = await (file === undefined
      ? snapshot.lint()
      : snapshot.lintFile(this.pathOf(file)));
    this.keep(spec);
    const shown = this.toShow(findings);
    return file === undefined ? checkFixes(snapshot, shown) : shown;
  }

  /** The folder of a file in no book may hold books, and other such folders, which speak for their own files. */
  speaksFor(file: string): boolean {
    return !this.isLoose || this.homes.get(file) === this;
  }

  toShow(findings: Finding[]): Finding[] {
    if (!this.isLoose) return findings;
    return findings.filter(
      ({ id, place }) =>
        this.speaksFor(this.fileOf(place.file.path)) && !(this.isAlone && id === 'link-broken'),
    );
  }

  /** Writes the cache, for the next start. */
  save(): void {
    this.workspace.close();
  }

  private keep(spec: Spec): Spec {
    this.changedSince = new Set();
    return (this.lastSpec = spec);
  }

  private refresh(): void {
    this.workspace.refresh();
    this.changedSince = 'all';
  }

  private layBuffersOver(): void {
    for (const file of this.laidOver.keys()) {
      if (this.buffers.has(file)) continue;
      this.laidOver.delete(file);
      this.workspace.update(this.pathOf(file), undefined);
    }
    for (const [file, document] of this.buffers) {
      const text = document.getText();
      if (this.laidOver.get(file) === text || !this.mayRead(file)) continue;
      this.laidOver.set(file, text);
      this.workspace.update(this.pathOf(file), text);
    }
  }

  /** A chapter may include any file of its repository. */
  private mayRead(file: string): boolean {
    return this.holds(file) || isInside(findUp(this.root, '.git') ?? this.root, file);
  }
}
