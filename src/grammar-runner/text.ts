// The results of running a grammar, as lines for a terminal.
import { groupBy, plural } from '../base/collections.js';
import { printable } from '../book/code-frame.js';
import { parseBookToml } from '../book/config/config.js';
import { valueAt } from '../book/toml/value.js';
import type { Checked } from './check.js';
import type { AnyLanguage } from './language.js';
import type { GapResult, GrammarResult, Location, Ran } from './results.js';

const MAX_EXPECTED = 16;
const MAX_INDENT = 40;

export function lines(all: readonly string[]): string {
  return all.map((line) => `${printable(line)}\n`).join('');
}

export function where({ file, line }: Partial<Location>): string {
  return file === undefined ? 'the bindings' : `${file}:${line}`;
}

function listed(all: readonly string[]): string {
  const more = all.length - MAX_EXPECTED;
  if (more > 1) return `${all.slice(0, MAX_EXPECTED).join(', ')} or ${more} more`;
  return all.length > 1 ? `${all.slice(0, -1).join(', ')} or ${all.at(-1)}` : all.join('');
}

/** TOML allows a table once, so the lines of all gaps are gathered under theirs. */
function remedy({ bindings, shipped }: AnyLanguage, additions: readonly string[]): string[] {
  if (additions.length === 0) return [];
  const own = shipped ? undefined : bindings?.file;
  const written = own && parseBookToml(own);
  const tables = groupBy(additions, (add) => add.slice(0, add.indexOf('\n')));
  const indent = (row: string): string => `    ${row}`;
  const extensions: string[] = [];
  const fresh: string[] = [];
  for (const [header, all] of tables) {
    const keys = [...new Set(all)].map((add) => add.slice(header.length + 1));
    if (valueAt(written, [header.slice(1, -1)]) === undefined) fresh.push(header, ...keys);
    else extensions.push(`  Add to ${own?.path}, under ${header}:`, ...keys.map(indent));
  }
  if (fresh.length === 0) return extensions;
  const heading = own
    ? `Add to ${own.path}:`
    : 'Put this in a file, and name that as `grammar-bindings` under [preprocessor.spec]:';
  const rows = [...(shipped ? ['extends = "rust"'] : []), ...fresh];
  return [...extensions, `  ${heading}`, ...rows.map(indent)];
}

export function gapsText(language: AnyLanguage, gaps: readonly GapResult[]): string {
  return lines([
    ...gaps.map((gap) => `  ${where(gap)}: ${gap.message}`),
    ...remedy(
      language,
      gaps.flatMap(({ add }) => add ?? []),
    ),
  ]);
}

/** A production whose only child is the next line shares its line with that child. */
function treeText(steps: NonNullable<GrammarResult['derivation']>): string {
  const children = new Map<number, number>();
  const open: number[] = [];
  for (const [index, { depth }] of steps.entries()) {
    open[depth] = index;
    const parent = open[depth - 1] ?? -1;
    children.set(parent, (children.get(parent) ?? 0) + 1);
  }
  const indents: number[] = [1];
  let line = '';
  const rows = steps.flatMap(({ depth, name, text }, index) => {
    const indent = indents[depth] ?? 1;
    const isChain = children.get(index) === 1;
    indents[depth + 1] = isChain ? indent : indent + 1;
    const deep = indent > MAX_INDENT ? `(${indent}) ` : '';
    line += line === '' ? '  '.repeat(Math.min(indent, MAX_INDENT)) + deep + name : ` > ${name}`;
    if (isChain) return [];
    const row =
      text === undefined || name === `\`${text}\`` ? line : `${line} ${JSON.stringify(text)}`;
    line = '';
    return [row];
  });
  return lines(rows);
}

export function resultText(language: AnyLanguage, { result, frame = '' }: Ran): string {
  const {
    file,
    line,
    column,
    verdict,
    message,
    expected = [],
    inProgress = [],
    derivation,
    variant,
  } = result;
  const isOtherVariant =
    verdict === 'rejected' && variant !== undefined && variant !== language.bindings?.variant;
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  const others = result.ambiguous ? '. This is one of several derivations.' : '';
  return [
    lines([`${place}: ${verdict}${message ? `: ${message}` : others}`]),
    frame,
    lines(expected.length > 0 ? [`  Expected ${listed(expected)}.`] : []),
    lines(inProgress.map((production) => `  In ${production.name} (${where(production)})`)),
    lines(isOtherVariant ? [`  It was read in the variant ${variant}.`] : []),
    gapsText(language, result.gaps ?? []),
    derivation ? treeText(derivation) : '',
  ].join('');
}

export function isExcused({ result }: Ran): boolean {
  return result.verdict === 'rejected' && result.excuse !== undefined;
}

function tally(noun: string, all: readonly Ran[]): string {
  const groups = groupBy(all, (ran) =>
    isExcused(ran) ? 'rejected as their fences allow' : ran.result.verdict,
  );
  const counts = Array.from(groups, ([verdict, { length }]) => `${length} ${verdict}`);
  return `${plural(all.length, noun)}: ${counts.join(', ')}.`;
}

export function checkText(
  language: AnyLanguage,
  { examples, files, alternatives, unused }: Checked,
): string {
  const all = [...examples, ...files];
  const unusedRows = Array.from(
    groupBy(unused, ({ production }) => production),
    ([name, own]) => {
      return `  ${where(own[0] ?? {})}: ${name} -> ${own.map(({ alternative }) => alternative).join(' | ')}`;
    },
  );
  const excused = all
    .filter(isExcused)
    .map(({ result: { file, line, column, message, excuse } }) => {
      return `${file}:${line}:${column}: rejected, as \`${excuse}\` allows: ${message}`;
    });
  // One note that is not bound can stop every example.
  const told = new Set<string>();
  const isNews = (gap: GapResult): boolean => told.size < told.add(JSON.stringify(gap)).size;
  const failures = all
    .filter((ran) => ran.result.verdict !== 'accepted' && !isExcused(ran))
    .map(({ result, frame }) =>
      resultText(language, { result: { ...result, gaps: result.gaps?.filter(isNews) }, frame }),
    );
  const summary = [
    ...(examples.length > 0 ? [tally('example', examples)] : []),
    ...(files.length > 0 ? [tally('file', files)] : []),
    `They use ${alternatives - unused.length} of ${plural(alternatives, 'alternative')}.`,
  ];
  const sections = [
    lines(unused.length > 0 ? ['No accepted text uses these alternatives:', ...unusedRows] : []),
    lines(excused),
    ...failures,
    lines(summary),
  ];
  return sections.filter(Boolean).join('\n');
}
