// What keeps a book from being built as its author meant. The build and the linter both report these.
import { lazy } from '../base/collections.js';
import { type Diagnosis, guessing, writing } from '../base/diagnosis.js';
import { limitedGuess, nearest } from '../base/suggest.js';
import type { Book } from '../book/book.js';
import type { Config } from '../book/config/config.js';
import { acceptedAdmonitions, keepsToUpstream } from '../book/config/strictness.js';
import { describePlace, type Problem } from '../book/source.js';
import { analyseGrammar, type GrammarFault } from '../grammar/analyse.js';
import { boundNames } from '../grammar/bound-names.js';
import { type Admonition, declaredBox, isBoxName } from '../markdown/admonitions.js';
import { nextLineStart, shift } from '../markdown/nodes.js';
import { linkProblems } from './link-problems.js';
import { problemOn } from './locate.js';
import { type DefinedProduction, type Names, productionsOf } from './names.js';
import type { Page } from './page.js';
import { bracketIntent } from './plain-brackets.js';
import type { Spec } from './spec.js';

export function findProblems(spec: Spec): Problem[] {
  const guess = limitedGuess();
  const intent = bracketIntent(spec);
  return [
    ...duplicateProblems(spec),
    ...grammarProblems(spec),
    ...spec.focus.flatMap((page) => [
      ...refusalOf(page),
      ...markerProblems(page),
      ...syntaxProblems(page),
      ...admonitionProblems(page, spec.book.config),
      ...linkProblems(page, spec, guess, intent),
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
  const { text } = page.chapter;
  return page.facts.strayMarkers.map((span) => {
    const rest = text.slice(span.end, nextLineStart(text, span.end)).replace(/\r?\n$/, '');
    const endsInSpace = text[span.end - 1] === ']' && /^\s+$/.test(rest);
    if (!endsInSpace) return problemOn(page, 'rule-marker', span, { message });
    const edits = [{ start: span.end, end: span.end + rest.length, text: '' }];
    return problemOn(page, 'rule-marker', span, {
      message: `${message} This line ends with white space.`,
      fault: message,
      suggestions: [{ title: 'Remove the white space', edits }],
    });
  });
}

function syntaxProblems(page: Page): Problem[] {
  return page.facts.grammars.flatMap(({ start, category, errors, shifts }) => {
    const faults = errors.map((error) => ({ ...shift(shifts, error), message: error.message }));
    if (category === '') {
      const message = 'This grammar block has no category. Add one, as in `grammar,items`.';
      faults.unshift({ start, end: start + '```grammar'.length, message });
    }
    return faults.map((fault) => problemOn(page, 'grammar-syntax', fault, fault));
  });
}

function unknownAdmonition({ name, nameSpan }: Admonition, config: Config): Diagnosis {
  const fault = `Unknown admonition \`[!${name}]\`.`;
  const accepted = acceptedAdmonitions(config);
  const suffix = /\d[\w.+-]*/.exec(name)?.[0] ?? '';
  const withSuffix = accepted.map((kind) => (kind.endsWith('-') ? kind + suffix : kind));
  const valid = withSuffix.filter((kind) => isBoxName(kind, config.host));
  const listed = accepted.map((kind) =>
    kind.replace(/-$/, kind === 'EDITION-' ? '-YEAR' : '-SUFFIX'),
  );
  const declare = keepsToUpstream(config)
    ? ''
    : ', or declare it under [preprocessor.spec.admonitions] in book.toml';
  return guessing(
    fault,
    nearest(name, valid),
    (meant) => writing(`[!${meant}]`, nameSpan),
    `Use one of ${listed.join(', ')}${declare}.`,
  );
}

function admonitionProblems(page: Page, config: Config): Problem[] {
  return page.facts.admonitions
    .filter(({ kind }) => kind === 'unknown' || kind === 'malformed')
    .map((admonition) => {
      const { kind, name, nameSpan } = admonition;
      const diagnosis =
        kind === 'malformed' || declaredBox(name, config.host)
          ? {
              message: `\`[!${name}]\` must be alone on its line. Move the text after it to the next line.`,
            }
          : unknownAdmonition(admonition, config);
      return problemOn(page, 'admonition-unknown', nameSpan, diagnosis);
    });
}
