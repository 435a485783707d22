// Guesses at texts of the start symbol in which a change to one production shows.
import { type Node, nodesBelow, operandsOf } from '../../engine/nodes.js';
import { seeded } from '../../engine/sampling/random.js';
import type { Language } from '../../grammar-runner/language.js';
import type { Token } from '../../grammar/compare/recognize.js';
import { type Side, textsOf } from '../../grammar/compare/side.js';
import type { GrammarComparison } from '../../grammar/compare/verdict.js';
import type { Languages } from './languages.js';
import type { Uses } from './uses.js';
import type { TextFinder } from './witness-texts.js';

interface Search {
  name: string;
  root: string;
  /** Sentences of the production in which its two versions differ, or may. */
  seeds: Token[][];
}

const MAX_SEEDS = 6;
const MAX_CONTEXTS = 3;
const MAX_FORMS = 8;
/** The sampler is given up after this many failures in a row. */
const MAX_MISSES = 20;
/** The most tokens that a text which is ruled out is put in place of. */
const MAX_REPLACED = 3;

/** One from each in turn, so that no long run of guesses uses up all the tries. */
function* inTurn<T>(sources: Iterable<T>[]): Generator<T> {
  const open = new Set(sources.map((source) => source[Symbol.iterator]()));
  while (open.size > 0) {
    for (const source of open) {
      const next = source.next();
      if (next.done) open.delete(source);
      else yield next.value;
    }
  }
}

/** The terminals that only one version has in a production, with what its bindings add. */
export function changedTerminals(
  { base, head }: Languages,
  oldName: string,
  name: string,
): string[] {
  const terminalsOf = ({ engine }: Language, own: string): Set<string> => {
    const { rules, bindings } = engine();
    const supplied = (used: string): Node | undefined =>
      bindings.supply?.has(used) ? rules.get(used)?.body : undefined;
    const nodes = nodesBelow([rules.get(own)?.body ?? []].flat(), operandsOf, supplied);
    return new Set([...nodes].flatMap((node) => (node.kind === 'text' ? node.text : [])));
  };
  const [old, now] = [terminalsOf(base, oldName), terminalsOf(head, name)];
  return [...old, ...now].filter((text) => old.has(text) !== now.has(text));
}

/** Gives the guesses for a search, the likeliest first. There may be no end to them. */
export function programGuesser(
  { base, head }: Languages,
  { before, after }: GrammarComparison,
  uses: Uses,
  { placed, write }: TextFinder,
): (search: Search) => Iterable<string> {
  const isLexer = (name: string): boolean => (after.get(name) ?? before.get(name))?.lexer ?? false;
  const sideWith = (name: string): Side => (after.get(name) ? after : before);
  const within = (start: string, name: string, tokens: Token[]): Token[][] =>
    placed(sideWith(name), start, name, tokens).slice(0, MAX_CONTEXTS);
  function* written(sentences: Iterable<Token[]>, root: string): Generator<string> {
    for (const sentence of sentences) {
      const texts = textsOf(sentence);
      if (texts) yield write(texts, root);
    }
  }

  /** The tokens alone, and then in each place of the shortest sentences of a production. */
  function* spliced(user: string, tokens: Token[]): Generator<Token[]> {
    const side = sideWith(user);
    const body = side.get(user)?.body;
    const forms = body ? side.variations(body).slice(0, MAX_FORMS) : [];
    const sentences = forms.map(({ form }) => side.tokensOf(form, isLexer(user)) ?? []);
    yield tokens;
    for (let replaced = 1; replaced <= MAX_REPLACED; replaced++) {
      for (const sentence of sentences) {
        for (let at = 0; at + replaced <= sentence.length; at++)
          yield sentence.toSpliced(at, replaced, ...tokens);
      }
    }
  }

  /** The lexer productions above a changed one, each with texts that its two versions judge differently. */
  function lexemes({ name, seeds }: Search): { symbol: string; text: string }[] {
    const texts = seeds.flatMap((seed) => textsOf(seed)?.join('') ?? []);
    const found = texts.map((text) => ({ symbol: name, text }));
    for (const { user, used, isNegative } of uses.above(name).filter(({ user }) => isLexer(user))) {
      const all = found
        .filter(({ symbol }) => symbol === used)
        .slice(0, MAX_SEEDS)
        .map((token) => [token])
        .flatMap((tokens) => (isNegative ? [...spliced(user, tokens)] : within(user, used, tokens)))
        .flatMap((tokens) => textsOf(tokens)?.join('') ?? []);
      // Where `used` only stops at another place, its own texts show nothing, but those of `user` may.
      const tried = new Set([...all, ...before.samples(user), ...after.samples(user)]);
      const differing = [...tried].filter(
        (text) => before.matches(user, text) !== after.matches(user, text),
      );
      found.push(...differing.slice(0, MAX_SEEDS).map((text) => ({ symbol: user, text })));
    }
    return found;
  }

  /** What the changed production matches, standing where some production rules that out. */
  function* excluded({ name, root, seeds }: Search, direct: Token[][]): Generator<Token[]> {
    function* inRoot(user: string, tokens: Token[]): Generator<Token[]> {
      for (const sentence of spliced(user, tokens))
        yield* within(root, user, sentence).slice(0, sentence === tokens ? MAX_CONTEXTS : 1);
    }
    if (!isLexer(name)) yield* inTurn(direct.map((tokens) => inRoot(name, tokens)));
    for (const { user, used, isNegative } of uses.above(name)) {
      if (!isNegative || isLexer(user)) continue;
      const sentences = isLexer(name)
        ? direct
        : seeds.flatMap((seed) => within(used, name, seed).slice(0, 1));
      yield* inTurn(sentences.map((tokens) => inRoot(user, tokens)));
    }
  }

  /** The sampler heeds the bindings, which the sentences above may be rejected by. */
  function* sampled({ name, root }: Search, language: Language, side: Side): Generator<string> {
    const near = uses.above(name).filter(({ used, isNegative }) => used === name || isNegative);
    const through = [...new Set([name, ...near.map(({ user }) => user)])]
      .filter((each) => side.get(each))
      .map(side.written);
    const sampler = language.sampler();
    const random = seeded(1);
    for (const [index, each] of through.entries())
      yield* sampler.variations(each, { start: root, depth: index === 0 ? 1 : 0 });
    for (let round = 0, misses = 0; misses < MAX_MISSES; round++) {
      const each = through[round % (through.length + 1)];
      const text = sampler.random(random, { start: root, through: each });
      misses = text === undefined ? misses + 1 : 0;
      if (text === undefined) continue;
      yield text;
      // A new token can take the place of two that stood side by side.
      yield text.replaceAll(sampler.separator(), '');
    }
  }

  return function* (search) {
    const { name, root } = search;
    const limited = { ...search, seeds: search.seeds.slice(0, MAX_SEEDS) };
    const tokens = isLexer(name) ? lexemes(limited) : [];
    const inContext = tokens.map((token) =>
      [token.symbol, `\`${token.text}\``].flatMap((symbol) => within(root, symbol, [token])),
    );
    yield* written(inTurn(inContext), root);
    const alone = [...new Map(tokens.map((token) => [token.text, [token]])).values()];
    // What is skipped, such as a comment, is used by no production.
    const shortest = (alone.length > 0 && head.sampler().shortest(root)) || '';
    for (const [token] of alone) yield `${shortest}${token?.text}`;
    yield* inTurn([
      written(excluded(limited, isLexer(name) ? alone : limited.seeds), root),
      sampled(search, head, after),
      sampled(search, base, before),
    ]);
  };
}
