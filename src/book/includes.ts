// Expands `{{#include}}` and its kin, as mdBook does.
import { posix } from 'node:path';
import { InputError } from '../base/errors.js';
import type { Span } from '../base/span.js';
import type { Place, Problem, SourceFile } from './source.js';
import { type MappedText, verbatim } from './source-map.js';
import { type FileStore, MAX_FILE_BYTES, readSource } from './store.js';

/** mdBook's own limit. */
const MAX_INCLUDE_DEPTH = 10;
const MAX_INCLUDES = 10_000;

/** mdBook expands these as plain text, in code blocks too, so here a pattern is the right reader. */
const DIRECTIVE = /\\\{\{#.{0,1000}\}\}|\{\{\s{0,100}#(\w+)\s([^}]{1,1000})\}\}/g;

const KINDS = new Set(['include', 'rustdoc_include', 'playground', 'playpen', 'title']);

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

/** Does what mdBook's `links` preprocessor does, and keeps track of where each line came from. */
export function expandIncludes(store: FileStore, chapter: SourceFile): Expansion {
  if (!chapter.text.includes('{{')) return { ...verbatim(chapter), includes: [], problems: [] };
  const result: Expansion = { text: '', file: chapter, segments: [], includes: [], problems: [] };
  let directives = 0;

  const copy = (file: SourceFile, start: number, end: number): void => {
    result.segments.push({
      start: result.text.length,
      end: result.text.length + end - start,
      file,
      offset: start,
    });
    result.text += file.text.slice(start, end);
  };

  const include = (kind: string, argument: string, place: Place, depth: number): void => {
    const [name = '', ...selector] = (argument.trim().split(/\s/, 1)[0] ?? '').split(':');
    if (depth >= MAX_INCLUDE_DEPTH)
      throw new InputError(
        `Includes nest more than ${MAX_INCLUDE_DEPTH} deep here. Check for a file that includes itself.`,
      );
    if (++directives > MAX_INCLUDES || result.text.length > MAX_FILE_BYTES) {
      throw new InputError(
        `This chapter is past the limit of ${MAX_INCLUDES} includes or ${MAX_FILE_BYTES >> 20} MiB. Split it.`,
      );
    }
    const path = posix.isAbsolute(name) ? name : posix.join(posix.dirname(place.file.path), name);
    const file = readSource(store, path);
    if (!file)
      throw new InputError(
        `The included file ${path} does not exist. Its path starts at the folder of this file.`,
      );
    const start = place.file.text.indexOf(name, place.end - '}}'.length - argument.length);
    result.includes.push({
      path,
      place: { file: place.file, start, end: start + name.length },
      selector: selector.join(':'),
    });
    const lines = linesOf(file.text);
    const chosen = select(file.text, lines, selector);
    if (chosen.size === 0 && selector.length > 0)
      throw new InputError(
        `\`${selector.join(':')}\` selects no line of ${path}. Correct the anchor or range.`,
      );
    const isMarker = (line: Span): boolean =>
      /^\D/.test(selector[0] ?? '') && ANCHOR.test(file.text.slice(line.start, line.end));
    if (kind === 'playground' || kind === 'playpen') result.text += '```rust\n';
    lines
      .filter((line) => chosen.has(line) || (kind === 'rustdoc_include' && !isMarker(line)))
      .forEach((line, index, kept) => {
        // A line ending that is the file's own can be edited there.
        if (kept[index - 1]?.end === line.start - 1) copy(file, line.start - 1, line.start);
        else if (index > 0) result.text += '\n';
        if (!chosen.has(line)) result.text += '# ';
        expand(file, line, depth + 1);
      });
    if (kind === 'playground' || kind === 'playpen') result.text += '\n```\n';
  };

  const expand = (file: SourceFile, { start, end }: Span, depth: number): void => {
    let done = start;
    for (const { 0: whole, 1: kind, 2: argument = '', index } of file.text
      .slice(start, end)
      .matchAll(DIRECTIVE)) {
      const place = { file, start: start + index, end: start + index + whole.length };
      if (kind !== undefined && !KINDS.has(kind)) continue;
      copy(file, done, place.start);
      done = kind === undefined ? place.start + 1 : place.end;
      try {
        if (kind !== undefined && kind !== 'title') include(kind, argument, place, depth);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        result.problems.push({ id: 'include-broken', message: error.message, place });
        done = place.start;
        if (directives > MAX_INCLUDES || result.text.length > MAX_FILE_BYTES) break;
      }
    }
    copy(file, done, end);
  };

  expand(chapter, { start: 0, end: chapter.text.length }, 0);
  return result;
}

const ANCHOR = /ANCHOR(_END)?:\s*([\w-]+)/;

const LINE = /(?!$)([^\n]*?)(?:\r?\n|$)/g;

function linesOf(text: string): Span[] {
  return Array.from(text.matchAll(LINE), ({ 1: line = '', index }) => ({
    start: index,
    end: index + line.length,
  }));
}

function select(text: string, lines: Span[], [first = '', last]: string[]): Set<Span> {
  if (/^\d*$/.test(first)) {
    const from = Math.max(0, Number(first) - 1);
    return new Set(
      lines.slice(from, last === undefined && first !== '' ? from + 1 : Number(last) || undefined),
    );
  }
  const chosen = new Set<Span>();
  let inside = false;
  for (const line of lines) {
    const [marker, closes, name] = ANCHOR.exec(text.slice(line.start, line.end)) ?? [];
    if (name === first && closes && inside) break;
    if (name === first && !closes) inside = true;
    else if (inside && !marker) chosen.add(line);
  }
  return chosen;
}
