import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { hasMdbook, MDBOOK } from '../support/mdbook.js';
import {
  folder,
  MDBOOK_SPEC,
  POSIX,
  PROJECT,
  read,
  run,
  SPEC_LINT,
  specLint,
  writeFiles,
} from '../support/tools.js';

const PAGE = read(PROJECT, 'docs/tutorial.md');

/** A reader who has the three commands on PATH, and has told git who they are. */
function readerEnvironment() {
  const bin = folder({ gitconfig: '[user]\nname = test\nemail = test@example.com\n' });
  const commands = { mdbook: MDBOOK!, 'mdbook-spec': MDBOOK_SPEC, 'spec-lint': SPEC_LINT };
  for (const [name, file] of Object.entries(commands)) fs.symlinkSync(file, path.join(bin, name));
  return {
    PATH: bin + path.delimiter + process.env.PATH,
    GIT_CONFIG_GLOBAL: path.join(bin, 'gitconfig'),
    SPEC_STD: undefined,
  };
}

/** Matches all of an output. A line `…` stands for any lines. */
function shownOutput(shown: string): RegExp {
  const pieces = shown.split('…\n').map((piece) => piece.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  return new RegExp(`^${pieces.join('(?:.*\\n)*')}$`);
}

function applyDiff(root: string, file: string, diff: string) {
  const side = (other: RegExp) => diff.replace(other, '').replace(/^./gm, '');
  const [before, after] = [side(/^\+.*\n/gm), side(/^-.*\n/gm)];
  const pieces = read(root, file).split(before);
  expect(pieces, `${file} has these lines once:\n${before}`).toHaveLength(2);
  writeFiles(root, { [file]: pieces.join(after) });
}

test.runIf(POSIX && hasMdbook())('the tutorial works as written', { timeout: 120_000 }, () => {
  const env = readerEnvironment();
  let cwd = folder();
  for (const { 1: language, 2: block = '', index } of PAGE.matchAll(/^```(\w*)\n([^]*?)^```$/gm)) {
    if (language === 'diff') {
      // An edit is to the file that the text above it named last.
      const named = [...PAGE.slice(0, index).matchAll(/`([\w/]+\.(?:md|toml))`/g)];
      applyDiff(cwd, named.at(-1)![1]!, block);
      continue;
    }
    expect(language).toBe('console');
    for (const step of block.split(/^\$ /m).slice(1)) {
      const [, command = '', shown = ''] = /^(.*)\n([^]*)/.exec(step)!;
      if (command.startsWith('cd ')) {
        cwd = path.join(cwd, command.slice(3));
        continue;
      }
      const { status, stdout } = run('sh', ['-c', `exec 2>&1; ${command}`], { cwd, env });
      expect(stdout, command).toMatch(shownOutput(shown));
      expect(status, command).toBe(/: (?:error|rejected)\b/.test(shown) ? 1 : 0);
    }
  }
  const html = read(cwd, 'book/expressions.html');
  for (const shown of ['id="r-expr.division"', 'id="grammar-Expression"', 'Rationale</p>'])
    expect(html).toContain(shown);
  expect(html).toContain('href="statements.html#r-stmt.let"');
});

test.each([
  ['STRING', String.raw`"a\"b\n"`, String.raw`"a\q"`],
  ['COMMENT', '/* a /* b */ * */', '/* a /* b */'],
])('the %s that the tutorial suggests works', (name, valid, invalid) => {
  const production = new RegExp(`\`\`(${name} -> .*?) \`\``).exec(PAGE)![1]!.replaceAll('\\|', '|');
  const cwd = folder({
    'book.toml': '[preprocessor.spec]\n',
    'src/SUMMARY.md': '- [A](a.md)\n',
    'src/a.md': `\`\`\`grammar,lexer\n@root ${production}\n\`\`\`\n`,
    valid,
    invalid,
  });
  const statusOf = (file: string) =>
    specLint(['grammar', 'parse', '--start', name, file], { cwd }).status;
  expect([statusOf('valid'), statusOf('invalid')]).toEqual([0, 1]);
});
