// Bundles the commands and the library into `dist/`.
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { LINTER_BUNDLES } from '../src/cli/bundles.js';
import { DICTIONARY_FILE } from '../src/lint/english/dictionary.js';
import { PAGE_BUNDLES } from '../src/search/delivery.js';
import { installTheme } from '../src/theme/install.js';
import { writeDictionary } from './dictionary.js';

const PACKAGE_FOLDER = /.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const ROOT = path.resolve(import.meta.dirname, '..');
const COMMANDS = ['mdbook-spec', 'spec-lint', 'action'];

const read = (name: string): Buffer => fs.readFileSync(path.join(ROOT, name));

/** By a rename, so that a command that is running never reads half a file. */
function emit(name: string, content: string | Uint8Array, mode = 0o644): void {
  const file = path.join(ROOT, name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(`${file}.${process.pid}`, content, { mode });
  fs.renameSync(`${file}.${process.pid}`, file);
}

/** esbuild leaves regular expressions as they are. One such character doubles the size of the whole source in V8. */
function asAscii(code: string): string {
  return code.replace(
    /[^\0-\x7f]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Imports each of Node's modules once. esbuild would copy all its exports for every file that imports it. */
function sharedBuiltins(): Plugin {
  const namespace = 'builtin';
  return {
    name: 'shared-builtins',
    setup(plugin) {
      plugin.onResolve({ filter: /^node:/ }, ({ path: name, namespace: from, kind }) =>
        kind === 'import-statement' && from !== namespace
          ? { path: name, namespace, sideEffects: false }
          : { path: name, external: true, sideEffects: false },
      );
      plugin.onLoad({ filter: /^/, namespace }, async ({ path: name }) => {
        const names = Object.keys((await import(name)) as object);
        return { contents: `export { ${names.join(', ')} } from '${name}';` };
      });
    },
  };
}

async function bundle(
  entry: string,
  options: BuildOptions,
): Promise<{ code: string; inputs: string[] }> {
  const common = {
    absWorkingDir: ROOT,
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    logLevel: 'warning',
  } as const;
  const { outputFiles, metafile } = await build({
    ...common,
    ...options,
    entryPoints: [entry],
    write: false,
    metafile: true,
  });
  return { code: asAscii(outputFiles[0]?.text ?? ''), inputs: Object.keys(metafile.inputs) };
}

/** What would end a script, or mean something to mdBook or to a preprocessor for formulas. */
const UNSAFE_INLINE = /<\/|<!--|\{\{|[$\n]/;

/** The theme's script stays readable, since it is installed into the book's repository. */
function browserBundle(name: string): ReturnType<typeof bundle> {
  return bundle(`src/browser/entries/${name}.ts`, {
    platform: 'browser',
    target: 'es2022',
    format: 'iife',
    ...(name !== 'theme' && { minify: true, supported: { 'template-literal': false } }),
  });
}

/** The licences of the packages that the commands hold a copy of. */
function notices(inputs: readonly string[]): string {
  const folders = new Set(inputs.flatMap((input) => PACKAGE_FOLDER.exec(input)?.[0] ?? []));
  return [...folders]
    .sort()
    .map((folder) => {
      const licence = fs
        .readdirSync(path.join(ROOT, folder))
        .find((name) => /^licen[cs]e/i.test(name));
      return `== ${folder.replace(/.*node_modules\//, '')} ==\n\n${licence ? read(`${folder}/${licence}`).toString() : 'See the package for its licence.'}\n`;
    })
    .join('\n');
}

const declare = [
  '--noEmit',
  'false',
  '--declaration',
  '--emitDeclarationOnly',
  '--noCheck',
  '--rootDir',
  '.',
  '--outDir',
  'dist/types',
];
const types = once(
  spawn(
    process.execPath,
    [
      'node_modules/typescript/bin/tsc',
      '--ignoreConfig',
      '--module',
      'nodenext',
      '--types',
      'node',
      ...declare,
      'src/index.ts',
    ],
    { cwd: ROOT, stdio: 'inherit' },
  ),
  'exit',
);

const bundles = await Promise.all(
  [...new Set([...COMMANDS, ...LINTER_BUNDLES])].map(async (command) => ({
    command,
    ...(await bundle(`src/cli/${command}.ts`, { minify: true, plugins: [sharedBuiltins()] })),
  })),
);
const pageBundles = await Promise.all(
  PAGE_BUNDLES.map(async (name) => ({ name, ...(await browserBundle(name)) })),
);
for (const { name, code } of pageBundles) {
  const line = code.replace('"use strict";', '').trim();
  // The reader's script is never inline: it travels compressed.
  if (name !== 'reader' && UNSAFE_INLINE.test(line))
    throw new Error(`The bundle ${name} matches ${String(UNSAFE_INLINE)}, so it cannot be inline.`);
  emit(`dist/browser/${name}.js`, line);
}
await writeDictionary();
const hash = createHash('sha256')
  .update(read('data/std/manifest.json'))
  .update(read(`data/${DICTIONARY_FILE}`));
for (const { code } of [...bundles, ...pageBundles]) hash.update(code);
const id = hash.digest('hex').slice(0, 16);
const { version } = JSON.parse(read('package.json').toString()) as { version: string };
for (const { command, code } of bundles) {
  emit(`dist/bundles/${command}.cjs`, code);
  if (!COMMANDS.includes(command)) continue;
  const define = {
    COMMAND: JSON.stringify(command),
    VERSION: JSON.stringify(version),
    BUILD: JSON.stringify(id),
  };
  emit(
    `dist/${command}.cjs`,
    (await bundle('src/cli/launch.ts', { define, banner: { js: '#!/usr/bin/env node' } })).code,
    0o755,
  );
}
emit('dist/THIRD-PARTY-NOTICES.txt', notices(bundles.flatMap(({ inputs }) => inputs)));
emit('dist/index.js', (await bundle('src/index.ts', { format: 'esm', packages: 'external' })).code);
emit('dist/theme/spec.css', read('src/theme/assets/spec.css'));
emit('dist/theme/spec.js', (await browserBundle('theme')).code);
fs.rmSync(path.join(ROOT, 'example/theme'), { recursive: true, force: true });
installTheme(path.join(ROOT, 'example'), path.join(ROOT, 'dist/theme'));
const [status] = (await types) as [number | null];
process.exitCode = status ?? 1;
