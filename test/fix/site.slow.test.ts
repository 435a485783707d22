// The real mdBook builds each book before and after `--fix`. Nothing here asks our own parser what a page says.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { chapter, NAMES_CHAPTER } from '../support/chapters.js';
import { FUZZ_TIMEOUT } from '../support/fuzz.js';
import { bookFiles, buildBook, hasMdbook } from '../support/mdbook.js';
import { random } from '../support/random.js';
import { folder, hasCorpus, lintJson, read, SHARED, specLint } from '../support/tools.js';

const TOML = `mdbook-version = "0.5"\nreader-tools = false\nstd-links = "index"\nlint-on-build = "off"
[output.html.search]\nenable = false\n[output.html.print]\nenable = false`;

const EXTRAS = [
  '> **Note**: Cats\n> sleep.',
  '> WARNING:\n> Cats bite.',
  'Cats — and\u00A0dogs\tsleep 1–2 hours.',
  '[It](names.html#names) and\n[`std::mem::swap`](../std/mem/fn.swap.html).',
  '[a.b][a.b], [it](names.md#r-c.d).',
  '[spare]: names.md\n[Spare]: names.md',
  '$$\na % b\nc\n$$',
];

/** What the lints declare, taken out of both versions: boxes, the place of a label, a std page's crate, spaces in Chinese. */
const DECLARED: [RegExp, string][] = [
  [/<p class="alert-title">.*?(Note|Warning)<\/p>\s*<p>/g, '<p>$1: '],
  [/<p class="alert-title">.*?(Note|Warning)<\/p>/g, '<p>$1:</p>'],
  [/(?<=<blockquote>\s*<p>)<strong>Note<\/strong>:/g, 'Note:'],
  [/(?<=<blockquote>\s*<p>)WARNING:/g, 'Warning:'],
  [/<div class="alert alert-\w+">|(?<=<\/blockquote>\s*)<\/div>/g, ''],
  [/<div class="rule" id="[^"]*">.*?<\/div>\n/g, ''],
  [/\.\.\/core\//g, '../std/'],
  [/(?<=猫)\s+|\s+(?=猫)/g, ''],
];

/** The page as a browser shows it, which folds white space outside `pre`, and shows none at the end of it or of a block. */
function shown(html: string) {
  const ids =
    html
      .match(/ id="[^"]*"/g)
      ?.sort()
      .join('') ?? '';
  const parts = DECLARED.reduce(
    (text, [pattern, to]) => text.replace(pattern, to),
    html.replace(/\r\n?/g, '\n').replaceAll('<!---->', ''),
  )
    .replace(/\s+(?=(?:<\/\w+>)*(?:\s*$|<\/(?:li|dd|blockquote)>))/g, '')
    // In a tight list, a production stands in a `div` that has no look of its own.
    .replace(/<div>\s*(<p>(?:(?!<\/p>)[^])*<\/p>)\s*<\/div>/g, '$1')
    .split(/(<pre[\s>][^]*?<\/pre>)/)
    .map((part, index) =>
      index % 2
        ? part.replace(/\s*(?=<\/code><\/pre>$)/, '')
        : part
            .replace(/[ \t\n]+/g, ' ')
            .replace(/ ?(<\/?(?:p|li|d[dt]|blockquote|[uod]l|br|hr|h\d|div)\b[^>]*>) ?/g, '$1'),
    );
  return `${parts
    .join('')
    .trim()
    .replace(/<(?=p>|li>|h\d|d[dt]>)/g, '\n<')}\n${ids}`;
}

/** Some chapters include part of the next one, or a file that is no chapter. */
function generatedBook(first: number, count: number) {
  const files: Record<string, string> = {};
  for (let index = 0; index < count; index++) {
    const { pick, chance, between } = random(first + index + 0x5eed0000);
    const lines = `${chance(0.3) ? `${pick(EXTRAS)}\n\n` : ''}${chapter(first + index)}`.split(
      '\n',
    );
    const [from, to] = [between(1, lines.length), between(0, 6)];
    const selector = pick([
      `:${from}`,
      `:${from}:`,
      `::${from}`,
      `:${from}:${from + to}`,
      ':part',
      ':part',
      '',
      '',
    ]);
    if (chance(0.12)) {
      const [open, close] = pick([
        ['<!-- ', ' -->'],
        ['// ', ''],
      ]);
      if (selector === ':part') {
        lines.splice(from + to, 0, `${open}ANCHOR_END: part${close}`);
        lines.splice(from - 1, 0, `${open}ANCHOR: part${close}`);
      }
      const directive = `{{#include c${index}.md${selector}}}`;
      files[`i${index}.md`] = pick([
        `${directive}\n`,
        `${directive}\n`,
        `See [own].\n\n${directive}\n`,
        `\`\`\`\`\`text\n${directive}\n\`\`\`\`\`\n`,
      ]);
    }
    files[`c${index}.md`] = lines.join('\n');
  }
  return files;
}

const BATCH = 500;
const CRASHED_ON = /panicked[^]*?`([ci]\d+\.md)`/;

function fixAndCompare(chapters: Record<string, string>) {
  const cwd = folder({
    ...bookFiles({ ...chapters, ...NAMES_CHAPTER }, TOML),
    'theme/index.hbs': '{{{ content }}}',
    ...Object.fromEntries(['x', 'x y', 'a b'].map((name) => [`src/${name}.png`, ''])),
  });
  const build = () => buildBook(cwd);
  // mdBook panics on some HTML, and a chapter that it cannot build has no page to compare.
  let site = build();
  for (; site.status !== 0; site = build()) {
    const name = CRASHED_ON.exec(site.stderr)?.[1];
    if (!name || read(cwd, `src/${name}`) === '') throw new Error(site.stderr.slice(-2000));
    fs.writeFileSync(path.join(cwd, 'src', name), '');
  }
  const names = [...Object.keys(chapters), 'toc.md'];
  const pages = () => names.map((name) => shown(site.html(name.replace('.md', '.html'))));
  const before = { pages: pages(), findings: lintJson([], { cwd }) };
  expect(specLint(['--fix'], { cwd }).stderr).toMatch(/^Fixed \d+ findings/);
  expect(build().status).toBe(0);
  const after = { pages: pages(), findings: lintJson([], { cwd }) };

  names.forEach((name, index) => {
    const typed =
      chapters[name] + (name.startsWith('i') ? `\n${chapters[name.replace('i', 'c')]}` : '');
    expect.soft(after.pages[index], JSON.stringify(typed)).toBe(before.pages[index]);
  });
  const old = before.findings.map(({ file, rule }) => `${file} ${rule}`);
  const fresh = after.findings.filter(
    ({ file, rule }) => !old.splice(old.indexOf(`${file} ${rule}`) >>> 0, 1).length,
  );
  expect.soft(fresh).toEqual([]);
  expect(after.findings.filter(({ fixable }) => fixable)).toEqual([]);
  expect(specLint(['--diff'], { cwd }).stdout).toBe('');
  const [wrapped = 0, left = 0] = [before, after].map(
    ({ findings }) => findings.filter(({ rule }) => rule === 'line-wrap').length,
  );
  fs.rmSync(cwd, { recursive: true });
  return { wrapped, left };
}

describe.runIf(hasMdbook())(
  'no page differs but as declared, no finding is new, and a second run changes nothing',
  () => {
    test.runIf(hasCorpus('corpus/markdown-examples.json'))(
      'the examples of the specifications',
      { timeout: 600_000 },
      () => {
        const examples = Object.values<string>(
          JSON.parse(read(SHARED, 'corpus/markdown-examples.json')),
        );
        const { wrapped, left } = fixAndCompare(
          Object.fromEntries(examples.map((text, index) => [`c${index}.md`, text])),
        );
        expect(left).toBeLessThan(wrapped);
      },
    );

    const chapters = Number(process.env.FUZZ_CHAPTERS ?? BATCH);
    test(`${chapters} generated chapters`, { timeout: FUZZ_TIMEOUT + 1000 * chapters }, () => {
      const first = Number(process.env.FUZZ_SEED ?? 0);
      const total = { wrapped: 0, left: 0 };
      for (let done = 0; done < chapters; done += BATCH) {
        const { wrapped, left } = fixAndCompare(
          generatedBook(first + done, Math.min(BATCH, chapters - done)),
        );
        total.wrapped += wrapped;
        total.left += left;
      }
      process.stderr.write(`Of ${total.wrapped} wrapped paragraphs, ${total.left} are left.\n`);
      expect(total.left / total.wrapped).toBeLessThan(0.05);
    });
  },
);
