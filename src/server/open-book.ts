// One book in the editor: its workspace, with the editor's buffers laid over the disk.
import fs from 'node:fs';
import path from 'node:path';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { memoize } from '../base/collections.js';
import { unlessInputError } from '../base/errors.js';
import { repositoryRoot } from '../book/disk.js';
import type { Include } from '../book/includes.js';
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
type Buffers = ReadonlyMap<string, TextDocument>;

/** A file in no book may lie in a home folder, which is not for us to read through. */
const MAX_LOOSE_ENTRIES = 500;
const CR = 13;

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
  /** From an absolute path to that from the root, and back. */
  readonly pathOf = memoize((file: string) => relativePosix(this.root, file));
  readonly fileOf = memoize((name: string) => path.resolve(this.root, name));
  private readonly holds = memoize((file: string) => isInside(this.root, file));
  private readonly isAlone: boolean;
  private readonly disk: Source;
  private readonly source: WatchedSource;
  private readonly workspace: Workspace;
  private readonly laidOver = new Map<string, string>();
  private readonly everLaidOver = new Set<string>();
  /** What the chapters included when the book was last read. */
  private includes: readonly Include[] = [];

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
    this.disk = onDisk(location);
    this.source = watched(this.isAlone ? unlisted(this.disk) : this.disk);
    this.workspace = openWorkspace(this.source, {
      ...settings,
      strict: false,
      onLateAnswers: () => {
        this.workspace.refresh();
        onLateAnswers(this);
      },
    });
  }

  /** Whether a change to this file may change the book. */
  dependsOn(file: string): boolean {
    return this.holds(file) || this.includes.some(({ path }) => path === this.pathOf(file));
  }

  /** Whether the editor has ever told us of a file, by its path from the root. */
  hasBeenOpen(name: string): boolean {
    return this.everLaidOver.has(this.fileOf(name));
  }

  /** Whether the editor shows a file that is saved with CRLF as if it had LF, as Emacs does. */
  isCrlfHidden(): boolean {
    const disk = this.disk.open();
    return [...this.laidOver].some(
      ([file, text]) =>
        !text.includes('\r') && unlessInputError(() => disk.read(this.pathOf(file)))?.includes(CR),
    );
  }

  /** Tells whether the disk had changed. */
  catchUp(): boolean {
    const hasChanged = this.source.hasChanged();
    if (hasChanged) this.workspace.refresh();
    return hasChanged;
  }

  /** With a file in `focus`, only the links of that file are resolved. */
  async read(focus?: string): Promise<{ snapshot: Snapshot; spec: Spec }> {
    const snapshot = this.snapshot();
    const spec = focus === undefined ? snapshot.spec() : snapshot.specFor(this.pathOf(focus));
    return { snapshot, spec: await spec };
  }

  /** Those of the book as it is now, or of one file of it, whose fixes are then not tried. */
  async check(file?: string): Promise<Finding[]> {
    const snapshot = this.snapshot();
    const { findings } = await (file === undefined
      ? snapshot.lint()
      : snapshot.lintFile(this.pathOf(file)));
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

  /** The book on disk, with the buffers laid over it. */
  private snapshot(): Snapshot {
    for (const file of this.laidOver.keys()) {
      if (this.buffers.has(file)) continue;
      this.laidOver.delete(file);
      this.workspace.update(this.pathOf(file), undefined);
    }
    for (const [file, document] of this.buffers) {
      const text = document.getText();
      if (this.laidOver.get(file) === text || !this.mayRead(file)) continue;
      this.laidOver.set(file, text);
      this.everLaidOver.add(file);
      this.workspace.update(this.pathOf(file), text);
    }
    const snapshot = this.workspace.snapshot();
    this.includes = snapshot.book().inventory.includes;
    return snapshot;
  }

  /** A chapter may include any file of its repository. */
  private mayRead(file: string): boolean {
    return this.holds(file) || isInside(repositoryRoot(this.root) ?? this.root, file);
  }
}
