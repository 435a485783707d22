import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { chapter } from '../support/chapters.js';
import { differences, type Setup } from '../support/differential.js';
import { FUZZ_TIMEOUT } from '../support/fuzz.js';
import { hasMdbook, hasOldMdbook } from '../support/mdbook.js';
import { hasCorpus, SHARED } from '../support/tools.js';

const BATCH = 500;
const SETUPS: [name: string, setup: Setup, batches: number][] = [
  ['0.5', { version: '0.5' }, 3],
  ['0.5 with no definition lists', { version: '0.5', html: 'definition-lists = false' }, 1],
  [
    '0.5 with no admonitions or smart punctuation',
    { version: '0.5', html: 'admonitions = false\nsmart-punctuation = false' },
    1,
  ],
  ['0.4', { version: '0.4' }, 1],
  ['0.4 with smart punctuation', { version: '0.4', html: 'smart-punctuation = true' }, 1],
];

/** The first seed of each batch: the same ones every time, or under FUZZ_SECONDS fresh ones until the time is up. */
function* batchSeeds(batches: number) {
  const end = Date.now() + (1000 * Number(process.env.FUZZ_SECONDS ?? 0)) / SETUPS.length;
  const first = process.env.FUZZ_SECONDS ? Math.floor(Math.random() * 1e9) : 0;
  for (let batch = 0; batch < batches || Date.now() < end; batch++) yield first + batch * BATCH;
}

describe.each(SETUPS)('mdBook %s', (_, setup, batches) => {
  const isThere = setup.version === '0.5' ? hasMdbook() : hasOldMdbook();

  test.runIf(isThere)(
    'reads generated chapters as we do',
    { timeout: FUZZ_TIMEOUT + 180_000 },
    async () => {
      for (const first of batchSeeds(batches)) {
        const texts = Array.from({ length: BATCH }, (_, index) => chapter(first + index));
        expect((await differences(texts, setup)).slice(0, 3), `seeds from ${first}`).toEqual([]);
      }
    },
  );

  test.runIf(isThere && !setup.html && hasCorpus('corpus/markdown-examples.json'))(
    'reads the examples of the specs as we do',
    async () => {
      const file = path.join(SHARED, 'corpus/markdown-examples.json');
      const texts = Object.values<string>(JSON.parse(fs.readFileSync(file, 'utf8')));
      expect(texts.length).toBeGreaterThan(900);
      expect(await differences(texts, setup)).toEqual([]);
    },
  );
});
