import fs from 'node:fs';
import path from 'node:path';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { beforeAll, expect, test } from 'vitest';
import { PROJECT, read } from '../support/tools.js';

const EXTENSION = path.join(PROJECT, 'editors/vscode');

/** As much of an editor's Markdown grammar as competes with ours. */
const HOST = {
  scopeName: 'text.html.markdown',
  patterns: [
    { name: 'markup.fenced_code.block.markdown', begin: '^(`{3,})', end: '^\\1$' },
    { name: 'comment.block.html', begin: '<!--', end: '-->' },
    {
      name: 'markup.quote.markdown',
      begin: '^> ?',
      while: '^> ?',
      patterns: [{ include: '$self' }],
    },
    { name: 'meta.link.markdown', match: '\\[[^\\]]*\\]' },
  ],
};

let markdown: textmate.IGrammar;
beforeAll(async () => {
  const [{ scopeName, path: file, injectTo }] = JSON.parse(read(EXTENSION, 'package.json'))
    .contributes.grammars;
  await oniguruma.loadWASM(
    fs.readFileSync(path.join(PROJECT, 'node_modules/vscode-oniguruma/release/onig.wasm')),
  );
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (scope) => (scope === scopeName ? JSON.parse(read(EXTENSION, file)) : HOST),
    getInjections: (scope) => (injectTo.includes(scope) ? [scopeName] : []),
  });
  markdown = (await registry.loadGrammar(HOST.scopeName))!;
});

/** Each piece of the text that we colour, with its scope. */
function coloured(text: string) {
  let state = textmate.INITIAL;
  return text.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = markdown.tokenizeLine(line, state);
    state = ruleStack;
    return tokens
      .filter(({ scopes }) => scopes.at(-1)!.endsWith('.spec'))
      .map(
        ({ startIndex, endIndex, scopes }) =>
          `${line.slice(startIndex, endIndex)} ${scopes.at(-1)!.replace(/\.spec$/, '')}`,
      );
  });
}

test('a marker is coloured only alone on its line, and outside code and comments', () => {
  expect(coloured('r[cat.purr]')).toEqual([
    'r[ keyword.other.rule',
    'cat.purr entity.name.tag.rule',
    '] keyword.other.rule',
  ]);
  expect(coloured('See r[i].\nr[a] b\n```rust\nr[i]\n```\n<!--\nr[a]\n-->')).toEqual([]);
});

test('each part of the notation has its scope', () =>
  expect(
    coloured(
      '```grammar,pets\n// Loud.\n@root Cat ->\n  `//`{1..3} | ~[U+000A] <any purr> _not `_`_[^n] TAIL_END?\n```',
    ),
  ).toEqual([
    'pets entity.name.namespace.category',
    '// Loud. comment.line.double-slash',
    '@root storage.modifier.root',
    'Cat entity.name.function.production',
    '-> keyword.operator.arrow',
    '`//` string.quoted.other.terminal',
    '{1..3} keyword.operator.quantifier',
    '| keyword.operator',
    '~ keyword.operator',
    '[ punctuation.section.group',
    'U+000A constant.character.unicode',
    '] punctuation.section.group',
    '<any purr> string.unquoted.prose',
    '_not `_`_ markup.italic.suffix',
    '[^n] string.other.link.footnote',
    'TAIL_END entity.name.type.nonterminal',
    '? keyword.operator.quantifier',
  ]));

test('a block ends at its own fence, also in a quote, and other fences are left alone', () => {
  const names = (text: string) => coloured(text).map((each) => each.split(' ')[0]);
  expect(names('~~~~grammar\nA\n```\nB\n~~~~\nC')).toEqual(['A', 'B']);
  expect(names('> ```grammar\n> A\n> ```\n> B')).toEqual(['A']);
  expect(names('```grammars\nA\n```\n````markdown\n```grammar\nB\n```\n````')).toEqual([]);
});
