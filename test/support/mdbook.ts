import fs from 'node:fs';
import path from 'node:path';
import { findMdbook, HOW_TO_GET_MDBOOK, MDBOOK_04, MDBOOK_05 } from '../../scripts/tools.js';
import { commandFor } from '../../src/theme/command.js';
import {
  available,
  type Files,
  folder,
  MDBOOK_SPEC,
  POSIX,
  run,
  type RunOptions,
} from './tools.js';

export const MDBOOK = findMdbook(MDBOOK_05);
export const OLD_MDBOOK = findMdbook(MDBOOK_04);

export const hasMdbook = () => available(`mdBook ${MDBOOK_05}`, MDBOOK, HOW_TO_GET_MDBOOK);
export const hasOldMdbook = () =>
  available(`mdBook ${MDBOOK_04}`, OLD_MDBOOK, 'run `npm run tools`');

/** A folder with our command, as a global install by npm has it. */
function globalBin(): string {
  if (!POSIX) return folder({ 'mdbook-spec.cmd': `@node "${MDBOOK_SPEC}" %*\r\n` });
  const bin = folder();
  fs.symlinkSync(MDBOOK_SPEC, path.join(bin, 'mdbook-spec'));
  return bin;
}

/** Has mdBook start the preprocessor by the command that `install` writes on this system. */
export const PREPROCESSOR_ENV = {
  PATH: [globalBin(), path.dirname(process.execPath), process.env.PATH].join(path.delimiter),
  MDBOOK_PREPROCESSOR__SPEC__COMMAND: commandFor(folder(), process.platform) ?? 'mdbook-spec',
};

/** For `buildBook`, to go by the command in book.toml. */
export const OWN_COMMAND = { MDBOOK_PREPROCESSOR__SPEC__COMMAND: undefined };

/** The files of a book with these chapters, all listed in its summary. */
export function bookFiles(chapters: Files, toml = ''): Files {
  const names = Object.keys(chapters).filter((name) => name.endsWith('.md'));
  return {
    'book.toml': `[book]\ntitle = "Test"\n\n[preprocessor.spec]\n${toml}\n`,
    'src/SUMMARY.md': `# Summary\n\n${names.map((name) => `- [Chapter](<${name}>)\n`).join('')}`,
    ...Object.fromEntries(Object.entries(chapters).map(([name, text]) => [`src/${name}`, text])),
  };
}

export const bookFolder = (chapters: Files, toml = '') => folder(bookFiles(chapters, toml));

/** Builds the book in `root` with the real mdBook and our preprocessor, whatever command its book.toml names. */
export function buildBook(
  root: string,
  { env, mdbook = MDBOOK }: RunOptions & { mdbook?: string } = {},
) {
  const result = run(mdbook!, ['build'], { cwd: root, env: { ...PREPROCESSOR_ENV, ...env } });
  const site = path.join(root, 'book');
  const html = (name: string) => fs.readFileSync(path.join(site, name), 'utf8');
  return {
    ...result,
    site,
    html,
    /** The chapter's part of a page, without our scripts. */
    main: (name: string) =>
      /<main>([^]*)<\/main>/
        .exec(html(name))![1]!
        .replace(/<script[^>]*data-spec-extra.*<\/script>\s*/g, ''),
    /** What we and mdBook had to say, but for progress lines and lint findings. */
    warnings: result.stderr
      .split('\n')
      .filter((line) => line !== '' && !/\bINFO\b|^spec-lint:/.test(line)),
  };
}
