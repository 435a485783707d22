import type { Nodes } from 'mdast';
import * as z from 'zod/mini';
import { lazy } from '../src/base/collections.js';
import { matches } from '../src/lint/helpers/source-text.js';
import type { Chapter, Lint } from '../src/lint/lint.js';
import { wordList } from '../src/lint/options.js';
import { spanOf } from '../src/markdown/nodes.js';

const MINOR = new Set(
  'a an and as at but by for from in into nor of on or over per the to via vs with'.split(' '),
);
/** Ordinary words too, so the dictionary cannot tell. */
const NAMES = ['Android', 'Apple', 'Arm', 'Boolean', 'Cargo', 'Markdown', 'Rust', 'Windows'];
/** Names that are made of ordinary words. A longer one comes before one that it holds. */
const LONG_NAMES = [
  ...['Visual Studio Code', 'Visual Studio', 'Visual Basic', 'VS Code', 'Sublime Text'],
  ...['Android Studio', 'Internet Explorer', 'Microsoft Edge', 'GitHub Actions', 'GitHub Pages'],
  ...['Stack Overflow', 'Red Hat', 'Raspberry Pi', 'Creative Commons', 'Language Server Protocol'],
  ...['Windows Subsystem for Linux', 'United States', 'United Kingdom', 'European Union'],
];
/** Languages, tools and types of Rust, which are names unless the chapter has them in lower case. */
const LIKELY_NAMES = new Set(
  'Arc Bash Box Cell Chrome Clang Clone Copy Dart Debug Default Display Docker Drop Future Git Go Homebrew Iterator Make Mutex Node Option Pin React Result Safari Send Sized String Swift Sync'.split(
    ' ',
  ),
);
const CAPITAL_IN_SENTENCE = /(?<=[a-z,]\s+(?:[A-Z]\w*\s+){0,4})[A-Z][a-z]+/g;
const LATER_CAPITAL = /(?<=[^\s\0]\0*\s[\s\0]*)[A-Z][\w-]+/g;

const Options = z.object({ names: wordList('Proper names, of one word or several') });

/** Tells whether a capitalized word of a heading is one that would be in lower case in a sentence. */
function commonWordTest({
  nodes,
  parentOf,
  words,
  dictionary,
}: Chapter): (word: string) => boolean {
  const names = lazy(() => [
    ...nodes('text')
      .filter((node) => parentOf(node)?.type !== 'heading')
      .flatMap(({ value }) => value.match(CAPITAL_IN_SENTENCE) ?? []),
    ...nodes('inlineCode').map(({ value }) => value),
  ]);
  return (word) => {
    if (NAMES.includes(word)) return false;
    const lower = word.toLowerCase();
    const asWord = words().get(lower)?.length ?? 0;
    const asName = names().filter((name) => name === word).length;
    const kind = dictionary.entry(lower)?.kind;
    // "Fields" is a surname too, but hardly in a heading.
    const isPlural =
      lower.endsWith('s') && dictionary.entry(lower.slice(0, -1))?.kind.startsWith('word');
    const isOrdinary =
      !LIKELY_NAMES.has(word) &&
      (kind === 'word' || kind === 'british' || isPlural || (kind === 'term' && word.length > 5));
    return asWord > asName || (isOrdinary && asName === 0);
  };
}

function titleOf(node: Nodes): string {
  if ('children' in node) return node.children.map(titleOf).join('');
  return node.type === 'text' ? node.value : node.type === 'inlineCode' ? '0' : '';
}

export const headingCase: Lint<z.infer<typeof Options>> = {
  id: 'heading-case',
  summary: 'A heading in title case',
  details:
    'A heading is reported if all its main words are capitalized. Proper names are allowed. A word is treated as a name if the dictionary lists it as a name or does not list it at all. It is also treated as a name if the chapter capitalizes it in the middle of a sentence or uses it in code, unless the chapter more often writes it in lower case. Some well-known names of several words, such as "Visual Studio Code", are built in.',
  whenOff: 'Your headings are in title case by choice. For a few proper names, use `names`.',
  level: 'warn',
  englishOnly: true,
  options: Options,
  wrong: '# The Habits of Cats\n',
  right: '# The habits of cats\n',
  scope: 'chapter',
  check(context, { names }) {
    const { prose, nodes, report } = context;
    const isCommon = commonWordTest(context);
    for (const heading of nodes('heading')) {
      let title = titleOf(heading);
      if (!/\s[^]*[A-Z]/.test(title)) continue;
      for (const name of [...names.filter(Boolean), ...LONG_NAMES])
        title = title
          .split(name)
          .reduce((done, rest) => done + (/^[a-z]/.test(rest) ? name : '0') + rest);
      // A number in front, or a colon, is followed by a new start.
      const later = title
        .replace(/\{.*\}$/, '')
        .split(/[:.?]\s|--|[–—]/)
        .flatMap((part) =>
          part
            .trim()
            .replace(/^\d[\d.]+\s/, '')
            .split(/\s+/)
            .slice(1),
        );
      const main = later
        .map((word) => word.replace(/^\W+|\W+$/g, ''))
        .filter((word) => /^[A-Za-z][a-z]+(?:-\w+)*$/.test(word) && !MINOR.has(word));
      if (main.length === 0 || main.some((word) => /^[a-z]/.test(word))) continue;
      const common = main.filter((word) => isCommon(word.split('-')[0] ?? word));
      if (common.length === 0) continue;
      const span = spanOf(heading);
      const edits = matches(prose().slice(span.start, span.end), LATER_CAPITAL, span.start)
        .filter(({ groups }) => common.includes(groups[0]))
        .map(({ start, end, groups }) => ({ start, end, text: groups[0].toLowerCase() }));
      report(span, {
        message: `Headings are in sentence case. Write ${common.map((word) => `"${word.toLowerCase()}"`).join(', ')}.`,
        suggestions: [{ title: 'Write it in sentence case', edits }],
      });
    }
  },
};
