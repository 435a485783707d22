import { describe, expect, test } from 'vitest';
import { edit, read } from './support.js';

const book = (...rules: string[]) =>
  `r[pets]\n# Pets\n\n${rules.map((rule) => `r[${rule.replace(' ', ']\n')}\n`).join('\n')}`;
const [FIRST, LAST] = ['pets.a Every owner needs a licence.', 'pets.z The vet comes on Fridays.'];
const changes = async (before: string[], after: string[]) =>
  (await read(book(FIRST, ...before, LAST), book(FIRST, ...after, LAST))).rules.map(
    ({ change, oldId, id, mergedInto }) =>
      [change, oldId, id, mergedInto].filter(Boolean).join(' '),
  );

describe('a rule whose id is gone', () => {
  test('is renamed and changed if a like id stands in its place', async () => {
    const { markdown, lostAnchors } = await read(
      book(FIRST, 'pet.allowed-rooms Cats may enter the kitchen.', LAST),
      book(FIRST, 'pets.allowed-rooms No animal goes upstairs.', LAST),
    );
    expect(markdown).toContain(
      '**Renamed and changed** `pet.allowed-rooms` to `pets.allowed-rooms`',
    );
    expect(lostAnchors).toMatchObject([{ newUrl: 'a.html#r-pets.allowed-rooms' }]);
  });

  test('has no successor if only the place is the same', async () => {
    expect(
      await changes(['pets.rooms Cats may enter the kitchen.'], ['pets.toys Balls are shared.']),
    ).toEqual(['added pets.toys', 'removed pets.rooms']);
  });

  test.each([
    ['pets.max-weight A pet weighs at most 40 kg.', 'pets.max-age Old animals retire.'],
    ['pets.rule-2 Dogs get long walks.', 'pets.rule-3 Fish swim in tanks.'],
    ['pets.div It is an error to divide by zero.', 'pets.dup It is an error to use a name twice.'],
    [
      'pets.break A `break` expression is only permitted in the body of a loop.',
      'pets.continue A `continue` expression is only permitted in the body of a loop.',
    ],
  ])('is not taken for a sibling with a like id or wording: %s', async (before, after) => {
    expect((await changes([before], [after])).join()).toMatch(/^added \S+,removed \S+$/);
  });

  test('is not taken for another section that follows the same template', async () => {
    const section = (name: string, food: string) => [
      `pets.${name} ## The ${name} house`,
      `pets.${name}.food ${food}`,
      `pets.${name}.doors Only the first door of a ${name} house may be locked at night.`,
    ];
    const found = await changes(section('fish', 'They get flakes.'), section('bird', 'Seeds do.'));
    expect(found.filter((change) => !/^(?:added|removed) \S+$/.test(change))).toEqual([]);
  });

  test('is not merged into a rule that only gains the same words', async () => {
    expect(
      await changes(
        ['pets.cat Cats purr.', 'pets.dog A dog may not enter the kitchen.'],
        ['pets.cat Cats purr. A cat may enter the kitchen, but may not chase a dog.'],
      ),
    ).toEqual(['changed pets.cat', 'removed pets.dog']);
  });

  test('has none if two fit equally well', async () => {
    const text = 'must be brushed and washed once each week.';
    expect(
      await changes(
        [`pets.care Pets ${text}`],
        [`pets.cats Cats ${text}`, `pets.dogs Dogs ${text}`],
      ),
    ).toContain('removed pets.care');
  });

  test('is not taken for the `intro` of an unrelated section', async () => {
    expect(
      await changes(
        ['pets.fish ## Fish', 'pets.fish.intro Tanks hold water.'],
        ['pets.bird ## Birds', 'pets.bird.intro Cages hang high.'],
      ),
    ).toEqual([
      'added pets.bird',
      'added pets.bird.intro',
      'removed pets.fish',
      'removed pets.fish.intro',
    ]);
  });

  test('follows its rules, if it is a section', async () => {
    const text = 'Tanks hold fresh water and plants.';
    expect(
      await changes(
        ['pets.fish ## Fish', `pets.fish.tank ${text}`],
        ['pets.swimmers ## Swimmers', `pets.swimmers.home ${text}`],
      ),
    ).toEqual(['renamed pets.fish pets.swimmers', 'renamed pets.fish.tank pets.swimmers.home']);
  });

  test('keeps the name of a section that is reworded under a like parent', async () => {
    expect(
      await changes(
        ['pets.all.cat.food ## Meals', 'pets.m Mice hide.'],
        ['pets.m Mice hide.', 'pets.cat.food ## Diet'],
      ),
    ).toEqual(['renamed pets.all.cat.food pets.cat.food']);
  });

  test('may be merged into the rule above it', async () => {
    const [food, drink] = ['Cats eat fish.', 'Dogs drink from wide bowls.'];
    expect(
      await changes(
        [`pets.food ${food}`, `pets.drink ${drink}`],
        [`pets.food ${food}\n\n${drink}`],
      ),
    ).toEqual(['changed pets.food', 'removed pets.drink pets.food']);
  });
});

test('a heading that gains a marker and is rewritten is changed', async () => {
  const { texts, markdown } = await read(
    '# Pets\n\n## Cats\n\nThey purr.\n',
    '# Pets\n\nr[cats]\n## Cats\n\nA cat hunts mice at night.\n',
  );
  expect(texts).toMatchObject([{ id: 'Cats', change: 'changed' }]);
  expect(markdown).not.toContain('Removed');
});

describe('a lost rule anchor', () => {
  const lose = (toml: string) =>
    read(
      { 'book.toml': toml, 'src/a.md': book(FIRST, LAST) },
      { 'book.toml': toml, 'src/a.md': book(FIRST) },
    );

  test('is listed quietly', async () => {
    const { markdown, html, lostAnchors } = await lose('');
    expect(lostAnchors).toEqual([{ url: 'a.html#r-pets.z', kind: 'rule' }]);
    expect(markdown).toMatch(/Nothing needs action[^]*`a.html#r-pets.z`/);
    expect(html).not.toContain('<small>');
  });

  test('needs action in a book that redirects such anchors', async () => {
    const { markdown } = await lose('[output.html.redirect]\n"/a.html#r-old" = "a.html#r-pets.a"');
    expect(markdown).toContain('**Needs action:** 1 lost anchor.');
  });
});

describe('editorial changes', () => {
  test.each([
    ['Cats, dogs and eels', 'Cats, dogs, and eels.', true],
    ['## Big Cats', '## Big cats', true],
    ['A non zero size --- always.', 'A non-zero size (always).', true],
    ['A cat may eat.', 'A cat can eat.', false],
    ['They re-sign.', 'They resign.', false],
    ['Use `Self`.', 'Use `self`.', false],
    ['Use `a.b`.', 'Use `a,b`.', false],
    ['```rust\nf();\n```', '```rust\nf()\n```', false],
    ['Cats eat, i.e. chew', 'cats eat, i.e., chew.', true],
    ['A *cat* is "big".', 'a *cat,* is "big."', true],
    ['Cats -- all -- eat `x`', 'Cats---all---eat (`x`).', true],
    ['It is 1.', 'It is -1.', false],
    ['It is 1.', 'It is –1.', false],
    ['It is x.', 'It is -x.', false],
    ['It is 1.5.', 'It is 15.', false],
    ['It is 1--5.', 'It is 1, 5.', false],
    ['It is 1..5.', 'It is 1...5.', false],
    ['It is 1 Mb.', 'It is 1 mb.', false],
    ['It is (len + gap) * 2.', 'It is len + gap * 2.', false],
    ['Use a.b here.', 'Use a b here.', false],
    ['Use std::mem here.', 'Use std mem here.', false],
    ['Use f() here.', 'Use f here.', false],
    ['Use n! here.', 'Use n here.', false],
    ['Use --force here.', 'Use -force here.', false],
    ['Use ";" here.', 'Use "," here.', false],
    ["Use 'a' here.", 'Use "a" here.', false],
    ['Use camelCase.', 'Use camelcase.', false],
    ['Use the type T.', 'Use the type t.', false],
    ['Tell us now.', 'Tell US now.', false],
    ['Use <code>one, Two</code>.', 'Use <code>one two</code>.', false],
    ['<pre>\nstop;\n</pre>', '<pre>\nstop\n</pre>', false],
    ['It is \\\\( one, two \\\\).', 'It is \\\\( one two \\\\).', false],
    ['See https://a.example/Cat now.', 'See https://a.example/cat now.', false],
    ['If a = b.', 'If a != b.', false],
    ['If a < b.', 'If a > b.', false],
    ['It is $n$.', 'It is $N$.', false],
    ['It must stop.', 'It MUST stop.', false],
    ['See [it](https://a.example).', 'See [It](https://b.example).', false],
  ])('%j to %j: %s', async (before, after, isEditorial) => {
    const { rules } = await edit(before, after);
    expect(rules.map(({ editorial = false }) => editorial)).toEqual([isEditorial]);
  });

  test('take one line together', async () => {
    const { markdown } = await read(
      book('pets.a Cats eat', 'pets.b dogs bark.'),
      book('pets.a Cats eat.', 'pets.b Dogs bark.'),
    );
    expect(markdown).toContain(
      '### Rules\n\n- **Editorial** (only letter case or punctuation), in 2 rules: `pets.a`, `pets.b`\n',
    );
  });
});

test('text that becomes an HTML tag is a change to the rule', async () => {
  const { rules, markdown } = await edit('A list of \\<T> is long.', 'A list of <T> is long.');
  expect(rules).toMatchObject([{ change: 'changed' }]);
  expect(markdown).toContain('<del>\\<T></del><ins>\\<T> (an HTML tag, not text)</ins>');
});
