// Installs the development tools if they are missing, then builds. It runs before any of them
// exists, which is why it is JavaScript. It prints to stderr only: pre-commit reads the stdout of
// `npm pack`, which runs this as `prepare`.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const ROOT = path.resolve(import.meta.dirname, '..');

/**
 * @param {string} command
 * @param {string[]} args
 * @returns {void}
 */
function run(command, args) {
  // An outer `npm install --global` or `--omit=dev` hands its settings down, and they must not apply here.
  const outer =
    /^(?:npm_config_(?:global|location|prefix|local_prefix|omit|production|dry_run|install_links)|NODE_ENV)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !outer.test(name)));
  const shell = command === 'npm' && process.platform === 'win32';
  const { status } = spawnSync(command, args, { cwd: ROOT, env, shell, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * @param {string} name
 * @returns {Record<string, Record<string, { version?: string } | undefined> | undefined>}
 */
function readJson(name) {
  const file = path.join(ROOT, name);
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : {};
}

const { dependencies, devDependencies } = readJson('package.json');
const locked = readJson('package-lock.json').packages;
const installed = Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
  const version = readJson(`node_modules/${name}/package.json`).version;
  return (
    version !== undefined &&
    (!locked || String(version) === locked[`node_modules/${name}`]?.version)
  );
});
if (!installed)
  run('npm', [
    locked ? 'ci' : 'install',
    '--include=dev',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
  ]);
run(process.execPath, ['--import', 'tsx', 'scripts/build.ts']);

/**
 * For `npm install --global git+…`, npm prepares its temporary clone with a second global install,
 * which links the package's place to that clone. The clone is then deleted, and the commands with
 * it (npm/cli#8440). A folder in place of that link lets the first install finish.
 * @returns {void}
 */
function undoLinkToClone() {
  const prefix = process.env.npm_config_global_prefix;
  if (!prefix || !/_cacache[\\/]tmp[\\/]git-clone[^\\/]*$/.test(ROOT)) return;
  const place = path.join(
    prefix,
    process.platform === 'win32' ? '' : 'lib',
    'node_modules/mdbook-spec-tools',
  );
  if (
    !fs.existsSync(place) ||
    !fs.lstatSync(place).isSymbolicLink() ||
    fs.realpathSync(place) !== ROOT
  )
    return;
  fs.unlinkSync(place);
  fs.mkdirSync(place);
}

undoLinkToClone();
