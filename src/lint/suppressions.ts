// Comments that switch lints off.
import { groupBy } from '../base/collections.js';
import { type Diagnosis, guessing, spanOfWord, writing } from '../base/diagnosis.js';
import { type Span, startingIn } from '../base/span.js';
import { nearest } from '../base/suggest.js';
import type { Place, Problem } from '../book/source.js';
import { lineStart, nextLineStart } from '../markdown/nodes.js';
import type { Page } from '../spec/page.js';
import { HOW_TO_LIST_LINTS, type Severities, mayBeNamed } from './levels.js';
import type { Lint } from './lint.js';

const KINDS = ['disable-next-line', 'disable-line', 'disable-file', 'disable', 'enable'].map(
  (kind) => `spec-lint-${kind}`,
);

/** One lint, or every lint when `id` is absent, switched off over a span of one file. */
interface Suppression extends Span {
  id: string | undefined;
  comment: Place;
}

function reachOf(kind: string, { file: { text }, start, end }: Place): Span {
  if (kind.endsWith('-file')) return { start: 0, end: Infinity };
  if (kind.endsWith('-next-line')) {
    const nonBlank = /[^\s>]|$/g;
    nonBlank.lastIndex = nextLineStart(text, end);
    const next = nonBlank.exec(text)?.index ?? text.length;
    return { start: lineStart(text, next), end: nextLineStart(text, next) };
  }
  return kind.endsWith('-line')
    ? { start: lineStart(text, start), end: nextLineStart(text, end) }
    : { start, end: Infinity };
}

function readSuppressions(page: Page, lints: readonly Lint[], invalid: Problem[]): Suppression[] {
  const suppressions: Suppression[] = [];
  let open: Suppression[] = [];
  for (const directive of page.facts.directives) {
    const comment = page.place(directive);
    const complain = (diagnosis: Diagnosis): void =>
      void invalid.push({ id: 'suppression-invalid', ...diagnosis, place: comment });
    const unknown = (noun: string, word: string, known: string[], otherwise: string): void => {
      const span = spanOfWord(comment.file.text, comment, word);
      complain(
        guessing(
          `Unknown ${noun} \`${word}\`.`,
          nearest(word, known),
          (meant) => writing(meant, span),
          otherwise,
        ),
      );
    };
    const [kind = '', ...names] = directive.text
      .replace(/\s--\s[^]*/, '')
      .split(/[\s,]+/)
      .filter(Boolean);
    if (!KINDS.includes(kind)) {
      unknown('comment', kind, KINDS, `Use one of ${KINDS.join(', ')}.`);
      continue;
    }
    for (const id of names.length === 0 ? [undefined] : names) {
      if (id !== undefined && !mayBeNamed(id, lints))
        unknown(
          'lint',
          id,
          lints.map((lint) => lint.id),
          HOW_TO_LIST_LINTS,
        );
      else if (kind === 'spec-lint-enable') {
        const ended = open.filter(
          (range) =>
            range.comment.file.path === comment.file.path && (id === undefined || range.id === id),
        );
        if (ended.length === 0)
          complain({
            message:
              'No `spec-lint-disable` matches this comment. Name the same lints in both, or remove it.',
          });
        for (const range of ended) range.end = comment.start;
        open = open.filter((range) => range.end === Infinity);
      } else {
        const suppression = { id, comment, ...reachOf(kind, comment) };
        suppressions.push(suppression);
        if (kind === 'spec-lint-disable') open.push(suppression);
      }
    }
  }
  return suppressions;
}

/** Drops what comments suppress, and adds the faults of those comments. */
export function suppress(
  found: readonly Problem[],
  pages: readonly Page[],
  lints: readonly Lint[],
  severities: Severities,
): Problem[] {
  const faults: Problem[] = [];
  const all = pages.flatMap((page) => readSuppressions(page, lints, faults));
  const byFile = groupBy(
    found.toSorted((a, b) => a.place.start - b.place.start),
    ({ place }) => place.file.path,
  );
  const hidden = new Set<Problem>();
  for (const { id, comment, start, end } of all) {
    const inFile = byFile.get(comment.file.path) ?? [];
    const inReach = startingIn(inFile, { start, end }, ({ place }) => place.start);
    const covered = inReach.filter((problem) => id === undefined || problem.id === id);
    for (const problem of covered) hidden.add(problem);
    if (covered.length > 0 || (id !== undefined && !severities.has(id))) continue;
    const message = `This comment suppresses no ${id === undefined ? '' : `\`${id}\` `}finding. Remove it.`;
    faults.push({ id: 'suppression-unused', message, place: comment });
  }
  return [...found.filter((problem) => !hidden.has(problem)), ...faults];
}
