// The texts to compare on: sentences of the grammar, and texts that are one token away from them.
import type { Engine } from '../../engine/engine.js';
import { nodesWithin } from '../../engine/alternatives.js';
import { pick, type Random } from '../../engine/random.js';
import type { Sampler } from '../../engine/sampler.js';

const PAIRS = ['( )', '[ ]', '{ }'];
const CLOSERS: ReadonlyMap<string, string> = new Map(
  PAIRS.map((pair) => [pair.charAt(0), pair.charAt(2)]),
);
const DELIMITER = /^[()[\]{}]$/;
/** Tokens that no terminal stands for. */
const OPERANDS = ['x', 'T', '1', "'a", '"a"', '1.0'];
const SENTENCE_SHARE = 0.15;
const MACRO_CALL = /^(?:x|macro_rules) !$/;
const RARELY = 0.08;
const MAX_TOKENS = 40;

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

/** Adds, drops, replaces or moves one token, at `at`. An empty pair of delimiters counts as one. */
function mutant(tokens: readonly string[], at: number, other: string, kind: number): string[] {
  if (kind < 0.45) return tokens.toSpliced(at, 0, ...other.split(' '));
  if (kind < 0.7) return tokens.toSpliced(at, 1, ...other.split(' '));
  if (kind < 0.9) return tokens.toSpliced(at, 1);
  return tokens.toSpliced(at, 2, ...tokens.slice(at, at + 2).reverse());
}

function sentencesOf(sampler: Sampler, count: number, random: Random): Set<string> {
  const { engine } = sampler;
  const reachable = new Set(
    [...nodesWithin(engine, [engine.rule().body])].map(({ owner }) => owner),
  );
  const names = [...reachable].filter((name) => engine.rules.get(name)?.lexer === false);
  const sentences = new Set(sampler.samples(undefined, { deep: true }).sentences);
  for (let tries = 0; sentences.size < count && tries < count * 10; tries++) {
    const text = sampler.random(random, { through: pick(random, names), strays: 1 + (tries % 6) });
    if (text !== undefined) sentences.add(text);
  }
  return sentences;
}

function pairsIn(tokens: readonly string[]): string[] {
  return [...tokens, ''].map((token, index) => `${tokens[index - 1] ?? ''} ${token}`);
}

/**
 * At most `count` texts. The samples that cover the grammar come first. Most mutants are nonsense,
 * so those are preferred whose neighbours are also neighbours in some sentence, in a new setting.
 */
export function inputsFor(sampler: Sampler, count: number, random: Random): string[] {
  const inputs = sentencesOf(sampler, count * SENTENCE_SHARE, random);
  const lexed = Array.from(inputs, (text) => tokensOf(sampler.engine, text));
  // rustc's parser takes any tokens in a macro, so they show little.
  const isMacro = (tokens: string[]): boolean =>
    pairsIn(tokens).some((pair) => MACRO_CALL.test(pair));
  const neighbours = new Set(lexed.filter((tokens) => !isMacro(tokens)).flatMap(pairsIn));
  const originals = lexed.filter(
    (tokens) => tokens.length <= MAX_TOKENS && (!isMacro(tokens) || random() < RARELY),
  );
  const pool = [
    ...sampler.terminals().filter((text) => !DELIMITER.test(text)),
    ...PAIRS,
    ...OPERANDS,
  ];
  const settings = new Set<string>();
  for (let tries = 0; inputs.size < count && tries < count * 40; tries++) {
    // The shorter of two, since a small difference is easier to read, and likelier to compile.
    const [a = [], b = []] = [pick(random, originals), pick(random, originals)];
    const original = a.length < b.length ? a : b;
    const at = Math.floor(random() * (original.length + 1));
    const tokens = mutant(original, at, pick(random, pool) ?? '', random());
    const odd = pairsIn(tokens.slice(Math.max(0, at - 1), at + 3))
      .slice(1, -1)
      .filter((pair) => !neighbours.has(pair));
    const setting = tokens.slice(Math.max(0, at - 3), at + 3).join(' ');
    if (random() >= RARELY ** odd.length || settings.has(setting) || !isBalanced(tokens)) continue;
    settings.add(setting);
    inputs.add(tokens.join(' '));
  }
  return [...inputs].slice(0, count);
}

/** The text without each run of its tokens. */
export function shorterThan(engine: Engine, text: string): string[] {
  const tokens = tokensOf(engine, text);
  const all = tokens.flatMap((_, from) =>
    tokens.slice(from).map((__, more) => tokens.toSpliced(from, more + 1)),
  );
  return [...new Set(all.filter(isBalanced).map((rest) => rest.join(' ')))];
}

/** The fillers `x` and `T` name nothing. These have a chance to. */
const STAND_INS: ReadonlyMap<string, readonly string[]> = new Map([
  ['x', ['x', 'x', 'y', '1', 'true', '_', '( )', 'loop { }']],
  ['T', ['T', 'u8', 'u8', 'Send', 'Send', '( )']],
]);
const DECLARATIONS = [
  '',
  '',
  '',
  'struct T ;',
  'trait T { }',
  'struct y ;',
  'struct y { x : u8 }',
  'macro_rules ! x { ( $ ( $ t : tt ) * ) => { } }',
];

/** A text like this one, changed at random so that it may get through name resolution and type checking. */
export function dressedUp(engine: Engine, text: string, random: Random): string {
  const tokens = tokensOf(engine, text).map((token) =>
    pick(random, STAND_INS.get(token) ?? [token]),
  );
  if (tokens.at(-1) === '}' && random() < 0.5) tokens.splice(-1, 0, ';');
  return [pick(random, DECLARATIONS), ...tokens].join(' ').trim();
}
