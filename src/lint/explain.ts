// Writes the page of a lint from its description and examples.
import type { RootContent } from 'mdast';
import { writeMarkdown } from '../markdown/write.js';
import type { Example, Lint } from './lint.js';

const VISIBLE: Readonly<Record<string, string>> = {
  '\t': '⇥',
  '\r': '␍',
  '\u00A0': '⍽',
  ' ': '·',
  '\0': '␀',
};

export function exampleFiles(example: Example): Record<string, string> {
  return typeof example === 'string' ? { 'src/a.md': example } : example;
}

function exampleBlocks(title: string, example: Example): RootContent[] {
  const files = Object.entries(exampleFiles(example));
  return files.flatMap(([name, content], index): RootContent[] => {
    const value = content.replace(
      /[\t\r\u00A0\0]| (?= *$)/gm,
      (character) => VISIBLE[character] ?? character,
    );
    const lead = index === 0 ? title : 'and';
    return [
      {
        type: 'paragraph',
        children:
          typeof example === 'string'
            ? [{ type: 'text', value: `${title}:` }]
            : [
                { type: 'text', value: `${lead}, in ` },
                { type: 'inlineCode', value: name },
                { type: 'text', value: ':' },
              ],
      },
      {
        type: 'code',
        lang: name.endsWith('.toml') ? 'toml' : name.endsWith('.md') ? 'markdown' : 'text',
        value: value.endsWith('\n') ? value.slice(0, -1) : `${value}∎`,
      },
    ];
  });
}

export function defaultsOf({ level, fixable, englishOnly }: Lint): string {
  return [level, fixable && 'fix', englishOnly && 'English only'].filter(Boolean).join(', ');
}

/** A lint's page, as Markdown: for `spec-lint explain` and for the docs. */
export function explain(lint: Lint): string {
  const examples = writeMarkdown([
    ...exampleBlocks('Wrong', lint.wrong),
    ...exampleBlocks('Right', lint.right),
  ]);
  return [
    `# ${lint.id}`,
    `${lint.summary}.`,
    lint.details,
    `Default: ${defaultsOf(lint)}.`,
    examples,
  ]
    .filter(Boolean)
    .join('\n\n');
}
