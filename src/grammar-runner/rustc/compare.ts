// Finds texts on which the grammar and rustc's parser differ, and groups them by cause.
import { append } from '../../base/collections.js';
import { seeded } from '../../engine/sampling/random.js';
import {
  byKindAndProduction,
  type Case,
  type Compared,
  type ComparisonOptions,
  type Difference,
  merged,
  smallestFirst,
  strictCase,
} from '../against/cases.js';
import { Mutator, shorterThan } from '../against/mutator.js';
import { locate, type Shown } from '../results.js';
import { isUnstable, parseAll, type Rustc, versionOf } from './compiler.js';
import { rustVocabulary } from './inputs.js';
import { looseCase } from './loose.js';
import { prove, type Prover } from './prove.js';

export interface Comparison extends Compared {
  rustc: string;
  /** The inputs that were set aside, as syntax that is not stable. */
  unstable: number;
}

interface Run extends Prover, Pick<ComparisonOptions, 'progress'> {}

interface Found {
  /** By cause, smallest first. */
  groups: Map<string, Case[]>;
  unstable: number;
  undecided: number;
}

const BATCH = 2000;
const SHRINK_ROUNDS = 3;

async function differencesAmong(
  { engine, rustc, progress }: Run,
  inputs: readonly string[],
  doing: string,
): Promise<Found> {
  const found: Found = { groups: new Map(), unstable: 0, undecided: 0 };
  for (let from = 0; from < inputs.length; from += BATCH) {
    progress?.(doing, from, inputs.length);
    const batch = inputs.slice(from, from + BATCH);
    // The engine works while the compiler does.
    const answers = parseAll(rustc, batch);
    const verdicts = batch.map((input) => engine.verdict(input));
    for (const [index, complaint] of (await answers).entries()) {
      const [input = '', verdict] = [batch[index], verdicts[index]];
      let differing: Case | undefined;
      if (verdict === 'accepted') differing = complaint && looseCase(engine, input, complaint);
      else if (verdict !== 'rejected') found.undecided++;
      else if (!complaint) differing = strictCase(engine, input);
      else if (isUnstable(complaint)) found.unstable++;
      if (differing) append(found.groups, differing.cause, differing);
    }
  }
  for (const cases of found.groups.values()) cases.sort(smallestFirst);
  return found;
}

/** Puts a shorter case of the same cause at the head of each group, where there is one. */
async function shrink(run: Run, groups: Case[][]): Promise<void> {
  let pending = groups;
  for (let round = 0; round < SHRINK_ROUNDS; round++) {
    const inputs = pending.flatMap(([first]) => shorterThan(run.vocabulary, first?.input ?? ''));
    const found = await differencesAmong(run, [...new Set(inputs)], 'shorter inputs');
    pending = pending.filter((cases) => {
      const [first] = cases;
      const [shorter] = found.groups.get(first?.cause ?? '') ?? [];
      return first && shorter && smallestFirst(shorter, first) < 0 && cases.unshift(shorter);
    });
  }
}

export async function compareWithRustc(
  shown: Shown,
  options: Omit<Rustc, 'edition'> & ComparisonOptions,
): Promise<Comparison> {
  const { language } = shown;
  const { seed, progress, variant = language.bindings?.variant } = options;
  const engine = language.engine(variant);
  const rustc = { ...options, edition: variant ?? '2021' };
  const version = await versionOf(rustc);
  progress?.('inputs', 0, options.inputs);
  const vocabulary = rustVocabulary(language.sampler(variant));
  const mutator = new Mutator(language.sampler(variant), vocabulary, options.inputs, seeded(seed));
  const inputs = mutator.inputs();
  const run = { engine, rustc, vocabulary, mutator, progress };
  const found = await differencesAmong(run, inputs, 'inputs');
  const all = [...found.groups.values()];
  const groups = [
    ...merged(all.filter(([first]) => !first?.loose)),
    ...all.filter(([first]) => first?.loose),
  ];
  const counts = groups.map(({ length }) => length);
  await shrink(run, groups);

  const differences: Difference[] = [];
  let { unstable } = found;
  for (const [index, cases] of groups.entries()) {
    progress?.('causes', index, groups.length);
    const [first, count = 0] = [cases[0], counts[index]];
    const proof = first?.loose ? undefined : await prove(run, cases);
    if (proof === 'unstable') unstable += count;
    else if (first) {
      const { input, production, message } = proof ?? first;
      const kind = first.loose ? 'too-loose' : proof ? 'too-strict' : 'parser-only';
      differences.push({ kind, input, production, ...locate(shown, production), message, count });
    }
  }
  differences.sort(byKindAndProduction);
  return {
    rustc: version,
    seed,
    inputs: inputs.length,
    unstable,
    undecided: found.undecided,
    differences,
  };
}
