// `mdbook-spec install`: adds the preprocessor and the theme to a book.
import fs from 'node:fs';
import path from 'node:path';
import { parse, TomlError } from 'smol-toml';
import * as z from 'zod/mini';
import { digest } from '../base/cache.js';
import { codeOf, InputError, messageOf } from '../base/errors.js';
import { addPair, addTable, addToArray } from '../book/toml/edit.js';
import { parseOrRefuse } from '../markdown/parse.js';
import { commandFor, commandValue } from './command.js';
import { aboutOtherCommand, aboutOtherTheme } from './other-setup.js';

const ASSETS = [
  { name: 'spec.css', key: 'additional-css' },
  { name: 'spec.js', key: 'additional-js' },
] as const;

/** The defaults are the Reference's, and a book that is new to us is not published beside it. */
const OWN_BOOK = ['published-url = ""', 'relative-std-links = false'];

const CORRECTNESS = 'preset = "correctness"';
const ABOUT_PRESET = `The book has no rule marker, so it gets ${CORRECTNESS}, which reports only what is broken. For the Rust Reference's whole style guide, change that to "guide".`;

/** One thing to tell the user, and the file to write for it, if any. */
interface Step {
  line: string;
  write?: { file: string; content: string };
}

interface Config {
  book?: { src?: string };
  preprocessor?: { spec?: { command?: string }; gettext?: unknown };
  output?: { html?: Partial<Record<(typeof ASSETS)[number]['key'], string[]>> };
}

function readIfPresent(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw new InputError(`Cannot read ${file}: ${messageOf(error)}`);
  }
}

/** Also makes the folders above it. */
export function writeFile(file: string, content: string | Buffer, flag = 'w'): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content, { flag });
  } catch (error) {
    throw new InputError(`Cannot write ${file}: ${messageOf(error)}`);
  }
}

function normalized(name: string): string {
  return path.posix.normalize(name.replaceAll('\\', '/'));
}

function parseConfig(file: string, text: string): Config {
  const paths = z.optional(z.array(z.string()));
  const html = z.looseObject({ 'additional-css': paths, 'additional-js': paths });
  const schema = z.object({
    book: z.catch(z.optional(z.object({ src: z.optional(z.string()) })), undefined),
    preprocessor: z.optional(
      z.object({
        spec: z.optional(z.object({ command: z.catch(z.optional(z.string()), undefined) })),
        gettext: z.optional(z.unknown()),
      }),
    ),
    output: z.optional(z.looseObject({ html: z.optional(html) })),
  });
  try {
    const { data, error } = schema.safeParse(parse(text.replace(/^\uFEFF/, '')));
    if (data) return data;
    const keys = error.issues[0]?.path.slice(0, 3) ?? [];
    const wanted = keys.length === 3 ? 'a list of file names' : 'a table';
    throw new InputError(`${file}: \`${keys.join('.')}\` must be ${wanted}.`);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw new InputError(`${file}:${error.line}:${error.column}: ${error.message.split('\n')[0]}`);
  }
}

/** The first line records what we wrote, which tells an older copy from an edited one. */
function stamped(content: string): string {
  const sum = digest(content).slice(0, 16);
  return `/* From \`mdbook-spec install\`, which updates this file unless it is edited. Checksum: ${sum} */\n${content}`;
}

/** Git may have changed the line endings, which is no edit. */
function withUnixLines(content: Buffer): string {
  return content.toString().replaceAll('\r\n', '\n');
}

function planAsset(bookRoot: string, name: string, source: string): Step[] {
  const shipped = readIfPresent(source);
  if (!shipped) throw new InputError(`${source} is missing. Build or install mdbook-spec again.`);
  const file = path.join(bookRoot, name);
  const write = { file, content: stamped(withUnixLines(shipped)) };
  const found = readIfPresent(file);
  if (!found) return [{ line: `Wrote ${name}.`, write }];
  const present = withUnixLines(found);
  if (present === write.content) return [];
  const unedited =
    present === withUnixLines(shipped) ||
    present === stamped(present.slice(present.indexOf('\n') + 1));
  if (unedited) return [{ line: `Updated ${name}.`, write }];
  return [{ line: `Kept your edited ${name}. To get ours, delete it and install again.` }];
}

function hasRuleMarker(src: string): boolean {
  if (!fs.statSync(src, { throwIfNoEntry: false })?.isDirectory()) return false;
  return fs.readdirSync(src, { withFileTypes: true }).some((entry) => {
    const file = path.join(src, entry.name);
    if (entry.isDirectory()) return !/^\.|^node_modules$/.test(entry.name) && hasRuleMarker(file);
    const text = entry.isFile() && file.endsWith('.md') ? readIfPresent(file)?.toString() : '';
    // One in a code block does not count.
    return (
      !!text?.includes('r[') &&
      parseOrRefuse(text.replace(/^\uFEFF/, '')).tree.children.some(
        ({ type }) => type === 'ruleMarker',
      )
    );
  });
}

function plan(bookRoot: string, assetDirectory: string, platform: NodeJS.Platform): Step[] {
  const file = path.join(bookRoot, 'book.toml');
  const bytes = readIfPresent(file);
  if (!bytes)
    throw new InputError(
      `${bookRoot} has no book.toml. Name a book's folder, or run \`mdbook init\` first.`,
    );
  const before = bytes.toString();
  if (!bytes.equals(Buffer.from(before))) throw new InputError(`${file} is not UTF-8.`);
  const { book, preprocessor, output = {} } = parseConfig(file, before);
  const steps: Step[] = [];
  const advice: Step[] = [];
  const added: string[] = [];
  let text = before;
  const listed = ASSETS.flatMap(({ key }) => output.html?.[key] ?? []).map(normalized);
  const ours = ASSETS.map(({ name }) => `theme/${name}`);
  const command = commandFor(bookRoot, platform);
  // A book that was set up before builds by the bare name, except on Windows.
  const needsCommand = platform === 'win32' || !ours.some((name) => listed.includes(name));
  if (!preprocessor?.spec) {
    const isSpecification = hasRuleMarker(path.resolve(bookRoot, book?.src ?? 'src'));
    text = addTable(
      text,
      ['preprocessor', 'spec'],
      [
        ...(command ? [`command = ${commandValue(command)}`] : []),
        ...(preprocessor?.gettext ? ['before = ["gettext"]'] : []),
        ...OWN_BOOK,
        ...(isSpecification ? [] : [CORRECTNESS]),
      ],
    );
    added.push('[preprocessor.spec]');
    if (!isSpecification) advice.push({ line: ABOUT_PRESET });
  } else if (command && needsCommand && preprocessor.spec.command === undefined) {
    text = addPair(text, ['preprocessor', 'spec', 'command'], commandValue(command));
    added.push('the command of [preprocessor.spec]');
  }
  // Naming `output.html` would give such a book one more renderer, and move what it builds.
  const hasNoPages = !output.html && Object.keys(output).length > 0;
  if (hasNoPages)
    steps.push({
      line: 'Left out the theme, since book.toml names outputs but not [output.html].',
    });
  const otherTheme = aboutOtherTheme(
    listed,
    ours,
    (name) => readIfPresent(path.resolve(bookRoot, name))?.toString() ?? '',
  );
  if (otherTheme) steps.push({ line: otherTheme });
  for (const { name, key } of hasNoPages || otherTheme ? [] : ASSETS) {
    const target = `theme/${name}`;
    steps.push(...planAsset(bookRoot, target, path.join(assetDirectory, name)));
    if (output.html?.[key]?.map(normalized).includes(target)) continue;
    text = addToArray(text, ['output', 'html', key], target);
    added.push(target);
  }
  const otherCommand = aboutOtherCommand(
    text,
    preprocessor?.spec?.command ?? '',
    command,
    platform,
  );
  if (otherCommand) advice.push({ line: otherCommand });
  if (text === before) return [...steps, ...advice];
  parseConfig(`${file} (as it would be after install)`, text);
  return [
    ...steps,
    { line: `Added to book.toml: ${added.join(', ')}.`, write: { file, content: text } },
    ...advice,
  ];
}

/** Adds the preprocessor and the theme to a book, and returns the lines that say what it did. */
export function installTheme(
  bookRoot: string,
  assetDirectory: string,
  platform: NodeJS.Platform = process.platform,
): string[] {
  // All is checked before anything is written, and book.toml is written last.
  const steps = plan(bookRoot, assetDirectory, platform);
  for (const { write } of steps) if (write) writeFile(write.file, write.content);
  return steps.length > 0 ? steps.map(({ line }) => line) : ['Already installed; nothing changed.'];
}
