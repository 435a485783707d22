// Parses and prints the paths of rustdoc-style links.
import { didYouMean } from '../base/suggest.js';
import { DISAMBIGUATORS, type Disambiguator, disambiguatorNamed } from './kinds.js';

export const CRATES: readonly string[] = ['std', 'core', 'alloc', 'proc_macro', 'test'];
/** How deep brackets may nest in a path's generics. */
export const MAX_GENERIC_DEPTH = 32;
/** The longest path, in UTF-16 units. CommonMark allows a link label no more than this either. */
export const MAX_PATH_LENGTH = 999;

export interface StdPath {
  /** The names alone, without generics. A primitive written as a symbol has its name here. */
  segments: string[];
  disambiguator: Disambiguator | undefined;
  /** Without the `#`. */
  fragment: string | undefined;
}

interface StdPathError {
  message: string;
  /** Of the character at fault; 0 in an empty input. */
  offset: number;
}

const SYMBOLS: ReadonlyMap<string, string> = new Map([
  ['!', 'never'],
  ['()', 'unit'],
  ['&', 'reference'],
  ['&mut', 'reference'],
  ['*const', 'pointer'],
  ['*mut', 'pointer'],
]);
const CLOSERS: Readonly<Record<string, string>> = { '<': '>', '(': ')', '[': ']', '{': '}' };
// Every name in the standard library is ASCII. The rest is let in to be reported as unknown.
const NAME = /^[A-Za-z_\u00c0-\u1fff\u3040-\ud7ff][\w\u00c0-\u1fff\u3040-\ud7ff]*/;
const SUFFIX = /^(?:!(?:\(\)|\[\]|\{\})?|\(\))$/;
const ATTEMPT = /^(?:[a-z]+@\w*(?:$|[<!(#]|::)|::[A-Za-z_]|[A-Za-z_]\w*(?:::|<)|<[^<>]+ as .*>::)/;

/** Whether a link's label or destination is a path, or is clearly meant to be one. */
export function looksLikeStdPath(text: string): boolean {
  const bare = text.slice(0, MAX_PATH_LENGTH).replaceAll('`', '').trim();
  // Outside generics, these belong to prose, file names and URLs.
  if (/^[^<]*[\s./]/.test(bare)) return false;
  return ATTEMPT.test(bare) || 'segments' in parseStdPath(text);
}

/** Reads a path as typed in a link. As in rustdoc, backticks count for nothing. */
export function parseStdPath(text: string): StdPath | StdPathError {
  if (text.length > MAX_PATH_LENGTH) {
    const message = `A path may have at most ${MAX_PATH_LENGTH} characters.`;
    return { message, offset: MAX_PATH_LENGTH };
  }
  const bare = text.replaceAll('`', '');
  const result = parseBare(bare.trim());
  if ('segments' in result) return result;
  let toSkip = result.offset + bare.length - bare.trimStart().length;
  let offset = 0;
  while (offset < text.length - 1 && (text[offset] === '`' || toSkip-- > 0)) offset++;
  return { message: result.message, offset };
}

function parseBare(text: string): StdPath | StdPathError {
  const [body = '', fragment] = text.split('#', 2);
  const stray = text.slice(body.length + 1).search(/[\s#<>"\\]/);
  if (stray >= 0) {
    const message = 'A fragment is one `#` and an id, without spaces, quotes or angle brackets.';
    return { message, offset: body.length + 1 + stray };
  }

  const prefix = /^(\w+)@/.exec(body)?.[1];
  const disambiguator = prefix === undefined ? undefined : disambiguatorNamed(prefix);
  if (prefix !== undefined && disambiguator === undefined) {
    const hint = didYouMean(prefix, Object.keys(DISAMBIGUATORS));
    return { message: `\`${prefix}@\` is not a disambiguator.${hint}`, offset: 0 };
  }
  const start = prefix === undefined ? 0 : prefix.length + 1;
  const symbol = SYMBOLS.get(body.slice(start));
  if (symbol !== undefined) return { segments: [symbol], disambiguator, fragment };

  // rustdoc knows this one reference, as another name of the type behind it.
  const isStr = /^&str(?:$|::)/.test(body.slice(start));
  const names = parseSegments(body, isStr ? start + 1 : start);
  if ('message' in names) return names;
  const { segments, end } = names;
  if (isStr && end === body.length && segments.length === 1)
    return { segments, disambiguator: disambiguator ?? 'prim', fragment };
  if (body.startsWith('::', start) && !CRATES.includes(segments[0] ?? '')) {
    return { message: 'Only the name of a crate may follow a leading `::`.', offset: start };
  }
  const suffix = body.slice(end);
  if (suffix === '') return { segments, disambiguator, fragment };
  if (!SUFFIX.test(suffix)) {
    return { message: `Unexpected \`${suffix}\` after the path. Remove it.`, offset: end };
  }
  const implied = suffix === '()' ? 'fn' : '!';
  const agreeing: (Disambiguator | undefined)[] =
    implied === 'fn' ? [undefined, 'fn', 'value'] : [undefined, 'macro'];
  if (!agreeing.includes(disambiguator)) {
    return { message: `\`${prefix}@\` contradicts \`${suffix}\`. Remove one.`, offset: end };
  }
  return { segments, disambiguator: implied, fragment };
}

function parseSegments(
  text: string,
  start: number,
): { segments: string[]; end: number } | StdPathError {
  const segments: string[] = [];
  let at = text.startsWith('::', start) ? start + 2 : start;
  for (;;) {
    const rest = text.slice(at);
    const position = segments.length > 0 ? /^\d+/.exec(rest) : null;
    const name = (position ?? NAME.exec(rest))?.[0];
    if (name === undefined) {
      const message =
        text[at] === '<' && segments.length === 0
          ? 'A path cannot start with `<`. Name the type or the trait, as in `Trait::item`.'
          : 'A name is missing. Write the path as `module::Item`.';
      return { message, offset: at };
    }
    segments.push(name);
    at += name.length;
    if (text.startsWith('::<', at)) at += 2;
    if (text[at] === '<') {
      const end = skipGenerics(text, at);
      if (typeof end !== 'number') return end;
      at = end;
    }
    if (!text.startsWith('::', at)) return { segments, end: at };
    at += 2;
  }
}

/** The offset just past the `>` that closes the `<` at `start`. */
function skipGenerics(text: string, start: number): number | StdPathError {
  const open: number[] = [];
  for (let at = start; at < text.length; at++) {
    const character = text.charAt(at);
    if (text.startsWith('->', at)) {
      at++;
    } else if (character in CLOSERS) {
      if (open.push(at) > MAX_GENERIC_DEPTH) {
        return { message: `Generics may nest at most ${MAX_GENERIC_DEPTH} deep.`, offset: at };
      }
    } else if ('>)]}'.includes(character)) {
      if (CLOSERS[text.charAt(open.at(-1) ?? start)] !== character) break;
      open.pop();
      if (open.length === 0) return at + 1;
    }
  }
  const offset = open.at(-1) ?? start;
  const opener = text.charAt(offset);
  return { message: `This \`${opener}\` is never closed. Add \`${CLOSERS[opener]}\`.`, offset };
}

/** The shortest spelling, which rustdoc reads too (`keyword@` aside). */
export function printStdPath(segments: readonly string[], disambiguator?: Disambiguator): string {
  const path = segments.join('::');
  if (disambiguator === undefined) return path;
  return disambiguator === '!' ? `${path}!` : `${disambiguator}@${path}`;
}
