// What happened to each production.
import { lazy } from '../../base/collections.js';
import { printFlat } from '../../grammar/canonical.js';
import { printProduction } from '../../grammar/print.js';
import { walk } from '../../grammar/walk.js';
import { type DefinedProduction, namedUrl } from '../../spec/names.js';
import { findUsers } from '../../spec/references.js';
import type { ProductionChange } from '../types.js';
import { type Comparison, locate } from '../versions.js';
import type { Judge } from './verdicts.js';

const TERMINAL_OR_NAME = /`(?:`|[^`]+)`|[\p{L}\p{N}_]+/gu;

function annotationsOf({ production }: DefinedProduction): { footnotes: string; comments: string } {
  const footnotes: string[] = [];
  const comments = production.comments.map(({ text }) => text);
  walk(production.body, (node) => {
    if (node.kind === 'annotated' && node.footnote) footnotes.push(node.footnote.label);
    if (node.kind === 'comment') comments.push(node.note.text);
  });
  return { footnotes: footnotes.join(), comments: comments.join() };
}

/** What differs between two versions, other than what they match. */
function remarks(old: DefinedProduction, now: DefinedProduction): string[] {
  const [before, after] = [annotationsOf(old), annotationsOf(now)];
  return [
    old.production.root !== now.production.root &&
      `It is ${now.production.root ? 'now' : 'no longer'} a root.`,
    old.block.category !== now.block.category && `Its category is now ${now.block.category}.`,
    before.footnotes !== after.footnotes && 'Its footnotes changed.',
    before.comments !== after.comments && 'Its comments changed.',
  ].filter((remark) => remark !== false);
}

export function compareProductions(
  { base, head, renames, nameOf }: Comparison,
  judge: () => Judge,
  bindingsNote: (name: string, isEdited: boolean) => string | undefined,
): ProductionChange[] {
  const oldNames = new Map(Array.from(renames, ([from, to]) => [to, from]));
  const users = lazy(() => findUsers(head));
  const usedBy = (name: string): string[] =>
    users()
      .get(name)
      ?.map(({ id }) => id) ?? [];

  const changes: ProductionChange[] = [];
  for (const now of head.productions.values()) {
    const { id } = now;
    const old = base.productions.get(oldNames.get(id) ?? id);
    const moved = old?.page.url !== now.page.url;
    if (old?.page.hash === now.page.hash && !moved && !bindingsNote(id, false)) continue;
    const common = {
      ...locate(now.page.place(now), nameOf),
      url: namedUrl(now),
      after: printProduction(now.production),
      usedBy: usedBy(id),
    };
    if (!old) {
      changes.push({ id, change: 'added', ...common });
      continue;
    }
    const notes = remarks(old, now);
    const [oldText, newText] = [printFlat(old.production.body), printFlat(now.production.body)];
    const note = bindingsNote(id, notes.length > 0 || oldText !== newText || old.id !== id);
    if (note) notes.push(note);
    const differs = notes.length > 0 || oldText !== newText;
    if (!differs && !moved && old.id === id) continue;
    const isSame =
      notes.length === 0 &&
      oldText.replace(TERMINAL_OR_NAME, (word) => renames.get(word) ?? word) === newText;
    const verdict = judge()(id);
    changes.push({
      id,
      ...(old.id === id
        ? { change: differs ? 'changed' : 'moved' }
        : { change: 'renamed', oldId: old.id }),
      ...common,
      ...(moved && { oldFile: locate(old.page.place(old), nameOf).file }),
      before: printProduction(old.production),
      ...verdict,
      notes: [...verdict.notes, ...notes],
      ...(isSame &&
        (differs || old.id !== id) &&
        verdict.equivalent !== false && { followsRename: true }),
    });
  }
  for (const old of base.productions.values()) {
    if (head.productions.has(old.id) || renames.has(old.id)) continue;
    changes.push({
      id: old.id,
      change: 'removed',
      ...locate(old.page.place(old), nameOf),
      url: namedUrl(old),
      before: printProduction(old.production),
      usedBy: usedBy(old.id),
    });
  }
  return changes;
}
