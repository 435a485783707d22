// rustc's parser takes much that a later pass refuses, so only a program that compiles is proof.
import type { Engine } from '../../engine/engine.js';
import { type Case, smallestFirst, strictCase } from '../against/cases.js';
import { type Mutator, shorterThan, type Vocabulary } from '../against/mutator.js';
import { compileAll, compilesAlone, isUnstable, parseAll, type Rustc } from './compiler.js';
import { dressedUp, nearTo } from './inputs.js';

const MEMBERS = 400;
const MEMBERS_TO_VARY = 2;
const MAX_VARIED = 300;
const TRIES_ALONE = 3;

export interface Prover {
  engine: Engine;
  rustc: Rustc;
  vocabulary: Vocabulary;
  mutator: Mutator;
}

/** The smallest that compiles as a crate of its own, among the inputs and their dressings. */
async function compiling(
  { engine, rustc, vocabulary }: Prover,
  inputs: readonly string[],
  cause: Case,
): Promise<Case | undefined> {
  const dressed = inputs.flatMap((input) => [input, ...dressedUp(vocabulary.split(input))]);
  const programs = [...new Set(dressed)];
  const errors = await compileAll(rustc, programs);
  const cases = programs
    .flatMap((input, index) => (errors[index] ? [] : (strictCase(engine, input) ?? [])))
    .filter(({ production }) => production === cause.production);
  for (const each of cases.sort(smallestFirst).slice(0, TRIES_ALONE))
    if (await compilesAlone(rustc, each.input)) return each;
  return undefined;
}

async function search(
  prover: Prover,
  cases: readonly Case[],
): Promise<Case | 'unstable' | undefined> {
  const { engine, rustc, vocabulary, mutator } = prover;
  const [first] = cases;
  if (!first) return undefined;
  const members = cases.slice(0, MEMBERS).map(({ input }) => input);
  const plain = await compiling(prover, members, first);
  if (plain) return plain;
  const [error] = await compileAll(rustc, [first.input]);
  if (error && isUnstable(error)) return 'unstable';
  // The input may only lack its setting, as `fn(...)` lacks `extern`.
  const originals = members.slice(0, MEMBERS_TO_VARY).map(vocabulary.split);
  const near = [...new Set(originals.flatMap((tokens) => nearTo(mutator, tokens)))];
  const complaints = await parseAll(rustc, near);
  const varied = near.filter(
    (input, index) => !complaints[index] && strictCase(engine, input)?.cause === first.cause,
  );
  return compiling(prover, varied.slice(0, MAX_VARIED), first);
}

/** `cases` have one cause, and the smallest comes first. */
export async function prove(
  prover: Prover,
  cases: readonly Case[],
): Promise<Case | 'unstable' | undefined> {
  const found = await search(prover, cases);
  if (typeof found !== 'object') return found;
  const shorter = await compiling(prover, shorterThan(prover.vocabulary, found.input), found);
  return shorter && smallestFirst(shorter, found) < 0 ? shorter : found;
}
