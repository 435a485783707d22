import fc from 'fast-check';
import type { Nodes, Root } from 'mdast';
import { visit } from 'unist-util-visit';
import { expect, test } from 'vitest';
import { hostOf } from '../../src/markdown/host.js';
import { eachNode, sourceOf, spanOf } from '../../src/markdown/nodes.js';
import { chapter } from '../support/chapters.js';
import { FUZZ_TIMEOUT, fuzzing } from '../support/fuzz.js';
import { parseMarkdown } from '../support/parse.js';

const PREFIXES = [
  '',
  '',
  '',
  '',
  '> ',
  '>',
  '- ',
  '1. ',
  '  ',
  '    ',
  '\t',
  ': ',
  '[^n]: ',
  '- [ ] ',
];
const CONTENTS = [
  ...[
    '',
    '',
    '',
    'text',
    'a  ',
    'a\\',
    '*a* [x] ![x] [^n] [y][x]',
    '[[x]](u)',
    '_a **b_ ~c~ !',
    '`a',
    '\0',
  ],
  ...['r[a.b]', 'r[a', '# Title {#id}', '# a #', '#', '===', '---', '-', '[!NOTE]', '+++', 'a: b'],
  ...[
    '```',
    '```rust',
    '~~~',
    '<div>',
    '</pre>',
    '<pre>',
    '<!--',
    '-->',
    'a <!-- b',
    '$$',
    '$a$ \\\\(b\\\\)',
  ],
  ...[
    '| a | `b\\|` |',
    'a | b',
    '|---|---|',
    '- | -:',
    '|',
    '[x]: u',
    '[x]:',
    '"title"',
    '[y',
    'z]: <u>',
  ],
];

const line = fc
  .tuple(fc.array(fc.constantFrom(...PREFIXES), { maxLength: 2 }), fc.constantFrom(...CONTENTS))
  .map(([prefixes, content]) => prefixes.join('') + content);
const texts = fc.oneof(
  fc
    .tuple(
      fc.array(line, { maxLength: 20, size: 'max' }),
      fc.constantFrom('\n', '\n', '\r\n', '\r'),
    )
    .map(([lines, ending]) => lines.join(ending)),
  fc.nat().map((seed) => chapter(seed)),
);
const hosts = fc.constantFrom(
  hostOf('0.5'),
  hostOf('0.4'),
  hostOf('0.5', { mathjax: true, preprocessors: { katex: {} } }),
);

function walksAgree(tree: Root) {
  const [ours, theirs]: [Nodes[], Nodes[]] = [[], []];
  eachNode(tree, (node, parent) => ours.push(node, parent));
  visit(tree, (node, _, parent) => void (parent && theirs.push(node, parent)));
  return ours.length === theirs.length && ours.every((node, index) => node === theirs[index]);
}

/** The first node that is not inside its parent and after its sibling, or is not where it says. */
function misplaced(text: string, parent: Nodes): Nodes | undefined {
  let done = spanOf(parent).start;
  for (const node of 'children' in parent ? parent.children : []) {
    const { start, end } = spanOf(node);
    const lines = text.slice(0, start).split(/\r\n?|\n/);
    const { line, column } = node.position!.start;
    const source = sourceOf(text, node);
    const isRight =
      done <= start &&
      start <= end &&
      end <= spanOf(parent).end &&
      line === lines.length &&
      column === lines.at(-1)!.length + 1 &&
      (node.type !== 'text' || /[\\&\r\n\0]/.test(source) || source === node.value);
    const wrong = isRight ? misplaced(text, node) : node;
    if (wrong) return wrong;
    done = end;
  }
  return undefined;
}

test(
  'every node is where it says, and `eachNode` meets them as `visit` does',
  { timeout: FUZZ_TIMEOUT },
  () => {
    fc.assert(
      fc.property(texts, hosts, (text, host) => {
        const tree = parseMarkdown(text, host);
        expect(misplaced(text, tree)).toBeUndefined();
        expect(walksAgree(tree)).toBe(true);
      }),
      fuzzing(600),
    );
  },
);
