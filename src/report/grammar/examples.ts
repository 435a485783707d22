// Runs the book's examples against the changed grammar, and its new examples against any.
import { type Example, examplesOf, runExample } from '../../grammar-runner/examples.js';
import type { Language } from '../../grammar-runner/language.js';
import type { RejectedExample, Report, TextChange } from '../types.js';
import type { ReportOptions } from '../versions.js';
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
  return (grammarDiffers ? examplesOf(head, cache) : fresh).flatMap(
    (example): RejectedExample[] => {
      const outcome = runExample(head, example);
      if (outcome.verdict !== 'rejected') return [];
      const wasAccepted =
        grammarDiffers &&
        base.spec.productions.size > 0 &&
        runExample(base, example).verdict === 'accepted';
      if (!wasAccepted && !freshKeys.has(keyOf(example))) return [];
      const { file, start } = example.place(outcome);
      const { line, column } = file.position(start);
      const [code = ''] = file.text.slice(start - column + 1, start + MAX_QUOTED).split('\n');
      return [
        {
          file: nameOf(file.path),
          line,
          cause: wasAccepted ? 'grammar' : 'example',
          ...(example.excuse !== undefined && { excuse: example.excuse }),
          code: code.trim(),
          message: outcome.message,
        },
      ];
    },
  );
}
