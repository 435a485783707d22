import { describe, expect, test } from 'vitest';
import { attributeTemplate } from '../../lint-rules/attribute-template.js';
import { findings, fixed, grammarBlock } from '../support/books.js';
import { expectOne } from '../support/marked.js';
import { folder, lintJson } from '../support/tools.js';

const rules = (...ids: string[]) =>
  ids.map((id) => `${id.replace(/^‸?/, '$&r[')}]\nText.\n`).join('\n');
const TEMPLATE = attributeTemplate.right as string;
const says = (rule: string, sentence: string) =>
  `r[nap]\n## The \`nap\` attribute\n\nr[nap.${rule}]\n${sentence}\n`;

describe('one finding, at ‸', () => {
  test.each([
    [
      'rule-prefix',
      `r[a]\n# A\n\nr[a.cats]\n## C\n\n${rules('a.cats.b')}\nr[a.dogs]\n## D\n\n${rules('‸a.cats.c')}`,
      '`a.dogs`',
    ],
    ['rule-prefix', `r[a]\n# A\n\nr[a.cats]\n## C\n\n${rules('‸a.cats-intro')}`, '`a.cats.intro`'],
    [
      'rule-prefix',
      `r[a]\n# A\n\nr[a.cats]\n## C\n\n${rules('‸a.fur', 'a.cats.paws')}`,
      '`a.cats.fur`',
    ],
    [
      'rule-prefix',
      'r[z.pets]\n# P\n\nr[z.pets.a]\n## A\n\nr[z.pets.b]\n## B\n\n‸r[z.food]\n## C\n',
      '`z.pets.food`',
    ],
    ['rule-keyword', 'r[a]\n# Cats\n\n‸r[a.hunter]\nA *cat* is a hunter.\n', '`a.intro`'],
    ['rule-keyword', `‸r[a.form]\n${grammarBlock('@root A -> `a`')}`, '`a.syntax`'],
    ['rule-spelling', rules('‸a.sytnax'), '`a.syntax`'],
    ['rule-spelling', rules('‸a.editon2021'), '`a.edition2021`'],
    ['rule-spelling', rules('‸a.reciever-lifetime'), '`a.receiver-lifetime`'],
    ['rule-unlabelled', `r[a]\n# A\n\n‸Cats sleep.\n\n${rules('a.day')}`, '`r[a.intro]`'],
    ['rule-unlabelled', `r[a]\n# A\n\n‸${grammarBlock('@root A -> `a`')}`, '`r[a.syntax]`'],
    ['rule-unlabelled', 'r[a.b]\nThey eat:\n\n‸- Fish.\n\nr[a.c]\n- Meat.\n', 'This item'],
    [
      'rule-unlabelled',
      'r[a.b]\n- Fish.\n\nr[a.c]\n- Meat.\n\n```text\nx\n```\n\n‸- Grass.\n',
      'This item',
    ],
    ['rule-on-example', '‸r[a.b]\nFor example:\n\n```rust\nf();\n```\n', 'An example'],
    [
      'attribute-template',
      TEMPLATE.replace('r[nap.duplicates]', '‸r[nap.duplicate]'),
      '`nap.duplicates`',
    ],
    [
      'attribute-template',
      TEMPLATE.replace('r[nap.allowed-positions]', 'r[nap.unsafe]\nNo.\n\nr[nap.allowed-positions]')
        .replace(/r\[nap.allowed-positions\]/, '‸$&')
        .replace('r[nap.duplicates]', 'r[nap.x]')
        .replace('r[nap.unsafe]', 'r[nap.duplicates]'),
      'before `duplicates`',
    ],
    [
      'attribute-template',
      TEMPLATE.replace('The *`nap` [attribute]*', '‸The `nap` attribute'),
      'opens the intro',
    ],
    [
      'attribute-template',
      TEMPLATE.replace('> [!EXAMPLE]\n', '').replace('r[nap.intro]', '‸$&'),
      'example',
    ],
    [
      'attribute-template',
      TEMPLATE.replace(/^.*\n/, '').replace('# The', '‸# The').replace('nap.syntax', 'nap.input'),
      'Add `nap.syntax`.',
    ],
    [
      'attribute-wording',
      says('syntax', '‸The `nap` attribute uses the [MetaWord] syntax and thus takes no input.'),
      'uses the',
    ],
    [
      'attribute-wording',
      says('allowed-positions', '‸The `nap` attribute can only be applied to cats.'),
      'may only be',
    ],
    [
      'attribute-wording',
      says('duplicates', 'Cats nap. ‸Duplicate instances of the `nap` attribute have no effect.'),
      'any number',
    ],
    [
      'attribute-wording',
      says('duplicates', '> [!NOTE]\n> ‸`rustc` currently warns on duplicate uses.'),
      'following the first',
    ],
  ])('%s: %j', expectOne);
});

describe('no finding', () => {
  test.each([
    ['rule-prefix', `r[a]\n# A\n\nr[a.cats]\n## C\n\n${rules('a.cats.fur', 'a.last')}`],
    ['rule-prefix', 'r[e.operator]\n# O\n\nr[e.deref]\n## D\n\nr[e.negate]\n## N\n'],
    ['rule-prefix', rules('cat.a', 'dog.a')],
    ['rule-keyword', 'r[a]\n# Cats\n\nr[a.legs]\nEach has four legs.\n'],
    ['rule-unlabelled', 'r[a]\n# A\n\nCats sleep.\n'],
    ['rule-unlabelled', 'r[a.b]\nThey eat:\n\n- Fish.\n- Meat.\n\nr[a.c]\nThey sleep.\n'],
    ['rule-on-example', 'r[a.b]\nIt is called:\n\n```rust\nf();\n```\n'],
    ['attribute-template', '## The `nap` attribute\n\nIt is in a book with no rules.\n'],
    [
      'attribute-wording',
      says('allowed-positions', 'Cats take it anywhere, and dogs only at home.'),
    ],
    [
      'attribute-wording',
      says('duplicates', 'Only the last use of `nap` on an item is used to set the time.'),
    ],
    ['attribute-wording', 'The `nap` attribute may only be used once on a cat.\n'],
  ])('%s: %j', async (id, text) => expect(await findings(text, id)).toEqual([]));
});

test('a link by a rule URL is fixed to the id, where one can stand', async () => {
  const book = (links: string) => ({
    'book.toml': '[preprocessor.spec]',
    'src/a.md': `${links}\n`,
    'src/b.md': rules('cat.nap'),
  });
  const html = '<a href="b.md#r-cat.nap">z</a> [gone](b.md#r-cat.run)';
  expect(
    await fixed(book(`[x](b.md#r-cat.nap) [y](b.html#r-cat.nap "Title") ${html}`), 'link-rule-url'),
  ).toEqual(book(`[x][cat.nap] [y](b.html#r-cat.nap "Title") ${html}`));
});

test('a test under SPEC_RUST_ROOT that cites an unknown rule is reported in that test', () => {
  const root = folder({
    'book/book.toml': '',
    'book/src/SUMMARY.md': '- [A](a.md)\n',
    'book/src/a.md': rules('cat.sleep'),
    'rust/src/ci/channel': 'nightly\n',
    'rust/tests/ui/a.rs': '//@ reference: cat.sleep\n//@ reference: cat.slep\n',
  });
  expect(lintJson(['book/src'], { cwd: root, env: { SPEC_RUST_ROOT: 'rust' } })).toMatchObject([
    { rule: 'rule-citation', severity: 'warning', file: 'rust/tests/ui/a.rs', line: 2, column: 16 },
  ]);
});
