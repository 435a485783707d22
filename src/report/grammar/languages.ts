// The grammars of both versions, ready to be run, and what their bindings tell a comparison.
import { memoize } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { parseBookToml } from '../../book/config/config.js';
import { ConfigError } from '../../book/config/error.js';
import { valueAt } from '../../book/toml/value.js';
import type { Engine } from '../../engine/engine.js';
import { nodesBelow, operandsOf } from '../../engine/nodes.js';
import { type Language, openLanguage } from '../../grammar-runner/language.js';
import { propertyRanges } from '../../grammar/compare/characters.js';
import type { Hints } from '../../grammar/compare/language.js';
import { nodesOf } from '../../grammar/walk.js';
import type { BrokenBinding, Report } from '../types.js';
import type { Comparison, Version } from '../versions.js';
import { findBrokenBindings, unreadableBinding } from './broken-bindings.js';
import { type BindingsComparison, compareBindings } from './rebound.js';

export interface Languages {
  base: Language;
  head: Language;
  renames: Comparison['renames'];
  /** Why the head's bindings cannot be read. Both versions are then run without their own. */
  fault: InputError | undefined;
  broken: BrokenBinding[];
  /** For each production of the head whose bindings were edited or no longer apply, a sentence that says so. */
  rebound: ReadonlyMap<string, string>;
  isRebound: BindingsComparison['isRebound'];
}

/** A whole text is given a line break for nothing, and may have its line endings folded. */
const LENIENT = /\n$|\r\n|^\uFEFF/;

export function openLanguages(old: Version, now: Version, comparison: Comparison): Languages {
  const { renames, dataDirectory, nameOf } = comparison;
  const open = ({ spec }: Version, { store }: Version): Language | InputError => {
    try {
      return openLanguage(spec, { store, dataDirectory });
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  };
  const withoutOwn = ({ spec, store }: Version): Language => {
    const { book } = spec;
    const options = { ...book.config.options, 'grammar-bindings': '' };
    const unbound = { ...spec, book: { ...book, config: { ...book.config, options } } };
    return openLanguage(unbound, { store, dataDirectory });
  };
  const ifRead = (each: Language | InputError): Language | undefined =>
    each instanceof InputError ? undefined : each;

  // The base is read under the head's options, which may name bindings that it does not have yet.
  const [earlier, opened] = [open(old, old), open(now, now)];
  const fault = opened instanceof InputError ? opened : undefined;
  const head = ifRead(opened) ?? withoutOwn(now);
  const base = (!fault && (ifRead(earlier) ?? ifRead(open(old, now)))) || withoutOwn(old);

  // Bindings that the head refuses may still fit the base, and then all that they lack can be listed.
  const own = head.shipped && !fault ? undefined : ifRead(fault ? open(old, now) : head)?.bindings;
  const usesBundled = own ? valueAt(parseBookToml(own.file), ['extends']) : !fault;
  const bundled = usesBundled ? (base.shipped ? base : withoutOwn(old)).bindings : undefined;
  const broken = findBrokenBindings(comparison, head, own, bundled);
  const isNew = !(earlier instanceof InputError) || earlier.message !== fault?.message;
  if (fault instanceof ConfigError && isNew && broken.length === 0)
    broken.push(unreadableBinding(fault, nameOf));
  const { isRebound, edited } = compareBindings(base, head, renames);
  const rebound = new Map(Array.from(edited(), (name) => [name, 'Its bindings changed.']));
  for (const { production } of broken)
    if (production) rebound.set(production, 'One of its bindings no longer applies.');
  return { base, head, renames, fault, broken, rebound, isRebound };
}

/** Nothing if it is the same production, under whichever name. */
export function changedStart({ base, head, renames, fault }: Languages): Report['start'] {
  const [before, after] = [base.engine().start, head.engine().start];
  if (fault || before === undefined || after === undefined) return undefined;
  return (renames.get(before) ?? before) === after ? undefined : { before, after };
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

export function hintsOf({ base, head, rebound, isRebound }: Languages): [base: Hints, head: Hints] {
  const ranges = memoize(propertyRanges);
  const hints = (language: Language): Hints => {
    const engine = language.engine();
    const { prose, fillers, avoid, variant, add, conditions, characters } = engine.bindings;
    return {
      prose(text) {
        const meaning = prose?.get(text);
        // What it is bound to may hold no prose, or it could hold itself.
        return meaning &&
          !('property' in meaning) &&
          nodesOf(meaning).every(({ kind }) => kind !== 'prose')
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
      isRebound: memoize((name: string) => rebound.has(name) || isRebound(name, language)),
      ignoresCase: engine.ignoresCase,
      hasNoTokens: characters,
      limits: (footnote) => variant?.withoutFootnotes.includes(footnote) ?? false,
    };
  };
  return [hints(base), hints(head)];
}
