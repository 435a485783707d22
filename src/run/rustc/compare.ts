// Finds texts on which the grammar and rustc's parser differ, and groups them by cause.
import { append, compareText } from '../../base/collections.js';
import type { Engine } from '../../engine/engine.js';
import { type Random, seeded } from '../../engine/random.js';
import type { Progress } from '../check.js';
import { type Location, locate, type Shown } from '../results.js';
import {
  compileAll,
  compilesAlone,
  type Complaint,
  isUnstable,
  parseAll,
  type Rustc,
  versionOf,
} from './compiler.js';
import { dressedUp, inputsFor, shorterThan } from './inputs.js';

export interface Difference extends Partial<Location> {
  /**
   * `too-strict`: the grammar rejects what rustc compiles. `too-loose`: it accepts what rustc's
   * parser rejects. `parser-only`: it rejects what that parser takes, but no such program compiled.
   */
  kind: 'too-strict' | 'too-loose' | 'parser-only';
  /** The smallest that was found. */
  input: string;
  production: string;
  /** From whichever of the two rejects the input. */
  message: string;
  /** The number of inputs with this cause. */
  count: number;
}

export interface Comparison {
  rustc: string;
  seed: number;
  inputs: number;
  /** The inputs that were set aside, as syntax that is not stable. */
  unstable: number;
  differences: Difference[];
}

export interface CompareOptions extends Omit<Rustc, 'edition'> {
  variant?: string | undefined;
  seed: number;
  inputs: number;
  progress?: Progress;
}

interface Case extends Pick<Difference, 'input' | 'production' | 'message'> {
  loose: boolean;
  cause: string;
}

const BATCH = 2000;
const SHRINK_ROUNDS = 3;
const MEMBERS_TO_COMPILE = 6;
const DRESSINGS = 10;

function smallestFirst(a: Case, b: Case): number {
  return a.input.length - b.input.length || compareText(a.input, b.input);
}

function strictCase(engine: Engine, input: string): Case | undefined {
  const outcome = engine.parse(input);
  if (outcome.verdict !== 'rejected') return undefined;
  const { message, inProgress } = outcome;
  const production = inProgress[0]?.name ?? engine.rule().name;
  return { loose: false, input, production, message, cause: `${production} ${message}` };
}

/** The production is the innermost that holds the token that rustc points at, and more. */
function looseCase(engine: Engine, input: string, { line, column, message }: Complaint): Case {
  const rows = input.split('\n');
  const at = [
    ...rows.slice(0, line - 1),
    [...(rows[line - 1] ?? '')].slice(0, column - 1).join(''),
  ].join('\n').length;
  const outcome = engine.parse(input, { tree: true });
  const steps = (outcome.verdict === 'accepted' && outcome.derivation) || [];
  const around = steps.filter(({ start, end }) => start <= at && at < end);
  const token = around.at(-1);
  const holder = around.findLast(({ start, end }) => start !== token?.start || end !== token.end);
  const production = holder?.name ?? engine.rule().name;
  // The short format puts the labels of the spans after a colon.
  const [headline = ''] = /^(?:`[^`]*`|[^:]|:(?! ))*/.exec(message) ?? [];
  const isVague = /^(?:expected one of|unexpected token)/.test(headline);
  const cause = isVague ? production : headline.replace(/`[^`]*`/g, '');
  return { loose: true, input, production, message: headline, cause };
}

class Comparer {
  unstable = 0;

  constructor(
    private readonly engine: Engine,
    private readonly rustc: Rustc,
    private readonly progress: Progress | undefined,
  ) {}

  /** The inputs on which the two differ, by cause, smallest first. */
  async casesAmong(inputs: readonly string[], doing: string): Promise<Map<string, Case[]>> {
    const { engine } = this;
    const groups = new Map<string, Case[]>();
    for (let from = 0; from < inputs.length; from += BATCH) {
      this.progress?.(doing, from, inputs.length);
      const batch = inputs.slice(from, from + BATCH);
      const answers = parseAll(this.rustc, batch);
      const verdicts = batch.map((input) => engine.verdict(input));
      for (const [index, complaint] of (await answers).entries()) {
        const [input = '', verdict] = [batch[index], verdicts[index]];
        let found: Case | undefined;
        if (complaint && isUnstable(complaint) && verdict === 'rejected') this.unstable++;
        else if (complaint && verdict === 'accepted') found = looseCase(engine, input, complaint);
        else if (!complaint && verdict === 'rejected') found = strictCase(engine, input);
        if (found) append(groups, found.cause, found);
      }
    }
    for (const cases of groups.values()) cases.sort(smallestFirst);
    return groups;
  }

  /** Puts a shorter case of the same cause at the head of each group, where there is one. */
  async shrink(groups: Map<string, Case[]>): Promise<void> {
    let pending = [...groups.values()];
    for (let round = 0; round < SHRINK_ROUNDS; round++) {
      const inputs = new Set(
        pending.flatMap(([first]) => shorterThan(this.engine, first?.input ?? '')),
      );
      const found = await this.casesAmong([...inputs], 'shorter inputs');
      pending = pending.filter((cases) => {
        const [first] = cases;
        const [shorter] = found.get(first?.cause ?? '') ?? [];
        return first && shorter && smallestFirst(shorter, first) < 0 && cases.unshift(shorter);
      });
    }
  }

  /** rustc's parser takes much that a later pass refuses, so only a program that compiles is proof. */
  async prove(
    groups: readonly Case[][],
    random: Random,
  ): Promise<(Case | 'unstable' | undefined)[]> {
    const tries = groups.map((cases) => {
      const members = cases.slice(0, MEMBERS_TO_COMPILE).map(({ input }) => input);
      const dressed = members.flatMap((input) =>
        Array.from({ length: DRESSINGS }, () => dressedUp(this.engine, input, random)),
      );
      const all = [...new Set([...members, ...dressed])].flatMap(
        (input) => strictCase(this.engine, input) ?? [],
      );
      return all.filter(({ cause }) => cause === cases[0]?.cause);
    });
    const flat = tries.flat();
    const errors = new Map<Case, Complaint | undefined>();
    for (let from = 0; from < flat.length; from += BATCH) {
      this.progress?.('programs to compile', from, flat.length);
      const batch = flat.slice(from, from + BATCH);
      const answers = await compileAll(
        this.rustc,
        batch.map(({ input }) => input),
      );
      batch.forEach((each, index) => errors.set(each, answers[index]));
    }
    const proofs: (Case | 'unstable' | undefined)[] = [];
    for (const cases of tries) {
      const error = cases[0] && errors.get(cases[0]);
      let proof: Case | undefined;
      for (const each of cases
        .filter((one) => !errors.get(one))
        .sort(smallestFirst)
        .slice(0, 3))
        proof ??= (await compilesAlone(this.rustc, each.input)) ? each : undefined;
      proofs.push(proof ?? (error && isUnstable(error) ? 'unstable' : undefined));
    }
    return proofs;
  }
}

export async function compareWithRustc(shown: Shown, options: CompareOptions): Promise<Comparison> {
  const { language } = shown;
  const { seed, variant = language.bindings?.variant } = options;
  const rustc = { ...options, edition: variant ?? '2021' };
  const version = await versionOf(rustc);
  const random = seeded(seed);
  options.progress?.('sentences', 0, options.inputs);
  const inputs = inputsFor(language.sampler(variant), options.inputs, random);
  const comparer = new Comparer(language.engine(variant), rustc, options.progress);
  const groups = await comparer.casesAmong(inputs, 'inputs');
  const counts = new Map(Array.from(groups.values(), (cases) => [cases, cases.length]));
  let { unstable } = comparer;
  await comparer.shrink(groups);

  const differences: Difference[] = [];
  const add = (kind: Difference['kind'], cases: Case[], shownCase = cases[0]): void => {
    if (!shownCase) return;
    const { input, production, message } = shownCase;
    differences.push({
      kind,
      input,
      production,
      ...locate(shown, production),
      message,
      count: counts.get(cases) ?? 0,
    });
  };
  const strict = [...groups.values()].filter(([first]) => !first?.loose);
  const proofs = await comparer.prove(strict, random);
  for (const [index, cases] of strict.entries()) {
    const proof = proofs[index];
    if (proof === 'unstable') unstable += counts.get(cases) ?? 0;
    else add(proof ? 'too-strict' : 'parser-only', cases, proof);
  }
  for (const cases of groups.values()) if (cases[0]?.loose) add('too-loose', cases);
  differences.sort(
    (a, b) =>
      compareText(b.kind, a.kind) ||
      compareText(a.production, b.production) ||
      compareText(a.input, b.input),
  );
  return { rustc: version, seed, inputs: inputs.length, unstable, differences };
}
