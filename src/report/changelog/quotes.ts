// Picks the one sentence that best tells what a passage says, or how it changed.
import { joined } from '../phrases.js';
import { runsOf } from '../text/rows.js';
import { isWord, textOf, type Token } from '../text/tokens.js';
import type { TextChange } from '../types.js';
import { isProse } from '../units.js';
import { code, nodesOf, type Phrase } from './lines.js';

/** What stands between two spaces. */
interface Word {
  tokens: Token[];
  isChanged: boolean;
}

type Sentence = Word[];
type Side = 'old' | 'new';

const MAX_WORDS = 28;
/** How many words stay before the first change, where a sentence is cut. */
const LEAD_WORDS = 8;
const SENTENCE_END = /(?<!\b(?:[a-z]|etc|vs|cf)|\.)\.$/;
/** What stands for the tags without which `2<sup>8</sup>` would read as 28. */
const TAG_SIGNS: ReadonlyMap<string, string> = new Map([
  ['sup', '^'],
  ['sub', '_'],
  ['br', ' '],
]);

function isHeading({ line }: Token): boolean {
  return line.kind === 'text' && line.depth !== undefined;
}

function isRawHtml({ line }: Token): boolean {
  return (
    line.kind === 'text' && line.runs.every(({ kind }) => kind === 'html' || kind === 'verbatim')
  );
}

function hasMeaning(token: Token): boolean {
  return token.kind === 'code' || (token.kind === 'text' && isWord(token));
}

/** The token as a quote has it. Tags, footnote references and the attributes of a heading are left out. */
function shownOf(token: Token, opensTagInWord: boolean): Token | undefined {
  if (token.kind !== 'text') return token.kind === 'code' ? token : undefined;
  const { isTag, run, text, line } = token;
  const sign = isTag && opensTagInWord ? TAG_SIGNS.get(text) : undefined;
  if (sign) return { ...token, text: sign, isTag: false };
  const hasAttributes =
    isHeading(token) && line.kind === 'text' && line.runs.at(-1)?.text.endsWith('}');
  return isTag || run === 'note' || (run === 'verbatim' && hasAttributes) ? undefined : token;
}

/** The words of each line of one version. A bar ends a cell as a semicolon would. */
function linesOf({ diff }: TextChange, side: Side): Word[][] {
  const lines: Word[][] = [[]];
  let word: Word | undefined;
  let previous: Token | undefined;
  for (const { kind, tokens, before = tokens } of diff) {
    if (kind === (side === 'old' ? 'added' : 'removed')) continue;
    for (const token of side === 'old' ? before : tokens) {
      const shown = shownOf(token, word !== undefined && previous?.text === '<');
      previous = token;
      if (token.kind === 'end') lines.push([]);
      if (token.kind === 'bar') endClause(lines.at(-1)?.at(-1));
      const { text } = shown ?? token;
      if (text.trim() !== text) word = undefined;
      if (!shown || text.trim() === '') continue;
      if (!word) {
        word = { tokens: [], isChanged: false };
        lines.at(-1)?.push(word);
      }
      word.tokens.push(shown);
      word.isChanged ||= kind !== 'same' && hasMeaning(shown);
    }
  }
  return lines;
}

function endClause(word: Word | undefined): void {
  const last = word?.tokens.at(-1);
  if (last && !/^[.,:;]$/.test(last.text))
    word?.tokens.push({ kind: 'text', marks: [], text: ';', line: last.line });
}

/** Notes count only in a passage that has nothing else. A list that a colon opens goes on that sentence. */
function sentencesOf(change: TextChange, side: Side): Sentence[] {
  const startsWith = (line: Word[], test: (token: Token) => boolean): boolean =>
    line[0]?.tokens.some(test) ?? false;
  const all = linesOf(change, side).filter((line) => !startsWith(line, isRawHtml));
  const prose = all.filter((line) => startsWith(line, isProse));
  const sentences: Sentence[] = [];
  let isInList = false;
  for (const line of prose.length > 0 ? prose : all) {
    if (startsWith(line, isHeading)) continue;
    const above = sentences.at(-1)?.at(-1);
    const isItem = startsWith(line, ({ line }) => line.leads.at(-1)?.kind === 'item');
    isInList = isItem && (isInList || above?.tokens.at(-1)?.text === ':');
    if (isInList) endClause(above);
    let isOpen = isInList;
    for (const word of line) {
      if (!isOpen) sentences.push([]);
      sentences.at(-1)?.push(word);
      isOpen = isInList || !SENTENCE_END.test(textOf(word.tokens));
    }
  }
  return sentences;
}

function phrasesOf(words: readonly Word[]): Phrase[] {
  const phrases = words.map(({ tokens }) =>
    runsOf(tokens.map((token) => ({ change: 'same', token }))).map(({ kind, text }) =>
      kind === 'code' ? code(text) : text,
    ),
  );
  return joined(phrases, ' ');
}

/** At most `MAX_WORDS`, with the changed ones under `mark`. */
function quoteOf(sentence: Sentence = [], mark?: 'strong' | 'delete'): Phrase[] {
  const firstChange = mark ? sentence.findIndex(({ isChanged }) => isChanged) : 0;
  const from = Math.max(0, Math.min(firstChange - LEAD_WORDS, sentence.length - MAX_WORDS));
  const words = sentence.slice(from, from + MAX_WORDS);
  const last = words.pop();
  if (!last) return [];
  const end = last.tokens.findLastIndex(({ text }) => !/^[.,:;]$/.test(text));
  words.push({ ...last, tokens: last.tokens.slice(0, end + 1) });

  const stretches: Word[][] = [];
  for (const word of words) {
    if (stretches.at(-1)?.[0]?.isChanged === word.isChanged) stretches.at(-1)?.push(word);
    else stretches.push([word]);
  }
  const phrases = stretches.map((stretch): Phrase[] =>
    mark && stretch[0]?.isChanged
      ? [{ type: mark, children: nodesOf(phrasesOf(stretch)) }]
      : phrasesOf(stretch),
  );
  const stop = /[!?]$|[.!?][)"”]$/.test(textOf(last.tokens.slice(0, end + 1))) ? '' : '.';
  const isCut = from + MAX_WORDS < sentence.length;
  return [from > 0 ? '…' : '', ...joined(phrases, ' '), isCut ? '…' : stop];
}

function ownSide({ change }: TextChange): Side {
  return change === 'removed' ? 'old' : 'new';
}

/** Such as a script that redirects old links. */
export function isOnlyHtml({ diff }: TextChange): boolean {
  return diff.length > 0 && diff.every(({ tokens }) => tokens.every(isRawHtml));
}

/** Of a passage that comes or goes. */
export function headingOf(change: TextChange): Phrase[] {
  const lines = linesOf(change, ownSide(change));
  return phrasesOf(lines.find(([first]) => first?.tokens.some(isHeading)) ?? []);
}

/** The head of a table says nothing alone. */
export function firstSentence(change: TextChange): Phrase[] {
  const isHead = ({ line }: Token): boolean => line.kind === 'row' && line.isHead;
  const sentences = sentencesOf(change, ownSide(change));
  return quoteOf(sentences.find(([first]) => !first?.tokens.some(isHead)));
}

/** The sentence with the most new words, or else with the most that are gone. Nothing if the prose has neither. */
export function changedSentence(change: TextChange): Phrase[] | undefined {
  const meaningOf = (sentence: Sentence): string =>
    sentence
      .flatMap(({ tokens }) => tokens.filter(hasMeaning))
      .map(({ kind, text }) => (kind === 'code' ? text : text.toLowerCase()))
      .join(' ');
  const size = (sentence: Sentence): number => sentence.filter(({ isChanged }) => isChanged).length;
  const mostChanged = (own: Sentence[], other: Sentence[]): Sentence | undefined => {
    const kept = new Set(other.map(meaningOf));
    const changed = own.filter((sentence) => size(sentence) > 0 && !kept.has(meaningOf(sentence)));
    return changed.sort((a, b) => size(b) - size(a))[0];
  };
  const [old, now] = [sentencesOf(change, 'old'), sentencesOf(change, 'new')];
  const [added, removed] = [mostChanged(now, old), mostChanged(old, now)];
  return added ? quoteOf(added, 'strong') : removed && quoteOf(removed, 'delete');
}
