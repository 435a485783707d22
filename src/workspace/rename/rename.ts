// Works out a rename in memory, for the command and the server alike.
import { posix } from 'node:path';
import { InputError } from '../../base/errors.js';
import { describePlace, describeProblem, withMark } from '../../book/source.js';
import type { Finding } from '../../lint/lint.js';
import type { Spec } from '../../spec/spec.js';
import type { Fixed } from '../fix.js';
import type { Snapshot } from '../snapshot.js';
import { renameInBindings } from './bindings.js';
import { checkRename, type Intent } from './check.js';
import { findHeading, type HeadingChange, wordsSpan } from './headings.js';
import { keepLinkedAnchors } from './kept-anchors.js';
import { caseNotices, checkMoves, rewritePaths } from './moves.js';
import { type NameChange, newNames, renameNames } from './names.js';
import { redirectChanges, type RedirectChanges, withRedirects } from './redirects.js';
import { type Moves, type Relocation, relocationOf } from './relocation.js';
import { Splices } from './splices.js';
import { isLeftBehind, unreadFenceNotices } from './unread-fences.js';
import { unreadHtmlNotices } from './unread-html.js';
import { rewriteUrls } from './urls.js';

export type RenameRequest = NameChange | HeadingChange | { kind: 'files'; moves: Moves };

export interface Renamed {
  /** The new content of files, by the path that they have before they move. */
  files: Fixed['files'];
  moves: Moves;
  /** The new name of each rule or production that changes. */
  names: ReadonlyMap<string, string>;
  redirects: RedirectChanges;
  /** Those that the book did not have before. */
  warnings: Finding[];
  /** What the author has yet to do. */
  notices: string[];
}

const UNKNOWN_LINKS =
  "If another book links to an old anchor, upstream's link checker now fails. With --docs-root, such an anchor is kept.";

export function applied(
  snapshot: Snapshot,
  files: Fixed['files'],
  moves: Moves = new Map(),
): Snapshot {
  const changes = new Map<string, Uint8Array | null>();
  for (const from of moves.keys()) changes.set(from, null);
  for (const [from, to] of moves) changes.set(to, snapshot.store.read(from) ?? null);
  for (const [path, { after }] of files) changes.set(moves.get(path) ?? path, Buffer.from(after));
  return changes.size === 0 ? snapshot : snapshot.with(changes);
}

/** What cannot be read may hold uses, which would be left behind. */
async function checkReadable(snapshot: Snapshot): Promise<Spec> {
  const { spec, findings } = await snapshot.lint();
  const fault = findings.find(({ id }) => id === 'config-invalid' || id === 'file-unreadable');
  if (fault)
    throw new InputError(
      `Nothing can be renamed until this is corrected. ${describeProblem(fault)}`,
    );
  return spec;
}

/** Headings of one title are told apart by a number, so one could take over the links to another. */
function checkHeadingIsFree(
  spec: Spec,
  { page, heading }: NonNullable<Intent['heading']>,
  relocation: Relocation,
): void {
  const id = relocation.anchors.get(page)?.get(page.headingIds().get(heading) ?? '');
  if (id === '')
    throw new InputError('Those words give the heading no id to link to. Use a letter or a digit.');
  if (id === undefined || !spec.site.anchors(page).has(id)) return;
  const holder = page.headingWithId(id);
  const where = holder ? ` by the heading at ${describePlace(page.place(holder))}` : '';
  throw new InputError(`The id \`${id}\` is taken${where}. Choose other words.`);
}

/** No redirect can help there, since the old id is still on the page. */
function takeoverNotices({ anchors }: Relocation): string[] {
  return [...anchors].flatMap(([page, changed]) =>
    [...changed.values()]
      .filter((id) => changed.has(id))
      .map(
        (id) =>
          `${page.url}#${id} is now another heading of the same title. Links from outside the book will lead to that one.`,
      ),
  );
}

/** Throws an `InputError` that says why, if it cannot be done without harm. */
export async function planRename(
  snapshot: Snapshot,
  request: RenameRequest,
  dataDirectory: string,
): Promise<Renamed> {
  const spec = await checkReadable(snapshot);
  const { store, config } = snapshot;
  const splices = new Splices();
  const notices: string[] = [];
  const moves: Moves = request.kind === 'files' ? request.moves : new Map();
  const name = 'from' in request ? request : undefined;
  const names = name ? newNames(spec, name) : new Map<string, string>();
  const heading = request.kind === 'heading' ? findHeading(spec, request) : undefined;

  if (name) renameNames(spec, name.kind, names, splices);
  if (name?.kind === 'production')
    notices.push(...renameInBindings(spec, { store, dataDirectory }, name, splices));
  if (heading && request.kind === 'heading') {
    if (!/^.*\S.*$/.test(request.text)) throw new InputError('A heading is one line of words.');
    splices.addOn(heading.page, wordsSpan(heading.page, heading.heading), request.text.trim());
  }
  const renamed = await applied(snapshot, splices.files()).spec();
  const relocation = relocationOf(spec, renamed, names, moves);
  if (heading) checkHeadingIsFree(spec, heading, relocation);
  if (moves.size > 0) {
    checkMoves(spec, store, moves);
    rewritePaths(spec, moves, splices);
  }
  notices.push(
    ...unreadHtmlNotices(spec, relocation),
    ...unreadFenceNotices(spec, (page, link) => isLeftBehind(spec, page, link, relocation)),
    ...takeoverNotices(relocation),
  );
  const redirects = redirectChanges(spec, relocation, rewriteUrls(spec, relocation, splices));

  const files = splices.files();
  const { file: toml, src } = config;
  if (!store.read(toml.path)) {
    if (redirects.size > 0)
      notices.push('There is no book.toml to hold redirects, so the old URLs stop working.');
    redirects.clear();
  }
  notices.push(...caseNotices(redirects, moves, src));
  if (redirects.size > 0) {
    const before = withMark(toml, toml.text);
    const edited = (files.get(toml.path)?.after ?? before).slice(Number(toml.bom));
    files.set(toml.path, { before, after: withMark(toml, withRedirects(edited, spec, redirects)) });
  }
  const chapter = (sourcePath: string): string => {
    const to = moves.get(posix.join(src, sourcePath));
    return to === undefined ? sourcePath : posix.relative(`/${src}`, `/${to}`);
  };
  const trial = applied(snapshot, files, moves);
  const anchors = new Splices();
  const versions = { before: spec, after: await trial.spec() };
  notices.push(...keepLinkedAnchors(versions, relocation, snapshot.docs, anchors));
  if (!snapshot.docs && config.options.preset === 'upstream' && relocation.anchors.size > 0)
    notices.push(UNKNOWN_LINKS);
  for (const [path, edited] of anchors.files())
    files.set(path, { before: files.get(path)?.before ?? edited.before, after: edited.after });
  const intent = { relocation, chapter, name, heading };
  const warnings = await checkRename(snapshot, trial, intent, applied(snapshot, files, moves));
  return { files, moves, names, redirects, warnings, notices };
}
