// Proves that one lexer expression matches wherever another does. Ordered choice and greedy repeats then leave the other no turn.
import { type Node, nodeOf, operandsOf, type Rules } from '../../engine/nodes.js';

/** A proof that takes more steps is given up, and nothing is reported. */
const STEPS = 300;
const DEPTH = 12;
/** The most characters of a set that are tried one by one. */
const MEMBERS = 256;

type Test = (code: number) => boolean;

function codeOf(node: Node): number | undefined {
  return node.kind === 'text' && !node.anyCase && [...node.text].length === 1
    ? node.text.codePointAt(0)
    : undefined;
}

function bodyOf(node: Node, rules: Rules): Node | undefined {
  const rule = node.kind === 'name' ? rules.get(node.name) : undefined;
  return rule?.lexer ? rule.body : undefined;
}

function allOf<T>(values: (T | undefined)[]): T[] | undefined {
  return values.includes(undefined) ? undefined : (values as T[]);
}

/** Which characters a node takes, if it always takes exactly one. */
function testOf(node: Node, rules: Rules, depth = DEPTH): Test | undefined {
  const inner = (part: Node): Test | undefined =>
    depth > 0 ? testOf(part, rules, depth - 1) : undefined;
  const body = bodyOf(node, rules);
  if (body) return inner(body);
  if (node.kind === 'any') return () => true;
  if (node.kind === 'range') return (code) => code >= node.from && code <= node.to;
  if (node.kind === 'property')
    return (code) => new RegExp(node.pattern).test(String.fromCodePoint(code));
  if (node.kind === 'choice') {
    const tests = allOf(node.items.map(inner));
    return tests && ((code) => tests.some((test) => test(code)));
  }
  const [first, second, third] = node.kind === 'sequence' ? node.items : [];
  if (first?.kind === 'not' && second && !third) {
    const [excluded, test] = [inner(first.body), inner(second)];
    return excluded && test && ((code) => !excluded(code) && test(code));
  }
  const own = codeOf(node);
  return own === undefined ? undefined : (code) => code === own;
}

function membersOf(node: Node): number[] | undefined {
  if (node.kind === 'range' && node.to - node.from < MEMBERS)
    return Array.from({ length: node.to - node.from + 1 }, (_, index) => node.from + index);
  const code = codeOf(node);
  return code === undefined ? undefined : [code];
}

function isSame(a: Node, b: Node): boolean {
  if (a.kind !== b.kind || a.kind === 'gap') return false;
  if (a.kind === 'repeat' && (a.binds ?? a.count) !== undefined) return false;
  const own = (node: Node): string =>
    Object.entries(node)
      .filter(([key]) => !['owner', 'sources', 'items', 'body', 'other'].includes(key))
      .join();
  const [left, right] = [operandsOf(a), operandsOf(b)];
  return (
    left.length === right.length &&
    own(a) === own(b) &&
    left.every((part, at) => isSame(part, right[at] ?? part))
  );
}

/** The parts that match in turn just as the node does, if it has such. */
function partsOf(node: Node, rules: Rules): Node[] | undefined {
  if (node.kind === 'sequence') return node.items;
  // What fails after a cut stops the lexer, which leaves no turn to anything either.
  if (node.kind === 'cut') return [];
  if (node.kind === 'text' && !node.anyCase && codeOf(node) === undefined)
    return [...node.text].map((text) => nodeOf(node.owner, { kind: 'text', text }));
  if (node.kind === 'repeat' && node.min > 0 && node.binds === undefined)
    return [node.body, { ...node, min: node.min - 1, max: node.max - 1 }];
  const body = bodyOf(node, rules);
  return body && [body];
}

const cannotFail = (node: Node): boolean =>
  node.kind === 'repeat' && node.min === 0 && node.count === undefined;

/** Whether `first` matches at every place where `second` does. `false` may only mean that no proof was found. */
export function matchesWherever(first: Node, second: readonly Node[], rules: Rules): boolean {
  let steps = STEPS;
  const prove = (wanted: readonly Node[], given: readonly Node[]): boolean => {
    const [[a, ...afterA], [b, ...afterB]] = [wanted, given];
    if (!a || wanted.every(cannotFail)) return true;
    if (steps-- <= 0) return false;
    if (b && isSame(a, b)) return prove(afterA, afterB);
    const test = testOf(a, rules);
    const [ofA, ofB] = [test ? undefined : partsOf(a, rules), b && partsOf(b, rules)];
    // Either side may open into the very name that the other starts with.
    if (ofA && (a.kind !== 'name' || !ofB)) return prove([...ofA, ...afterA], given);
    if (ofB) return prove(wanted, [...ofB, ...afterB]);
    if (!b)
      return (
        a.kind === 'choice' && a.items.some((item) => afterA.every(cannotFail) && prove([item], []))
      );
    if (b.kind === 'choice')
      return b.items.length > 0 && b.items.every((item) => prove(wanted, [item, ...afterB]));
    // What only narrows `second` can be left out.
    if (b.kind === 'not') return prove(wanted, afterB);
    if ((b.kind === 'except' || b.kind === 'gap') && b.body)
      return prove(wanted, [b.body, ...afterB]);
    if (a.kind === 'choice' && !test) {
      // An earlier alternative could take another length than the one that is proved.
      const usable = afterA.every(cannotFail) ? a.items : a.items.slice(0, 1);
      return usable.some((item) => prove([item, ...afterA], given));
    }
    const members = membersOf(b);
    if (!members) return a.kind === 'any' && !!testOf(b, rules) && prove(afterA, afterB);
    if (test) return members.every(test) && prove(afterA, afterB);
    const inner =
      (a.kind === 'not' || (a.kind === 'repeat' && cannotFail(a))) && testOf(a.body, rules);
    if (inner && !members.some(inner)) return prove(afterA, given);
    const isTaken = inner && a.kind === 'repeat' && a.max === Infinity && members.every(inner);
    return !!isTaken && prove(wanted, afterB);
  };
  return prove([first], second);
}

function takesSomething(node: Node, rules: Rules, depth = DEPTH): boolean {
  const inner = (part: Node): boolean => depth > 0 && takesSomething(part, rules, depth - 1);
  if (node.kind === 'choice') return node.items.every(inner);
  return !!testOf(node, rules) || (partsOf(node, rules)?.some(inner) ?? false);
}

/** The body of the repeat with no limit that a node ends in. It never matches where that node has ended. */
export function finalRepeat(node: Node, rules: Rules, depth = DEPTH): Node | undefined {
  if (node.kind === 'repeat') {
    const isGreedy = node.max === Infinity && node.count === undefined;
    return isGreedy && takesSomething(node.body, rules) ? node.body : undefined;
  }
  const last = node.kind === 'sequence' ? node.items.at(-1) : bodyOf(node, rules);
  return last && depth > 0 ? finalRepeat(last, rules, depth - 1) : undefined;
}
