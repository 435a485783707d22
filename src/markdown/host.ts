// What a book's mdBook, and the way it is set up, make of Markdown.

export interface MathDelimiters {
  open: string;
  close: string;
  /** A preprocessor takes it out before mdBook reads the chapter, so it may hold blank lines. */
  block?: true;
}

export const BOX_STYLES = ['note', 'warning', 'example', 'edition'] as const;

/** An admonition that a book declares. If its title has `{}`, its name takes a suffix to put there. */
export interface DeclaredKind {
  title: string;
  style: (typeof BOX_STYLES)[number];
}

/** Plain data. A chapter's tree and facts depend on it, so it is part of their cache keys. */
export interface Host {
  version: '0.4' | '0.5';
  smartPunctuation: boolean;
  definitionLists: boolean;
  /** Whether mdBook makes boxes of its own. Ours are made either way. */
  admonitions: boolean;
  /** The book's own kinds of admonition, by name. */
  declaredKinds?: Readonly<Record<string, DeclaredKind>> | undefined;
  /** Where two can open at the same place, the first counts. */
  math: readonly MathDelimiters[];
  /** No extension at all, mdBook's or ours. */
  commonMark?: true;
}

/** The settings of `book.toml` that bear on Markdown. One that is absent has mdBook's default. */
export interface HostSettings {
  smartPunctuation?: boolean | undefined;
  definitionLists?: boolean | undefined;
  admonitions?: boolean | undefined;
  declaredKinds?: Host['declaredKinds'];
  mathjax?: boolean | undefined;
  /** The `[preprocessor]` table. */
  preprocessors?: Readonly<Record<string, unknown>> | undefined;
}

const MATHJAX: readonly MathDelimiters[] = [
  { open: '$$', close: '$$' },
  { open: '\\\\(', close: '\\\\)' },
  { open: '\\\\[', close: '\\\\]' },
];
const MATH_PREPROCESSOR = /katex|mathjax|typst|(?:^|[-_])(?:la)?tex(?:$|[-_])|(?:^|[-_])math/i;

function field(table: unknown, key: string): unknown {
  return typeof table === 'object' && table !== null ? Reflect.get(table, key) : undefined;
}

/** mdbook-katex lets a book choose its delimiters, as `{ left = "\\(", right = "\\)" }`. */
function delimitersIn(table: unknown, key: string, otherwise: string): MathDelimiters {
  const side = (name: string): string => {
    const value = field(field(table, key), name);
    return typeof value === 'string' && value !== '' ? value : otherwise;
  };
  return { open: side('left'), close: side('right') };
}

export function hostOf(version: Host['version'], settings: HostSettings = {}): Host {
  const isNew = version === '0.5';
  const preprocessed = Object.entries(settings.preprocessors ?? {})
    .filter(([name]) => MATH_PREPROCESSOR.test(name))
    .flatMap(([, table]): MathDelimiters[] => [
      { ...delimitersIn(table, 'block-delimiter', '$$'), block: true },
      delimitersIn(table, 'inline-delimiter', '$'),
    ]);
  return {
    version,
    smartPunctuation: settings.smartPunctuation ?? isNew,
    definitionLists: isNew && (settings.definitionLists ?? true),
    admonitions: isNew && (settings.admonitions ?? true),
    declaredKinds: settings.declaredKinds,
    math: [...preprocessed, ...(settings.mathjax ? MATHJAX : [])],
  };
}

export const DEFAULT_HOST: Host = hostOf('0.5');

/** How mdBook reads `SUMMARY.md`. */
export const COMMONMARK: Host = {
  ...hostOf('0.5', { smartPunctuation: false, definitionLists: false, admonitions: false }),
  commonMark: true,
};
