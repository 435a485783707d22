// The texts to compare on: sentences of the grammar, and texts that are one token away from them.
import { memoize } from '../../base/collections.js';
import { nodesWithin } from '../../engine/sampling/alternatives.js';
import { pick, type Random, shuffled } from '../../engine/sampling/random.js';
import type { Sampler } from '../../engine/sampling/sampler.js';

/** How to take the texts of a language apart, and what the other parser can be asked. */
export interface Vocabulary {
  split(text: string): string[];
  join(tokens: readonly string[]): string;
  /** What may be put in: each is a token, or a few. */
  pool: readonly (readonly string[])[];
  /** Whether a token is never dropped or replaced. */
  isFixed(token: string): boolean;
  isUsable(tokens: readonly string[]): boolean;
  /** Whether a random sentence is not worth a run. */
  isDull(text: string): boolean;
  /** The part of the inputs that are sentences. */
  sentenceShare: number;
  /** Longer sentences are not varied. */
  maxTokens: number;
}

function sentencesOf(
  sampler: Sampler,
  { isDull }: Vocabulary,
  count: number,
  random: Random,
): string[] {
  const { engine } = sampler;
  const reachable = new Set(
    [...nodesWithin(engine, [engine.rule().body])].map(({ owner }) => owner),
  );
  const names = [...reachable].filter((name) => engine.rules.get(name)?.lexer === false);
  const sentences = new Set(sampler.samples(undefined, { deep: true }).sentences);
  for (let tries = 0; sentences.size < count && tries < count * 4; tries++) {
    const text = sampler.random(random, { through: pick(random, names), strays: 1 + (tries % 6) });
    if (text !== undefined && !isDull(text)) sentences.add(text);
  }
  return [...sentences];
}

/** Most mutants are nonsense. The likely ones put only tokens side by side that some sentence does. */
export class Mutator {
  private readonly sentences: string[];
  private readonly neighbours = new Set<string>();

  constructor(
    sampler: Sampler,
    private readonly vocabulary: Vocabulary,
    private readonly count: number,
    private readonly random: Random,
  ) {
    this.sentences = sentencesOf(sampler, vocabulary, count * vocabulary.sentenceShare, random);
    for (const text of this.sentences) {
      const tokens = vocabulary.split(text);
      for (const [at, token] of [...tokens, ''].entries())
        this.neighbours.add(`${tokens[at - 1] ?? ''} ${token}`);
    }
  }

  /** What may stand between two tokens: with no new pair of neighbours, with one, and with two. */
  private readonly between = memoize((left: string) =>
    memoize((right: string) => {
      const oddness = (middle: readonly string[]): number =>
        [`${left} ${middle[0] ?? ''}`, `${middle.at(-1) ?? ''} ${right}`].filter(
          (two) => !this.neighbours.has(two),
        ).length;
      return [0, 1, 2].map((wanted) =>
        this.vocabulary.pool.filter((middle) => oddness(middle) === wanted),
      );
    }),
  );

  /** Each way to drop, add or replace a token, with the `reach` tokens on either side of it. */
  *edits(
    tokens: readonly string[],
    oddness: number,
    reach: number,
    seen: Set<string>,
  ): Generator<string> {
    const { join, isFixed } = this.vocabulary;
    for (let at = 0; at <= tokens.length; at++) {
      for (const dropped of at < tokens.length && !isFixed(tokens[at] ?? '') ? [0, 1] : [0]) {
        const [before, after] = [tokens.slice(0, at), tokens.slice(at + dropped)];
        const setting = `${before.slice(-reach).join(' ')}\0${after.slice(0, reach).join(' ')}`;
        const middles = this.between(before.at(-1) ?? '')(after[0] ?? '')[oddness] ?? [];
        if (dropped && oddness === 0) yield join([...before, ...after]);
        if (seen.has(setting)) continue;
        seen.add(setting);
        for (const middle of middles) yield join([...before, ...middle, ...after]);
      }
    }
  }

  /** The sentences, then likely mutants and unlikely ones in equal parts, of the shortest sentences first. */
  inputs(): string[] {
    const { count, random } = this;
    const { split, isUsable, maxTokens } = this.vocabulary;
    const originals = shuffled(random, this.sentences)
      .map(split)
      .filter((tokens) => tokens.length <= maxTokens && isUsable(tokens))
      .sort((a, b) => a.length - b.length);
    const inputs = new Set(this.sentences);
    // The least likely only fill up what a small grammar leaves.
    for (const oddness of [0, 1, 2]) {
      if (inputs.size >= count) break;
      const seen = new Set<string>();
      const mutants = originals.flatMap((tokens) => [
        ...this.edits(tokens, oddness, oddness === 0 ? 2 : 1, seen),
      ]);
      const limit = oddness === 0 ? (inputs.size + count) / 2 : count;
      for (const text of shuffled(random, mutants)) if (inputs.size < limit) inputs.add(text);
    }
    return [...inputs].slice(0, count);
  }
}

/** The text without each run of its tokens. */
export function shorterThan({ split, join, isUsable }: Vocabulary, text: string): string[] {
  const tokens = split(text);
  const all = tokens.flatMap((_, from) =>
    tokens.slice(from).map((__, more) => tokens.toSpliced(from, more + 1)),
  );
  return [...new Set(all.filter(isUsable).map(join))];
}
