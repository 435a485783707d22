import * as z from 'zod/mini';
import { matches, offering } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';
import { wordList } from '../src/lint/options.js';

/** It starts at the slash, since few characters are one. A third part or a dot makes a path. */
const SLASH = /\/(?<=(?<![\w/.~@:`-])([A-Za-z][a-z]+)\/)([A-Za-z][a-z]+)(?![\w/`-]|\.\w)/g;
/** These start a path, a branch or a media type. */
const FOLDERS = new Set(
  'application bin build crates doc docs examples home image lib library origin src target tests text tools'.split(
    ' ',
  ),
);
/** The slash means "and" or "per" in these. */
const PAIRS = 'client/server input/output key/value load/store name/value read/write'.split(' ');
const UNITS = /^(?:sec|second|min|minute|hour|day|week|month|year|cycle)$/;

const Options = z.object({ pairs: wordList('Pairs that may keep their slash, such as "on/off"') });

export const wordSlash: Lint<z.infer<typeof Options>> = {
  id: 'word-slash',
  summary: 'A slash between two alternatives',
  details:
    'Both sides must be ordinary words, so "I/O", paths and code are allowed. So are fixed pairs such as "read/write", pairs of names such as "Send/Sync", and rates such as "bytes/second".',
  whenOff: 'You write alternatives with a slash by choice. For a few of them, use `pairs`.',
  level: 'warn',
  englishOnly: true,
  options: Options,
  wrong: 'Feed the cat/dog.\n',
  right: 'Feed the cat or dog.\n',
  scope: 'chapter',
  reads: 'part',
  check({ prose, dictionary, report }, { pairs }) {
    const isWord = (word: string): boolean =>
      [word, word.replace(/s$/, '')].some((form) =>
        dictionary.entry(form)?.kind.startsWith('word'),
      );
    for (const { start, end, groups } of matches(prose(), SLASH)) {
      const [, first = '', second = ''] = groups;
      const [left, right] = [first.toLowerCase(), second.toLowerCase()];
      // Two capitals make a pair of names, such as the traits in "Send/Sync".
      if (first !== left && second !== right) continue;
      const isFixed = [...PAIRS, ...pairs].some(
        (pair) => pair.toLowerCase() === `${left}/${right}`,
      );
      if (isFixed || FOLDERS.has(first) || UNITS.test(right) || !isWord(left) || !isWord(right))
        continue;
      const span = { start: start - first.length, end };
      const better = left === 'and' && right === 'or' ? 'or' : `${first} or ${second}`;
      const message = `"${first}/${second}" uses a slash in place of "or" or "and". Write "${better}", or rephrase it.`;
      report(span, offering(message, span, better));
    }
  },
};
