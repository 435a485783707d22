import { expect } from 'vitest';
import type { Report } from '../../src/report/types.js';
import { specLint } from '../support/tools.js';

export function report(cwd: string, ...args: string[]): Report {
  const { status, stdout, stderr } = specLint(['report', '--format', 'json', ...args], { cwd });
  expect([status, stderr]).toEqual([0, '']);
  return JSON.parse(stdout);
}
