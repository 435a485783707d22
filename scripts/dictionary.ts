// Merges the dictionary packages into the one graph of words that src/lint/english/dictionary.ts searches.
import fs from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { digest } from '../src/base/cache.js';
import { DICTIONARY_FILE } from '../src/lint/english/dictionary.js';
import { writeWordGraph } from '../src/lint/english/word-graph.js';

const ROOT = path.resolve(import.meta.dirname, '..');
const GRAPH_FORMAT = path.join(ROOT, 'src/lint/english/word-graph.ts');
const AMERICAN = 'dictionary-en';
const BRITISH = 'dictionary-en-gb';
const SOFTWARE = '@cspell/dict-software-terms';
const PLAIN = /^[a-z]+$/;
const CAPITALIZED = /^[A-Z][a-z]+$/;
const CORRECTION = /^ +- ([a-z]+)->([a-z]+)\b/gm;

const fileOf = (name: string, file: string): string => path.join(ROOT, 'node_modules', name, file);
const read = (name: string, file: string): Buffer => fs.readFileSync(fileOf(name, file));

async function wordsOf(name: string): Promise<Set<string>> {
  const { HunspellReader } = await import('hunspell-reader');
  const files = [fileOf(name, 'index.aff'), fileOf(name, 'index.dic')] as const;
  return new Set(await HunspellReader.createFromFiles(...files));
}

/** Each word in lower case, with its mark. A later source outranks an earlier one. */
export async function dictionaryEntries(): Promise<Map<string, string>> {
  const [american, british] = [await wordsOf(AMERICAN), await wordsOf(BRITISH)];
  const marks = new Map<string, string>();
  const corrections = read(SOFTWARE, 'dict/cspell-corrections.yaml').toString();
  for (const [, wrong = '', right] of corrections.matchAll(CORRECTION))
    marks.set(wrong, `>${right}`);
  for (const word of american) if (CAPITALIZED.test(word)) marks.set(word.toLowerCase(), 'N');
  for (const word of gunzipSync(read(SOFTWARE, 'dict/softwareTerms.txt.gz')).toString().split('\n'))
    if (PLAIN.test(word)) marks.set(word, marks.get(word) === 'N' ? 'N' : 'T');
  for (const word of british) if (PLAIN.test(word)) marks.set(word, 'B');
  for (const word of american) {
    if (!PLAIN.test(word)) continue;
    const isNameToo = american.has(word.charAt(0).toUpperCase() + word.slice(1));
    marks.set(word, isNameToo ? 'n' : 'w');
  }
  return marks;
}

/** Writes the graph and its licences into `data/`, unless the same sources made what is there. */
export async function writeDictionary(): Promise<void> {
  const file = path.join(ROOT, 'data', DICTIONARY_FILE);
  const notices = path.join(path.dirname(file), 'LICENSES.txt');
  const sources = [AMERICAN, BRITISH, SOFTWARE];
  const made = sources.map((name) => read(name, 'package.json')).join();
  const code = [import.meta.filename, GRAPH_FORMAT]
    .map((name) => fs.readFileSync(name, 'utf8'))
    .join();
  const stamp = `Checksum of the sources: ${digest(made + code)}\n`;
  if ([file, notices].every(fs.existsSync) && fs.readFileSync(notices, 'utf8').endsWith(stamp))
    return;
  const lines = Array.from(await dictionaryEntries(), ([word, mark]) => `${word} ${mark}`);
  const licences = sources.map(
    (name) =>
      `== ${name} ==\n\n${read(name, name === SOFTWARE ? 'LICENSE' : 'license').toString()}\n`,
  );
  fs.mkdirSync(path.dirname(file), { recursive: true });
  // By a rename, so that a command that is running never reads half the file.
  fs.writeFileSync(`${file}.${process.pid}`, writeWordGraph(lines));
  fs.renameSync(`${file}.${process.pid}`, file);
  fs.writeFileSync(notices, licences.join('\n') + stamp);
}
