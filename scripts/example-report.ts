import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const ROOT = path.resolve(import.meta.dirname, '..');

const EDITS: readonly [file: string, before: string, after: string][] = [
  [
    'language/recipes.md',
    'Ingredient ( `,` Ingredient )* `,`?',
    '( Ingredient `,` )* Ingredient `,`?',
  ],
  ['language/recipes.md', 'r[recipe.title]', 'r[recipe.unique-title]'],
  ['language/recipes.md', 'by exactly one step.', 'by exactly one step,\nunless it is water.'],
  ['language/steps.md', '`until` TEXT `;`', '( `until` TEXT )? `;`'],
];

/** Runs `spec-lint report` on a small change to a copy of `example/`. */
export function exampleReport(): string {
  const copy = fs.mkdtempSync(path.join(os.tmpdir(), 'spec-example-'));
  const env = { PATH: process.env.PATH, SPEC_CACHE: '0' };
  const run = (command: string, ...args: string[]): string =>
    execFileSync(command, args, { cwd: copy, env, encoding: 'utf8' });
  try {
    for (const name of ['book.toml', 'bindings.toml', 'src', 'listings'])
      fs.cpSync(path.join(ROOT, 'example', name), path.join(copy, name), { recursive: true });
    run('git', 'init', '--quiet');
    run('git', 'add', '.');
    run(
      'git',
      '-c',
      'user.name=example',
      '-c',
      'user.email=example@example.com',
      'commit',
      '--quiet',
      '--message=base',
    );
    for (const [name, before, after] of EDITS) {
      const file = path.join(copy, 'src', name);
      fs.writeFileSync(
        file,
        fs.readFileSync(file, 'utf8').replace(before, () => after),
      );
    }
    return run(process.execPath, path.join(ROOT, 'dist/spec-lint.cjs'), 'report', '--base', 'HEAD');
  } finally {
    fs.rmSync(copy, { recursive: true, force: true });
  }
}
