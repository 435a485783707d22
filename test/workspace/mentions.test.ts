import { expect, test } from 'vitest';
import { grammarBlock, specOf } from '../support/books.js';

test('the spec knows where each rule, production, heading and file is defined and used', async () => {
  const spec = await specOf({
    'book.toml': '[output.html.redirect]\n"/old.html" = "a.html#r-pet.food"\n',
    'src/SUMMARY.md': '- [A](<a.md>)\n- [B](sub/b.md)\n',
    'src/a.md': `# Pets\n\nr[pet.food]\n> ${grammarBlock('@root Cat -> Paw _no [Paw]_\n\nPaw -> `p`').replace(/\n(?=[^])/g, '\n> ')}`,
    'src/sub/b.md':
      '{{#include  part.md:1}}\n\n[t][grammar-Cat] [u](<pet.food>) [v] [w](../a.md#pets) ![p](p.png)\n\n[v]: ../a.md#railroad-Paw\n',
    'src/sub/part.md': 'See [ Pet.Food ], not `[pet.food]`.\n',
    'src/sub/p.png': '',
  });
  const lines = spec
    .mentions()
    .map(
      ({ subject, how, place: { file, start, end } }) =>
        `${'id' in subject ? subject.id : subject.file} ${how} ${file.path} ${file.text.slice(start, end)}`,
    );
  expect(lines).toEqual([
    'pets definition src/a.md # Pets',
    'pet.food definition src/a.md pet.food',
    'Cat definition src/a.md Cat',
    'Paw grammar src/a.md Paw',
    'Paw label src/a.md Paw',
    'Paw definition src/a.md Paw',
    'pet.food label src/sub/part.md Pet.Food',
    'Cat label src/sub/b.md Cat',
    'pet.food destination src/sub/b.md pet.food',
    'src/a.md alias src/sub/b.md v',
    'Paw alias src/sub/b.md v',
    'src/a.md url src/sub/b.md ../a.md',
    'pets fragment src/sub/b.md pets',
    'src/sub/p.png url src/sub/b.md p.png',
    'src/a.md url src/sub/b.md ../a.md',
    'Paw fragment src/sub/b.md Paw',
    'src/a.md summary src/SUMMARY.md a.md',
    'src/sub/b.md summary src/SUMMARY.md sub/b.md',
    'src/sub/part.md include src/sub/b.md part.md',
    'src/a.md url book.toml a.html',
    'pet.food fragment book.toml pet.food',
  ]);
});
