// Code actions: checked fixes, suggestions, "suppress here" and "fix all".
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CodeActionTriggerKind,
  Command,
} from 'vscode-languageserver';
import { groupBy, lazy } from '../base/collections.js';
import type { Suggestion } from '../base/diagnosis.js';
import type { Edit } from '../base/span.js';
import { type ContentChange, contentChange } from '../book/source.js';
import type { Finding } from '../lint/lint.js';
import { parseOrRefuse } from '../markdown/parse.js';
import { checkFixes, fixAll } from '../workspace/fix.js';
import type { Snapshot } from '../workspace/snapshot.js';
import { documentEdits, workspaceEdit } from './changes.js';
import { diagnosticOf } from './diagnostics.js';
import { inEndingsOf, offsetOf } from './positions.js';
import { suppressions } from './suppress.js';
import type { View } from './view.js';

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.spec-lint`;

/** The command that stands for a code action in an editor that takes only commands. Its argument is the edit. */
export const APPLY_EDIT = 'spec-lint.applyEdit';

/** Each action is checked against the whole book, so a selection of many findings gets the first. */
const MAX_FINDINGS = 10;

function contentAfter({ file }: View, edits: readonly Edit[]): ContentChange {
  return contentChange(file, inEndingsOf(file, edits));
}

async function findingsIn({ book, file }: View, snapshot: Snapshot): Promise<Finding[]> {
  return book
    .toShow((await snapshot.lint()).findings)
    .filter(({ place }) => place.file.path === file.path);
}

/** The first way that leaves fewer findings of that lint, and no more of any other. */
async function workingSuppression(
  view: View,
  { id }: Finding,
  ways: readonly Suggestion[],
): Promise<Suggestion[]> {
  const byId = async (snapshot: Snapshot): Promise<Map<string, Finding[]>> =>
    groupBy((await snapshot.lintFile(view.file.path)).findings, (finding) => finding.id);
  const before = await byId(view.snapshot);
  for (const way of ways) {
    const content = Buffer.from(contentAfter(view, way.edits).after);
    const after = await byId(view.snapshot.with(new Map([[view.file.path, content]])));
    const growth = (lint: string): number =>
      (after.get(lint)?.length ?? 0) - (before.get(lint)?.length ?? 0);
    if (growth(id) < 0 && [...after.keys()].every((lint) => growth(lint) <= 0)) return [way];
  }
  return [];
}

async function quickFixes(view: View, findings: readonly Finding[]): Promise<CodeAction[]> {
  const { client, book, file, page } = view;
  const tree = lazy(() =>
    page?.chapter.text === file.text
      ? page.tree()
      : parseOrRefuse(file.text, view.snapshot.config.host).tree,
  );
  // A new line would change what an include by line numbers takes.
  const isCounted = view.spec.book.inventory.includes.some(
    ({ path, selector }) => path === file.path && /^[\d:]+$/.test(selector),
  );
  const remedies: CodeAction[] = [];
  const escapes: CodeAction[] = [];
  for (const finding of await checkFixes(view.snapshot, findings)) {
    const action = ({ title, edits }: Suggestion): CodeAction => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnosticOf(client, book, finding)],
      edit: workspaceEdit(client, documentEdits(book, [[file.path, contentAfter(view, edits)]])),
    });
    const { id, fix, suggestions = [] } = finding;
    if (fix)
      remedies.push({
        ...action({ title: `Fix this \`${id}\``, edits: fix }),
        ...(client.prefersActions && { isPreferred: true }),
      });
    remedies.push(...suggestions.map(action));
    if (!file.path.endsWith('.md')) continue;
    const ways = suppressions(finding, tree()).filter(
      ({ edits }) => !isCounted || edits.every(({ text }) => !text.includes('\n')),
    );
    escapes.push(...(await workingSuppression(view, finding, ways)).map(action));
  }
  return [...remedies, ...escapes];
}

async function fixAllAction(view: View): Promise<CodeAction[]> {
  const { files } = await fixAll(view.snapshot, (version) => findingsIn(view, version));
  if (files.size === 0) return [];
  const edit = workspaceEdit(view.client, documentEdits(view.book, files));
  return [{ title: 'Fix all that spec-lint can in this file', kind: FIX_ALL, edit }];
}

export async function codeActions(
  view: View,
  { range, context }: CodeActionParams,
): Promise<CodeAction[] | Command[]> {
  const { client, book, file } = view;
  if (!client.takesActions && !client.appliesEdits) return [];
  const isWanted = (kind: string): boolean =>
    context.only?.some((only) => `${kind}.`.startsWith(`${only}.`) || only === '') ?? true;
  const [start, end] = [offsetOf(book, file, range.start), offsetOf(book, file, range.end)];
  // Neovim names the diagnostics of the cursor's line, and 0.7 gives their columns back in bytes.
  const named = context.diagnostics.map((each) => `${each.code} ${each.range.start.line + 1}`);
  const here = (await findingsIn(view, view.snapshot))
    .filter(
      ({ id, place }) =>
        (place.start <= end && start <= place.end) ||
        named.includes(`${id} ${file.position(place.start).line}`),
    )
    .slice(0, MAX_FINDINGS);
  // VS Code asks at every move of the cursor, only to know whether to show its light bulb.
  const isIdle = context.triggerKind === CodeActionTriggerKind.Automatic && !context.only;
  const actions = [
    ...(isWanted(CodeActionKind.QuickFix) ? await quickFixes(view, here) : []),
    ...(isWanted(FIX_ALL) && !isIdle ? await fixAllAction(view) : []),
  ];
  if (client.takesActions) return actions;
  return actions.map(({ title, edit }) => Command.create(title, APPLY_EDIT, edit));
}
