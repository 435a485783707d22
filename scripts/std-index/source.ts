// Finds the toolchain that the index is made from.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { findToolchain, type Toolchain } from '../../src/std/toolchain.js';
import { type Docs, openDocs } from './docs.js';

/** A toolchain that an index can be made from, or checked against. */
export interface Source {
  toolchain: Toolchain;
  version: string;
  host: string;
  docsFolder: string;
  docs: Docs;
}

/** The toolchain that `RUSTUP_TOOLCHAIN` names, or else nightly, or why it cannot be used. */
export function findSource(env: NodeJS.ProcessEnv): Source | { missing: string } {
  const toolchain = findToolchain({ RUSTUP_TOOLCHAIN: 'nightly', ...env }, '.');
  if ('missing' in toolchain) return toolchain;
  const { stdout } = spawnSync(toolchain.program, ['-vV'], {
    env: toolchain.env,
    encoding: 'utf8',
  });
  const version = /^rustdoc (.+)/.exec(stdout)?.[1];
  const host = /^host: (.+)/m.exec(stdout)?.[1];
  if (!version || !host) return { missing: `${toolchain.program} does not tell its version` };
  const docsFolder = path.join(fs.realpathSync(toolchain.program), '../../share/doc/rust/html');
  if (!fs.existsSync(docsFolder))
    return { missing: `Rust ${version} lacks the rust-docs component` };
  return { toolchain, version, host, docsFolder, docs: openDocs(docsFolder) };
}
