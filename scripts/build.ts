import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { build, type BuildOptions } from 'esbuild';

const ROOT = path.resolve(import.meta.dirname, '..');
const COMMANDS = ['mdbook-spec', 'spec-lint', 'action'];
const COMMON = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  logLevel: 'warning',
  write: false,
} satisfies BuildOptions;

/** By a rename, so that a command that is running never reads half a file. */
function emit(name: string, content: string | Uint8Array, mode = 0o644): void {
  const file = path.join(ROOT, 'dist', name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(`${file}.${process.pid}`, content, { mode });
  fs.renameSync(`${file}.${process.pid}`, file);
}

const { version } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8')) as {
  version: string;
};
const hash = createHash('sha256');
for (const command of COMMANDS) {
  const { outputFiles } = await build({ ...COMMON, entryPoints: [`src/cli/${command}.ts`] });
  for (const { contents } of outputFiles) {
    hash.update(contents);
    emit(`bundles/${command}.cjs`, contents);
  }
}
const id = hash.digest('hex').slice(0, 16);
for (const command of COMMANDS) {
  const define = {
    COMMAND: JSON.stringify(command),
    VERSION: JSON.stringify(version),
    BUILD: JSON.stringify(id),
  };
  const { outputFiles } = await build({
    ...COMMON,
    entryPoints: ['src/cli/launch.ts'],
    define,
    banner: { js: '#!/usr/bin/env node' },
  });
  for (const { contents } of outputFiles) emit(`${command}.cjs`, contents, 0o755);
}
const assets = path.join(ROOT, 'src/theme/assets');
for (const name of fs.readdirSync(assets))
  emit(`theme/${name}`, fs.readFileSync(path.join(assets, name)));
fs.cpSync(assets, path.join(ROOT, 'example/theme'), { recursive: true });
