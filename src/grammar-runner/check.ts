// Runs a book's examples and other files, and finds the alternatives that none of them used.
import type { Cache } from '../base/cache.js';
import { oneLine } from '../engine/describe.js';
import {
  type Alternative,
  alternativesAmong,
  nodesWithin,
} from '../engine/sampling/alternatives.js';
import type { Expression } from '../grammar/ast.js';
import { examplesOf, runExample } from './examples.js';
import { filesAt, runFile, variantFinder } from './files.js';
import {
  type AmbiguityResult,
  locate,
  type Location,
  type Ran,
  ranOf,
  type Shown,
} from './results.js';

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
  /** One for each production that some accepted text matches in two ways. */
  ambiguities: AmbiguityResult[];
}

/** Told of each piece of work before it is done. */
export type Progress = (doing: string, done: number, total: number) => void;

interface CheckOptions {
  /** Files and folders, from the working directory. */
  paths: readonly string[];
  /** For the files. An example has its own. */
  variant?: string | undefined;
  /** Whether each of the files must be rejected. */
  expectRejected?: boolean;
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
  { paths, variant, expectRejected, cache, progress }: CheckOptions,
): Checked {
  const { language, nameOf } = shown;
  const engine = language.engine(variant);
  const named = language.bindings?.examples?.starts ?? [];
  const starts = [undefined, ...named].map((name) => engine.rule(name).body);
  const names = filesAt(language, paths);
  const used = new Set<Expression>();
  const ambiguous = new Map<string, AmbiguityResult>();
  const gather = ({ ambiguities = [], ...ran }: Ran): Ran => {
    for (const found of ambiguities) {
      const known = ambiguous.get(found.production);
      const smaller = known && known.text.length <= found.text.length ? known : found;
      ambiguous.set(found.production, { ...smaller, count: found.count + (known?.count ?? 0) });
    }
    return ran;
  };

  const examples = examplesOf(language, cache).map((example, index, all): Ran => {
    progress?.('examples', index, all.length);
    const outcome = runExample(language, example, { used, ambiguities: true });
    // A rejection may be in a file that the example includes.
    const { file, start } = example.place(outcome.verdict === 'rejected' ? outcome : undefined);
    const subject = {
      file: nameOf(file.path),
      ...file.position(start),
      variant: example.variant,
      excuse: example.excuse,
      mustBeRejected: example.mustFail || undefined,
    };
    return gather(ranOf(shown, subject, outcome, example.place));
  });
  const variantOf = variantFinder(language);
  const files = names.map((file, index): Ran => {
    progress?.('files', index, names.length);
    const options = { variant: variant ?? variantOf(file), used, ambiguities: true };
    const ran = gather(
      runFile(shown, file, { ...options, notText: expectRejected ? 'rejected' : 'skipped' }),
    );
    return expectRejected ? { result: { ...ran.result, mustBeRejected: true } } : ran;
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
    ambiguities: [...engine.rules.keys()].flatMap((name) => ambiguous.get(name) ?? []),
  };
}
