import { describe, expect, test } from 'vitest';
import { findings } from '../support/books.js';
import { expectOne } from '../support/marked.js';

const NOTE = '> [!NOTE]\n> Cats like boxes.\n';

describe('one finding, at ‸', () => {
  test.each([
    [
      'rule-parent',
      '‸r[pets.food]\nPets eat.\n\nr[pets.food.fish.raw]\nCats do.\n',
      '`pets.food.intro`',
    ],
    ['rule-parent', '‸r[a.b]\nOne.\n\nr[a.b.intro]\nTwo.\n', 'another id'],
    ['word-in-rust', 'Every value ‸in Rust has a type.\n', '"in Rust"'],
    ['word-in-rust', 'C has none.\n\n‸In\nRust, it is so.\n', '"in Rust"'],
    ['word-slash', 'Run a ‸program/binary.\n', '"program or binary"'],
    ['word-slash', '‸Cat/dog food is dry.\n', '"Cat or dog"'],
    ['word-slash', 'Feed cats ‸and/or dogs.\n', '"or"'],
    [
      'rule-prefix',
      'r[pets]\n# Pets\n\n‸r[pet.cats]\n## Cats\n\nr[pets.cats.sleep]\nZ.\n',
      '`pets.cats`',
    ],
    [
      'rule-prefix',
      'r[pets]\n# Pets\n\n‸r[pets.cast]\n## Cats\n\nr[pets.cats.sleep]\nZ.\n',
      '`pets.cats`',
    ],
    [
      'rule-prefix',
      'r[pets]\n# Pets\n\nr[pets.cats]\n## Cats\n\n‸r[pets.cast.sleep]\nZ.\n',
      '`pets.cats.sleep`',
    ],
    [
      'rule-prefix',
      '‸r[pet]\n# Animals\n\nr[pets.a]\nZ.\n\nr[pets.b]\n## B\n\nr[pets.b.c]\nZ.\n',
      '`pets`',
    ],
    [
      'rule-prefix',
      'r[pets]\n# P\n\n‸r[pet.cats]\n## C\n\n### Naps\n\nr[pets.cats.nap]\nZ.\n',
      '`pets.cats`',
    ],
    [
      'rule-on-note',
      `r[a]\n# A\n\n‸r[a.box]\n${NOTE}\nr[a.nap]\nCats nap.\n`,
      'should not have a rule marker',
    ],
    [
      'attribute-template',
      'r[nap]\n‸## The `nap` attribute\n\nr[nap.intro]\nIt sleeps.\n',
      'not been converted',
    ],
    ['word-doubled', 'They sleep ‸in in the morning.\n', '"in"'],
    ['word-doubled', 'A cat, which ‸is is small, naps.\n', '"is"'],
    ['word-article', 'Give it ‸a equal share.\n', '"an"'],
    ['spelling-american', 'The Labour Party has ‸labour laws.\n', '"labor"'],
    ['spelling-american', 'Such behavior is Undefined ‸Behaviour.\n', '"Behavior"'],
    ['heading-case', '‸# Visual Studio Code Settings\n', 'Write "settings".'],
    ['spelling', '<span lang="fr">Une <span>adresse</span></span> and an ‸adress.\n', '"address"'],
    ['spelling', 'See [it](https://example.com/recieve). We ‸recieve mail.\n', '"receive"'],
  ])('%s in %j', expectOne);
});

describe('no finding', () => {
  test.each([
    ['rule-parent', 'r[a.food]\n## Food\n\nr[a.food.fish]\nFish.\n'],
    ['rule-parent', 'r[a.syntax]\nOne.\n\nr[a.syntax.list]\nTwo.\n'],
    ['word-in-rust', 'It is written in Rust, in Rust code, and in Rust 2021.\n'],
    ['word-in-rust', 'It is hard to write large software in Rust, they say.\n'],
    ['word-slash', 'A cat is Send/Sync.\n'],
    ['word-in-rust', 'In C it is so. In Rust, it is not.\n'],
    ['word-slash', 'Do I/O on src/main, path/to/cat, cat/dog.txt, `cat/dog` and rust-lang/rust.\n'],
    [
      'word-slash',
      'It has read/write access, at ten bytes/second. See https://example.com/cat/dog.\n',
    ],
    ['rule-keyword', 'r[cat]\n# Cats\n\nr[cat.def]\nA *cat* is a hunter.\n'],
    ['rule-on-note', `r[a]\n# A\n\nr[a.nap]\nCats nap.\n\nr[a.box]\n${NOTE}\nr[a.bag]\n${NOTE}`],
    ['word-doubled', 'We log in in the morning, and what it is is a habit.\n'],
    ['word-article', 'Let a equal b. Then a exceeds c.\n'],
    ['spelling-american', 'The Labour Party meets at Pearl Harbour.\n'],
    ['heading-case', '# Using Visual Studio Code\n'],
    ['word-doubled', 'They say <span lang="fr">nous nous aimons</span>.\n'],
    ['spelling', '<div lang="fr">\n\nVotre adresse, par exemple.\n\n</div>\n'],
  ])('%s in %j', async (id, text) => expect(await findings(text, id)).toEqual([]));
});

test('a URL in one chapter does not excuse a typo in another', async () => {
  const files = {
    'src/a.md': 'See [it](https://example.com/recieve/conficting).\n',
    'src/b.md': 'We recieve conficting and conflicting mail.\n',
  };
  expect(await findings(files, 'spelling')).toMatchObject([{ column: 4 }, { column: 12 }]);
});
