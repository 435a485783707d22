// Tells the productions that mean something else in the two versions because their bindings differ.
import type { Bindings } from '../../engine/bindings.js';
import type { Language } from '../../grammar-runner/language.js';
import { namesIn, nodesOf, notesIn } from '../../grammar/walk.js';

export interface BindingsComparison {
  /** Whether the other version's bindings would give a production of `own` another meaning. */
  isRebound(name: string, own: Language): boolean;
  /** The productions of the head whose bindings were edited. The start symbol stands for those on tokens. */
  edited(): Set<string>;
}

/** What bindings that call a production `boundName` make of it, by the words that it has in `language`. */
function meaningOf(
  name: string,
  language: Language,
  bindings: Bindings,
  boundName: string,
): unknown {
  const { add, variant, prose, suffixes, links, supply, conditions, precedence } = bindings;
  const production = language.spec.productions.get(name)?.production;
  if (!production) return [];
  const isLimited = nodesOf(production.body)
    .filter((node) => node.kind === 'annotated')
    .map(({ footnote }) => !!footnote && !!variant?.withoutFootnotes.includes(footnote.label));
  return [
    conditions?.get(boundName),
    precedence?.get(boundName),
    add?.get(boundName),
    variant?.remove.get(boundName),
    variant?.without.includes(boundName) ?? false,
    isLimited,
    notesIn(production).map(({ text }) => [
      prose?.get(text),
      suffixes?.get(text),
      [...(links ?? [])].filter(([label]) => text.includes(`[${label}]`)),
    ]),
    Array.from(namesIn(production.body), (used) =>
      language.spec.productions.has(used) ? undefined : supply?.get(used),
    ),
  ];
}

function modesOf({ characters = false, ignoreCase = false }: Bindings): unknown {
  return [characters, ignoreCase];
}

function tokenSettingsOf(bindings: Bindings): unknown {
  const { skip, token, preamble, keep, errors, split, foldCrlf = false, supply = [] } = bindings;
  return [modesOf(bindings), skip, token, preamble, keep, errors, split, foldCrlf, [...supply]];
}

export function compareBindings(
  base: Language,
  head: Language,
  renames: ReadonlyMap<string, string>,
): BindingsComparison {
  const earlier = new Map(Array.from(renames, ([from, to]) => [to, from]));
  /** The same however an expression is spaced, and by whichever name it calls a renamed production. */
  const printed = (value: unknown): string =>
    JSON.stringify(value, (key, inner: unknown) => {
      if (typeof inner === 'string') return renames.get(inner) ?? inner;
      return key === 'start' || key === 'end' ? undefined : inner;
    });
  const differ = (read: (bindings: Bindings, version: Language) => unknown): boolean =>
    printed(read(base.engine().bindings, base)) !== printed(read(head.engine().bindings, head));
  const hasOtherMeaning = (name: string, own: Language): boolean => {
    const otherName = (own === base ? renames : earlier).get(name) ?? name;
    return differ((bindings, version) =>
      meaningOf(name, own, bindings, version === own ? name : otherName),
    );
  };
  return {
    isRebound: (name, own) => differ(modesOf) || hasOtherMeaning(name, own),
    edited() {
      if (base.bindings?.file.text === head.bindings?.file.text) return new Set();
      const start = differ(tokenSettingsOf) ? head.engine().start : undefined;
      const names = [...head.spec.productions.keys()];
      return new Set(names.filter((name) => name === start || hasOtherMeaning(name, head)));
    },
  };
}
