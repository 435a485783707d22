// What keeps a book from being built as its author meant. The build and the linter both report these.
import { lazy } from '../base/collections.js';
import { guessing, writing } from '../base/diagnosis.js';
import { limitedGuess, nearest } from '../base/suggest.js';
import type { Book } from '../book/book.js';
import { describePlace, type Problem } from '../book/source.js';
import { analyseGrammar, type GrammarFault } from '../grammar/analyse.js';
import { boundNames } from '../grammar/bound-names.js';
import { MDBOOK_KINDS, OWN_KINDS } from '../markdown/admonitions.js';
import { shift } from '../markdown/nodes.js';
import { linkProblems } from './link-problems.js';
import { problemOn } from './locate.js';
import { type DefinedProduction, type Names, productionsOf } from './names.js';
import type { Page } from './page.js';
import { bracketIntent, type Intent } from './plain-brackets.js';
import type { Spec } from './spec.js';

export function findProblems(spec: Spec): Problem[] {
  const {
    book: { config },
    pages,
    focus,
    resolve,
  } = spec;
  const guess = limitedGuess();
  // The guide has every plain bracket escaped.
  const intent: Intent =
    config.options.preset === 'correctness' ? bracketIntent(pages) : () => 'yes';
  return [
    ...duplicateProblems(spec),
    ...grammarProblems(spec),
    ...focus.flatMap((page) => [
      ...refusalOf(page),
      ...markerProblems(page),
      ...syntaxProblems(page),
      ...admonitionProblems(page),
      ...linkProblems(page, spec, resolve, guess, intent),
    ]),
  ];
}

function duplicateProblems({ duplicates }: Names): Problem[] {
  return duplicates.map(({ first, again }) => {
    const related = first.page.place(first);
    const fault = `The ${again.kind} \`${again.id}\` is already defined`;
    return {
      id: again.kind === 'rule' ? 'rule-duplicate' : 'grammar-duplicate',
      message: `${fault} at ${describePlace(related)}. Rename one of them.`,
      fault,
      place: again.page.place(again),
      related,
    };
  });
}

function listedProductions({ pages }: Spec): DefinedProduction[] {
  return pages.filter((page) => page.chapter.listed).flatMap(productionsOf);
}

function boundIn({ book }: Spec): string[] | undefined {
  return boundNames(book.inventory.bindings());
}

/** Each fault with the number of its production, by which a later version of the book finds that. */
function grammarFaults(spec: Spec): [Omit<GrammarFault, 'production'>, number][] {
  const numbers = new Map(
    listedProductions(spec).map(({ production }, index) => [production, index]),
  );
  return analyseGrammar([...numbers.keys()], limitedGuess(), boundIn(spec)).map(
    ({ production, ...fault }) => [fault, numbers.get(production) ?? -1],
  );
}

function grammarProblems(spec: Spec): Problem[] {
  const defined = lazy(() => listedProductions(spec));
  return spec
    .ofGrammar(`faults ${boundIn(spec)?.join()}`, grammarFaults)
    .flatMap(([fault, number]) => {
      const home = defined()[number];
      if (!home) return [];
      const { shifts } = home.block;
      const suggestions = fault.suggestions?.map(({ title, edits }) => ({
        title,
        edits: edits.map((edit) => ({ ...edit, ...shift(shifts, edit) })),
      }));
      return problemOn(home.page, fault.id, shift(shifts, fault), { ...fault, suggestions });
    });
}

export function refusalOf(page: Page): Problem[] {
  const { refusal } = page.facts;
  return refusal
    ? [{ id: 'file-unreadable', message: refusal.message, place: page.place(refusal) }]
    : [];
}

/** The files whose content is missing from the spec. */
export function unreadFiles({ inventory }: Book, pages: readonly Page[]): Problem[] {
  return [
    ...inventory.problems.filter(({ id }) => id === 'file-unreadable'),
    ...pages.flatMap(refusalOf),
  ];
}

function markerProblems(page: Page): Problem[] {
  const message =
    'This marker would render as text. Put `r[ID]` alone on a line, with nothing before or after it, outside any quote or HTML block.';
  return page.facts.strayMarkers.map((span) => ({
    id: 'rule-marker',
    message,
    place: page.place(span),
  }));
}

function syntaxProblems(page: Page): Problem[] {
  return page.facts.grammars.flatMap((block) => {
    const errors = block.errors.map((error) => ({
      message: error.message,
      span: shift(block.shifts, error),
    }));
    if (block.category === '') {
      const span = { start: block.start, end: block.start + '```grammar'.length };
      errors.unshift({
        message: 'This grammar block has no category. Add one, as in `grammar,items`.',
        span,
      });
    }
    return errors.map(({ message, span }) => ({
      id: 'grammar-syntax',
      message,
      place: page.place(span),
    }));
  });
}

function admonitionProblems(page: Page): Problem[] {
  const known = [...OWN_KINDS, ...MDBOOK_KINDS].map((kind) => kind.toUpperCase());
  return page.facts.admonitions
    .filter(({ kind }) => kind === 'unknown' || kind === 'malformed')
    .map(({ kind, name, nameSpan }) => {
      const edition = `EDITION-${/\d{4}/.exec(name)?.[0] ?? 'YEAR'}`;
      const diagnosis =
        kind === 'unknown'
          ? guessing(
              `Unknown admonition \`[!${name}]\`.`,
              nearest(name, [...known, edition]),
              (meant) => writing(`[!${meant}]`, nameSpan),
              'Use NOTE, WARNING, EXAMPLE or EDITION-YEAR.',
            )
          : {
              message: `\`[!${name}]\` must be alone on its line. Move the text after it to the next line.`,
            };
      return problemOn(page, 'admonition-unknown', nameSpan, diagnosis);
    });
}
