// Runs the book's examples against the changed grammar, and its new examples against any.
import type { Outcome } from '../../engine/outcome.js';
import { type Example, examplesOf, runExample } from '../../grammar-runner/examples.js';
import type { Language } from '../../grammar-runner/language.js';
import type { RejectedExample, Report, TextChange } from '../types.js';
import { locate, type ReportOptions } from '../versions.js';
import type { Languages } from './languages.js';

const MAX_QUOTED = 100;

function changesCode({ diff, change }: TextChange): boolean {
  return (
    change !== 'removed' &&
    diff.some(
      ({ kind, tokens }) =>
        kind !== 'same' && tokens.some(({ line }) => line.kind === 'code' && !line.isGrammar),
    )
  );
}

/** The same language, with only the chapters that the other version does not have as they are. */
function narrowed(language: Language, other: Language): Language {
  const known = new Set(
    other.spec.pages.flatMap(({ hash, chapter }) => (chapter.listed ? hash : [])),
  );
  const pages = language.spec.pages.filter(({ hash }) => !known.has(hash));
  return { ...language, spec: { ...language.spec, pages } };
}

const keyOf = ({ variant, excuse, text }: Example): string => `${variant} ${excuse} ${text}`;

function lineOf({ text, code }: Example, offset: number): string {
  const own = text.slice(code.start, code.end).trimEnd();
  const at = Math.max(0, Math.min(offset - code.start, own.length));
  const start = own.slice(0, at).lastIndexOf('\n') + 1;
  const [line = ''] = own.slice(start, at + MAX_QUOTED).split('\n');
  return line.trim();
}

function messageOf(outcome: Outcome, { excuse }: Example): string {
  if (outcome.verdict === 'accepted') return `It is marked \`${excuse}\`.`;
  return outcome.verdict === 'cannot-run'
    ? 'It needs a part of the grammar that cannot be run, which `spec-lint grammar check` names.'
    : outcome.message;
}

export function findRejectedExamples(
  languages: () => Languages,
  { productions, rules, texts, files }: Pick<Report, 'productions' | 'rules' | 'texts' | 'files'>,
  { cache, nameOf, skipsExamples }: ReportOptions,
): RejectedExample[] {
  if (skipsExamples) return [];
  const grammarDiffers =
    productions.some(({ equivalent }) => equivalent !== true) ||
    files.some(({ kind }) => kind === 'bindings');
  if (!grammarDiffers && ![...rules, ...texts].some(changesCode)) return [];
  const { base, head } = languages();
  if (head.spec.productions.size === 0) return [];
  const old = new Set(examplesOf(narrowed(base, head), cache).map(keyOf));
  const fresh = examplesOf(narrowed(head, base), cache).filter(
    (example) => !old.has(keyOf(example)),
  );
  const freshKeys = new Set(fresh.map(keyOf));
  const hadGrammar = grammarDiffers && base.spec.productions.size > 0;
  const examples = grammarDiffers ? examplesOf(head, cache) : fresh;
  return examples.flatMap((example): RejectedExample | [] => {
    const outcome = runExample(head, example);
    const { verdict } = outcome;
    const accepted = verdict === 'accepted';
    if (verdict === 'gave-up' || (accepted && !example.mustFail)) return [];
    const isCaused =
      hadGrammar && runExample(base, example).verdict === (accepted ? 'rejected' : 'accepted');
    // A grammar that could not be run before is no fault of a new example.
    if (!isCaused && (verdict === 'cannot-run' || !freshKeys.has(keyOf(example)))) return [];
    const span = verdict === 'rejected' ? outcome : undefined;
    return {
      ...locate(example.place(span), nameOf),
      cause: isCaused ? 'grammar' : 'example',
      ...(accepted && { accepted }),
      ...(!accepted && example.excuse !== undefined && { excuse: example.excuse }),
      code: span ? lineOf(example, span.start) : '',
      message: messageOf(outcome, example),
    };
  });
}
