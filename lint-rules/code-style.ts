import { isFenced, matches, offering } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';
import { sourceOf, spanOf } from '../src/markdown/nodes.js';

const LITERAL_OR_COMMENT =
  /r(#*)"[^]*?(?:"\1|$)|"(?:\\[^]|[^"\\])*"?|'(?:\\.|[^'\\])'|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const HIDDEN_LINE = /^ *#(?: .*)?$/gm;

const KEY_AND_STRING = /(?<=\w)(?: =|= )(?="\w)/g;
const LOPSIDED = 'This `=` has a space on one side only. Add the other.';

/** What is wrong in the code, what to put in its place, and the message. */
const FAULTS: readonly [pattern: RegExp, better: string, message: string][] = [
  [/=(?:(?<=[\w)\]]=)(?= )|(?<= =)(?=[\w(&[]))/g, ' = ', LOPSIDED],
  [
    /\}(?<=\{ [^{}\n]{0,100}[^\s{}]\})/g,
    ' }',
    'This block has a space after its `{` only. Add one before the `}`.',
  ],
  [
    /(?<!\$)\{(?=[^\s{}][^{}\n]{0,100} \})/g,
    '{ ',
    'This block has a space before its `}` only. Add one after the `{`.',
  ],
  [
    / :(?= )(?<=\b(?:trait|let) (?:mut )?\w+ :)/g,
    ':',
    'There is a space before this `:`. Remove it.',
  ],
];
const DEFINITION =
  /\b(?:enum|struct|union) \w+[^{};()]*\{[ \0]*\n(?:[^{}]|\{[^{}]*\})*?([^\s\0,{])[\s\0]*\n *\}/dg;

export const codeStyle: Lint = {
  id: 'code-style',
  summary: 'Uneven spacing or a missing trailing comma in a Rust example',
  details:
    'This is not a full formatter. It checks only the spaces around `=` and `:`, the spaces inside braces that open and close on one line, and the comma after the last field or variant of a multi-line type. Hidden lines are ignored.',
  whenOff: 'Your examples do not follow the Rust style guide.',
  level: 'warn',
  wrong: '```rust\nenum Pet {\n    Cat,\n    Dog\n}\nfn legs() -> u8 { 4}\n```\n',
  right: '```rust\nenum Pet {\n    Cat,\n    Dog,\n}\nfn legs() -> u8 { 4 }\n```\n',
  scope: 'chapter',
  reads: 'part',
  check({ text, nodes, report }) {
    for (const node of nodes('inlineCode')) {
      const { start } = spanOf(node);
      for (const fault of matches(sourceOf(text, node), KEY_AND_STRING, start))
        report(fault, offering(LOPSIDED, fault, ' = '));
    }
    for (const node of nodes('code')) {
      if (!/^rust\b/.test(node.lang ?? '') || !isFenced(text, node)) continue;
      const { start, end } = spanOf(node);
      const code = text
        .slice(start, end)
        .replace(/^ *>[ >]*/gm, (prefix) => ' '.repeat(prefix.length))
        .replace(LITERAL_OR_COMMENT, (found) =>
          (found.startsWith('/') ? '\0' : '_').repeat(found.length),
        )
        .replace(HIDDEN_LINE, (line) => '\0'.repeat(line.length));
      for (const [pattern, better, message] of FAULTS) {
        for (const fault of matches(code, pattern, start)) {
          const around = better.replace(text[fault.start - 1] === ' ' ? /^ / : /^/, '');
          report(
            fault,
            offering(message, fault, text[fault.end] === ' ' ? around.trimEnd() : around),
          );
        }
      }
      for (const { groups } of matches(code, DEFINITION)) {
        const after = start + (groups.indices?.[1]?.[1] ?? 0);
        if (/[\w)\]}>]/.test(groups[1] ?? ''))
          report(
            { start: after - 1, end: after },
            offering(
              'The last field or variant has no trailing comma. Add one.',
              { start: after, end: after },
              ',',
            ),
          );
      }
    }
  },
};
