import { createHash } from 'node:crypto';
import path from 'node:path';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { NO_CACHE } from '../../src/base/cache.js';
import { exportSpec } from '../../src/export/export.js';
import { grammarBlock, specOf } from '../support/books.js';
import { bookFolder } from '../support/mdbook.js';
import { PROJECT, specLint } from '../support/tools.js';

const exported = (cwd: string) => JSON.parse(specLint(['export'], { cwd }).stdout);

test('gives each rule and production with its place, text and references', () => {
  const { rules, productions } = exported(
    bookFolder({
      'x/README.md': `r[a]\n# A\n\nr[a.pet]\nA [Pet] is\nan [\`Option\`], by [a].\n\nr[a.syntax]\n${grammarBlock('@root Pet -> Cat\n\nCat -> `cat`')}`,
    }),
  );
  const text = 'A [Pet] is an [`Option`], by [a].';
  expect(rules[0]).toMatchObject({ id: 'a', referencedBy: ['a.pet'] });
  expect(rules[1]).toEqual({
    id: 'a.pet',
    url: 'x/index.html#r-a.pet',
    source: { file: 'src/x/README.md', line: 4, column: 1 },
    heading: 'A',
    text,
    hash: createHash('sha256').update(text).digest('hex'),
    references: { rules: ['a'], productions: ['Pet'], urls: ['../core/option/enum.Option.html'] },
    referencedBy: [],
  });
  expect(productions).toMatchObject([
    { id: 'Pet', root: true, uses: ['Cat'], referencedBy: ['a.pet'] },
    { id: 'Cat', url: 'x/index.html#grammar-Cat', text: 'Cat -> `cat`', usedBy: ['Pet'] },
  ]);
});

test('fits its JSON Schema', () => {
  const schema = z.fromJSONSchema(JSON.parse(specLint(['export', '--schema']).stdout));
  const example = exported(path.join(PROJECT, 'example'));
  expect(schema.safeParse(example).error).toBeUndefined();
  delete example.rules[0].hash;
  expect(schema.safeParse(example).success).toBe(false);
});

test('refuses to leave out a chapter that it cannot read', () => {
  const cwd = bookFolder({ 'a.md': Buffer.from('r[a]\ncaf\xe9\n', 'latin1') });
  expect(specLint(['export'], { cwd })).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('incomplete. src/a.md:2 is not valid UTF-8'),
  });
});

test.each([
  ['A *pot*, \\*pan\\* and **big ~~old~~ lid**.', 'A *pot*, *pan* and **big ~~old~~ lid**.'],
  ['[water](a.md "W"), ![a *cat*](c.png) and a[i][j]', '[water], ![a cat] and a[i]'],
  ['`` `a`  b `` <!-- c --> <b>d</b>\\\ne[^N]\n\n[^n]: F.', '``a` b` <b>d</b> \\ e[^n]\n[^n]: F.'],
  ['猫\n犬 and\ncat', '猫犬 and cat'],
  [
    '> [!NOTE]\n> A\n>\n> 3. b\n>    - [x] c\n>\n>    d\n> 4.',
    '> [!NOTE] A\n> 3. b\n>   - [x] c\n>   d\n> 4. ',
  ],
  ['Cat\n: A pet.\n\n| a | b |\n|-|-|\n| c | |\n\n***', 'Cat\n: A pet.\n| a | b |\n| c |  |\n---'],
  ['- ~~~md x\n  ```\n  ~~~', '- ```md x\n```\n```'],
  ['See [b]\n    > c', 'See [b] c'],
])('the text of %j stays as released, since users store its hash', async (typed, text) => {
  const [rule] = exportSpec(await specOf(`r[a]\n${typed}\n`), NO_CACHE).rules;
  expect(rule!.text).toBe(text);
});
