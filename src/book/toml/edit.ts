// Edits a TOML text in place, so that the author's comments and layout are kept.
import { lineEndingOf } from '../../markdown/nodes.js';
import {
  findPair,
  type KeyPath,
  outlineToml,
  sharedLength,
  startsWith,
  type Value,
} from './outline.js';

/** A dotted key, with quotes where TOML needs them. */
function writeKey(path: KeyPath): string {
  return path.map((key) => (/^[\w-]+$/.test(key) ? key : JSON.stringify(key))).join('.');
}

function insert(text: string, at: number, addition: string): string {
  return text.slice(0, at) + addition + text.slice(at);
}

/** Adds a line below the one that holds `after`, indented as the one that holds `like`. */
function addLine(text: string, after: number, like: number, line: string): string {
  const indent = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', like) + 1))?.[0] ?? '';
  const lineEnd = after + text.slice(after).search(/\r?\n|$/);
  return insert(text, lineEnd, lineEndingOf(text) + indent + line);
}

/** Adds a last part to an array or an inline table, laid out as the parts before it are. */
function addPart(text: string, { kind, parts, start, end }: Value, part: string): string {
  const last = parts.at(-1);
  if (!last) return insert(text, start + 1, kind === 'table' ? ` ${part} ` : part);
  const rest = text.slice(last.end, end);
  const hasOwnLine = /\n[ \t]*$/.test(text.slice(start, last.start)) && rest.includes('\n');
  const endsInComma = /^[ \t]*,/.test(rest);
  if (hasOwnLine && endsInComma) return addLine(text, last.end, last.start, `${part},`);
  if (hasOwnLine) return insert(addLine(text, last.end, last.start, part), last.end, ',');
  return insert(text, last.end, `, ${part}`);
}

function addSection(text: string, lines: string[]): string {
  const lineBreak = lineEndingOf(text);
  const breaks = /^\s*$|\n\r?\n$/.test(text) ? 0 : text.endsWith('\n') ? 1 : 2;
  return text + lineBreak.repeat(breaks) + lines.map((line) => line + lineBreak).join('');
}

/** Adds a key to the inline table, or beside the dotted keys, that a header may not reopen. */
function addWithoutHeader(text: string, path: KeyPath, value: string): string | undefined {
  const { sections, pairs } = outlineToml(text);
  const pairFrom = (table: KeyPath): string => `${writeKey(path.slice(table.length))} = ${value}`;
  // Inner pairs come before the pairs that hold them.
  const inline = pairs.find((pair) => pair.value.kind === 'table' && startsWith(path, pair.path));
  if (inline) return addPart(text, inline.value, pairFrom(inline.path));
  const owners = sections.filter((section) => startsWith(path, section.path));
  for (const section of owners.sort((a, b) => b.path.length - a.path.length)) {
    const isParent = section.path.length === path.length - 1;
    const sibling = section.pairs.findLast(
      (pair) => isParent || sharedLength(path, pair.path) > section.path.length,
    );
    const neighbour = sibling ?? (isParent ? section : undefined);
    if (neighbour) return addLine(text, neighbour.end, neighbour.start, pairFrom(section.path));
  }
  return undefined;
}

/** Adds a table, which must be absent. */
export function addTable(text: string, path: KeyPath, pairs: readonly string[]): string {
  return (
    addWithoutHeader(text, path, `{ ${pairs.join(', ')} }`) ??
    addSection(text, [`[${writeKey(path)}]`, ...pairs])
  );
}

/** Adds a key, which must be absent. `value` is TOML. */
export function addPair(text: string, path: KeyPath, value: string): string {
  const [table, key] = [writeKey(path.slice(0, -1)), writeKey(path.slice(-1))];
  return (
    addWithoutHeader(text, path, value) ?? addSection(text, [`[${table}]`, `${key} = ${value}`])
  );
}

/** Adds a string to an array, which may be absent. */
export function addToArray(text: string, path: KeyPath, item: string): string {
  const literal = JSON.stringify(item);
  const array = findPair(outlineToml(text), path);
  return array ? addPart(text, array.value, literal) : addPair(text, path, `[${literal}]`);
}

/** Gives a key, which must be there, another value. `value` is TOML. */
export function replaceValue(text: string, path: KeyPath, value: string): string {
  const old = findPair(outlineToml(text), path)?.value;
  return old ? text.slice(0, old.start) + value + text.slice(old.end) : text;
}

/** Removes a key with its comma, and with its line if nothing else stands there. */
export function removePair(text: string, path: KeyPath): string {
  const pair = findPair(outlineToml(text), path);
  if (!pair) return text;
  const after = text.slice(pair.end).replace(/^[ \t]*,?[ \t]*/, '');
  const before = text.slice(0, pair.start);
  if (/^\}/.test(after)) return `${before.trimEnd().replace(/,$/, '')} ${after}`;
  const isAlone = /(?:^|\n)[ \t]*$/.test(before) && /^(?:\r?\n|$)/.test(after);
  return isAlone ? before.replace(/[ \t]*$/, '') + after.replace(/^\r?\n/, '') : before + after;
}
