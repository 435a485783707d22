import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { RUNTIMES } from '../../scripts/tools.js';
import { bookFolder, hasMdbook, MDBOOK } from '../support/mdbook.js';
import { commitAll, folder, PROJECT, read, run, writeFiles } from '../support/tools.js';
import { freshRepository, hasRuntime, INSTALL_TIMEOUT, strangerWith } from './support.js';

const blocks = Array.from(
  read(PROJECT, 'README.md').matchAll(/^```sh\n([^]*?)^```/gm),
  ([, text]) => text!,
);
const blockWith = (words: string) => blocks.find((block) => block.includes(words))!;

/** One about this machine's own settings is not the package's doing. */
const WARNING = /^npm (?:warn|error) (?!Unknown (?:user|env|global) config).*/gim;

describe.runIf(hasMdbook())("the README's commands work as written", () => {
  test.for(RUNTIMES.filter(hasRuntime))(
    'under Node $node with npm $npm',
    { timeout: INSTALL_TIMEOUT },
    (runtime) => {
      const [clone, prefix] = [freshRepository(), folder()];
      const env = {
        ...strangerWith(runtime, path.join(prefix, 'bin'), path.dirname(MDBOOK!)),
        npm_config_prefix: prefix,
      };
      const shell = (cwd: string, script: string) => {
        const { status, stdout, stderr } = run('sh', ['-ec', script], { cwd, env });
        expect([status, stderr.match(WARNING)], stdout + stderr).toEqual([0, null]);
        return stdout;
      };
      expect(shell(clone, 'node -v; npm -v')).toMatch(
        new RegExp(`^v${runtime.node}\\..*\n${runtime.npm}\\.`),
      );
      // All the tests would take minutes more, and one shows that they start.
      const first = blockWith('npm start').replace(/^npm test/m, '$& -- test/grammar/compare');
      expect(shell(clone, first)).toContain('passed');
      expect(read(clone, 'example/book/print.html')).toContain('id="r-');

      shell(clone, blockWith('npm install --global'));
      const book = bookFolder({ 'a.md': 'r[a]\n# A\n\nAn [`Option`].\n' });
      writeFiles(book, { 'book.toml': '' });
      commitAll(book);
      writeFiles(book, { 'src/a.md': 'r[a]\n# A\n\nA [`Vec`].\n' });
      expect(shell(book, blockWith('mdbook-spec install'))).toMatch(
        /No findings[^]*Rules: 1 changed/,
      );
      expect(read(book, 'book/a.html')).toMatch(
        /theme\/spec[^"]*\.css[^]*id="r-a"[^]*struct\.Vec\.html/,
      );
    },
  );
});
