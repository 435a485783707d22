import type { Lint } from '../src/lint/lint.js';

const BOOK = {
  'book.toml': '[preprocessor.spec]\ngrammar-bindings = "bindings.toml"\n',
  'src/a.md': '# A\n\n```grammar,pets\n@root Pet -> `cat`\n```\n',
};

export const grammarBindings: Lint = {
  id: 'grammar-bindings',
  summary: 'An error in the bindings of the grammar',
  details:
    'The file that `grammar-bindings` names must be valid, and the productions and rules that it names must exist. Most of these errors also stop `spec-lint grammar` from running.',
  level: 'error',
  correctness: true,
  wrong: { ...BOOK, 'bindings.toml': 'start = "Pets"\n' },
  right: { ...BOOK, 'bindings.toml': 'start = "Pet"\n' },
  scope: 'book',
  check({ bindingsFaults, report }) {
    for (const { place, message } of bindingsFaults()) report(place, message);
  },
};
