// Renames what stands at the cursor.
import { posix, resolve } from 'node:path';
import { type Range, RenameFile, type WorkspaceEdit } from 'vscode-languageserver';
import { InputError } from '../../base/errors.js';
import type { Place } from '../../book/source.js';
import type { Page } from '../../spec/page.js';
import type { Mention } from '../../spec/spec.js';
import { findHeading, wordsSpan } from '../../workspace/rename/headings.js';
import { planLabelRename, spanOfLabel } from '../../workspace/rename/labels.js';
import type { RenameRequest } from '../../workspace/rename/rename.js';
import { documentEdits, workspaceEdit } from '../changes.js';
import { rangeOf, uriOf } from '../positions.js';
import { holds, linkAt, mentionAt, type View } from '../view.js';
import type { Renamer } from './renamer.js';

/** The label at an offset or between the brackets there, if the chapter defines it. */
function ownLabelAt(
  view: View,
  offset: number,
): { page: Page; label: string; place: Place } | undefined {
  const { page } = view;
  const link = linkAt(view, offset);
  if (!page || !link || !('label' in link) || !page.definition(link.label)) return undefined;
  const place = page.place(spanOfLabel(page, link));
  const bracketed = { start: place.start - 1, end: place.end + 1 };
  return holds(bracketed, offset) ? { page, label: link.label, place } : undefined;
}

function subjectAt(view: View, offset: number): Mention {
  const mention = mentionAt(view, offset);
  if (mention) return mention;
  throw new InputError(
    'Put the cursor on a rule, a production, a heading, a label or the path of a file.',
  );
}

/** A file is named from the folder of the one that the cursor is in. */
export function prepareRename(view: View, offset: number): { range: Range; placeholder: string } {
  const at = (span: Place, placeholder: string): { range: Range; placeholder: string } => ({
    // An editor refuses a range that lacks the cursor.
    range: rangeOf(
      view.book,
      holds(span, offset) ? span : { file: view.file, start: offset, end: offset },
    ),
    placeholder,
  });
  const own = ownLabelAt(view, offset);
  if (own) return at(own.place, own.label);
  const { subject, how, place } = subjectAt(view, offset);
  if (subject.kind === 'file')
    return at(place, posix.relative(`/${posix.dirname(view.file.path)}`, `/${subject.file}`));
  if (subject.kind !== 'heading') return at(place, subject.id);
  const { page, heading } = findHeading(view.spec, subject);
  const words = page.place(wordsSpan(page, heading));
  const typed = words.file.text.slice(words.start, words.end);
  return at(how === 'definition' ? words : place, typed.replace(/\s*\n[\s>]*/g, ' '));
}

function requestFor({ book, file }: View, { subject }: Mention, name: string): RenameRequest {
  if (subject.kind === 'heading') return { ...subject, text: name };
  if (subject.kind !== 'file') return { kind: subject.kind, from: subject.id, to: name };
  // As with `mv`, a folder stands for the same name in it.
  const own = name.endsWith('/') ? posix.basename(subject.file) : '';
  const target = resolve(book.fileOf(posix.dirname(file.path)), name, own);
  return { kind: 'files', moves: new Map([[subject.file, book.pathOf(target)]]) };
}

export async function rename(
  view: View,
  offset: number,
  name: string,
  renamer: Renamer,
): Promise<WorkspaceEdit> {
  const { client, book, snapshot } = view;
  const own = ownLabelAt(view, offset);
  if (own) {
    const { files, notices } = await planLabelRename(snapshot, own.page, own.label, name);
    for (const notice of notices) renamer.tell(notice);
    return workspaceEdit(client, documentEdits(book, files));
  }
  const request = requestFor(view, subjectAt(view, offset), name);
  if (request.kind !== 'files') return workspaceEdit(client, await renamer.offer(book, request));
  if (!client.movesFiles)
    throw new InputError('This editor cannot move a file for the server. Use `spec-lint rename`.');
  const moves = Array.from(request.moves, ([from, to]) =>
    RenameFile.create(uriOf(book, from), uriOf(book, to)),
  );
  return { documentChanges: [...(await renamer.offer(book, request)), ...moves] };
}
