import { memoize } from '../src/base/collections.js';
import { writing } from '../src/base/diagnosis.js';
import type { Span } from '../src/base/span.js';
import type { Chapter, Lint } from '../src/lint/lint.js';
import type { Page } from '../src/spec/page.js';

interface Fault {
  rule: Span;
  message: string;
  better: string;
  /** A name that makes it no fault, if another chapter uses it. */
  unlessUsed?: string;
  unsure?: true;
}

/** A name that only a destination or a definition has is not one that a reader meets. */
function lowerCase({ chapter, facts }: Page): string {
  let [done, text] = [0, ''];
  for (const link of facts.links) {
    if (link.form !== 'definition' && link.form !== 'inline') continue;
    const { start, end } = link.form === 'definition' ? link : link.destinationSpan;
    text += `${chapter.text.slice(done, start)} `;
    done = Math.max(done, end);
  }
  return (text + chapter.text.slice(done)).toLowerCase();
}

const SNAKE_CASE_NAME = /\b[a-z0-9]+(?:_[a-z0-9]+)+\b/g;
const ASCII_ID = /^[a-z0-9_]+(?:[.-][a-z0-9_]+)*$/;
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

/** What stands before a name that is part of a longer word, or of an id in a marker or link. */
const WITHIN_ID = /(?:[A-Za-z0-9]|\[[\w.-]*[.-]|(?:^|\n)r\[)$/;
const LONGEST_ID = 200;

/** Whether a name stands outside the dotted ids of markers and links. */
function mentions(text: string, name: string): boolean {
  const standsAlone = (at: number): boolean =>
    !/[A-Za-z0-9]/.test(text[at + name.length] ?? '') &&
    !WITHIN_ID.test(text.slice(Math.max(0, at - LONGEST_ID), at));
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

/** The faults of an id, as far as its own chapter can tell. */
function ownFaults({ text, facts: { rules } }: Chapter): Fault[] {
  const ids = new Set(rules.map(({ id }) => id));
  return rules.flatMap((rule, index): Fault[] => {
    const { id } = rule;
    if (!isWellFormed(id)) {
      const message = `\`${id}\` must be lowercase words joined by \`-\`, in components joined by dots.`;
      return [{ rule, message, better: tidy(id) }];
    }
    const strangers = id.includes('_')
      ? id.split(/[.-]/).filter((word) => word.includes('_') && !mentions(text, word))
      : [];
    if (strangers.length > 0) {
      return strangers.map((word) => ({
        rule,
        message: `\`${word}\` is no identifier that this book uses, so its words are joined by \`-\`.`,
        better: id.replace(word, word.replaceAll('_', '-')),
        unlessUsed: word,
        unsure: true,
      }));
    }
    if (!id.includes('-')) return [];
    // A component that comes from the rule above is that rule's fault.
    const parent = id.slice(0, Math.max(0, id.lastIndexOf('.')));
    const own = ids.has(parent) ? id.slice(parent.length + 1) : id;
    const body = text.slice(rule.end, rules[index + 1]?.start);
    const name = hyphenatedName(own.replaceAll('.', '--'), body);
    if (!name) return [];
    const message = `The identifier \`${name}\` keeps its \`_\` in a rule id.`;
    return [{ rule, message, better: id.replace(name.replaceAll('_', '-'), name), unsure: true }];
  });
}

export const ruleName: Lint<unknown, Fault[]> = {
  id: 'rule-name',
  summary: 'A rule id that is not made of lowercase words and dots, or that confuses `_` and `-`',
  details:
    'Words are joined by `-`, but an identifier of the language keeps its `_`. A word with `_` counts as an identifier when the book uses it outside rule ids. That is a guess, so a finding about `_` is a warning at most.',
  whenOff: 'You name rules in another scheme, or may not rename them, as in a translation.',
  level: 'error',
  wrong: 'r[attr.no-mangle]\nThe `no_mangle` attribute keeps a name as it is.\n',
  right: 'r[attr.no_mangle]\nThe `no_mangle` attribute keeps a name as it is.\n',
  scope: 'book',
  gather: ownFaults,
  check({ spec, gathered, perPage, reportIn }) {
    const isUsed = memoize((word: string) =>
      spec.pages.some((page) => mentions(perPage(page, lowerCase), word)),
    );
    for (const page of spec.focus) {
      for (const { rule, message, better, unlessUsed, unsure } of gathered(page) ?? []) {
        if (unlessUsed && isUsed(unlessUsed)) continue;
        reportIn(page, rule, {
          message: better ? `${message} Write \`${better}\`.` : message,
          suggestions: better ? [writing(`r[${better}]`, rule)] : [],
          unsure,
        });
      }
    }
  },
};
