// Writes the page of a lint from its description and examples.
import type { RootContent } from 'mdast';
import { writeMarkdown } from '../../markdown/remark/write.js';
import { type LintResult, oneLine } from './format.js';
import { SPEC_LINTS } from '../levels.js';
import type { Example, Lint } from '../lint.js';
import { describeOptions } from '../options.js';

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

function exampleBlocks(title: string, example: Example = {}): RootContent[] {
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

export function defaultsOf({ id, level, correctness, fixable, englishOnly }: Lint): string {
  const language =
    englishOnly === 'american' ? 'American English only' : englishOnly && 'English only';
  return [
    level,
    correctness && 'correctness',
    SPEC_LINTS.has(id) && 'spec',
    fixable && 'fix',
    language,
  ]
    .filter(Boolean)
    .join(', ');
}

const SHOWN_FINDINGS = 3;
const STAYS_ON =
  'Rarely, because it finds things that are broken for readers or for mdBook. To allow a single case, use a suppression comment.';

function optionsTable(lint: Lint): string | undefined {
  const rows = describeOptions(lint).map(
    ({ name, fallback, description }) =>
      `| \`${name}\` | ${fallback ? `\`${fallback}\`` : 'None'} | ${description} |`,
  );
  if (rows.length === 0) return undefined;
  const key = lint.id.includes('/') ? `"${lint.id}"` : lint.id;
  const where = `Under \`[preprocessor.spec.lint.${key}]\`, beside \`level\`:`;
  return [
    '## Options',
    '',
    where,
    '',
    '| Key | Default | Meaning |',
    '|---|---|---|',
    ...rows,
  ].join('\n');
}

/** Our lints link to the manual from `docs/lints`. Anywhere else, `locate` says where a page is. */
export function withManualAt(lint: Lint, locate: (page: string) => string): Lint {
  if (lint.plugin || !lint.details) return lint;
  const details = lint.details.replace(
    /\[([^\]]+)\]\(\.\.\/([\w-]+\.md)[^)]*\)/g,
    (_, text: string, page: string) => `${text} (\`${locate(page)}\`)`,
  );
  return { ...lint, details };
}

/** A lint's page, as Markdown: for `spec-lint explain` and for the docs. `findings` are those of its wrong example. */
export function explain(lint: Lint, findings: readonly LintResult[]): string {
  const value = findings
    .slice(0, SHOWN_FINDINGS)
    .map((finding) => oneLine(finding))
    .join('\n');
  const examples = writeMarkdown([
    ...exampleBlocks('Wrong', lint.wrong),
    ...(value ? [{ type: 'code', lang: 'text', value } as const] : []),
    ...exampleBlocks('Right', lint.right),
  ]);
  const whenOff = lint.whenOff ?? (lint.correctness && !lint.plugin && STAYS_ON);
  const parts = [
    `# ${lint.id}`,
    `${lint.summary}.`,
    lint.details,
    `Default: ${defaultsOf(lint)}.`,
    examples.trimEnd(),
    optionsTable(lint),
    whenOff && `## When to turn it off\n\n${whenOff}`,
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}
