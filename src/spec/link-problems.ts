// Labels, names and footnotes that lead nowhere.
import {
  type Diagnosis,
  guessing,
  spanOfWord,
  type Suggestion,
  writing,
} from '../base/diagnosis.js';
import type { Guess } from '../base/suggest.js';
import { hasStdLinks } from '../book/config/config.js';
import type { Problem } from '../book/source.js';
import type { InlineLink, Link } from '../markdown/links.js';
import { targetSpan } from './link-spans.js';
import { problemOn } from './locate.js';
import type { Names } from './names.js';
import type { Page } from './page.js';
import type { Intent } from './plain-brackets.js';
import type { Target } from './resolve.js';
import type { Spec } from './spec.js';

type Unresolved = Target & { kind: 'unresolved' };

const PATH_SYNTAX = /::|@|<|!|\(/;
const STD_PATH = /^`?(?:std|core|alloc)::/;

/** The Rust mdbook-spec takes no rule or production in parentheses, and every tool takes a label. */
function labelInstead(
  page: Page,
  link: InlineLink,
  meant: string,
  names: Names,
): string | undefined {
  const isPlain = !link.image && link.end === link.destinationSpan.end + 1;
  const label = [meant, `grammar-${meant}`].find(
    (each) => names.byLabel(each) === names.byDestination(meant) && !page.definition(each),
  );
  return isPlain && label ? `[${label}]` : undefined;
}

function diagnose(
  page: Page,
  link: Link,
  { name, std }: Unresolved,
  spec: Spec,
  guess: Guess,
): Diagnosis {
  const notKnown = hasStdLinks(spec.book.config)
    ? 'rule, production or standard library path'
    : 'rule or production';
  const { text } = page.chapter;
  const isReference = link.form === 'reference';
  const typed = targetSpan(text, link);
  const bare = name.replaceAll('`', '');
  const isQuotedName = isReference && bare !== name && spec.byLabel(bare) !== undefined;
  const unprefixed = name.replace(/^grammar-/, '');
  const near = isQuotedName
    ? bare
    : guess(unprefixed, () => [
        ...page.facts.links.flatMap((other) =>
          other.form === 'definition' && isReference ? [other.label] : [],
        ),
        ...spec.rules.keys(),
        ...spec.productions.keys(),
      ]);
  const meantAsPath =
    std &&
    (std.kind !== 'unknown' ||
      PATH_SYNTAX.test(name) ||
      (!near && std.choices.length > 0 && name.startsWith('`')));
  if (meantAsPath) {
    const path = spanOfWord(text, typed, bare);
    return {
      message: std.message,
      fault: std.fault,
      suggestions: std.choices.map((choice) => writing(choice, path)),
    };
  }
  const suggest = (meant: string): Suggestion =>
    writing(meant, spec.productions.has(meant) ? spanOfWord(text, typed, unprefixed) : typed);
  if (!isReference) {
    const fault = `\`${name}\` is not a file, ${notKnown}.`;
    const label = near && link.form === 'inline' && labelInstead(page, link, near, spec);
    if (!label) return guessing(fault, near, suggest, 'Correct the destination.');
    const message = `${fault} Did you mean \`${label}\`, in place of the parentheses?`;
    const parentheses = { start: link.textEnd + 1, end: link.end };
    return { message, fault, suggestions: [writing(label, parentheses)] };
  }
  const fault = `The label [${name}] is not defined, and is not a ${notKnown}.`;
  if (!isQuotedName)
    return guessing(fault, near, suggest, 'Define it, or write `\\[` for a plain bracket.');
  return {
    message: `${fault} A rule or production is named without backticks: write [${bare}] or [${name}][${bare}].`,
    fault,
    suggestions: [writing(bare, typed)],
  };
}

export function linkProblems(page: Page, spec: Spec, guess: Guess, intent: Intent): Problem[] {
  const problems: Problem[] = [];
  for (const link of page.facts.links) {
    const target = spec.resolve(page, link);
    // A bad definition is reported once, where it stands.
    if (target.kind !== 'unresolved' || (link.form === 'reference' && page.definition(link.label)))
      continue;
    const meant = link.form === 'reference' ? intent(page, link) : 'yes';
    if (meant === 'no') continue;
    // A path into the standard library is no plain bracket.
    const isStdPath = hasStdLinks(spec.book.config) && STD_PATH.test(target.name);
    const unsure = (meant === 'perhaps' && !isStdPath) || undefined;
    const span = link.form === 'reference' ? link : link.destinationSpan;
    const diagnosis = diagnose(page, link, target, spec, guess);
    problems.push(problemOn(page, 'link-broken', span, { ...diagnosis, unsure }));
  }
  for (const footnote of page.facts.footnotes) {
    const notes = page.footnotes();
    if (notes.number(footnote.label) !== undefined || notes.fateAt(footnote.start) === 'dropped')
      continue;
    const isOtherCase = notes.mark(footnote.label) !== undefined;
    if (!isOtherCase && intent(page, footnote) === 'no') continue;
    const diagnosis = guessing(
      `The footnote \`${footnote.label}\` is not defined${isOtherCase ? ' in this letter case, so mdBook drops the note' : ''}.`,
      guess(footnote.label, () => page.facts.footnoteDefinitions.map(({ label }) => label)),
      (label) => writing(`[^${label}]`, footnote),
      `Add \`[^${footnote.label}]: ...\` to this chapter.`,
    );
    problems.push(problemOn(page, 'link-broken', footnote, diagnosis));
  }
  return problems;
}
