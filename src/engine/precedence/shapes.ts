// What precedence needs to know of a match, and how that follows from its parts.
//
// An operator takes a left operand only if nothing weaker is open at that operand's end, and a right
// operand only if that begins with no weaker operator's left operand. So a weak prefix operator may
// follow a strong one, as in `a + return b`, and then takes all that it can.
import type { Role } from './roles.js';
import type { Operator } from './tables.js';

/** Of a whole match, or of the symbols that a production has taken so far. */
export interface Shape {
  /** The weakest level of an operator whose left operand it begins with. */
  head: number;
  /** The weakest level of an operator that it ends in. */
  tail: number;
  /** A bit for each restriction that names the production that it is. */
  is: number;
  /** A bit for each restriction that names one of its operands. */
  has: number;
  /** The terminal that a symbol such as `BinOp` stands for. */
  sign?: string | undefined;
  // The rest describes a production in progress.
  operator?: Operator | undefined;
  hasLeftOperand?: boolean | undefined;
  hasOneSymbol?: boolean | undefined;
}

/** Above every level. Unlike `Infinity`, V8 keeps it unboxed. */
export const STRONGEST = 1 << 24;

export const ATOM: Shape = { head: STRONGEST, tail: STRONGEST, is: 0, has: 0 };

/** Each is a sentence that follows "Unexpected X." */
export type Conflict = string;

export const NEEDS_PARENTHESES: Conflict =
  'By the precedence table, it cannot follow this operand without parentheses.';

function banned({ bans, state }: Role, { head, is, has }: Shape): Conflict | undefined {
  for (const { bit, floor, noOperand, noLeftOperand = [] } of bans) {
    const place = `which ${state.trail.node.owner} does not allow`;
    if (head < floor)
      return `The expression before it has an operator of too low a precedence, ${place}.`;
    if (noOperand && (is | has) & bit)
      return `The expression before it contains ${noOperand.join(' or ')} outside parentheses, ${place}.`;
    if (has & bit)
      return `The expression before it begins with ${noLeftOperand.join(' or ')} as an operand, ${place}.`;
  }
  return undefined;
}

/** The shape of a production once it has taken `child` as the symbol of a state. */
export function extended(role: Role, before: Shape | undefined, child: Shape): Shape | Conflict {
  const { table, state, isOperand, exempt } = role;
  const conflict = banned(role, child);
  if (conflict) return conflict;
  const sign = role.sign ?? child.sign;
  if (!table) return role.inSign ? { ...ATOM, sign: before?.sign ?? sign } : ATOM;

  const infix = table.infix.get(sign ?? '');
  const prefix = table.prefix.get(sign ?? '') ?? infix;
  // The levels and bits of another table mean nothing in this one.
  const part = isOperand ? child : { ...ATOM, is: role.marks.length > 0 ? child.is : 0 };
  if (!before) {
    const operator = isOperand ? undefined : (role.operator ?? prefix);
    return { ...part, operator, hasLeftOperand: isOperand, hasOneSymbol: true };
  }

  const { hasLeftOperand } = before;
  const operator = before.operator ?? role.operator ?? (hasLeftOperand ? infix : prefix);
  const shape = { ...before, operator, hasOneSymbol: false, is: 0 };
  if (before.hasOneSymbol) shape.has |= before.is & ~exempt;
  if (hasLeftOperand && operator && !before.operator) {
    if (before.tail < operator.left) return NEEDS_PARENTHESES;
    shape.head = Math.min(before.head, operator.level);
  }
  if (state.exits.length === 0) return shape;

  if (part.head < (operator?.right ?? 0)) return NEEDS_PARENTHESES;
  if (isOperand) shape.tail = part.tail;
  // What may be left out before an operand, such as an attribute, does not change what that is.
  if (state.entries.length > 0) return { ...shape, is: part.is, has: shape.has | part.has };
  return { ...shape, has: shape.has | ((part.is | part.has) & role.anywhere & ~exempt) };
}

/** The shape of a match that ends at a state. `couldGoOn` if the next token can begin a further part. */
export function finished(role: Role, shape: Shape, couldGoOn: boolean): Shape {
  const { head, is, has, sign, operator } = shape;
  // A `return` with no operand is an atom, except before what could be its operand.
  const isOpen = role.isOperand || role.isBare || shape.hasLeftOperand === true || couldGoOn;
  const level = operator && isOpen ? operator.level : STRONGEST;
  return { head, tail: Math.min(level, role.isOperand ? shape.tail : STRONGEST), is, has, sign };
}
