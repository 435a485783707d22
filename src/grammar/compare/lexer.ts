// Questions about lexer productions, put to their PEG.
import { memoize } from '../../base/collections.js';
import { casesOf } from '../any-case.js';
import type { Expression } from '../ast.js';
import { within } from '../budget.js';
import { codePoints, rangesOfSet } from './characters.js';
import { alternativesOf, type Language } from './language.js';
import { type Case, cases, type Run, runner } from './peg-search.js';
import { type Compiler, compiler, MATCHES, newProgram, type Reader, UNKNOWN } from './peg.js';

const MAX_STEPS = 1_500_000;

/** Something of one version, and how to compile it. */
export type Root = readonly [language: Language, compile: (compiler: Compiler) => number];

function readerOf({ get, hints }: Language): Reader {
  return {
    body: (name) => (get(name)?.lexer ? get(name)?.body : undefined),
    letters(node: Expression) {
      if (node.kind === 'terminal') {
        const formsOf = hints.ignoresCase?.(node.text) ? casesOf : (letter: string) => [letter];
        return Array.from(node.text, (letter) =>
          formsOf(letter)
            .flatMap(codePoints)
            .map((code) => [code, code]),
        );
      }
      const bound = node.kind === 'prose' ? hints.characters?.(node.note.text) : rangesOfSet(node);
      return bound ? [bound] : undefined;
    },
  };
}

export function wholeText(language: Language, name: string): Root {
  return [language, ({ whole }) => whole(alternativesOf(language, name))];
}

/** Runs `node` at the start of a text, and then the step `next`. */
export function startOfText(language: Language, node: Expression, next: number): Root {
  return [language, ({ run }) => run(node, next)];
}

/** A shortest text on which the outcomes are as `wanted`; `null` if none exists; `undefined` if that is too much work. */
export function findCase(
  roots: readonly Root[],
  wanted: (outcomes: number[], found: Case) => boolean,
  { marks = false, nesting = 0 } = {},
): Case | null | undefined {
  return within(MAX_STEPS, (budget) => {
    const steps = newProgram();
    const starts = roots.map(([language, compile]) =>
      compile(compiler(steps, readerOf(language), budget, nesting)),
    );
    for (const found of cases(steps, starts, marks, budget))
      if (wanted(found.outcomes, found)) return found;
    return null;
  });
}

export function outcomeOf([language, compile]: Root, nesting = 0): Run {
  const run = within(MAX_STEPS, (budget) => {
    const steps = newProgram();
    return runner(steps, compile(compiler(steps, readerOf(language), budget, nesting)));
  });
  return run ?? (() => UNKNOWN);
}

/** Tells whether a lexer production matches a whole text; `undefined` where that is not sure. */
export type Matches = (name: string, text: string) => boolean | undefined;

export function matcherOf(language: Language): Matches {
  const programs = [0, 2].map((nesting) =>
    memoize((name: string) => outcomeOf(wholeText(language, name), nesting)),
  );
  const answers = memoize((name: string) =>
    memoize((text: string): boolean | undefined => {
      if (!language.get(name)?.lexer) return undefined;
      const hinted = language.hints.matches?.(language.written(name), text);
      if (hinted !== undefined) return hinted;
      for (const program of programs) {
        const outcome = program(name)(codePoints(text));
        if (outcome !== UNKNOWN) return outcome >= MATCHES;
      }
      return undefined;
    }),
  );
  return (name, text) => answers(name)(text);
}
