// One input on which the grammar and rustc differ, and the cause under which it is grouped.
import { compareText, groupBy } from '../../base/collections.js';
import type { Engine } from '../../engine/engine.js';
import type { Complaint } from './compiler.js';

export interface Case {
  /** Whether it is the grammar that accepts the input. */
  loose: boolean;
  input: string;
  production: string;
  message: string;
  cause: string;
}

/** rustc's short format puts the labels of the spans after a colon. */
const HEADLINE = /^(?:`[^`]*`|[^:]|:(?! ))*/;
const FOUND = /,? found .*/;
const MAX_CAUSES_OF_A_PRODUCTION = 6;

export function smallestFirst(a: Case, b: Case): number {
  return a.input.length - b.input.length || compareText(a.input, b.input);
}

export function strictCase(engine: Engine, input: string): Case | undefined {
  const outcome = engine.parse(input);
  if (outcome.verdict !== 'rejected') return undefined;
  const { message, inProgress } = outcome;
  const production = inProgress[0]?.name ?? engine.rule().name;
  return { loose: false, input, production, message, cause: `${production} ${message}` };
}

/** The production is the innermost that holds the token that rustc points at, and more. */
export function looseCase(
  engine: Engine,
  input: string,
  { line, column, message }: Complaint,
): Case {
  const rows = input.split('\n');
  const lead = [...(rows[line - 1] ?? '')].slice(0, column - 1).join('');
  const at = [...rows.slice(0, line - 1), lead].join('\n').length;
  const outcome = engine.parse(input, { tree: true });
  const steps = (outcome.verdict === 'accepted' && outcome.derivation) || [];
  const around = steps.filter(({ start, end }) => start <= at && at < end);
  const token = around.at(-1);
  const holder = around.findLast(({ start, end }) => start !== token?.start || end !== token.end);
  const [headline = ''] = HEADLINE.exec(message) ?? [];
  // What rustc expected says where its parser was. Other code in a message is from the input.
  const cause = headline.startsWith('expected')
    ? headline.replace(FOUND, '')
    : headline.replace(/`[^`]*`/g, '');
  return {
    loose: true,
    input,
    production: holder?.name ?? engine.rule().name,
    message: headline,
    cause,
  };
}

/** Where rustc takes almost any token, as in the body of a macro, the token is not the cause. */
export function merged(groups: readonly Case[][]): Case[][] {
  return [...groupBy(groups, ([first]) => first?.production).values()].flatMap((same) =>
    same.length > MAX_CAUSES_OF_A_PRODUCTION ? [same.flat().sort(smallestFirst)] : same,
  );
}
