// The kinds of item that rustdoc has, and the disambiguators that select them.
/** The kinds of item, under the names that rustdoc gives them in file names and anchors. */
const KINDS = {
  mod: { noun: 'a module', namespace: 'type', selector: 'mod' },
  struct: { noun: 'a struct', namespace: 'type', selector: 'struct' },
  enum: { noun: 'an enum', namespace: 'type', selector: 'enum' },
  union: { noun: 'a union', namespace: 'type', selector: 'union' },
  trait: { noun: 'a trait', namespace: 'type', selector: 'trait' },
  traitalias: { noun: 'a trait alias', namespace: 'type', selector: 'type' },
  type: { noun: 'a type alias', namespace: 'type', selector: 'tyalias' },
  foreigntype: { noun: 'a foreign type', namespace: 'type', selector: 'type' },
  primitive: { noun: 'a primitive type', namespace: 'type', selector: 'prim' },
  associatedtype: { noun: 'an associated type', namespace: 'type', selector: 'type' },
  variant: { noun: 'a variant', namespace: 'type', selector: 'variant' },
  fn: { noun: 'a function', namespace: 'value', selector: 'fn' },
  method: { noun: 'a method', namespace: 'value', selector: 'fn' },
  tymethod: { noun: 'a method', namespace: 'value', selector: 'fn' },
  constant: { noun: 'a constant', namespace: 'value', selector: 'const' },
  associatedconstant: { noun: 'an associated constant', namespace: 'value', selector: 'const' },
  static: { noun: 'a static', namespace: 'value', selector: 'static' },
  structfield: { noun: 'a field', namespace: 'value', selector: 'field' },
  macro: { noun: 'a macro', namespace: 'macro', selector: '!' },
  attr: { noun: 'an attribute', namespace: 'macro', selector: 'macro' },
  derive: { noun: 'a derive macro', namespace: 'macro', selector: 'derive' },
  keyword: { noun: 'a keyword', namespace: 'keyword', selector: 'keyword' },
} as const;

type Kind = keyof typeof KINDS;
export type KindTraits = (typeof KINDS)[Kind];
/** `!` stands for the suffix that selects a function-like macro. */
export type Disambiguator = KindTraits['selector'] | KindTraits['namespace'];

/** What may be written before `@`, and what it means. */
export const DISAMBIGUATORS: Readonly<Record<string, Disambiguator>> = {
  ...Object.fromEntries(
    Object.values(KINDS)
      .flatMap(({ namespace, selector }) => [namespace, selector])
      .filter((name) => name !== '!')
      .map((name) => [name, name]),
  ),
  module: 'mod',
  constant: 'const',
  function: 'fn',
  method: 'fn',
  primitive: 'prim',
  typealias: 'tyalias',
};

export function disambiguatorNamed(name: string): Disambiguator | undefined {
  return Object.hasOwn(DISAMBIGUATORS, name) ? DISAMBIGUATORS[name] : undefined;
}

export function isKind(name: string): name is Kind {
  return Object.hasOwn(KINDS, name);
}

/** The kind of the item at a URL, which its anchor tells, or else its file name. */
export function kindOf(url: string): Kind {
  const last = url.slice(Math.max(url.lastIndexOf('#'), url.lastIndexOf('/')) + 1);
  const name = last.includes('.field.') ? 'structfield' : last.slice(0, last.indexOf('.'));
  return isKind(name) ? name : 'mod';
}

export function traitsOf(url: string): KindTraits {
  return KINDS[kindOf(url)];
}

/** The namespaces in which one path may name an item each. */
export const NAMESPACES = ['type', 'value', 'macro'] as const;

/** Those of a path's items that a link may mean, by rustdoc's rules. One is an answer. */
export function select(items: readonly string[], disambiguator?: Disambiguator): string[] {
  if (disambiguator === undefined) return items.filter((url) => !yields(url, items));
  return items.filter((url) => {
    const { namespace, selector } = traitsOf(url);
    // A field that shares its name with a method must be asked for as a field.
    if (disambiguator === 'value' && yields(url, items)) return false;
    return disambiguator === namespace || disambiguator === selector;
  });
}

function yields(url: string, items: readonly string[]): boolean {
  const kind = kindOf(url);
  const beside = (selector: Disambiguator): boolean =>
    items.some((other) => traitsOf(other).selector === selector);
  return (kind === 'derive' && beside('trait')) || (kind === 'structfield' && beside('fn'));
}
