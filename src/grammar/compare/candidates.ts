// Forms in which two versions differ as written. Each is only a guess until it has been run.
import type { Expression } from '../ast.js';
import { differences, EMPTY, type Regex } from './automaton.js';
import { within } from '../budget.js';
import { reachable } from '../reachable.js';
import { nodesOf } from '../walk.js';
import { characterSymbol, type Range, stretchesOf } from './characters.js';
import { type Form, terminal } from './forms.js';
import { type Language, nodesIn } from './language.js';
import { findCase, wholeText } from './lexer.js';
import { FAILS, MATCHES } from './peg.js';
import type { Side } from './side.js';
import { leafSymbol, symbolOf, toRegex } from './to-regex.js';

const MAX_STEPS = 150_000;
const MAX_FORMS = 8;

function reachesRecursion(name: string, { uses }: Language): boolean {
  return [...reachable([name], uses)].some((each) => reachable(uses(each), uses).has(each));
}

/** Variations take one branch at a time, and these find what takes several at once. */
export function differingForms(
  name: string,
  own: Language,
  other: Language,
  ranges: () => readonly Range[],
): Form[] {
  if (own.get(name)?.lexer) {
    const roots = [wholeText(own, name), wholeText(other, name)];
    const search = (nesting: number): ReturnType<typeof findCase> =>
      findCase(roots, ([a, b]) => a === MATCHES && b === FAILS, { nesting });
    const flat = search(0);
    // Deeper nesting is more work, and differs only where a production is entered within itself.
    const nests = flat === null && [own, other].some((side) => reachesRecursion(name, side));
    const found = nests ? search(1) : flat;
    return found ? [found.text.map((code) => terminal(String.fromCodePoint(code)))] : [];
  }
  const leaves = new Map<string, Expression>();
  const stretches = (): Range[] => {
    const all = stretchesOf(ranges());
    for (const [code] of all)
      leaves.set(characterSymbol(code), terminal(String.fromCodePoint(code)));
    return all;
  };
  const forms: Form[] = [];
  within(MAX_STEPS, (budget) => {
    const read = (side: Language, open: readonly string[]): Regex => {
      const leaf = (node: Expression): Regex => {
        budget.spend(1);
        if (node.kind === 'cut' || node.kind === 'lookahead') return EMPTY;
        const used = node.kind === 'nonterminal' ? node.name : '';
        const isHelper = side.get(used)?.lexer === false && !(own.get(used) && other.get(used));
        if (isHelper && !open.includes(used)) return read(side, [...open, used]);
        if (side === own) leaves.set(leafSymbol(node), node);
        return symbolOf(leafSymbol(node));
      };
      const body = side.get(open.at(-1) ?? '')?.body;
      return body ? toRegex(body, { budget, stretches, leaf, character: symbolOf }) : EMPTY;
    };
    for (const symbols of differences(read(own, [name]), read(other, [name]), budget))
      if (forms.push(symbols.flatMap((symbol) => leaves.get(symbol) ?? [])) === MAX_FORMS) break;
  });
  return forms;
}

/** What the "except" notes and lookaheads among `changed` speak of, which few other forms would hit. */
export function conditionForms(name: string, side: Side, changed: ReadonlySet<Expression>): Form[] {
  return nodesIn(side, name)
    .filter(({ kind }) => kind === 'lookahead' || kind === 'annotated')
    .filter((node) => nodesOf(node).some((each) => changed.has(each)))
    .flatMap((node) => (node.kind === 'lookahead' ? node.body : (side.exceptions(node) ?? [])))
    .flatMap((each) => side.variations(each).map(({ form }) => form));
}
