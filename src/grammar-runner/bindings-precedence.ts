// Reads the precedence tables of a bindings file.
import type { Level, Precedence, Restriction } from '../engine/bindings.js';
import type { BindingsFile, LevelSettings, RestrictionSettings } from './bindings-schema.js';
import { errorAt, mapOf, type Values } from './bindings-values.js';

const ASSOCIATIVITIES = ['left', 'right', 'none'] as const;
const TESTS = ['no-operand', 'no-left-operand', 'tighter-than'] as const;
/** Each takes a bit of a number. */
const MAX_RESTRICTIONS = 30;

function levelOf(written: LevelSettings, number: number, values: Values, key: string[]): Level {
  const [associativity, second] = ASSOCIATIVITIES.filter((each) => written[each] !== undefined);
  if (second || (!associativity && written.prefix === undefined)) {
    const message = `Level ${number} needs one of \`left\`, \`right\` and \`none\`, or \`prefix\`, as in { left = "\`+\` | \`-\`" }.`;
    throw errorAt(values.file, key, message);
  }
  return {
    associativity: associativity ?? 'right',
    operators: values.optional(associativity && written[associativity], ...key),
    prefix: values.optional(written.prefix, ...key),
  };
}

function restrictionOf(written: RestrictionSettings, values: Values, key: string[]): Restriction {
  if (TESTS.filter((test) => written[test] !== undefined).length !== 1) {
    const message =
      'A restriction needs exactly one of `no-operand`, `no-left-operand` and `tighter-than`.';
    throw errorAt(values.file, key, message);
  }
  return {
    in: values.names(written.in, ...key, 'in'),
    noOperand: values.names(written['no-operand'], ...key, 'no-operand'),
    noLeftOperand: values.names(written['no-left-operand'], ...key, 'no-left-operand'),
    endingWith: values.optional(written['ending-with'], ...key, 'ending-with'),
    unless: values.names(written.unless, ...key, 'unless'),
    tighterThan: values.optional(written['tighter-than'], ...key, 'tighter-than'),
  };
}

export function precedenceOf(data: BindingsFile, values: Values): Map<string, Precedence> {
  return mapOf(data.precedence, ({ levels, restrictions = {} }, name) => {
    const key = ['precedence', name];
    values.names([name], ...key);
    if (Object.keys(restrictions).length > MAX_RESTRICTIONS)
      throw errorAt(
        values.file,
        key,
        `A table has at most ${MAX_RESTRICTIONS} restrictions. Join some.`,
      );
    return {
      levels: levels.map((level, index) => levelOf(level, index + 1, values, [...key, 'levels'])),
      restrictions: Object.entries(restrictions).map(([label, restriction]) =>
        restrictionOf(restriction, values, [...key, 'restrictions', label]),
      ),
    };
  });
}
