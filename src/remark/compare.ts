// Tells whether mdBook would show two versions of a passage alike.
import type { Nodes } from 'mdast';
import { type Blocks, readBlocks } from '../markdown/blocks/read.js';
import { readInlines } from '../markdown/inline/read.js';
import { PastLimit } from '../markdown/limits.js';
import { isLoose } from '../markdown/nodes.js';
import { DIRECTIVE } from './spelling.js';

function shownValue({ type, value }: Extract<Nodes, { value: string }>): string {
  if (type === 'code') return value;
  if (type === 'html' && value.includes('<pre')) return value.trimStart();
  const spaced = value.replace(/[ \t\r\n]+/g, ' ');
  return type === 'html' || type === 'headingAttributes' ? spaced.trim() : spaced;
}

/** A heading on the line of a checkbox takes it in, and a table there drops it. */
function takesCheckbox(node: Nodes): boolean {
  if (node.type !== 'listItem' || typeof node.checked !== 'boolean') return false;
  const [first] = node.children;
  const isOnItsLine = first?.position?.start.line === node.position?.start.line;
  return isOnItsLine && (first?.type === 'heading' || first?.type === 'table');
}

/** All of a node that decides the page. */
function shownOf(node: Nodes): unknown {
  const { data, ...rest } = node;
  const { type } = node;
  const hasCase = 'label' in node && (data?.byName ?? type.startsWith('footnote'));
  return {
    ...rest,
    position: undefined,
    referenceType: undefined,
    label: hasCase && node.label,
    data: [data?.admonition, data?.checkbox !== undefined, takesCheckbox(node)],
    spread: (type === 'list' || type === 'defList') && isLoose(node),
    ...('value' in node && { value: shownValue(node) }),
    ...('children' in node && { children: node.children.map(shownOf) }),
  };
}

/** We do not know what is included, so the lines that include it, and the fences, must not change. */
function aroundIncludes(text: string): string {
  if (text.search(DIRECTIVE) === -1) return '';
  const lines = text.split('\n');
  const starts = lines.flatMap((line) => /^[ \t>]*(?:\{\{|`{3,}|~{3,})/.exec(line) ?? []);
  return JSON.stringify([text.match(DIRECTIVE), starts]);
}

/** `chapter` has the definitions, and `names` the labels that we take for links by name. */
export function showAlike(
  typed: string,
  written: string,
  { host, links, footnotes }: Blocks,
  names: ReadonlySet<string>,
): boolean {
  if (typed === written) return true;
  if (aroundIncludes(typed) !== aroundIncludes(written)) return false;
  const read = (text: string, named: ReadonlySet<string>): string => {
    const blocks = readBlocks(text, host);
    readInlines({ ...blocks, links, footnotes }, named);
    return JSON.stringify(shownOf(blocks.tree));
  };
  // The names are a guess, so the two must agree without it as well.
  const guesses = typed.includes('[') ? [names, new Set<string>()] : [names];
  try {
    return guesses.every((named) => read(typed, named) === read(written, named));
  } catch (error) {
    if (error instanceof PastLimit) return false;
    throw error;
  }
}
