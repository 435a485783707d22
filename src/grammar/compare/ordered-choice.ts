// Notes on two versions that match the same, or may, and that a PEG would tell apart.
import type { Expression } from '../ast.js';
import { type Budget, within } from '../budget.js';
import { characterSymbol, type Range } from './characters.js';
import type { Language } from './language.js';
import { findCase, outcomeOf, startOfText } from './lexer.js';
import { compiler, CUT, FAILS, MARK, MATCHES, newProgram, UNKNOWN } from './peg.js';
import { cases } from './peg-search.js';
import { recognizerOf } from './recognize.js';
import { nonterminal } from './side.js';
import { leafSymbol } from './to-regex.js';

const MAX_STEPS = 200_000;
const MAX_CASES = 20;
const LEAVES = new Set(['terminal', 'unicode', 'nonterminal', 'annotated', 'prose']);

/** A sentence that a version has and never reaches, while the other does. Names that a side lacks are letters. */
function unreached(
  bodies: readonly Expression[],
  sides: readonly Language[],
  budget: Budget,
): { sentence: string[]; side: number } | undefined {
  const symbols: string[] = [];
  const steps = newProgram();
  const roots = sides.map(({ get }, index) => {
    const letters = (node: Expression): Range[][] | undefined => {
      if (!LEAVES.has(node.kind) || (node.kind === 'nonterminal' && get(node.name)))
        return undefined;
      const known = symbols.indexOf(leafSymbol(node));
      const letter = known < 0 ? symbols.push(leafSymbol(node)) - 1 : known;
      return [[[letter, letter]]];
    };
    const { whole } = compiler(steps, { body: (name) => get(name)?.body, letters }, budget);
    return whole(bodies.slice(index, index + 1));
  });
  let left = MAX_CASES;
  for (const { text, outcomes } of cases(steps, roots, false, budget)) {
    const side = outcomes.indexOf(FAILS);
    const [language, body] = [sides[side], bodies[side]];
    if (!outcomes.includes(MATCHES) || !language || !body) continue;
    const sentence = text.map((letter) => symbols[letter] ?? '');
    const { surely } = recognizerOf(language, (leaf, { symbol }) => leafSymbol(leaf) === symbol);
    const tokens = sentence.map((symbol) => ({ symbol }));
    if (surely(body, tokens)) return { sentence, side };
    if (--left === 0) break;
  }
  return undefined;
}

export function orderedChoiceNote(
  name: string,
  before: Language,
  after: Language,
): string | undefined {
  const [old, now] = [before.uses(name), after.uses(name)];
  const bodies = [before, after].flatMap((side) => side.get(name)?.body ?? []);
  // The fewer names are unfolded, the nearer the sentence is to what the author wrote.
  for (const unfolds of [
    (used: string) => !old.has(used) || !now.has(used),
    (used: string) => old.has(used) || now.has(used),
    () => true,
  ]) {
    const sides = [before, after].map((side): Language => ({
      ...side,
      exceptions: () => undefined,
      get: (used) =>
        used !== name && unfolds(used) && !side.get(used)?.lexer ? side.get(used) : undefined,
    }));
    const found = within(MAX_STEPS, (budget) => unreached(bodies, sides, budget));
    if (!found) continue;
    const [missing, other] = found.side === 0 ? ['old', 'new'] : ['new', 'old'];
    return `With ordered choice and greedy repeats, the ${missing} version never reaches ${found.sentence.join(' ') || 'the empty sentence'}, and the ${other} one does.`;
  }
  return undefined;
}

/** For the lexer: a text at whose start the two versions do not do the same. */
export function prefixDifference(
  name: string,
  before: Language,
  after: Language,
): { text: string; note: string } | undefined {
  const roots = [before, after].map((side) => startOfText(side, nonterminal(name), MARK));
  const differ = ([a, b]: number[]): boolean => a !== b && a !== UNKNOWN && b !== UNKNOWN;
  const text = findCase(roots, differ, { marks: true })?.text;
  if (!text) return undefined;
  const show = (codes: number[]): string => codes.map(characterSymbol).join(' ');
  const [old, now] = roots.map((root) => {
    const run = outcomeOf(root);
    if (run(text) === FAILS) return 'does not match';
    if (run(text) === CUT) return 'fails after a cut, so that nothing else is tried';
    const taken = text.findIndex((_, index) => run(text, index + 1) === MARK) + 1;
    return taken > 0 ? `takes ${show(text.slice(0, taken))}` : 'takes no character';
  });
  const where = text.length > 0 ? `At the start of ${show(text)}` : 'At the end of a text';
  return {
    text: String.fromCodePoint(...text),
    note: `${where}, the old version ${old}, and the new one ${now}.`,
  };
}
