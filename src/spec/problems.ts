import { didYouMean } from '../base/suggest.js';
import type { Book } from '../book/book.js';
import { describePlace, type Problem } from '../book/source.js';
import { analyseGrammar, type Suggest } from '../grammar/analyse.js';
import { MDBOOK_KINDS, OWN_KINDS } from '../markdown/admonitions.js';
import type { Link } from '../markdown/links.js';
import { shift } from '../markdown/nodes.js';
import { type Names, productionsOf } from './names.js';
import type { Page } from './page.js';
import type { ResolveLink, Target } from './resolve.js';

/** A suggestion scans every name, so a book with thousands of slips gets them for the first ones. */
const MAX_SUGGESTIONS = 200;

export function limitedSuggest(): Suggest {
  let left = MAX_SUGGESTIONS;
  return (wanted, known) => (left-- > 0 ? didYouMean(wanted, known()) : '');
}

/** What keeps the book from being built as its author meant. The build and the linter both report these. */
export function findProblems(
  pages: readonly Page[],
  names: Names,
  resolve: ResolveLink,
): Problem[] {
  const suggest = limitedSuggest();
  return [
    ...duplicateProblems(names),
    ...grammarProblems(pages, suggest),
    ...pages.flatMap((page) => [
      ...refusalOf(page),
      ...markerProblems(page),
      ...syntaxProblems(page),
      ...admonitionProblems(page),
      ...linkProblems(page, names, resolve, suggest),
    ]),
  ];
}

function duplicateProblems({ duplicates }: Names): Problem[] {
  return duplicates.map(({ first, again }) => {
    const related = first.page.place(first);
    return {
      id: again.kind === 'rule' ? 'rule-duplicate' : 'grammar-duplicate',
      message: `The ${again.kind} \`${again.id}\` is already defined at ${describePlace(related)}. Rename one of them.`,
      place: again.page.place(again),
      related,
    };
  });
}

function grammarProblems(pages: readonly Page[], suggest: Suggest): Problem[] {
  const defined = pages.filter((page) => page.chapter.listed).flatMap(productionsOf);
  const homes = new Map(defined.map((entry) => [entry.production, entry]));
  return analyseGrammar([...homes.keys()], suggest).flatMap((fault) => {
    const home = homes.get(fault.production);
    return home
      ? [
          {
            id: fault.id,
            message: fault.message,
            place: home.page.place(shift(home.block.shifts, fault)),
          },
        ]
      : [];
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
      const remedy =
        didYouMean(name, [...known, edition]) || ' Use NOTE, WARNING, EXAMPLE or EDITION-YEAR.';
      const message =
        kind === 'unknown'
          ? `Unknown admonition \`[!${name}]\`.${remedy}`
          : `\`[!${name}]\` must be alone on its line. Move the text after it to the next line.`;
      return { id: 'admonition-unknown', message, place: page.place(nameSpan) };
    });
}

function linkProblems(page: Page, names: Names, resolve: ResolveLink, suggest: Suggest): Problem[] {
  const problems: Problem[] = [];
  for (const link of page.facts.links) {
    // A bad definition is reported once, where it stands.
    if (link.form === 'reference' && page.definition(link.label)) continue;
    const target = resolve(page, link);
    if (target.kind !== 'unresolved') continue;
    const labels = (): string[] =>
      page.facts.links.flatMap((other) =>
        other.form === 'definition' && link.form === 'reference' ? [other.label] : [],
      );
    const bare = target.name.replaceAll('`', '');
    const near =
      link.form === 'reference' && bare !== target.name && names.byLabel(bare)
        ? ` A rule or production is named without backticks: write [${bare}] or [${target.name}][${bare}].`
        : suggest(target.name.replace(/^grammar-/, ''), () => [
            ...labels(),
            ...names.rules.keys(),
            ...names.productions.keys(),
          ]);
    const span = link.form === 'reference' ? link : link.destinationSpan;
    problems.push({
      id: 'link-broken',
      message: unresolvedMessage(link, target, near),
      place: page.place(span),
    });
  }
  const defined = (): string[] => page.facts.footnoteDefinitions.map(({ label }) => label);
  for (const footnote of page.facts.footnotes) {
    if (page.footnoteNumber(footnote.label) !== undefined) continue;
    const remedy =
      suggest(footnote.label, defined) || ` Add \`[^${footnote.label}]: ...\` to this chapter.`;
    problems.push({
      id: 'link-broken',
      message: `The footnote \`${footnote.label}\` is not defined.${remedy}`,
      place: page.place(footnote),
    });
  }
  return problems;
}

function unresolvedMessage(
  link: Link,
  { name, std }: Target & { kind: 'unresolved' },
  near: string,
): string {
  const meantAsPath =
    std &&
    (std.kind !== 'unknown' ||
      /::|@|<|!|\(/.test(name) ||
      (near === '' && std.choices.length > 0 && name.startsWith('`')));
  if (meantAsPath) return std.message;
  if (link.form !== 'reference') {
    return `\`${name}\` is no file, rule, production or standard library path.${near || ' Correct the destination.'}`;
  }
  return `The label [${name}] is not defined, and is no rule, production or standard library path.${near || ' Define it, or write `\\[` for a plain bracket.'}`;
}
