// One version of a grammar, in the form in which it is compared with another.
import { memoize } from '../../base/collections.js';
import { casesOf } from '../any-case.js';
import type { Expression, Terminal, Unicode } from '../ast.js';
import { canonical } from '../canonical.js';
import { withoutCuts } from '../cuts.js';
import { exceptedBy } from '../except.js';
import { reachable } from '../reachable.js';
import { namesIn, nodesOf, walk } from '../walk.js';
import { codePoints, type Range, rangeOf } from './characters.js';

export interface Definition {
  body: Expression;
  /** Read as a PEG over characters. Any other production is a set of sentences of tokens. */
  lexer: boolean;
}

/** What bindings add to the book's own words. Without them, less is decided. */
export interface Hints {
  /** What a piece of prose means, if the notation can say it. */
  prose?(text: string): Expression | undefined;
  /** The characters that a piece of prose stands for, if it names a class of them. */
  characters?(prose: string): readonly Range[] | undefined;
  /** Whether a lexer production matches the whole of a text. */
  matches?(name: string, text: string): boolean | undefined;
  /** Whether a syntax production matches the text of these tokens. */
  accepts?(name: string, tokens: readonly string[]): boolean | undefined;
  /** Whether a context is better not made through this production. */
  avoids?(name: string): boolean;
  /** One plain token for a production, such as `x` for a name. */
  filler?(name: string): string | undefined;
  /** The productions that the notes of a production rely on without naming them. */
  alsoUses?(name: string): readonly string[];
  /** Whether they add alternatives to a production, or take some away. */
  alters?(name: string): boolean;
  /** Whether the other version's bindings would give a production another meaning. */
  isRebound?(name: string): boolean;
  /** Whether a terminal matches in either case. */
  ignoresCase?(terminal: string): boolean;
  /** The grammar has no tokens, so a lexer name takes all that it can where it stands. */
  hasNoTokens?: boolean | undefined;
  /** Whether a footnote limits what it is attached to. */
  limits?(footnote: string): boolean;
}

export interface Language {
  names: readonly string[];
  hints: Hints;
  /** With a canonical body, in which only the lexer has cuts. */
  get(name: string): Definition | undefined;
  /** A name as this version has it, before any rename. */
  written(name: string): string;
  /** The names on which a part of a production depends, those in its notes included. */
  namesOf(node: Expression): Set<string>;
  uses(name: string): ReadonlySet<string>;
  /** What a suffix of the form "except `a`, `b` or [C]" leaves out. Any other is not understood. */
  exceptions(node: Expression): Expression[] | undefined;
}

const LINKED_NAME = /(?<!\])\[([\p{L}\p{N}_]+)\](?![[(])/gu;

function noteOf(node: Expression): string {
  if (node.kind === 'annotated') return node.suffix?.text ?? '';
  return node.kind === 'prose' ? node.note.text : '';
}

function inEitherCase({ text, start, end }: Terminal): Expression {
  const members = casesOf(text)
    .flatMap(codePoints)
    .map((code): Unicode => ({ kind: 'unicode', hex: code.toString(16), start, end }));
  return { kind: 'charset', members, start, end };
}

/** `renames` gives the names that the other version has for some of these productions. */
export function languageOf(
  definitions: ReadonlyMap<string, Definition>,
  hints: Hints = {},
  renames: ReadonlyMap<string, string> = new Map(),
): Language {
  const earlier = new Map(Array.from(renames, ([from, to]) => [to, from]));
  const written = (name: string): string => earlier.get(name) ?? name;
  const renamed = (name: string): string => renames.get(name) ?? name;
  const has = (name: string): boolean => definitions.has(written(name)) && !renames.has(name);
  const get = memoize((name: string): Definition | undefined => {
    const found = has(name) ? definitions.get(written(name)) : undefined;
    if (!found) return undefined;
    const body = structuredClone(found.body);
    walk(body, (node) => {
      const meaning = node.kind === 'prose' && hints.prose?.(node.note.text);
      if (meaning) Object.assign(node, { kind: 'group', body: canonical(meaning) });
      if (node.kind === 'terminal' && rangeOf(node) && hints.ignoresCase?.(node.text))
        Object.assign(node, inEitherCase(node));
      if (node.kind !== 'annotated') return;
      const texts = [
        node.suffix?.text.replace(LINKED_NAME, (_, link: string) => `[${renamed(link)}]`),
        node.footnote && hints.limits?.(node.footnote.label) && `[^${node.footnote.label}]`,
      ].filter(Boolean);
      if (texts.length > 0) node.suffix = { ...node, text: texts.join(' ') };
    });
    return { lexer: found.lexer, body: canonical(found.lexer ? body : withoutCuts(body), renamed) };
  });
  const namesOf = (root: Expression): Set<string> => {
    const names = namesIn(root);
    walk(root, (node) => {
      for (const [, name = ''] of noteOf(node).matchAll(LINKED_NAME)) names.add(name);
    });
    return names;
  };
  return {
    names: Array.from(definitions.keys(), renamed),
    hints,
    get,
    written,
    namesOf,
    uses: memoize((name: string) => {
      const body = get(name)?.body;
      const hidden = hints.alsoUses?.(written(name)).map(renamed) ?? [];
      return new Set([...(body ? namesOf(body) : []), ...hidden]);
    }),
    exceptions: memoize((node: Expression) => {
      const { start, end } = node;
      const listed = node.kind === 'annotated' ? exceptedBy(noteOf(node)) : undefined;
      // A link with a label or a URL is not renamed, and does not count as a use.
      const isKnown = (name: string): boolean => has(name) && namesOf(node).has(name);
      if (!listed?.every((item) => 'code' in item || isKnown(item.name))) return undefined;
      return listed.map((item): Expression =>
        'code' in item
          ? { kind: 'terminal', text: item.code, start, end }
          : { kind: 'nonterminal', name: item.name, start, end },
      );
    }),
  };
}

/** Whether the body of a production tells only part of what it means, and so cannot stand for its name. */
export function isBound({ hints, written }: Language, name: string): boolean {
  return !!(hints.alters?.(written(name)) || hints.isRebound?.(written(name)));
}

/** All parts of a production's body. None, if this version lacks it. */
export function nodesIn({ get }: Language, name: string): Expression[] {
  const body = get(name)?.body;
  return body ? nodesOf(body) : [];
}

/** Every range and character that some languages tell from others, below a production. */
export function rangesBelow(name: string, languages: readonly Language[]): Range[] {
  const rangesIn = (node: Expression, { hints }: Language): readonly Range[] => {
    if (node.kind === 'terminal') return codePoints(node.text).map((code) => [code, code]);
    if (node.kind === 'prose') return hints.characters?.(node.note.text) ?? [];
    const range = rangeOf(node);
    return range ? [range] : [];
  };
  const names = reachable([name], (each) => languages.flatMap(({ uses }) => [...uses(each)]));
  return languages.flatMap((language) =>
    [...names]
      .flatMap((each) => nodesIn(language, each))
      .flatMap((node) => rangesIn(node, language)),
  );
}

/** What a whole text is tried against, each on its own: the alternatives, through names. */
export function alternativesOf(language: Language, name: string): Expression[] {
  const seen = new Set([name]);
  const body = language.get(name)?.body;
  const pending = body ? [body] : [];
  const found: Expression[] = [];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const inner = node.kind === 'nonterminal' && !seen.has(node.name) && language.get(node.name);
    if (node.kind === 'nonterminal') seen.add(node.name);
    if (node.kind === 'choice')
      for (const each of node.alternatives.toReversed()) pending.push(each);
    else if (inner) pending.push(inner.body);
    else found.push(node);
  }
  return found;
}
