// Works out which toolchain rustup would choose, without running it.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parse } from 'smol-toml';
import * as z from 'zod/mini';
import type { StdSettings } from './types.js';

const MAX_SETTINGS_BYTES = 64 * 1024;
const HOST = /^(?!\d)\w+(?:-[\w.]+){1,3}$/;

interface RustupChoice {
  /** As the user or the book gave it. */
  name: string;
  /** The toolchain's folder, unless it is not installed. */
  directory: string | undefined;
}

/**
 * The toolchain that rustup would choose for the book, worked out from files. rustup itself is
 * never asked: it would install what the book names, or run it from a `path` in the book.
 */
export function chooseToolchain(
  env: StdSettings['env'],
  bookRoot: string,
): RustupChoice | undefined {
  const home = env.RUSTUP_HOME || path.join(env.HOME || os.homedir(), '.rustup');
  const Settings = z.object({
    default_toolchain: z.optional(z.string()),
    default_host_triple: z.optional(z.string()),
    overrides: z.optional(z.record(z.string(), z.string())),
  });
  const settings = Settings.safeParse(parseToml(readSmall(path.join(home, 'settings.toml')))).data;
  const preferred = settings?.default_host_triple ?? settings?.default_toolchain;
  const installed = (name: string): string | undefined =>
    findInstalled(path.resolve(home, 'toolchains'), name, preferred);
  const usersChoice = (name: string): RustupChoice => ({
    name,
    directory: path.isAbsolute(name) ? name : installed(name),
  });

  if (env.RUSTUP_TOOLCHAIN) return usersChoice(env.RUSTUP_TOOLCHAIN);
  for (let folder = path.resolve(bookRoot); ; folder = path.dirname(folder)) {
    const override = settings?.overrides?.[folder];
    if (override !== undefined) return usersChoice(override);
    const file =
      readSmall(path.join(folder, 'rust-toolchain')) ??
      readSmall(path.join(folder, 'rust-toolchain.toml'));
    if (file !== undefined) {
      const name = channelIn(file);
      const directory = name === undefined ? undefined : installed(name);
      if (name !== undefined && directory !== undefined) return { name, directory };
      break;
    }
    if (folder === path.dirname(folder)) break;
  }
  const name = settings?.default_toolchain;
  return name === undefined ? undefined : usersChoice(name);
}

/** Matches against the folder's listing, so that no name can lead out of the folder. */
function findInstalled(toolchains: string, name: string, preferred = ''): string | undefined {
  let names: string[];
  try {
    names = fs.readdirSync(toolchains);
  } catch {
    return undefined;
  }
  const hostOf = (full: string): string => full.slice(name.length + 1);
  const hosted = names.filter((full) => full.startsWith(`${name}-`) && HOST.test(hostOf(full)));
  const match =
    names.find((full) => full === name) ??
    hosted.find((full) => preferred.endsWith(hostOf(full))) ??
    hosted[0];
  return match === undefined ? undefined : path.join(toolchains, match);
}

function channelIn(file: string): string | undefined {
  // The older form of the file is the name alone.
  if (/^[\w.-]+$/.test(file.trim())) return file.trim();
  const File = z.object({ toolchain: z.object({ channel: z.string() }) });
  return File.safeParse(parseToml(file)).data?.toolchain.channel;
}

function parseToml(text: string | undefined): unknown {
  try {
    return parse(text ?? '');
  } catch {
    return undefined;
  }
}

/** A book could make the name a link to a device or a pipe, on which a read never ends. */
function readSmall(file: string): string | undefined {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (!stats?.isFile() || stats.size > MAX_SETTINGS_BYTES) return undefined;
    return fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
  } catch {
    return undefined;
  }
}
