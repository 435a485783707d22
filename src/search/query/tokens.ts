// Splits names and queries into words and symbols.

/** What mdBook's own search knows about words. */
export interface Language {
  stem(word: string): string;
  isStopWord(word: string): boolean;
}

export interface Token {
  /** A word in lower case and without accents, or a symbol. */
  text: string;
  /** What two tokens share if they are forms of one word. */
  key: string;
  isSymbol: boolean;
}

/** Each character of a script that has no spaces counts as a word. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}`;
const WORD = String.raw`[${UNSPACED}]|(?:(?![${UNSPACED}])[\p{L}\p{N}\p{M}])+`;
const PIECE = new RegExp(String.raw`(${WORD})|[^\p{L}\p{N}\p{M}\s…]+`, 'gu');
/** As in `no_std` and `higher-ranked`. */
const JOINER = /(?<=[\p{L}\p{N}])[-_](?=[\p{L}\p{N}])/gu;

export function isSymbol(text: string): boolean {
  return /^[^\p{L}\p{N}\s…]+$/u.test(text);
}

/** Undoes what keyboards do to ASCII: a phone curls quotes, and a Japanese one types full width. */
export function straightened(text: string): string {
  return text
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"');
}

function fold(text: string): string {
  return straightened(text)
    .toLowerCase()
    .replaceAll('ß', 'ss')
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize();
}

/** Splits a run of punctuation into the longest symbols that the book has. */
function symbolsIn(run: string, known: ReadonlySet<string>): string[] {
  const symbols: string[] = [];
  for (let start = 0, end = run.length; start < run.length; end--) {
    if (end > start + 1 && !known.has(run.slice(start, end))) continue;
    symbols.push(run.slice(start, end));
    [start, end] = [end, run.length + 1];
  }
  return symbols;
}

export type Tokenize = (text: string) => Token[];

export function tokenizer(language: Language, symbols: ReadonlySet<string>): Tokenize {
  return (text) => {
    const tokens: Token[] = [];
    for (const [piece, word] of fold(text).replace(JOINER, ' ').matchAll(PIECE)) {
      if (word) tokens.push({ text: word, key: language.stem(word), isSymbol: false });
      for (const symbol of word ? [] : symbolsIn(piece, symbols)) {
        // A repeat has a key of its own, which tells `'a'` from `'a`.
        const isRepeat = tokens.some((token) => token.text === symbol);
        tokens.push({ text: symbol, key: isRepeat ? `${symbol} again` : symbol, isSymbol: true });
      }
    }
    return tokens;
  };
}
