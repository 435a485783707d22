// The texts to compare on: sentences of the grammar, and texts that are one token away from them.
import { memoize } from '../../base/collections.js';
import { nodesWithin } from '../../engine/sampling/alternatives.js';
import type { Engine } from '../../engine/engine.js';
import { pick, type Random, shuffled } from '../../engine/sampling/random.js';
import type { Sampler } from '../../engine/sampling/sampler.js';

const PAIRS = ['( )', '[ ]', '{ }'];
const CLOSERS: ReadonlyMap<string, string> = new Map(
  PAIRS.map((pair) => [pair.charAt(0), pair.charAt(2)]),
);
const DELIMITER = /^[()[\]{}]$/;
/** Tokens that no terminal stands for. */
const OPERANDS = ['x', '1', "'a", '"a"'];
const MACRO = /\b(?:x|macro_rules) ! /;
const SENTENCE_SHARE = 0.1;
const MAX_TOKENS = 30;

export function tokensOf(engine: Engine, text: string): string[] {
  const lexed = engine.lex(text);
  return lexed.verdict === 'accepted'
    ? lexed.tokens.map(({ start, end }) => text.slice(start, end))
    : [];
}

/** rustc stops a whole batch at a program whose delimiters do not pair up. */
function isBalanced(tokens: readonly string[]): boolean {
  const open: (string | undefined)[] = [];
  for (const token of tokens) {
    if (CLOSERS.has(token)) open.push(CLOSERS.get(token));
    else if (DELIMITER.test(token) && open.pop() !== token) return false;
  }
  return open.length === 0;
}

function sentencesOf(sampler: Sampler, count: number, random: Random): string[] {
  const { engine } = sampler;
  const reachable = new Set(
    [...nodesWithin(engine, [engine.rule().body])].map(({ owner }) => owner),
  );
  const names = [...reachable].filter((name) => engine.rules.get(name)?.lexer === false);
  const sentences = new Set(sampler.samples(undefined, { deep: true }).sentences);
  for (let tries = 0; sentences.size < count && tries < count * 4; tries++) {
    const text = sampler.random(random, { through: pick(random, names), strays: 1 + (tries % 6) });
    // rustc's parser takes any tokens in a macro, so the samples are enough of those.
    if (text !== undefined && !MACRO.test(text)) sentences.add(text);
  }
  return [...sentences];
}

/** Most mutants are nonsense. The likely ones put only tokens side by side that some sentence does. */
export class Mutator {
  readonly sentences: string[];
  private readonly pool: string[];
  private readonly neighbours = new Set<string>();

  constructor(
    private readonly sampler: Sampler,
    private readonly count: number,
    private readonly random: Random,
  ) {
    this.sentences = sentencesOf(sampler, count * SENTENCE_SHARE, random);
    this.pool = [
      ...sampler.terminals().filter((text) => !DELIMITER.test(text)),
      ...PAIRS,
      ...OPERANDS,
    ];
    for (const text of this.sentences) {
      const tokens = tokensOf(sampler.engine, text);
      [...tokens, ''].forEach((token, at) =>
        this.neighbours.add(`${tokens[at - 1] ?? ''} ${token}`),
      );
    }
  }

  /** What may stand between two tokens: with no new pair of neighbours, and with one. */
  private readonly between = memoize((pair: string): string[][] => {
    const [left, right] = pair.split('\0');
    const oddness = (middle: string): number =>
      [`${left} ${middle.split(' ')[0]}`, `${middle.split(' ').at(-1)} ${right}`].filter(
        (two) => !this.neighbours.has(two),
      ).length;
    return [0, 1].map((wanted) => this.pool.filter((middle) => oddness(middle) === wanted));
  });

  /** Each way to drop, add or replace a token, with the `reach` tokens on either side of it. */
  private *edits(
    tokens: readonly string[],
    oddness: number,
    reach: number,
    seen: Set<string>,
  ): Generator<string> {
    for (let at = 0; at <= tokens.length; at++) {
      for (const dropped of at < tokens.length && !DELIMITER.test(tokens[at] ?? '')
        ? [0, 1]
        : [0]) {
        const [before, after] = [tokens.slice(0, at), tokens.slice(at + dropped)];
        const setting = `${before.slice(-reach).join(' ')}\0${after.slice(0, reach).join(' ')}`;
        const middles = this.between(`${before.at(-1) ?? ''}\0${after[0] ?? ''}`)[oddness] ?? [];
        if (dropped && oddness === 0) yield [...before, ...after].join(' ');
        if (seen.has(setting)) continue;
        seen.add(setting);
        for (const middle of middles) yield [...before, middle, ...after].join(' ');
      }
    }
  }

  /** The sentences, then likely mutants and unlikely ones in equal parts, of the shortest sentences first. */
  inputs(): string[] {
    const { count, random } = this;
    const originals = shuffled(random, this.sentences)
      .map((text) => tokensOf(this.sampler.engine, text))
      .filter((tokens) => tokens.length <= MAX_TOKENS && isBalanced(tokens))
      .sort((a, b) => a.length - b.length);
    const inputs = new Set(this.sentences);
    for (const oddness of [0, 1]) {
      const seen = new Set<string>();
      const mutants = originals.flatMap((tokens) => [
        ...this.edits(tokens, oddness, 2 - oddness, seen),
      ]);
      const limit = oddness === 0 ? (inputs.size + count) / 2 : count;
      for (const text of shuffled(random, mutants)) if (inputs.size < limit) inputs.add(text);
    }
    return [...inputs].slice(0, count);
  }

  /** The likely mutants of any text, and the text with an operator and an operand added. */
  near(text: string): string[] {
    const tokens = tokensOf(this.sampler.engine, text);
    const assigned = tokens.map((_, at) => tokens.toSpliced(at, 0, '= x').join(' '));
    return [...this.edits(tokens, 0, MAX_TOKENS, new Set()), ...assigned];
  }
}

/** The text without each run of its tokens. */
export function shorterThan(engine: Engine, text: string): string[] {
  const tokens = tokensOf(engine, text);
  const all = tokens.flatMap((_, from) =>
    tokens.slice(from).map((__, more) => tokens.toSpliced(from, more + 1)),
  );
  return [...new Set(all.filter(isBalanced).map((rest) => rest.join(' ')))];
}

/** A declaration, and what to write for `x` and `T`, which as they are name nothing. */
const DRESSINGS = [
  ['', 'x', 'u8'],
  ['', '1', 'Send'],
  ['struct Y ;', 'Y', 'Y'],
  ['trait Y { }', 'x', 'Y'],
] as const;
const DECLARES = /^(?:fn|type|struct|enum|union|trait|mod|const|static|!)$/;

/** Texts like this one that have a chance to get through name resolution and type checking. */
export function dressedUp(engine: Engine, text: string): string[] {
  const tokens = tokensOf(engine, text);
  return DRESSINGS.map(([declaration, value, type]) => {
    const dress = (token: string, at: number): string =>
      token === 'T' ? type : token === 'x' && !DECLARES.test(tokens[at - 1] ?? '') ? value : token;
    return [declaration, ...tokens.map(dress)].join(' ').trim();
  });
}
