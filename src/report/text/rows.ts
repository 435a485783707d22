// Cuts a diff into the rows that it is read by, and gives their text its look.
import { groupBy, sameItems } from '../../base/collections.js';
import { isStyle, type Style } from '../../page-content/model.js';
import type { Line } from '../../page-content/notation.js';
import type { DiffKind } from '../line-diff.js';
import type { Run } from '../output/document.js';
import type { Token } from './tokens.js';
import type { Part } from './word-diff.js';

export interface Step {
  change: DiffKind;
  token: Token;
  showsTarget?: boolean | undefined;
}

/** One line of a passage, or two that are joined. */
export interface Row {
  kind: DiffKind | 'edited';
  /** Of the new version, unless only the old one has the row. */
  line: Line;
  steps: Step[];
}

/** Shows where a paragraph is split, or two are joined. */
const PARAGRAPH_SIGN = '¶';
/** Shows a line break that comes or goes. */
const BREAK_SIGN = '↵';
const TAG_SIGN = ' (an HTML tag, not text)';

function stylesOf(token: Token): Style[] {
  const kinds = 'marks' in token ? token.marks.map(({ kind }) => kind) : [];
  return [...new Set(kinds.filter(isStyle))];
}

/** What a reader gets from a token of running text, if anything. */
function runOf({ change, token, showsTarget }: Step): Run | undefined {
  const styles = stylesOf(token);
  switch (token.kind) {
    case 'opening':
    case 'text':
      return { text: token.text, change, styles };
    case 'code':
      return { text: token.code, change, styles, kind: 'code' };
    case 'break':
      if (token.text === ' ') return undefined;
      return { text: change === 'same' ? '' : BREAK_SIGN, change, styles, kind: 'break' };
    case 'target':
      return showsTarget && token.url ? { text: ` (→ ${token.url})`, change, styles } : undefined;
    case 'end':
      return { text: PARAGRAPH_SIGN, change, styles };
    default:
      return undefined;
  }
}

/** A tag is shown as typed, so where text becomes one, or the reverse, the two would look alike. */
function withTagSigns(steps: readonly Step[]): Step[] {
  const endsTag = ({ token, change }: Step, isTag: boolean): boolean =>
    change !== 'same' && token.kind === 'text' && token.text === '>' && !!token.isTag === isTag;
  const asText = new Set(steps.filter((step) => endsTag(step, false)).map(({ change }) => change));
  return steps.map((step) =>
    endsTag(step, true) && asText.has(step.change === 'added' ? 'removed' : 'added')
      ? { ...step, token: { ...step.token, text: `>${TAG_SIGN}` } }
      : step,
  );
}

export function runsOf(steps: readonly Step[]): Run[] {
  const runs: Run[] = [];
  for (const run of withTagSigns(steps).flatMap((step) => runOf(step) ?? [])) {
    const last = runs.at(-1);
    const isText = !run.kind && !last?.kind;
    if (isText && last?.change === run.change && sameItems(last.styles, run.styles))
      last.text += run.text;
    else runs.push(run);
  }
  return runs;
}

function looksSame(old: Token, now: Token): boolean {
  if (old.kind === 'opening' || now.kind === 'opening') return old.kind === now.kind;
  const lookOf = (token: Token): string => {
    const run = runOf({ change: 'same', token });
    return run ? `${run.kind} ${run.styles.toSorted().join()} ${run.text}` : '';
  };
  return lookOf(old) === lookOf(now);
}

/** Words that stay but look different, as when they gain emphasis, count as removed and added. */
function stepsOf(diff: readonly Part[]): Step[] {
  const all = diff.flatMap(({ kind, tokens, before, showsTargets }) =>
    tokens.flatMap((token, at): Step[] => {
      const old = before?.[at];
      if (!old || looksSame(old, token))
        return [{ change: kind, token, showsTarget: showsTargets }];
      return [
        { change: 'removed', token: old },
        { change: 'added', token },
      ];
    }),
  );
  // Within one change, all that goes is shown before all that comes.
  const steps: Step[] = [];
  let added: Step[] = [];
  for (const step of all) {
    if (step.change !== 'removed') added.push(step);
    else steps.push(step);
    if (step.change !== 'same' && step.token.kind !== 'end') continue;
    for (const each of added) steps.push(each);
    added = [];
  }
  return steps;
}

export function rowsOf(diff: readonly Part[]): Row[] {
  const rows: Row[] = [];
  const add = (kind: Row['kind'], steps: Step[]): void => {
    const line = (steps.find(({ change }) => change !== 'removed') ?? steps[0])?.token.line;
    if (line) rows.push({ kind, line, steps });
  };
  let open: Step[] = [];
  for (const step of stepsOf(diff)) {
    const isEnd = step.token.kind === 'end';
    const splits = isEnd && step.change !== 'same' && open.some(({ change }) => change === 'same');
    if (!isEnd || splits) open.push(step);
    if (!isEnd || (splits && step.change === 'removed')) continue;
    const byChange = groupBy(open, ({ change }) => change);
    if (byChange.has('same') && byChange.size > 1) add('edited', open);
    else for (const [change, steps] of byChange) add(change, steps);
    open = [];
  }
  return rows;
}
