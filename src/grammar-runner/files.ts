// Finds and reads source files in a book's language, and runs them.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { parse as parseToml } from 'smol-toml';
import { compareText, memoize } from '../base/collections.js';
import { codeOf, InputError, messageOf } from '../base/errors.js';
import type { Span } from '../base/span.js';
import { type Place, sourceFile } from '../book/source.js';
import { valueAt } from '../book/toml/value.js';
import type { ParseOptions } from '../engine/engine.js';
import type { AnyLanguage } from './language.js';
import { type Ran, ranOf, type Shown } from './results.js';

const MAX_BYTES = 8 << 20;

interface RunOptions extends ParseOptions {
  variant?: string | undefined;
  /** What to make of bytes that are not UTF-8. By default, they cannot be run. */
  notText?: 'rejected' | 'skipped' | undefined;
}

/** What a path says that leads nowhere: through a file, or round a circle of links. */
const NOWHERE = ['ENOENT', 'ENOTDIR', 'ELOOP'];

function statsOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file);
  } catch (error) {
    if (NOWHERE.includes(codeOf(error) ?? '')) return undefined;
    throw error;
  }
}

/** Each file that is named, and below each folder those with an extension that the bindings list. */
export function filesAt({ bindings }: AnyLanguage, paths: readonly string[]): string[] {
  const endings = bindings?.files?.extensions.map((each) => each.replace(/^\.?/, '.')) ?? [''];
  const below = (folder: string): string[] =>
    fs
      .readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.'))
      .sort((a, b) => compareText(a.name, b.name))
      .flatMap((entry) => {
        const inner = path.join(folder, entry.name);
        if (entry.isDirectory()) return below(inner);
        const isWanted = endings.some((ending) => inner.endsWith(ending));
        return isWanted && statsOf(inner)?.isFile() ? [inner] : [];
      });
  return paths.flatMap((typed) => {
    const stats = statsOf(typed);
    if (!stats) throw new InputError(`${typed} does not exist. Name a source file or a folder.`);
    const files = stats.isDirectory() ? below(typed) : [typed];
    if (files.length > 0) return files;
    const kind = `${endings.join(' or ')} file`.trim();
    throw new InputError(`There is no ${kind} in ${typed}. Name another folder.`);
  });
}

/** Gives the variant that the nearest manifest above a file names, if the bindings know manifests. */
export function variantFinder({ bindings }: AnyLanguage): (file: string) => string | undefined {
  const { manifest, 'variant-keys': keys = [], 'manifest-variant': usual } = bindings?.files ?? {};
  if (manifest === undefined) return () => undefined;
  const read = memoize((folder: string): unknown => {
    try {
      return parseToml(fs.readFileSync(path.join(folder, manifest), 'utf8'));
    } catch {
      // A manifest that cannot be read is its own tool's to report.
      return undefined;
    }
  });
  const search = (folder: string, wanted: readonly string[]): unknown => {
    const [key = '', ...later] = wanted;
    const data = read(folder);
    const value = valueAt(data, key.split('.'));
    // A table in place of a name says that the name is inherited, under the next key.
    if (typeof value === 'object' && later.length > 0) return search(folder, later);
    if (value !== undefined || (data !== undefined && wanted === keys)) return value ?? usual;
    return folder === path.dirname(folder) ? undefined : search(path.dirname(folder), wanted);
  };
  return (file) => {
    const found = search(path.dirname(path.resolve(file)), keys);
    return typeof found === 'string' && bindings?.variants.has(found) ? found : undefined;
  };
}

function notRun(file: string, verdict: 'gave-up' | 'cannot-run', message: string): Ran {
  return { result: { file, verdict, message } };
}

function tooLarge(file: string): Ran {
  return notRun(file, 'gave-up', `The text is larger than ${MAX_BYTES >> 20} MiB. Split it.`);
}

export function runBytes(shown: Shown, file: string, bytes: Buffer, options: RunOptions): Ran {
  if (bytes.length > MAX_BYTES) return tooLarge(file);
  if (!isUtf8(bytes)) {
    const { notText } = options;
    const message = 'The text is not valid UTF-8.';
    if (notText === 'rejected') return { result: { file, verdict: 'rejected', message } };
    const { result } = notRun(file, 'cannot-run', `${message} Save it as UTF-8.`);
    return { result: notText ? { ...result, skipped: true } : result };
  }
  const text = bytes.toString();
  const source = sourceFile(file, text);
  const mark = text.length - source.text.length;
  const placeOf = ({ start, end }: Span): Place => ({
    file: source,
    start: start - mark,
    end: end - mark,
  });
  const variant = options.variant ?? shown.language.bindings?.variant;
  return ranOf(
    shown,
    { file, variant },
    shown.language.engine(variant).parse(text, options),
    placeOf,
  );
}

export function runFile(shown: Shown, file: string, options: RunOptions): Ran {
  let bytes: Buffer;
  try {
    if (fs.statSync(file).size > MAX_BYTES) return tooLarge(file);
    bytes = fs.readFileSync(file);
  } catch (error) {
    const known: Record<string, string> = {
      ...Object.fromEntries(NOWHERE.map((code) => [code, 'There is no such file.'])),
      EISDIR: 'This is a folder. Run the files in it with `spec-lint grammar check`.',
    };
    return notRun(file, 'cannot-run', known[codeOf(error) ?? ''] ?? `${messageOf(error)}.`);
  }
  return runBytes(shown, file, bytes, options);
}
