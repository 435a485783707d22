import { lazy } from '../src/base/collections.js';
import type { Lint } from '../src/lint/lint.js';

const SNAKE_CASE_NAME = /\b[a-z0-9]+(?:_[a-z0-9]+)+\b/g;
const ASCII_ID = /^[a-z0-9_]+(?:[.-][a-z0-9_]+)*$/;
const ENDS_IN_WORD_OR_ID = /(?:[A-Za-z0-9]|\[[\w.-]*[.-]|(?:^|\n)r\[)$/;
const COMPONENT = /^(?:[a-z0-9_]|[^\0-\x7F])+(?:-(?:[a-z0-9_]|[^\0-\x7F])+)*$/;

function tidy(id: string): string {
  return id
    .replace(/([a-z0-9])([A-Z])/g, '$1-$2')
    .toLowerCase()
    .split(/[.;:,/]/)
    .map((component) => component.replace(/[^\p{L}\p{N}_]+/gu, '-').replace(/^-|-$/g, ''))
    .filter(Boolean)
    .join('.');
}

function isWellFormed(id: string): boolean {
  if (ASCII_ID.test(id)) return true;
  return (
    /^[\p{L}\p{N}\p{M}_.-]*$/u.test(id) &&
    id === id.toLowerCase() &&
    id.split('.').every((component) => COMPONENT.test(component))
  );
}

/** Whether a name stands outside the dotted ids of markers and links. */
function mentions(text: string, name: string): boolean {
  const standsAlone = (at: number): boolean =>
    !/[A-Za-z0-9]/.test(text[at + name.length] ?? '') &&
    !ENDS_IN_WORD_OR_ID.test(text.slice(Math.max(0, at - 200), at));
  for (let at = text.indexOf(name); at !== -1; at = text.indexOf(name, at + 1))
    if (standsAlone(at)) return true;
  return false;
}

/** A run of hyphenated words that `text` has as code, joined by underscores. */
function hyphenatedName(component: string, text: string): string | undefined {
  const neighbours = component
    .split('-')
    .flatMap((word, index, words) => (index === 0 ? [] : `${words[index - 1]}_${word}`));
  if (!neighbours.some((pair) => text.includes(pair))) return undefined;
  const words = `-${component}-`;
  const inCode = text.match(/`[^`\n]+`/g)?.join(' ') ?? '';
  return inCode.match(SNAKE_CASE_NAME)?.find((name) => {
    const hyphenated = name.replaceAll('_', '-');
    // `va-list` beside `VaList` is named after that, whatever `va_list` may be.
    const isOtherName = (): boolean =>
      inCode.includes(hyphenated) || inCode.toLowerCase().includes(name.replaceAll('_', ''));
    return words.includes(`-${hyphenated}-`) && !isOtherName();
  });
}

export const ruleName: Lint = {
  id: 'rule-name',
  summary: 'A rule id that is not lowercase dotted components, or that mixes up `_` and `-`',
  details:
    'Words are joined by `-`, but a Rust name keeps its `_`. A word with `_` counts as a Rust name when the book uses it outside rule ids.',
  level: 'error',
  wrong: 'r[attr.no-mangle]\nThe `no_mangle` attribute keeps a name as it is.\n',
  right: 'r[attr.no_mangle]\nThe `no_mangle` attribute keeps a name as it is.\n',
  scope: 'book',
  check({ spec, reportIn }) {
    const wholeBook = lazy(() =>
      spec.pages.map(({ chapter }) => chapter.text.toLowerCase()).join('\n'),
    );
    const rustNames = new Map<string, boolean>();
    for (const page of spec.pages) {
      const { text } = page.chapter;
      const isRustName = (word: string): boolean => {
        if (!rustNames.has(word))
          rustNames.set(word, mentions(text, word) || mentions(wholeBook(), word));
        return rustNames.get(word) === true;
      };
      page.facts.rules.forEach((rule, index, rules) => {
        const { id } = rule;
        if (!isWellFormed(id)) {
          reportIn(
            page,
            rule,
            `\`${id}\` must be lowercase words joined by \`-\`, in components joined by dots.${tidy(id) && ` Write \`${tidy(id)}\`.`}`,
          );
          return;
        }
        const stranger =
          id.includes('_') &&
          id.split(/[.-]/).find((word) => word.includes('_') && !isRustName(word));
        if (stranger) {
          reportIn(
            page,
            rule,
            `\`${stranger}\` is no Rust name that this book uses, so its words are joined by \`-\`. Write \`${id.replace(stranger, stranger.replaceAll('_', '-'))}\`.`,
          );
          return;
        }
        if (!id.includes('-')) return;
        // A component that comes from the rule above is that rule's fault.
        const parent = id.slice(0, Math.max(0, id.lastIndexOf('.')));
        const own = spec.rules.has(parent) ? id.slice(parent.length + 1) : id;
        const name = hyphenatedName(
          own.replaceAll('.', '--'),
          text.slice(rule.end, rules[index + 1]?.start),
        );
        if (name)
          reportIn(
            page,
            rule,
            `The Rust name \`${name}\` keeps its \`_\` in a rule id. Write \`${id.replace(name.replaceAll('_', '-'), name)}\`.`,
          );
      });
    }
  },
};
