// Finds texts on which the grammar and a command differ, makes them short, and groups them by cause.
import { availableParallelism } from 'node:os';
import { groupBy } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import type { Engine } from '../../engine/engine.js';
import { seeded } from '../../engine/sampling/random.js';
import { locate, type Shown } from '../results.js';
import { Blame } from './blame.js';
import {
  byKindAndProduction,
  type Case,
  type Compared,
  type ComparisonOptions,
  type Difference,
  merged,
  smallestFirst,
  strictCase,
} from './cases.js';
import { type Answer, ask, type Command } from './command.js';
import { Mutator, shorterThan, type Vocabulary } from './mutator.js';
import { vocabularyOf } from './vocabulary.js';

export interface CommandComparison extends Compared {
  command: string;
  /** The inputs that the command accepted. */
  accepted: number;
  /** Those on which it gave no verdict. */
  unanswered: { input: string; reason: string }[];
}

const MAX_AT_ONCE = 8;
/** A command that answers none of its first inputs will not answer the rest. */
const FIRST_TRIES = 3;
const SHRINK_ROUNDS = 8;
const TRIES_IN_A_ROUND = 40;
const MAX_SHRUNK_TOKENS = 100;
const MAX_MESSAGE = 200;

/** Each input with its answer, in order. */
async function askAll(
  options: Command & ComparisonOptions,
  inputs: readonly string[],
): Promise<Map<string, Answer>> {
  const answers = new Map<string, Answer>();
  const pending = inputs.values();
  let hasAnswered = false;
  const work = async (): Promise<void> => {
    for (const input of pending) {
      options.progress?.('inputs', answers.size, inputs.length);
      const answer = await ask(options, input);
      answers.set(input, answer);
      hasAnswered ||= answer.verdict !== 'unanswered';
      if (answer.verdict === 'unanswered' && !hasAnswered && answers.size >= FIRST_TRIES)
        throw new InputError(
          `\`${options.command}\` answered none of its first inputs. ${answer.reason} It must read a text from stdin and exit.${answer.timedOut ? ' To give it more time, use --timeout.' : ''}`,
        );
    }
  };
  const runs = await Promise.allSettled(
    Array.from({ length: Math.min(availableParallelism(), MAX_AT_ONCE) }, work),
  );
  for (const run of runs) if (run.status === 'rejected') throw run.reason;
  return answers;
}

/** The line of a parser's output that most likely says what is wrong. */
function messageIn(output: string): string {
  const lines = output
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  const line =
    lines.findLast((each) => /(?:error|exception)\S*:/i.test(each) && !each.startsWith('at ')) ??
    lines[0];
  return line?.slice(0, MAX_MESSAGE) ?? 'It printed nothing.';
}

/** Without the numbers and quotations that depend on the input. */
function gistOf(message: string): string {
  return message.replace(/\bnear .*|'.*'|".*"|`.*`|\d+/g, '');
}

interface Judge {
  engine: Engine;
  vocabulary: Vocabulary;
  blame: Blame;
}

/** For an input that the grammar `accepts`, or else rejects. */
function caseOf(
  { engine, blame }: Judge,
  input: string,
  accepts: boolean,
  answer: Answer | undefined,
): Case | undefined {
  if (!accepts) return answer?.verdict === 'accepted' ? strictCase(engine, input) : undefined;
  if (answer?.verdict !== 'rejected') return undefined;
  const [production, message] = [blame.productionOf(input), messageIn(answer.output)];
  return { loose: true, input, production, message, cause: `${production} ${gistOf(message)}` };
}

/** A case that is as short as dropping tokens makes it, with the same complaint. */
async function shrunk(judge: Judge, command: Command, first: Case): Promise<Case> {
  const { engine, vocabulary } = judge;
  const gist = (each: Case): string => (each.loose ? gistOf(each.message) : each.cause);
  let best = first;
  for (let round = 0; round < SHRINK_ROUNDS; round++) {
    if (vocabulary.split(best.input).length > MAX_SHRUNK_TOKENS) break;
    const candidates = shorterThan(vocabulary, best.input)
      .filter((input) =>
        first.loose
          ? engine.verdict(input) === 'accepted'
          : strictCase(engine, input)?.cause === first.cause,
      )
      .sort((a, b) => a.length - b.length);
    // The shortest would gain the most, and the longest are the most likely to differ still.
    const tries = new Set([
      ...candidates.slice(0, TRIES_IN_A_ROUND / 2),
      ...candidates.slice(-TRIES_IN_A_ROUND / 2),
    ]);
    const before = best;
    for (const input of tries) {
      const found = caseOf(judge, input, first.loose, await ask(command, input));
      if (found && gist(found) === gist(first)) best = found;
      if (best !== before) break;
    }
    if (best === before) break;
  }
  return best;
}

export async function compareWithCommand(
  shown: Shown,
  options: Command & ComparisonOptions,
): Promise<CommandComparison> {
  const { command, seed, progress, variant } = options;
  const sampler = shown.language.sampler(variant);
  const { engine } = sampler;
  const judge = { engine, vocabulary: vocabularyOf(sampler), blame: new Blame(engine) };
  progress?.('inputs', 0, options.inputs);
  const inputs = new Mutator(sampler, judge.vocabulary, options.inputs, seeded(seed)).inputs();
  if (inputs.length === 0 && options.inputs > 0)
    throw new InputError(
      'No sentence of the grammar was found. Run `spec-lint grammar sample` to see why.',
    );
  const answers = await askAll(options, inputs);
  const runs = inputs.map((input) => ({
    input,
    verdict: engine.verdict(input),
    answer: answers.get(input),
  }));
  const decided = runs.filter(({ verdict }) => verdict === 'accepted' || verdict === 'rejected');
  for (const { input, verdict, answer } of decided)
    if (verdict === 'accepted') judge.blame.record(input, answer?.verdict === 'rejected');
  const cases = decided.flatMap(
    ({ input, verdict, answer }) => caseOf(judge, input, verdict === 'accepted', answer) ?? [],
  );
  const groups = [false, true].flatMap((loose) => {
    const own = cases.filter((each) => each.loose === loose).sort(smallestFirst);
    return merged([...groupBy(own, ({ cause }) => cause).values()]);
  });

  // Groups that shrink to the same input are one.
  const byInput = new Map<string, Difference>();
  for (const [index, group] of groups.entries()) {
    progress?.('causes', index, groups.length);
    if (!group[0]) continue;
    const { loose, input, production, message } = await shrunk(judge, options, group[0]);
    const count = group.length + (byInput.get(input)?.count ?? 0);
    const kind = loose ? 'too-loose' : 'too-strict';
    byInput.set(input, { kind, input, production, ...locate(shown, production), message, count });
  }
  return {
    command,
    seed,
    inputs: inputs.length,
    accepted: runs.filter(({ answer }) => answer?.verdict === 'accepted').length,
    undecided: runs.length - decided.length,
    unanswered: runs.flatMap(({ input, answer }) =>
      answer?.verdict === 'unanswered' ? { input, reason: answer.reason } : [],
    ),
    differences: [...byInput.values()].sort(byKindAndProduction),
  };
}
