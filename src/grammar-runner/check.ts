// Runs a book's examples and other files, and finds the alternatives that none of them used.
import type { Cache } from '../base/cache.js';
import {
  type Alternative,
  alternativesAmong,
  nodesWithin,
} from '../engine/sampling/alternatives.js';
import { oneLine } from '../engine/describe.js';
import type { Expression } from '../grammar/ast.js';
import { examplesOf, runExample } from './examples.js';
import { filesAt, runFile, variantFinder } from './files.js';
import { type Location, locate, type Ran, ranOf, type Shown } from './results.js';

export interface AlternativeResult extends Partial<Location> {
  production: string;
  alternative: string;
}

export interface Checked {
  examples: Ran[];
  files: Ran[];
  /** The number of alternatives that a text can reach from the start. */
  alternatives: number;
  unused: AlternativeResult[];
}

/** Told of each piece of work before it is done. */
export type Progress = (doing: string, done: number, total: number) => void;

export interface CheckOptions {
  /** Files and folders, from the working directory. */
  paths: readonly string[];
  /** For the files. An example has its own. */
  variant?: string | undefined;
  cache?: Cache;
  progress?: Progress;
}

export function alternativeResult(
  shown: Shown,
  { production, expression }: Alternative,
): AlternativeResult {
  return { production, alternative: oneLine(expression), ...locate(shown, production, expression) };
}

export function checkGrammar(
  shown: Shown,
  { paths, variant, cache, progress }: CheckOptions,
): Checked {
  const { language, nameOf } = shown;
  const engine = language.engine(variant);
  const named = language.bindings?.examples?.starts ?? [];
  const starts = [undefined, ...named].map((name) => engine.rule(name).body);
  const names = filesAt(language, paths);
  const used = new Set<Expression>();

  const examples = examplesOf(language, cache).map((example, index, all): Ran => {
    progress?.('examples', index, all.length);
    const outcome = runExample(language, example, { used });
    // A rejection may be in a file that the example includes.
    const { file, start } = example.place(outcome.verdict === 'rejected' ? outcome : undefined);
    const subject = {
      file: nameOf(file.path),
      ...file.position(start),
      variant: example.variant,
      excuse: example.excuse,
    };
    return ranOf(shown, subject, outcome, example.place);
  });
  const variantOf = variantFinder(language);
  const files = names.map((file, index): Ran => {
    progress?.('files', index, names.length);
    return runFile(shown, file, { variant: variant ?? variantOf(file), used });
  });

  const reachable = alternativesAmong(
    engine,
    nodesWithin(engine, [...starts, ...engine.lexer.roots]),
  );
  const unused = reachable.filter(({ expression }) => !used.has(expression));
  return {
    examples,
    files,
    alternatives: reachable.length,
    unused: unused.map((each) => alternativeResult(shown, each)),
  };
}
