// Writes large books and test suites for the benchmark.
import fs from 'node:fs';
import path from 'node:path';

const RULES_PER_CHAPTER = 50;

function write(root: string, name: string, content: string): void {
  fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
  fs.writeFileSync(path.join(root, name), content);
}

/** A clean book in which every rule links to one in the next chapter, and every tenth has a note. */
export function writeMadeUpBook(root: string, rules: number): void {
  const chapters = Array.from({ length: rules / RULES_PER_CHAPTER }, (_, index) => index);
  write(root, 'book.toml', '[book]\ntitle = "Made up"\n\n[preprocessor.spec]\n');
  write(
    root,
    'src/SUMMARY.md',
    chapters.map((chapter) => `- [Chapter ${chapter}](c${chapter}.md)\n`).join(''),
  );
  for (const chapter of chapters) {
    const body = Array.from({ length: RULES_PER_CHAPTER - 1 }, (_, rule) => {
      const note = rule % 10 === 0 ? '\n> [!NOTE]\n> This is worth knowing.\n' : '';
      return `\nr[c${chapter}.r${rule}]\nA *thing* of kind \`k${rule}\` must be as [c${(chapter + 1) % chapters.length}.r${rule}] says.\n${note}`;
    });
    write(root, `src/c${chapter}.md`, `r[c${chapter}]\n# Chapter ${chapter}\n${body.join('')}`);
  }
}

/** A stand-in for a checkout of rust-lang/rust, in which one test in fifty cites one of `ids`. */
export function writeMadeUpTests(root: string, files: number, ids: readonly string[]): void {
  write(root, 'src/ci/channel', 'nightly\n');
  for (let index = 0; index < files; index++) {
    const citation = index % 50 === 0 ? `//@ reference: ${ids[index % ids.length]}\n` : '';
    write(
      root,
      `tests/ui/d${index % 1000}/t${index}.rs`,
      `${citation}${'fn main() { let _ = 1; }\n'.repeat(40)}`,
    );
  }
}

/** A book of one file with so many wrapped paragraphs. Joining every tenth would make a link, so that fix is withheld. */
export function writeWrappedBook(root: string, findings: number): void {
  const paragraphs = Array.from({ length: findings }, (_, index) =>
    index % 10 === 0 ? `Cat ${index} has [bowl](<of\nmilk>).\n` : `Cat ${index} sleeps\nby day.\n`,
  );
  write(
    root,
    'book.toml',
    '[preprocessor.spec.lint]\nlink-broken = "off"\nhtml-unbalanced = "off"\n',
  );
  write(root, 'src/SUMMARY.md', '- [Cats](cats.md)\n');
  write(root, 'src/cats.md', paragraphs.join('\n'));
}
