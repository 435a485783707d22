// The samples of a production, as data and as lines for a terminal.
import { printable } from '../book/code-frame.js';
import { type AlternativeResult, alternativeResult } from './check.js';
import type { AnyLanguage } from './language.js';
import { type GapResult, gapResults, type Shown } from './results.js';
import { gapsText, lines, where } from './text.js';

interface SamplesResult {
  start: string;
  sentences: string[];
  /** The number of alternatives that the sentences use. */
  covered: number;
  missed: AlternativeResult[];
  impossible: AlternativeResult[];
  gaps: GapResult[];
}

export function samplesOf(
  shown: Shown,
  name: string | undefined,
  { variant, deep }: { variant: string | undefined; deep: boolean },
): SamplesResult {
  const sampler = shown.language.sampler(variant);
  const { sentences, covered, missed, impossible, gaps } = sampler.samples(name, { deep });
  return {
    start: sampler.engine.rule(name).name,
    sentences,
    covered: covered.length,
    missed: missed.map((each) => alternativeResult(shown, each)),
    impossible: impossible.map((each) => alternativeResult(shown, each)),
    gaps: gapResults(shown, gaps),
  };
}

/** Each line of `sentences` is one, as it is. One that cannot be a line is quoted among the notes. */
export function samplesText(
  language: AnyLanguage,
  { start, sentences, missed, impossible, gaps }: SamplesResult,
): { sentences: string; notes: string } {
  const isLine = (sentence: string): boolean => sentence !== '' && printable(sentence) === sentence;
  const quote = (sentence: string): string =>
    JSON.stringify(sentence).replace(
      /[\p{C}\p{Zl}\p{Zp}]/gu,
      (odd) => `\\u${odd.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
  const note = (words: string) => (each: AlternativeResult) =>
    `${where(each)}: ${words} ${each.production} -> ${each.alternative}`;
  const notes = lines([
    ...sentences
      .filter((sentence) => !isLine(sentence))
      .map((sentence) =>
        sentence === '' ? 'Also the empty text.' : `Also, with escapes: ${quote(sentence)}`,
      ),
    ...missed.map(note('No sentence was found for')),
    ...impossible.map(note('No text can use')),
    ...(sentences.length === 0 ? [`No sentence of ${start} was found.`] : []),
    ...(gaps.length > 0 ? ['A part of the grammar cannot be run:'] : []),
  ]);
  return { sentences: lines(sentences.filter(isLine)), notes: notes + gapsText(language, gaps) };
}
