import { groupBy, lazy } from '../base/collections.js';
import type { Expression } from '../grammar/ast.js';
import { canonical, printFlat } from '../grammar/canonical.js';
import { compareExpressions, type Verdict } from '../grammar/compare.js';
import { printExpression, printProduction } from '../grammar/print.js';
import { notesIn, walk } from '../grammar/walk.js';
import type { DefinedProduction } from '../spec/names.js';
import { findUsers } from '../spec/references.js';
import type { Spec } from '../spec/spec.js';
import { pairByText } from './pairing.js';
import type { Comparison } from './rules.js';
import type { ProductionChange } from './types.js';

function onlyIn(spec: Spec, other: Spec): DefinedProduction[] {
  return [...spec.productions.values()].filter(({ id }) => !other.productions.has(id));
}

/** Productions whose bodies are the same once the names are. Each round may make more of them so. */
function exactRenames(
  gone: readonly DefinedProduction[],
  fresh: readonly DefinedProduction[],
): Map<string, string> {
  const renames = new Map<string, string>();
  const shape = ({ id, production }: DefinedProduction): string =>
    printExpression(canonical(production.body, (name) => (name === id ? '\0' : renames.get(name))));
  const waiting = groupBy(fresh.toReversed(), shape);
  for (let known = -1; known < renames.size;) {
    known = renames.size;
    for (const old of gone.filter(({ id }) => !renames.has(id))) {
      const now = waiting.get(shape(old))?.pop();
      if (now) renames.set(old.id, now.id);
    }
  }
  return renames;
}

function likelyRenames(
  gone: readonly DefinedProduction[],
  fresh: readonly DefinedProduction[],
): [string, string][] {
  const candidate = ({
    id,
    page,
    production,
  }: DefinedProduction): { id: string; home: string; words: string[] } => ({
    id,
    home: page.url,
    words: [
      ...id.split(/_|(?<=[a-z])(?=[A-Z])/),
      ...(printExpression(canonical(production.body)).match(/`[^`]+`|\w+/g) ?? []),
    ],
  });
  return Array.from(pairByText(gone.map(candidate), fresh.map(candidate)), ([old, now]) => [
    old.id,
    now.id,
  ]);
}

function footnotesOf(body: Expression): string {
  const cited: string[] = [];
  walk(body, (node) => {
    if (node.kind === 'annotated' && node.footnote)
      cited.push(`${printFlat(node.body)} ${node.footnote.label}`);
  });
  return cited.join();
}

/** What differs between two versions, other than what they match. */
function remarks(old: DefinedProduction, now: DefinedProduction): string[] {
  const comments = ({ production }: DefinedProduction): string => {
    const inline = new Set<unknown>();
    walk(production.body, (node) => node.kind === 'comment' && inline.add(node.note));
    return notesIn(production)
      .filter((note) => inline.has(note) || production.comments.includes(note))
      .map(({ text }) => text)
      .join();
  };
  return [
    old.production.root !== now.production.root &&
      `It is ${now.production.root ? 'now' : 'no longer'} a root.`,
    old.block.category !== now.block.category && `Its category is now ${now.block.category}.`,
    footnotesOf(old.production.body) !== footnotesOf(now.production.body) &&
      'Its footnotes changed.',
    comments(old) !== comments(now) && 'Its comments changed.',
  ].filter((remark) => remark !== false);
}

export function compareProductions({ base, head, locate }: Comparison): ProductionChange[] {
  const gone = onlyIn(base, head);
  const fresh = onlyIn(head, base);
  const exact = exactRenames(gone, fresh);
  const exactTargets = new Set(exact.values());
  const renames = [
    ...exact,
    ...likelyRenames(
      gone.filter(({ id }) => !exact.has(id)),
      fresh.filter(({ id }) => !exactTargets.has(id)),
    ),
  ];
  const oldNames = new Map(renames.map(([from, to]) => [to, from]));
  const users = lazy(() => findUsers(head));
  const usedBy = (name: string): string[] =>
    users()
      .get(name)
      ?.map(({ id }) => id) ?? [];

  const judge = (old: DefinedProduction, now: DefinedProduction): Verdict => {
    // Only a rename that changes nothing may pass for the same symbol. Any other is expanded as a helper.
    const helperIn = (spec: Spec, other: Spec, name: string): Expression | undefined =>
      other.productions.has(name) ? undefined : spec.productions.get(name)?.production.body;
    return compareExpressions(
      {
        body: old.production.body,
        helper: (name) =>
          name === old.id ? now.id : (exact.get(name) ?? helperIn(base, head, name)),
      },
      {
        body: now.production.body,
        helper: (name) =>
          name === now.id || exactTargets.has(name) ? undefined : helperIn(head, base, name),
      },
    );
  };

  const changes: ProductionChange[] = [];
  for (const now of head.productions.values()) {
    const { id } = now;
    const old = base.productions.get(oldNames.get(id) ?? id);
    const moved = old?.page.url !== now.page.url;
    if (old?.page.hash === now.page.hash && !moved) continue;
    const common = {
      ...locate(now.page, now),
      after: printProduction(now.production),
      usedBy: usedBy(id),
    };
    if (!old) {
      changes.push({ id, change: 'added', ...common });
      continue;
    }
    const notes = remarks(old, now);
    const differs =
      notes.length > 0 || printFlat(old.production.body) !== printFlat(now.production.body);
    if (!differs && !moved && old.id === id) continue;
    const verdict = judge(old, now);
    changes.push({
      id,
      ...(old.id === id
        ? { change: differs ? 'changed' : 'moved' }
        : { change: 'renamed', oldId: old.id }),
      ...common,
      ...(moved && { oldFile: locate(old.page, old).file }),
      before: printProduction(old.production),
      ...verdict,
      notes: [...verdict.notes, ...notes],
    });
  }
  const renamed = new Set(oldNames.values());
  for (const old of gone.filter(({ id }) => !renamed.has(id))) {
    changes.push({
      id: old.id,
      change: 'removed',
      ...locate(old.page, old),
      before: printProduction(old.production),
      usedBy: usedBy(old.id),
    });
  }
  return changes;
}
