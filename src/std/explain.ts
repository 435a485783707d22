// Says why a path has no link, and which paths would have one.
import { nearest } from '../base/suggest.js';
import type { StdIndex } from './index-reader.js';
import { select, traitsOf } from './kinds.js';
import { printStdPath, type StdPath } from './path.js';
import type { StdAnswer } from './types.js';

const MAX_CHOICES = 4;

/** Why a path has no link, given the items that it names whatever its disambiguator. */
export function explain(path: StdPath, items: readonly string[], index: StdIndex): StdAnswer {
  const { segments, disambiguator } = path;
  const name = `\`${printStdPath(segments)}\``;
  if (items.length > 0) {
    const nouns = list(
      items.map((url) => traitsOf(url).noun),
      'and',
    );
    const choices = items.map((url) => withFragment(spell(segments, url), path));
    const remedy = `Write ${quoted(choices)}.`;
    if (disambiguator === undefined && items.length > 1) {
      return { kind: 'ambiguous', message: `${name} is ${nouns}. ${remedy}`, choices };
    }
    if (select(items, disambiguator).length === 0) {
      const written = printStdPath(segments, disambiguator);
      const message = `\`${written}\` does not exist: ${name} is ${nouns}. ${remedy}`;
      return { kind: 'unknown', message, choices };
    }
  }
  if (select(index.items(segments, disambiguator), disambiguator).length > 0) {
    const message =
      `The installed rustdoc cannot resolve ${name}, which Rust ${index.manifest().version} ` +
      'has. Use a toolchain that has it, or set SPEC_STD=index.';
    return { kind: 'unknown', message, choices: [] };
  }
  const choices = suggest(path, index)
    .slice(0, MAX_CHOICES)
    .map((choice) => withFragment(choice, path));
  const remedy =
    choices.length > 0 ? `Did you mean ${quoted(choices)}?` : 'Check the path, or link by URL.';
  const fault =
    disambiguator === 'keyword'
      ? `${name} is not a documented keyword.`
      : segments.length === 1
        ? `${name} is not in the standard library's prelude.`
        : `${name} is not in the standard library.`;
  const isMethod = /(?:^|::)[A-Z]\w*::[a-z]\w*`$/.test(name.slice(1));
  const borrowed = isMethod
    ? ' If the method comes through `Deref` or a trait, name it on that type or trait.'
    : '';
  return { kind: 'unknown', message: `${fault}${borrowed} ${remedy}`, fault, choices };
}

/** The same name elsewhere is likelier for a bare name, and a slip of the pen for a full path. */
function suggest({ segments, disambiguator }: StdPath, index: StdIndex): string[] {
  const spellings = (candidate: readonly string[]): string[] => {
    const items = index.items(candidate, disambiguator);
    const fitting = select(items, disambiguator);
    if (fitting.length === 1) return [printStdPath(candidate, disambiguator)];
    return items.map((url) => spell(candidate, url));
  };
  const elsewhere = (at: number): string[] =>
    index
      .pathsNamed(segments[at] ?? '')
      .flatMap((found) => spellings([...found.split('::'), ...segments.slice(at + 1)]));
  const corrected = (): string[] => {
    const result: string[] = [];
    for (const name of segments) {
      const known = index.namesAfter(result, disambiguator);
      const meant = known.includes(name) ? name : nearest(name, known);
      if (meant === undefined) return [];
      result.push(meant);
    }
    return spellings(result);
  };
  const keyword = (): string[] =>
    index.items(segments, 'keyword').map((url) => spell(segments, url));
  const inScope = index.items(segments.slice(0, 1)).length > 0;
  const strategies = [
    keyword,
    () => (inScope ? [] : elsewhere(0)),
    corrected,
    () => elsewhere(segments.length - 1),
    () => elsewhere(segments.length - 2),
  ];
  for (const strategy of strategies) {
    const choices = strategy();
    if (choices.length > 0) return choices;
  }
  return [];
}

function spell(segments: readonly string[], url: string): string {
  return printStdPath(segments, traitsOf(url).selector);
}

function withFragment(choice: string, { fragment }: StdPath): string {
  return fragment ? `${choice}#${fragment}` : choice;
}

function quoted(choices: readonly string[]): string {
  return list(
    choices.map((choice) => `\`${choice}\``),
    'or',
  );
}

function list(parts: readonly string[], conjunction: string): string {
  const last = parts.at(-1) ?? '';
  return parts.length > 1 ? `${parts.slice(0, -1).join(', ')} ${conjunction} ${last}` : last;
}
