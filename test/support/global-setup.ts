import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { TestProject } from 'vitest/node';
import { writeDictionary } from '../../scripts/dictionary.js';
import { getMdbook, MDBOOK_05 } from '../../scripts/tools.js';

export async function setup(project: TestProject) {
  await writeDictionary();
  getMdbook(MDBOOK_05);
  const scratch = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'spec-test-')));
  project.provide('scratch', scratch);
  return () => fs.rmSync(scratch, { recursive: true, force: true });
}
