import { nameSpan } from '../src/grammar/analyse.js';
import type { Lint } from '../src/lint/lint.js';
import { shift } from '../src/markdown/nodes.js';

const UPPER_SNAKE = /^[A-Z][A-Z0-9]*(?:_[A-Z0-9]+)*$/;
const CAMEL_CASE = /^[A-Z][A-Za-z0-9]*$/;

export const grammarName: Lint = {
  id: 'grammar-name',
  summary: 'A production named in neither `UPPER_SNAKE` nor `CamelCase`',
  details:
    'Names with non-ASCII characters are allowed. So is a production that consists only of prose which contains its own name, as one for a Unicode property does.',
  whenOff: 'Your grammar has another naming scheme.',
  level: 'warn',
  wrong: '```grammar,pets\n@root house_cat -> `cat`\n```\n',
  right: '```grammar,pets\n@root HouseCat -> `cat`\n```\n',
  scope: 'chapter',
  reads: 'part',
  check({ facts, report }) {
    for (const { productions, shifts } of facts.grammars) {
      for (const production of productions) {
        const { name, body } = production;
        // Of `bare-key`, only `bare` was read, and the syntax error says how to write it.
        if (body.kind === 'invalid' && /^-\w/.test(body.text)) continue;
        const borrowed = body.kind === 'prose' && body.note.text.includes(name);
        if (UPPER_SNAKE.test(name) || CAMEL_CASE.test(name) || /\W/.test(name) || borrowed)
          continue;
        report(
          shift(shifts, nameSpan(production)),
          `Name \`${name}\` in \`UPPER_SNAKE\` if it is a token, or else in \`CamelCase\`.`,
        );
      }
    }
  },
};
