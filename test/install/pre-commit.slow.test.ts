import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { PRE_COMMIT_FOLDER, RUNTIMES } from '../../scripts/tools.js';
import { bookFolder } from '../support/mdbook.js';
import {
  available,
  commitAll,
  folder,
  git,
  read,
  run,
  tryGit,
  writeFiles,
} from '../support/tools.js';
import { freshRepository, hasRuntime, INSTALL_TIMEOUT, strangerWith } from './support.js';

describe.runIf(available('pre-commit', fs.existsSync(PRE_COMMIT_FOLDER), 'run `npm run tools`'))(
  'the real pre-commit',
  () => {
    test.for(RUNTIMES.slice(1).filter(hasRuntime))(
      'stops bad commits, passes a clean one, and fixes, under Node $node with npm $npm',
      { timeout: INSTALL_TIMEOUT },
      (runtime) => {
        const repo = freshRepository();
        const config = (id: string) => ({
          '.pre-commit-config.yaml': JSON.stringify({
            repos: [
              {
                repo,
                rev: git(repo, 'rev-parse', 'HEAD'),
                hooks: [{ id, language_version: 'system' }],
              },
            ],
          }),
        });
        const cwd = bookFolder({ 'a.md': 'See [it](b.md).\n', 'b.md': '# B\n' });
        const env = {
          ...strangerWith(runtime),
          PYTHONPATH: PRE_COMMIT_FOLDER,
          PRE_COMMIT_HOME: folder(),
        };
        writeFiles(cwd, config('spec-lint'));
        commitAll(cwd);
        expect(
          run('python3', ['-m', 'pre_commit', 'install', '--install-hooks'], { cwd, env }),
        ).toMatchObject({ status: 0 });

        const commit = (change: () => void) => {
          git(cwd, 'reset', '-q', '--hard');
          change();
          git(cwd, 'add', '-A');
          return tryGit(['commit', '-m', 'edit'], { cwd, env });
        };
        const stoppedBy = (text: string) => ({ status: 1, stderr: expect.stringContaining(text) });
        expect(commit(() => writeFiles(cwd, { 'src/b.md': 'One\ntwo.\n' }))).toMatchObject(
          stoppedBy('line-wrap'),
        );
        expect(commit(() => writeFiles(cwd, { 'src/b.md': '[It](c.md)\n' }))).toMatchObject(
          stoppedBy('link-broken'),
        );
        expect(commit(() => fs.rmSync(path.join(cwd, 'src/b.md')))).toMatchObject(
          stoppedBy('src/a.md:1:10: error[link-broken]'),
        );
        expect(commit(() => writeFiles(cwd, { 'src/b.md': 'One two.\n' }))).toMatchObject({
          status: 0,
        });

        expect(
          commit(() =>
            writeFiles(cwd, { ...config('spec-lint-fix'), 'src/b.md': 'Three\nfour.\n' }),
          ),
        ).toMatchObject(stoppedBy('files were modified'));
        expect(read(cwd, 'src/b.md')).toBe('Three four.\n');
      },
    );
  },
);
