import type { Lint } from '../src/lint/lint.js';
import { htmlTokens } from '../src/markdown/html.js';

/** The non-conforming elements of the HTML standard that turn up in prose, and what does their job. */
const INSTEAD = new Map([
  ['acronym', '`<abbr>`'],
  ['big', 'CSS'],
  ['blink', 'CSS'],
  ['center', 'CSS'],
  ['font', 'CSS'],
  ['marquee', 'CSS'],
  ['nobr', 'CSS'],
  ['strike', '`~~` or `<s>`'],
  ['tt', 'backticks or `<code>`'],
  ['xmp', 'a code block'],
]);

export const htmlObsolete: Lint = {
  id: 'html-obsolete',
  summary: 'An element that is obsolete in the HTML standard',
  whenOff: 'Your theme styles these elements.',
  level: 'warn',
  wrong: 'Run <tt>feed</tt> twice a day.\n',
  right: 'Run `feed` twice a day.\n',
  scope: 'chapter',
  reads: 'part',
  check({ text, nodes, report }) {
    for (const token of nodes('html').flatMap((node) => htmlTokens(text, node))) {
      if (token.kind === 'tag' && !token.closing && INSTEAD.has(token.name))
        report(token, `\`<${token.name}>\` is obsolete. Use ${INSTEAD.get(token.name)}.`);
    }
  },
};
