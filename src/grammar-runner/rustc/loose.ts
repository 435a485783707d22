// Finds the production and the cause of a text that only rustc rejects.
import type { Engine } from '../../engine/engine.js';
import type { Case } from '../against/cases.js';
import type { Complaint } from './compiler.js';

/** rustc's short format puts the labels of the spans after a colon. */
const HEADLINE = /^(?:`[^`]*`|[^:]|:(?! ))*/;
const FOUND = /,? found .*/;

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
