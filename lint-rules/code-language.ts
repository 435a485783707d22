import { guessing, spanOfWord, writing } from '../src/base/diagnosis.js';
import { slips } from '../src/base/suggest.js';
import { fenceWords, firstLine, isFenced } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';

export const codeLanguage: Lint = {
  id: 'code-language',
  summary: 'A fence with no language, or with a misspelt `grammar`',
  details: '`mdbook test` compiles a code block that has no language as Rust.',
  whenOff: 'Your code blocks with no language are Rust, as `mdbook test` assumes.',
  level: 'error',
  wrong: '```\nfeed --all\n```\n',
  right: '```sh\nfeed --all\n```\n',
  scope: 'chapter',
  reads: 'part',
  check({ text, nodes, report }) {
    for (const code of nodes('code')) {
      if (!code.lang && isFenced(text, code))
        report(firstLine(text, code), 'This fence has no language. Name one, or `text`.');
      const [language = 'grammar'] = fenceWords(code);
      if (language !== 'grammar' && slips(language.toLowerCase(), 'grammar', 1) <= 1)
        report(
          firstLine(text, code),
          guessing(`\`${language}\` makes this a plain code block.`, 'grammar', (meant) =>
            writing(meant, spanOfWord(text, firstLine(text, code), language)),
          ),
        );
    }
  },
};
