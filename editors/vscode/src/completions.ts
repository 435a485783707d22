// VS Code offers files and anchors in Markdown too, and its items leave the rest of a name behind
// the cursor. It selects the item that matches the most text, and ours only if that is a tie.
import { type CompletionItem, Range, type TextDocument } from 'vscode';

/** Its anchors start at the `#`, so ours have to as well. */
function includeHash(item: CompletionItem, document: TextDocument): void {
  const { range, insertText, filterText } = item;
  if (!(range instanceof Range) || typeof insertText !== 'string') return;
  if (document.lineAt(range.start).text[range.start.character - 1] !== '#') return;
  item.range = range.with(range.start.translate(0, -1));
  item.insertText = `#${insertText}`;
  item.filterText = `#${filterText ?? insertText}`;
}

export function preferOurs(items: readonly CompletionItem[], document: TextDocument): void {
  for (const item of items) includeHash(item, document);
  const [best] = items;
  if (best) best.preselect = true;
}
