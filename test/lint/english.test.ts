import path from 'node:path';
import { expect, test } from 'vitest';
import { dictionaryEntries } from '../../scripts/dictionary.js';
import { openDictionary } from '../../src/lint/english/dictionary.js';
import { findings } from '../support/books.js';
import { expectOne } from '../support/marked.js';
import { PROJECT } from '../support/tools.js';

const rust = (code: string) => `\`\`\`rust\n${code}\n\`\`\`\n`;

const WRONG = [
  ['spelling', 'We ‸recieve it.\n', '"receive"'],
  ['spelling', 'It ‸occured twice.\n', '"occurred"'],
  ['spelling', 'Keep them ‸seperate.\n', '"separate"'],
  ['spelling', 'The cat ‸wich sleeps.\n', '"which"'],
  ['spelling', 'It is ‸truely fed.\n', '"truly"'],
  ['spelling', 'Call the ‸funtion.\n', '"function"'],
  ['word-article', 'It is ‸a 8-bit ABI.\n', 'write "an"'],
  ['word-article', 'It is ‸a ABI.\n', 'write "an"'],
  ['spelling', 'Feed ‸teh cat.\n', '"the"'],
  ['spelling', 'It is hungry. ‸Asssignment follows.\n', '"Assignment"'],
  ['spelling', 'A pattern is a ‸patern.\n', '"pattern"'],
  ['spelling', '## A ‸canadidate\n', '"candidate"'],
  [
    'spelling',
    `> ${rust('let a = 1; // ‸Intialize it.').replace(/\n(?=.)/g, '\n> ')}`,
    '"Initialize"',
  ],
  ['spelling-american', 'It is ‸labelled so.\n', '"labeled"'],
  ['spelling-american', 'It is ‸monomorphised.\n', '"monomorphized"'],
  ['spelling-american', rust('// Undefined ‸behaviour.'), '"behavior"'],
  [
    'spelling-name',
    `\`do_not_feed\`, \`do_not_feed\`, \`do_not_feed\`, \`‸do_no_feed\`\n`,
    '`do_not_feed`',
  ],
  ['word-article', 'It gives ‸a an error.\n', 'two articles'],
  ['word-article', 'It is ‸an [misaligned] pointer.\n', 'write "a"'],
  ['word-article', '> It is ‸a\n> *inner* attribute.\n', 'write "an"'],
  ['word-article', 'It takes ‸a `impl` block.\n', 'write "an"'],
  ['word-article', '‸An union waits.\n', 'write "A"'],
  ['word-article', 'Wait ‸a hour.\n', 'write "an"'],
  ['word-choice', 'It can be ‸casted.\n', '"cast"'],
  ['word-choice', 'It may ‸used once.\n', '"be used"'],
  ['word-choice', 'It can be ‸borrow here.\n', '"borrowed"'],
  ['word-choice', "It is aware of ‸it's size.\n", '"its"'],
  ['full-stop', '> [!NOTE]\n> A cat sleeps for most of the da‸y\n', 'full stop'],
  ['full-stop', '- It eats.\n- It sleeps for most of the da‸y\n- It purrs.\n', 'full stop'],
  ['sentence-start', 'r[a.b]\n‸cats sleep.\n', '"Cats"'],
  ['sentence-start', 'It does not support‸. unwinding or calls, etc. at all.\n', 'Remove it'],
  ['full-stop', 'r[a.b]\n* If it is fed then it will slee‸p\n', 'full stop'],
  ['curly-quote', 'The cat‸’s `’` bowl.\n', "`'`"],
  ['html-obsolete', '‸<strike>Dogs</strike>\n', '`~~`'],
  ['quote-mark-stray', '> It may be used ‸> anywhere.\n', 'Remove'],
  ['punctuation-space', 'It is‸  fed.\n', 'more than one'],
  ['punctuation-space', 'The ‸`nap `attribute.\n', 'inside its backticks'],
  ['punctuation-space', 'It is fed‸.Then it sleeps.\n', 'missing'],
  ['oxford-comma', 'It takes `a`, ‸`b` or `c`.\n', 'comma'],
  ['oxford-comma', '# For pets\n\nTake cats, ‸dogs or mice.\n', 'comma'],
  ['word-article', 'Pets\n\n‸A apple fell.\n', '"An"'],
  ['punctuation-space', 'It is fed‸ .\n\nIt sleeps.\n', 'before this punctuation'],
  ['dash-short', '- [a] --- A.\n- [b] --- B.\n- [c] ‸- C.\n', '`---`'],
  ['code-style', rust('let a: (u8, u8)‸= (1, 2);'), 'one side'],
  ['code-style', rust('struct A {\n    a: Vec<u8‸> // Bytes.\n}'), 'trailing comma'],
  ['code-attribute', '```rust‸,\nf();\n```\n', 'comma'],
];

const RIGHT = [
  ['spelling', 'The unsized, droppable scrutinees are reborrowed by rustc on macOS.\n'],
  ['spelling', 'See `recieve`, <https://a.example/recieve>, a/recieve.rs and [x](recieve.md).\n'],
  ['spelling', 'See [the text][a.recieve], and [a.recieve].\n'],
  ['spelling', 'It is matched: matced, matced and matced.\n'],
  ['spelling', 'The field `patern` is a pattern, so set patern.\n'],
  ['spelling', 'Ask Anderssen about the colour.\n'],
  ['spelling', rust('let s = "recieve"; // Calls recieve() on `recieve`.')],
  ['spelling-american', 'A precise contour, in parentheses, with `colour`.\n'],
  [
    'word-article',
    'A unit, an unused one, a one-off, an `fn`, a `usize`, an RFC, an x86, a URL.\n',
  ],
  ['word-article', "Take plan A instead, with 'a outliving it, if a is odd.\n"],
  ['word-choice', 'It can be zero in size, may be ready to go, and can proceed.\n'],
  [
    'full-stop',
    'A cat eats any one of\n\n- fish from the sea or from a tin\n- meat from the farm or from a tin\n',
  ],
  ['full-stop', 'A cat sleeps for most of the day.[^1] [More](a.md)\n\n[^1]: Yes.\n'],
  ['sentence-start', 'r[a.b]\nrustc accepts it.\n'],
  ['quote-mark-stray', 'If x > y, or `a` > `b`, open File > Save.\n'],
  [
    'punctuation-space',
    'It ends.  Then 1,000 of `a`, `b` use a .md file, e.g., this...\n\n| a  | b |\n|---|---|\n',
  ],
  [
    'oxford-comma',
    'It ends, with or without food. If fed, cats and dogs sleep. However, cats or dogs bite.\n',
  ],
  ['punctuation-space', '# Cats\n\n![](a.png) , said he.\n'],
  ['quote-mark-stray', 'That is what it is for.\n\nr[a.b]\n`a` > `b` holds.\n'],
  ['dash-short', 'A --- b --- c. One -- <br>\r\n\r\n## Two\r\n'],
  ['oxford-comma', 'Pets.\n\nIf fed, cats and dogs sleep.\n'],
  ['dash-short', 'Cats -- all of them -- sleep --- mostly.\n'],
  ['code-style', rust('let s = "a= {b }"; // a= b\nfor i in 0..=n { f(i) }\nstruct A { a: u8 }')],
  ['word-choice', 'See rust-lang and unicode.org.\n'],
];

test.each(WRONG)('%s finds one fault, at ‸: %j', expectOne);

test.each(RIGHT)('%s finds nothing: %j', async (id, text) =>
  expect(await findings(text, id)).toEqual([]),
);

test('wrapped lines and trailing spaces change no finding', async () => {
  const paragraphs = [...WRONG, ...RIGHT].filter(
    ([, text]) => /^[^\n#|<>]*\n$/.test(text!) && !text!.includes('  '),
  );
  expect(paragraphs.length).toBeGreaterThan(30);
  for (const [id, marked] of [
    ...paragraphs,
    ['sentence-start', '[!NOTE]\n> cats sleep by day.\n'],
  ]) {
    const text = `> [!NOTE]\n> ${marked!.replace(/‸|^\[!NOTE\]\n> /g, '')}`;
    const said = async (each: string) =>
      (await findings(each, id)).map(({ message }) => message.replace(/[\s>]+/g, ' '));
    const wrapped = text.replace(/`[^`]*`|(?<!>) (?=[\w`[*,.])/g, (found) =>
      found === ' ' ? ' \r\n>  ' : found,
    );
    expect(await said(wrapped.replace(/\n$/, '  \n')), text).toEqual(await said(text));
  }
});

test('a word that another chapter uses shows what was meant', async () => {
  expect(await findings({ 'src/a.md': 'It is matced.\n' }, 'spelling')).toEqual([]);
  expect(
    await findings({ 'src/a.md': 'It is matced.\n', 'src/b.md': 'It is matched.\n' }, 'spelling'),
  ).toMatchObject([
    { file: 'src/a.md', suggestions: [{ edits: [{ column: 7, endColumn: 13, text: 'matched' }] }] },
  ]);
});

test('the graph of words agrees with the list that it was made from', async () => {
  const dictionary = openDictionary(path.join(PROJECT, 'data'));
  const entries = [...(await dictionaryEntries())].sort();
  const words = new Set(entries.filter(([, mark]) => mark[0] !== '>').map(([word]) => word));
  const misspellings = entries.filter(([, mark]) => mark[0] === '>');
  expect(misspellings.map(([word]) => dictionary.entry(word))).toEqual(
    misspellings.map(([, mark]) => ({ kind: 'misspelling', meant: mark.slice(1) })),
  );
  const sample = [...words].filter((_, index) => index % 97 === 0 || index === words.size - 1);
  for (const word of sample.flatMap((each) => [each, `${each}z`, each.slice(0, -1)]))
    expect(dictionary.has(word), word).toBe(words.has(word));
  for (const word of sample.filter((each) => each.length > 3)) {
    expect(dictionary.neighbours(word.slice(0, 2) + word.slice(3))).toContain(word);
    expect(dictionary.neighbours(`${word}q`)).toContain(word);
  }
});
