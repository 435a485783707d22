// The results of running a grammar, as lines for a terminal.
import { groupBy } from '../base/collections.js';
import { printable } from '../book/code-frame.js';
import { parseBookToml } from '../book/config/config.js';
import { valueAt } from '../book/toml/value.js';
import { describeNode } from '../engine/describe.js';
import type { AnyLanguage } from './language.js';
import {
  type GapResult,
  locate,
  type Location,
  type Ran,
  type Shown,
  type TreeNode,
} from './results.js';

const MAX_EXPECTED = 16;
const MAX_INDENT = 40;

export function lines(all: readonly string[]): string {
  return all.map((line) => `${printable(line)}\n`).join('');
}

/** Nothing, if there are no rows. */
export function section(heading: string, rows: readonly string[]): string {
  return lines(rows.length > 0 ? [heading, ...rows] : []);
}

/** A text as it is if that shows all of it on one line, or else with escapes. */
export function quoted(text: string): string {
  return text !== '' && !/[\n\t]/.test(text) && printable(text).trim() === text
    ? text
    : JSON.stringify(text);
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
  const faults = gaps.map((gap) => `  ${where(gap)}: ${gap.message}`);
  const additions = gaps.flatMap(({ add }) => add ?? []);
  if (additions.length === 0) return lines(faults);
  const hint = '    # Write EXPRESSION as in a grammar block, such as [`a`-`z`]+ or NAME.';
  return lines([...faults, ...remedy(language, additions), hint]);
}

/** A production whose only child is the next line shares its line with that child. */
export function treeRows(steps: readonly TreeNode[]): string[] {
  const children = new Map<number, number>();
  const open: number[] = [];
  for (const [index, { depth }] of steps.entries()) {
    open[depth] = index;
    const parent = open[depth - 1] ?? -1;
    children.set(parent, (children.get(parent) ?? 0) + 1);
  }
  const indents: number[] = [1];
  let line = '';
  return steps.flatMap(({ depth, name, text }, index) => {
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
    lines(isOtherVariant ? [`  It was parsed with the variant ${variant}.`] : []),
    gapsText(language, result.gaps ?? []),
    lines(treeRows(derivation ?? [])),
  ].join('');
}

/** For a grammar that looks as if it were written over characters, and whose bindings do not say. */
export function modeAdvice(shown: Shown): string | undefined {
  const { bindings, shipped } = shown.language;
  const node =
    shipped || bindings?.common.characters !== undefined
      ? undefined
      : shown.language.engine().skippedWhiteSpace();
  if (!node) return undefined;
  const place = where(locate(shown, node.owner));
  return `${place}: ${describeNode(node)} in ${node.owner} matches white space, which is skipped between tokens and never reaches it. If the grammar has no tokens, set \`mode = "characters"\` under [tokens] in its bindings. Otherwise leave that white space out of \`tokens.skip\`, or set \`mode = "tokens"\` to hide this note.`;
}
