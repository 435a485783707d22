import { compareText } from '../src/base/collections.js';
import type { Lint } from '../src/lint/lint.js';
import * as all from './all.js';

export const LINTS: readonly Lint[] = Object.values<Lint>(all).sort((a, b) =>
  compareText(a.id, b.id),
);
