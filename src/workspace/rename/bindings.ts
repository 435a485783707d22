// Renames a production in the book's bindings for its grammar.
import type { Span } from '../../base/span.js';
import type { FileStore } from '../../book/store.js';
import { outlineToml, startsWith } from '../../book/toml/outline.js';
import { NAME } from '../../grammar/scanner.js';
import { openLanguage } from '../../grammar-runner/language.js';
import type { Spec } from '../../spec/spec.js';
import type { NameChange } from './names.js';
import type { Splices } from './splices.js';

/** A terminal, prose or an escape of TOML, all of which stay, or else a name. */
const WORD = new RegExp(`\`[^\`]*\`|<[^>]*>|\\\\.|${NAME.source}`, 'gu');
const KEYED_BY_PRODUCTION = new Set([
  'add',
  'supply',
  'fillers',
  'remove',
  'conditions',
  'precedence',
]);

/** Gives a notice if the bindings are the package's own, which cannot be changed. */
export function renameInBindings(
  spec: Spec,
  sources: { store: FileStore; dataDirectory: string },
  { from, to }: NameChange,
  splices: Splices,
): string[] {
  const { bindings, shipped } = openLanguage(spec, sources);
  if (!bindings) return [];
  const { file, mentions } = bindings;
  const keys = mentions.filter(([name]) => name === from).map(([, key]) => key);
  if (shipped) {
    const notice = `The bundled bindings for \`spec-lint grammar\` name \`${from}\`. To run this grammar, give the book bindings of its own that name \`${to}\`.`;
    return keys.length > 0 ? [notice] : [];
  }
  const renameWithin = ({ start, end }: Span): void => {
    for (const { 0: word, index } of file.text.slice(start, end).matchAll(WORD))
      if (word === from)
        splices.add({ file, start: start + index, end: start + index + word.length }, to);
  };
  /** `written` are the last parts of `path`. */
  const renameKeys = (path: readonly string[], written: readonly Span[]): void => {
    for (const [index, key] of written.entries()) {
      const at = path.length - written.length + index;
      if (path[at] === from && KEYED_BY_PRODUCTION.has(path[at - 1] ?? '')) renameWithin(key);
    }
  };
  const { sections, pairs } = outlineToml(file.text);
  for (const section of sections) renameKeys(section.path, section.keys);
  for (const pair of pairs) {
    const { path, value } = pair;
    renameKeys(path, pair.keys);
    const mayName =
      keys.some((each) => startsWith(path, each)) || path.join('.') === 'tokens.preamble';
    // A filler is plain text.
    if (mayName && value.kind !== 'table' && path[0] !== 'fillers') renameWithin(value);
  }
  return [];
}
