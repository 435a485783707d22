// Finds the name and body of an admonition in a tree that plugins may have changed.
import type { Blockquote } from 'mdast';

interface Box {
  name: string;
  body: Blockquote['children'];
}

/** The name stands in `data.admonition` and in a paragraph. An edit to either one counts. */
export function boxOf({ data, children }: Blockquote): Box | undefined {
  const name = data?.admonition;
  if (name === undefined) return undefined;
  for (const child of children) {
    const [text, ...rest] = child.type === 'paragraph' ? child.children : [];
    if (text?.type !== 'text' || rest.length > 0) continue;
    const written = /^\[!([\w.+-]+)\]$/.exec(text.value)?.[1];
    if (written === undefined) continue;
    const isEdited = text.value !== (text.data?.spelling?.value ?? text.value);
    return { name: isEdited ? written : name, body: children.filter((other) => other !== child) };
  }
  return { name, body: children };
}
