// The names of all sections by their words and symbols.
import { append, memoize } from '../../base/collections.js';
import type { Catalog, Name, Section, Source } from './catalog.js';
import { isTypoOf } from './identifiers.js';
import { isSymbol, type Language, type Token, type Tokenize, tokenizer } from './tokens.js';

/** A name, split up. */
export interface Entry {
  name: Name;
  section: Section;
  /** The key of each token, with its part of the name. The parts add up to 1. */
  parts: Map<string, number>;
}

const CODE_SOURCES: readonly Source[] = [
  'code',
  'attribute',
  'heading code',
  'terminal',
  'listed code',
];
/** In a form such as `fn ident(…)`, a word that the grammar lacks stands for any other. */
const PLACEHOLDER_WEIGHT = 0.15;
/** German and others join words. A shorter end of a word is mostly a suffix. */
const MIN_COMPOUND_PART = 6;

export function isCode({ source }: Name): boolean {
  return CODE_SOURCES.includes(source);
}

export class Lexicon {
  readonly tokenize: Tokenize;
  private readonly entries = new Map<string, Entry[]>();
  /** The key of each word as it is written. */
  private readonly keys = new Map<string, string>();
  private readonly sectionCounts = new Map<string, number>();

  constructor(
    private readonly catalog: Catalog,
    private readonly language: Language,
  ) {
    const codes = catalog.sections.flatMap(({ names }) =>
      names.filter(isCode).map(({ text }) => text),
    );
    // A pair that a row shows, such as `()`, is still two symbols.
    const symbols = codes.filter(
      (code) => isSymbol(code) && (catalog.terminals.has(code) || !/[()[\]{}"]/.test(code)),
    );
    this.tokenize = memoize(
      tokenizer({ ...language, stem: memoize((word) => language.stem(word)) }, new Set(symbols)),
    );
    for (const { names } of catalog.sections) {
      const tokens = names.flatMap((name) => this.tokensOf(name));
      for (const { text, key } of tokens) this.keys.set(text, key);
      for (const key of new Set(tokens.map((token) => token.key)))
        this.sectionCounts.set(key, (this.sectionCounts.get(key) ?? 0) + 1);
    }
    for (const section of catalog.sections)
      for (const name of section.names) this.add(section, name);
  }

  /** Whether the grammar has it, as a keyword or a symbol. */
  isSyntax({ text, isSymbol }: Token): boolean {
    return isSymbol || this.catalog.terminals.has(text);
  }

  isStopWord(token: Token): boolean {
    return !token.isSymbol && this.language.isStopWord(token.text);
  }

  /** A rare token says more than a common one, and a word such as "the" next to nothing. */
  weightOf(token: Token): number {
    const count = this.sectionCounts.get(token.key) ?? 1;
    const rarity = Math.log(2 + this.catalog.sections.length / count);
    return this.isStopWord(token) && !this.isSyntax(token) ? 0.05 * rarity : rarity;
  }

  entriesWith(key: string): readonly Entry[] {
    return this.entries.get(key) ?? [];
  }

  /** The keys that a typed token may stand for, each with its likelihood from 0 to 1. */
  readingsOf(token: Token, isBeingTyped: boolean): Map<string, number> {
    const readings = new Map<string, number>();
    const isKnown = this.entries.has(token.key);
    const { text } = token;
    for (const [word, key] of token.isSymbol ? [] : this.keys) {
      if (word.startsWith(text) && (text.length >= 4 || (isBeingTyped && !isKnown)))
        readings.set(key, isKnown ? 0.55 : 0.8);
      else if (!isKnown && isTypoOf(text, word)) readings.set(key, 0.85);
      else if (!isKnown && text.length >= MIN_COMPOUND_PART && word.endsWith(text))
        readings.set(key, 0.6);
    }
    return readings.set(token.key, 1);
  }

  private tokensOf(name: Name): Token[] {
    const tokens = this.tokenize(name.text);
    return isCode(name) ? tokens : tokens.filter((token) => !token.isSymbol);
  }

  private add(section: Section, name: Name): void {
    const tokens = this.tokensOf(name);
    // Emphasis on a word such as "not" introduces no term.
    if (name.source === 'emphasis' && tokens.every((token) => this.isStopWord(token))) return;
    const isForm =
      name.source === 'code' &&
      tokens.some((token) => this.isSyntax(token)) &&
      !/^\w+$/.test(name.text);
    const weights = new Map(
      tokens.map((token) => [
        token.key,
        this.weightOf(token) * (isForm && !this.isSyntax(token) ? PLACEHOLDER_WEIGHT : 1),
      ]),
    );
    const total = [...weights.values()].reduce((sum, weight) => sum + weight, 0);
    const parts = new Map(Array.from(weights, ([key, weight]) => [key, weight / total]));
    const entry = { name, section, parts };
    for (const key of parts.keys()) append(this.entries, key, entry);
  }
}
