// Expands `{{#include}}` and its kin, as mdBook does.
import { posix } from 'node:path';
import { memoize } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import type { Span } from '../base/span.js';
import { type Line, linesOf, selectLines } from './include-lines.js';
import type { FileReader } from './recorded.js';
import { appendCopy, appendPart, type MappedText, placeOf, verbatim } from './source-map.js';
import type { Place, Problem, SourceFile } from './source.js';
import { MAX_FILE_BYTES, readSource } from './store.js';

/** mdBook's own limit. */
const MAX_INCLUDE_DEPTH = 10;
const MAX_INCLUDES = 10_000;

/** Rust's `\s`, which is not quite JavaScript's. */
const SPACE = String.raw`[\t-\r \x85\xA0\u1680\u2000-\u200A\u2028\u2029\u202F\u205F\u3000]`;
const SPACES = new RegExp(`${SPACE}+`);
const ESCAPED = String.raw`\\\{\{#[^\n]{0,1000}\}\}`;
/** mdBook expands these as plain text, in code blocks too, so here a pattern is the right reader. */
const DIRECTIVE = new RegExp(
  String.raw`${ESCAPED}|\{\{${SPACE}{0,100}#(\w+)${SPACE}([^}]{1,1000})\}\}`,
  'g',
);

const PLAYGROUNDS = new Set(['playground', 'playpen']);
const KINDS = new Set(['include', 'rustdoc_include', 'title', ...PLAYGROUNDS]);

export interface Include {
  /** Of the included file, from the book's root. */
  path: string;
  /** Of that file's name in the directive. */
  place: Place;
  /** What follows the name: line numbers or an anchor. Empty for the whole file. */
  selector: string;
}

export interface Expansion extends MappedText {
  includes: Include[];
  problems: Problem[];
}

export function unexpanded(chapter: SourceFile): Expansion {
  return { ...verbatim(chapter), includes: [], problems: [] };
}

export function mayInclude({ text }: SourceFile): boolean {
  return text.includes('{{');
}

/** mdBook takes a byte order mark off a chapter, but not off what it includes. */
function withMark(file: SourceFile): MappedText {
  const whole: MappedText = { text: file.bom ? '\uFEFF' : '', file, segments: [] };
  appendCopy(whole, file, { start: 0, end: file.text.length });
  return whole;
}

function joined(whole: MappedText, lines: readonly Line[]): MappedText {
  const part: MappedText = { text: '', file: whole.file, segments: [] };
  lines.forEach((line, index) => {
    // A line ending that is the file's own can be edited there.
    if (lines[index - 1]?.end === line.start - 1)
      appendPart(part, whole, { start: line.start - 1, end: line.start });
    else if (index > 0) part.text += '\n';
    if (line.hidden) part.text += '# ';
    appendPart(part, whole, line);
  });
  return part;
}

function fenced(whole: MappedText, attributes: readonly string[]): MappedText {
  const text = `\`\`\`${['rust', ...attributes].join(',')}\n`;
  const part: MappedText = { text, file: whole.file, segments: [] };
  appendPart(part, whole, { start: 0, end: whole.text.length });
  part.text += whole.text.endsWith('\n') ? '```\n' : '\n```\n';
  return part;
}

/** Each line of `part` but the first gets a copy of what stands before the first. */
function appendPrefixed(to: MappedText, part: MappedText): void {
  const prefix = to.text.slice(to.text.lastIndexOf('\n') + 1);
  const lines = linesOf(part.text);
  for (const [index, line] of lines.entries()) {
    if (to.text.length > MAX_FILE_BYTES) return;
    if (index > 0) {
      appendPart(to, part, { start: line.start - 1, end: line.start });
      to.text += prefix;
    }
    appendPart(to, part, line);
  }
}

/** Does what mdBook's `links` preprocessor does, and keeps track of where each line came from. */
export function expandIncludes(store: FileReader, chapter: SourceFile): Expansion {
  return expansionOf(store, chapter, false);
}

/** The same for mdBook after 0.5.4, where an include stays in the quote or list item of its directive. */
export function expandWithPrefixes(store: FileReader, chapter: SourceFile): Expansion {
  return expansionOf(store, chapter, true);
}

function expansionOf(store: FileReader, chapter: SourceFile, hasPrefixes: boolean): Expansion {
  const result: Expansion = { text: '', file: chapter, segments: [], includes: [], problems: [] };
  const fileAt = memoize((path: string) => readSource(store, path));
  const report = (place: Place, message: string): void =>
    void result.problems.push({ id: 'include-broken', message, place });
  let pastLimit: Place | undefined;

  /** `open` names the parts that are being expanded. Throws if the directive stays as it is. */
  const include = (
    from: MappedText,
    span: Span,
    kind: string,
    argument: string,
    open: readonly string[],
    to: MappedText,
  ): void => {
    const [target = '', ...attributes] = argument.split(SPACES).filter(Boolean);
    const [name = '', ...rest] = PLAYGROUNDS.has(kind) ? [target] : target.split(':');
    if (name === '') throw new InputError('This directive names no file. Add its path.');
    const path = posix.isAbsolute(name) ? name : posix.join(posix.dirname(from.file.path), name);
    const file = name.endsWith('/') ? undefined : fileAt(path);
    if (!file)
      throw new InputError(
        `The included file ${path} does not exist. Its path starts at the folder of this file.`,
      );
    const selector = rest.join(':');
    const start = from.text.indexOf(name, span.end - '}}'.length - argument.length);
    const place = placeOf(from, { start, end: start + name.length });
    result.includes.push({ path, place, selector });

    const key = `${path}:${selector}`;
    // mdBook would go round ten times, and the copies would only bury this finding.
    if (open.includes(key))
      return report(
        placeOf(from, span),
        `${path} includes itself, so includes would nest more than ${MAX_INCLUDE_DEPTH} deep. Remove this one.`,
      );
    if (open.length > MAX_INCLUDE_DEPTH)
      return report(
        placeOf(from, span),
        `Includes nest more than ${MAX_INCLUDE_DEPTH} deep here, so mdBook drops this one. Include it higher up.`,
      );
    const whole = withMark(file);
    if (PLAYGROUNDS.has(kind)) return expand(fenced(whole, attributes), [...open, key], to);
    const { lines, found } = selectLines(whole.text, selector, kind === 'rustdoc_include');
    if (!found)
      report(
        placeOf(from, span),
        `\`${selector}\` selects no line of ${path}. Correct the anchor or range.`,
      );
    expand(joined(whole, lines), [...open, key], to);
  };

  const expand = (from: MappedText, open: readonly string[], to: MappedText): void => {
    let done = 0;
    for (const { 0: whole, 1: kind, 2: argument = '', index } of from.text.matchAll(DIRECTIVE)) {
      if (kind !== undefined && !KINDS.has(kind)) continue;
      const span = { start: index, end: index + whole.length };
      appendPart(to, from, { start: done, end: span.start });
      done = kind === undefined && open.length <= MAX_INCLUDE_DEPTH ? span.start + 1 : span.end;
      if (kind === undefined || kind === 'title') continue;
      try {
        const part: MappedText = hasPrefixes ? { text: '', file: from.file, segments: [] } : to;
        include(from, span, kind, argument, open, part);
        if (hasPrefixes) appendPrefixed(to, part);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        report(placeOf(from, span), error.message);
        done = span.start;
      }
      if (result.includes.length > MAX_INCLUDES || to.text.length > MAX_FILE_BYTES) {
        pastLimit = placeOf(from, span);
        return;
      }
    }
    appendPart(to, from, { start: done, end: from.text.length });
  };

  expand(verbatim(chapter), [`${chapter.path}:`], result);
  if (!pastLimit) return result;
  const message = `This chapter is past the limit of ${MAX_INCLUDES} includes or ${MAX_FILE_BYTES >> 20} MiB. Split it.`;
  return {
    ...verbatim(chapter),
    includes: [...new Map(result.includes.map((each) => [each.path, each])).values()],
    problems: [{ id: 'include-broken', message, place: pastLimit }],
  };
}
