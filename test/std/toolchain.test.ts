import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { type Files, folder, writeFiles } from '../support/tools.js';
import { fakeRustdoc, program, setUp, urlOf } from './support.js';

const HOST = 'x86_64-unknown-linux-gnu';
const channel = (name: string) => ({ 'rust-toolchain.toml': `[toolchain]\nchannel = "${name}"\n` });

/** A rustup whose toolchains link to their own name, and a book that has a toolchain inside. */
function installation(files: Files, link: typeof fs.linkSync = fs.symlinkSync) {
  const home = folder({ 'settings.toml': `default_toolchain = "stable-${HOST}"\n` });
  for (const name of ['stable', 'nightly-2026-01-01', 'nightly', 'beta-2026-01-01']) {
    fakeRustdoc(path.join(home, 'toolchains', `${name}-${HOST}`, 'bin/rustdoc'), name);
  }
  const bin = folder();
  link(program(path.join(bin, 'rustup'), 'process.exit(1)'), path.join(bin, 'rustdoc'));
  const repository = folder({ 'book/book.toml': '', ...files });
  fakeRustdoc(path.join(repository, 'own/bin/rustdoc'), 'the-book');
  const ask = async (env: Record<string, string> = {}) => {
    const { one, notices } = setUp({
      mode: 'auto',
      bookRoot: path.join(repository, 'book'),
      env: { PATH: bin, RUSTUP_HOME: home, ...env },
    });
    return { from: urlOf(await one('Vec'))!.split('/')[0], notices };
  };
  return { home, repository, ask };
}

test.each<[string, Files, string]>([
  ['no file', {}, 'stable'],
  ['a channel', channel('nightly'), 'nightly'],
  ['a dated channel', channel('nightly-2026-01-01'), 'nightly-2026-01-01'],
  ['a channel with its host', channel(`nightly-${HOST}`), 'nightly'],
  ['a channel that is not installed', channel('1.60'), 'stable'],
  ['a channel that is installed only with a date', channel('beta'), 'stable'],
  ['the older form', { 'rust-toolchain': 'nightly\r\n' }, 'nightly'],
  ['a nearer file', { ...channel('stable'), 'book/rust-toolchain': '\uFEFFnightly' }, 'nightly'],
  ['a file that is no TOML', { 'rust-toolchain.toml': '[[[' }, 'stable'],
])('with %s', async (_, files, from) => {
  expect(await installation(files).ask()).toEqual({ from, notices: [] });
});

test.each([fs.linkSync, fs.copyFileSync])(
  'a proxy need not be a symbolic link (%#)',
  async (link) => {
    expect(await installation(channel('nightly'), link).ask()).toHaveProperty('from', 'nightly');
  },
);

test("the user's choices come before the book's", async () => {
  const { home, repository, ask } = installation(channel('nightly'));
  expect(await ask({ RUSTUP_TOOLCHAIN: 'stable' })).toHaveProperty('from', 'stable');
  const override = `[overrides]\n${JSON.stringify(repository)} = "beta-2026-01-01-${HOST}"\n`;
  fs.appendFileSync(path.join(home, 'settings.toml'), override);
  expect(await ask()).toHaveProperty('from', 'beta-2026-01-01');
});

test('a toolchain that is asked for and absent is not installed', async () => {
  expect(await installation({}).ask({ RUSTUP_TOOLCHAIN: '1.60' })).toEqual({
    from: 'alloc',
    notices: [expect.stringContaining('not installed for the toolchain 1.60')],
  });
});

test('no program that the book names is run', async () => {
  const { home, repository, ask } = installation({});
  const own = path.join(repository, 'own');
  for (const files of [
    { 'rust-toolchain.toml': `[toolchain]\npath = "${own}"\n` },
    channel(own),
    channel(path.relative(path.join(home, 'toolchains'), own)),
    { 'rust-toolchain': own },
  ]) {
    writeFiles(repository, files);
    expect(await ask()).toEqual({ from: 'stable', notices: [] });
  }
  const relative = path.relative('.', path.join(own, 'bin'));
  expect(await ask({ PATH: relative })).toHaveProperty('from', 'alloc');
});

test('a wrapper runs outside the book, and leaves rustup nothing to choose', async () => {
  const { home, repository, ask } = installation(channel('nightly'));
  const wrapper = fakeRustdoc(path.join(folder(), 'wrapper'), 'wrapper');
  await ask({ RUSTDOC: wrapper.file, RUSTUP_AUTO_INSTALL: '1' });
  const { cwd, env } = wrapper.runs()[0]!;
  expect(cwd.startsWith(repository)).toBe(false);
  expect(env).toMatchObject({
    RUSTUP_AUTO_INSTALL: '0',
    RUSTUP_TOOLCHAIN: path.join(home, 'toolchains', `nightly-${HOST}`),
  });
});
