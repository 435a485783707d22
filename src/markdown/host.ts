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
  /** Later than 0.5.4: no heading has an empty id, and an include repeats the start of its line. */
  isAfter054?: true;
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

/** Whether one version of mdBook is later than another. `0.5` stands for `0.5.0`. */
function isLater(release: string, other: string): boolean {
  const rank = (version: string): number => {
    const [major = 0, minor = 0, patch = 0] = version.split('.').map((part) => parseInt(part, 10));
    return (major * 1000 + minor) * 1000 + patch;
  };
  return rank(release) > rank(other);
}

/** What to tell the user about a version of mdBook that we have not been compared with. */
export function releaseNotices(release: string): string[] {
  const isOld = isLater('0.4', release);
  if (!isOld && !isLater(release, '0.5.4')) return [];
  const assumed = isOld ? '0.4' : "mdBook's main branch after 0.5.4";
  return [
    `This version of mdbook-spec does not know mdBook ${release}, and assumes that it behaves like ${assumed}. Findings about links to headings may be wrong.`,
  ];
}

/** `release` is a version of mdBook, such as `0.5` or `0.4.52`. */
export function hostOf(release: string, settings: HostSettings = {}): Host {
  const isNew = !isLater('0.5', release);
  const preprocessed = Object.entries(settings.preprocessors ?? {})
    .filter(([name]) => MATH_PREPROCESSOR.test(name))
    .flatMap(([, table]): MathDelimiters[] => [
      { ...delimitersIn(table, 'block-delimiter', '$$'), block: true },
      delimitersIn(table, 'inline-delimiter', '$'),
    ]);
  return {
    version: isNew ? '0.5' : '0.4',
    ...(isLater(release, '0.5.4') && { isAfter054: true }),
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
