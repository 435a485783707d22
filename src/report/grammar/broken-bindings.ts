// Finds the bindings that name something which the change takes away.
import { parseBookToml } from '../../book/config/config.js';
import type { ConfigError } from '../../book/config/error.js';
import type { KeyPath } from '../../book/toml/outline.js';
import { tomlPlaces } from '../../book/toml/places.js';
import { valueAt } from '../../book/toml/value.js';
import { nodesBelow, operandsOf } from '../../engine/nodes.js';
import { writtenAlternatives } from '../../engine/resolve.js';
import type { BookBindings } from '../../grammar-runner/bindings.js';
import type { Language } from '../../grammar-runner/language.js';
import { walk } from '../../grammar/walk.js';
import type { Spec } from '../../spec/spec.js';
import type { BrokenBinding } from '../types.js';
import { type Comparison, locate, type NameOf } from '../versions.js';

/** Something of the book that bindings can name, in the words of the book. */
interface Subject {
  kind: 'production' | 'suffix' | 'prose' | 'footnote' | 'alternative';
  text: string;
  /** For an alternative. */
  of?: string;
}

/** These only shape the samples, so a grammar runs as well without them. */
const HARMLESS: readonly unknown[] = ['avoid', 'fillers'];

const keyOf = ({ kind, text, of = '' }: Subject): string => `${kind} ${of} ${text}`;

/** With a production that has each. */
function subjectsOf({ productions }: Spec): Map<string, string> {
  const owners = new Map<string, string>();
  for (const { id, production } of productions.values()) {
    const add = (subject: Subject): void => void owners.set(keyOf(subject), id);
    add({ kind: 'production', text: id });
    for (const text of writtenAlternatives(production.body))
      add({ kind: 'alternative', text, of: id });
    walk(production.body, (node) => {
      if (node.kind === 'prose') add({ kind: 'prose', text: node.note.text });
      if (node.kind !== 'annotated') return;
      if (node.suffix) add({ kind: 'suffix', text: node.suffix.text });
      if (node.footnote) add({ kind: 'footnote', text: node.footnote.label });
    });
  }
  return owners;
}

function namedBy({ mentions, common, variants }: BookBindings): [Subject, KeyPath][] {
  const named = mentions.map(([text, key]): [Subject, KeyPath] => [
    { kind: 'production', text },
    key,
  ]);
  for (const text of common.suffixes?.keys() ?? [])
    named.push([{ kind: 'suffix', text }, ['suffixes', text]]);
  for (const text of common.prose?.keys() ?? [])
    named.push([{ kind: 'prose', text }, ['prose', text]]);
  for (const [variant, { withoutFootnotes, remove }] of variants) {
    for (const text of withoutFootnotes)
      named.push([{ kind: 'footnote', text }, ['variants', variant, 'without-footnotes']]);
    for (const [of, gone] of remove)
      for (const text of writtenAlternatives(gone))
        named.push([{ kind: 'alternative', text, of }, ['variants', variant, 'remove', of]]);
  }
  return named;
}

/** The line in which a binding names something, which may be far into a long list. */
function lineNaming({ file }: BookBindings, key: KeyPath, { kind, text }: Subject): number {
  const { start } = tomlPlaces(file).key(key);
  const word = kind === 'production' ? new RegExp(`(?<![\\w\`])${text}\\b`) : '';
  return file.position(start + Math.max(0, file.text.slice(start).search(word))).line;
}

/** `own` are the book's bindings at the head, and `bundled` those that it uses or extends. */
export function findBrokenBindings(
  { base, renames, nameOf }: Comparison,
  head: Language,
  own: BookBindings | undefined,
  bundled: BookBindings | undefined,
): BrokenBinding[] {
  const [old, now] = [subjectsOf(base), subjectsOf(head.spec)];
  const hasGap = (name: string): boolean =>
    [...nodesBelow([head.engine().rules.get(name)?.body ?? []].flat(), operandsOf)].some(
      ({ kind }) => kind === 'gap',
    );
  const ownData = own && parseBookToml(own.file);
  return [own ?? [], bundled ?? []].flat().flatMap((bindings) => {
    const data = parseBookToml(bindings.file);
    const named = namedBy(bindings);
    return named.flatMap(([subject, key]): BrokenBinding[] => {
      const { kind, text } = subject;
      const owner = old.get(keyOf(subject));
      if (owner === undefined || now.has(keyOf(subject)) || valueAt(data, key) === undefined)
        return [];
      const production = renames.get(owner) ?? owner;
      const isNote = kind === 'suffix' || kind === 'prose';
      const namesHeir = named.some(
        ([other, at]) => other.text === renames.get(text) && at.join() === key.join(),
      );
      const isReplaced =
        bindings === bundled && (valueAt(ownData, key) !== undefined || HARMLESS.includes(key[0]));
      const isSupplied = kind === 'production' && bindings.common.supply?.has(text);
      if (isNote ? !hasGap(production) : namesHeir || isSupplied) return [];
      if (isReplaced) return [];
      const fate = isNote
        ? `which \`${production}\` now words differently`
        : kind === 'production' && production !== text
          ? `which is now \`${production}\``
          : 'which is gone';
      const what = kind === 'production' || kind === 'footnote' ? ` \`${text}\`` : '';
      return [
        {
          binding: key.map((part) => (/^[\w-]+$/.test(part) ? part : `"${part}"`)).join('.'),
          production,
          message: `It names the ${kind}${kind === 'alternative' ? ` ${text}` : what}, ${fate}.`,
          file: bindings === bundled ? `data/${bindings.file.path}` : nameOf(bindings.file.path),
          line: lineNaming(bindings, key, subject),
          ...(bindings === bundled && { bundled: true }),
        },
      ];
    });
  });
}

/** For a fault that keeps the bindings from being read at all. */
export function unreadableBinding({ problem, key }: ConfigError, nameOf: NameOf): BrokenBinding {
  const { place, message } = problem;
  return { binding: key?.join('.') ?? place.file.path, message, ...locate(place, nameOf) };
}
