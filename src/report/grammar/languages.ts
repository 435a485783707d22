// The grammars of both versions, ready to be run, and what their bindings tell a comparison.
import { memoize } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import type { FileStore } from '../../book/store.js';
import type { Engine } from '../../engine/engine.js';
import { nodesBelow, operandsOf } from '../../engine/nodes.js';
import { type Language, openLanguage } from '../../grammar-runner/language.js';
import { propertyRanges } from '../../grammar/compare/characters.js';
import { type Hints, nodesOf } from '../../grammar/compare/language.js';
import type { Version } from '../versions.js';
import { isRebound } from './rebound.js';

export interface Languages {
  base: Language;
  head: Language;
  /** Why the head's bindings cannot be read. It is then run without them. */
  faults: string[];
}

/** A whole text is given a line break for nothing, and may have its line endings folded. */
const LENIENT = /\n$|\r\n|^\uFEFF/;

/** The base is read under the head's options, which may name bindings that it does not have yet. */
export function openLanguages(base: Version, head: Version, dataDirectory: string): Languages {
  const open = ({ spec }: Version, stores: readonly FileStore[]): Language => {
    for (const store of stores) {
      try {
        return openLanguage(spec, { store, dataDirectory });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (spec === head.spec) faults.push(error.message);
      }
    }
    const { book } = spec;
    const options = { ...book.config.options, 'grammar-bindings': '' };
    const unbound = { ...spec, book: { ...book, config: { ...book.config, options } } };
    return openLanguage(unbound, { store: head.store, dataDirectory });
  };
  const faults: string[] = [];
  return { base: open(base, [base.store, head.store]), head: open(head, [head.store]), faults };
}

/** `undefined` if it cannot be run. */
export function accepts(engine: Engine, text: string, start: string): boolean | undefined {
  const verdict = engine.rules.has(start) ? engine.verdict(text, start) : undefined;
  return verdict === 'accepted' || (verdict === 'rejected' ? false : undefined);
}

export function lexesAs(engine: Engine, text: string, tokens: readonly string[]): boolean {
  if (engine.bindings.characters) return text === tokens.join('');
  const lexed = engine.lex(text);
  return (
    lexed.verdict === 'accepted' &&
    lexed.tokens.length === tokens.length &&
    lexed.tokens.every(({ start, end }, index) => text.slice(start, end) === tokens[index])
  );
}

export function hintsOf({ base, head }: Languages): [base: Hints, head: Hints] {
  const ranges = memoize(propertyRanges);
  const hints = (language: Language, other: Language): Hints => {
    const engine = language.engine();
    const { prose, fillers, avoid, variant, add, conditions, characters } = engine.bindings;
    return {
      prose(text) {
        const meaning = prose?.get(text);
        // What it is bound to may hold no prose, or it could hold itself.
        return meaning &&
          !('property' in meaning) &&
          nodesOf(meaning, ({ kind }) => kind === 'prose').length === 0
          ? meaning
          : undefined;
      },
      characters(text) {
        const meaning = prose?.get(text);
        return meaning && 'property' in meaning ? ranges(meaning.property) : undefined;
      },
      matches: (name, text) => (LENIENT.test(text) ? undefined : accepts(engine, text, name)),
      accepts(name, tokens) {
        const text = tokens.join(language.sampler().separator());
        return lexesAs(engine, text, tokens) ? accepts(engine, text, name) : undefined;
      },
      avoids: (name) => avoid?.includes(name) ?? false,
      filler: (name) => fillers?.get(name),
      alsoUses(name) {
        const body = engine.rules.get(name)?.body;
        const nodes = [...nodesBelow(body ? [body] : [], operandsOf)];
        return nodes.flatMap((node) => (node.kind === 'name' ? node.name : []));
      },
      alters: (name) =>
        !!(
          add?.has(name) ||
          conditions?.has(name) ||
          variant?.remove.has(name) ||
          variant?.without.includes(name)
        ),
      isRebound: memoize((name: string) => isRebound(name, language, other)),
      ignoresCase: engine.ignoresCase,
      hasNoTokens: characters,
      limits: (footnote) => variant?.withoutFootnotes.includes(footnote) ?? false,
    };
  };
  return [hints(base, head), hints(head, base)];
}
