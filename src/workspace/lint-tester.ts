// Runs one lint on small books in memory: for its page, for our tests, and for those of a plugin.
import { sameItems } from '../base/collections.js';
import { type SourceFile, sourceFile } from '../book/source.js';
import { NO_FILES, overlay } from '../book/store.js';
import { docsInMemory } from '../lint/helpers/siblings.js';
import type { Example, Lint } from '../lint/lint.js';
import { exampleFiles } from '../lint/output/explain.js';
import { type LintResult, oneLine, show } from '../lint/output/format.js';
import { identity } from '../lint/runner.js';
import { checkedFindings, fixAll } from './fix.js';
import type { Settings } from './settings.js';
import type { Snapshot } from './snapshot.js';
import { inStore } from './sources.js';
import { openWorkspace } from './workspace.js';

export interface LintTester {
  /** What the lint finds, whatever its default level. */
  findings(example: Example): Promise<LintResult[]>;
  /** The example after the lint's fixes. */
  fixed(example: Example): Promise<Example>;
  /** Rejects, saying why, unless `wrong` has a finding, `right` has none, a fix turns the one into the other, and an editor finds the same. */
  checkExamples(): Promise<void>;
}

/** Files of an example that stand for the tests of rustc. */
const RUSTC_TESTS = 'rust/tests/';
/** Files of an example that stand for `--docs-root`. */
const DOCS = 'docs/';

function quoted(example: Example): string {
  return Object.entries(exampleFiles(example))
    .map(([name, text]) => `\n  ${name}:\n${text.replace(/^/gm, '    ')}`)
    .join('');
}

function snapshotOf(example: Example, settings: Settings): Snapshot {
  const files = Object.entries(exampleFiles(example));
  const store = overlay(NO_FILES, new Map(files.map(([name, text]) => [name, Buffer.from(text)])));
  const rustcTests = (): SourceFile[] =>
    files.filter(([name]) => name.startsWith(RUSTC_TESTS)).map((file) => sourceFile(...file));
  const pages = files.flatMap(([name, text]) =>
    name.startsWith(DOCS) ? [[name.slice(DOCS.length), text] as const] : [],
  );
  const docs = pages.length > 0 ? docsInMemory(new Map(pages)) : undefined;
  const { lints, dataDirectory, notice } = settings;
  return openWorkspace(inStore({ root: dataDirectory, bareSrc: 'src' }, store), {
    ...{ lints, dataDirectory, notice, rustcTests, docs },
    env: {},
    stdMode: 'index',
  }).snapshot();
}

/** The example as it is, twice over, and with text above each marker and heading so that a part starts there. */
function variantsOf(example: Example): Example[] {
  const changed = (change: (text: string) => string): Example =>
    Object.fromEntries(
      Object.entries(exampleFiles(example)).map(([name, text]) => [
        name,
        name.endsWith('.md') && !name.endsWith('SUMMARY.md') ? change(text) : text,
      ]),
    );
  const inParts = (text: string): string => text.replace(/^(?<!\]\n)(?=r\[|#+ )/gm, '\nText.\n\n');
  return [example, changed(inParts), changed((text) => inParts(`${text}\n# Again\n\n${text}`))];
}

/** The first file in which an editor, which lints one file and part at a time, differs from the command. */
async function fileThatDiffers(snapshot: Snapshot, example: Example): Promise<string | undefined> {
  const { findings } = await snapshot.lint();
  for (const path of Object.keys(exampleFiles(example))) {
    const alone = (await snapshot.lintFile(path)).findings;
    const inBook = findings.filter(({ place }) => place.file.path === path);
    if (!sameItems(alone.map(identity), inBook.map(identity))) return path;
  }
  return undefined;
}

/** `settings.lints` holds the lint. The others are off, unless it judges their suppressions. */
export function testerOf(lint: Lint, settings: Settings): LintTester {
  const { id } = lint;
  const levelOf = (other: Lint): Lint['level'] =>
    other.id === id
      ? other.level === 'off'
        ? 'warn'
        : other.level
      : other.id === 'config-invalid'
        ? 'error'
        : 'off';
  const lints = id.startsWith('suppression-')
    ? settings.lints
    : settings.lints.map((other) => ({ ...other, level: levelOf(other) }));
  const open = (example: Example): Snapshot => snapshotOf(example, { ...settings, lints });
  const findings: LintTester['findings'] = async (example) =>
    (await checkedFindings(open(example)))
      .filter((finding) => finding.id === id || finding.id === 'config-invalid')
      .map((finding) => show(finding, String).result);
  const fixed: LintTester['fixed'] = async (example) => {
    const { files } = await fixAll(open(example), async (book) => (await book.lint()).findings);
    if (typeof example === 'string') return files.get('src/a.md')?.after ?? example;
    return {
      ...example,
      ...Object.fromEntries([...files].map(([name, { after }]) => [name, after])),
    };
  };
  const fail = (what: string, shown = ''): never => {
    throw new Error(`The lint \`${id}\` ${what}${shown}`);
  };
  return {
    findings,
    fixed,
    async checkExamples() {
      // A plugin in JavaScript may lack what the type asks for.
      const { wrong, right, fixable } = lint as Partial<Lint>;
      if (wrong === undefined || right === undefined)
        return fail('needs a `wrong` and a `right` example.');
      const [inWrong, inRight] = [await findings(wrong), await findings(right)];
      if (!inWrong.some(({ rule }) => rule === id))
        fail('finds nothing in its wrong example:', quoted(wrong));
      if (inRight.length > 0)
        fail(
          'reports a finding in its right example:',
          inRight.map((each) => `\n  ${oneLine(each)}`).join(''),
        );
      for (const example of [wrong, right].flatMap(variantsOf)) {
        const path = await fileThatDiffers(open(example), example);
        if (path)
          fail(
            `has other findings in ${path} while that file is being edited. ${lint.scope === 'book' ? 'Report on `spec.focus`, but read the book from `spec.pages`' : "Remove `reads: 'part'`, or what it does with `perPart`"}:`,
            quoted(example),
          );
      }
      const withheld = inWrong.find((finding) => finding.withheld)?.withheld;
      if (withheld)
        fail(
          `has its fix withheld in its wrong example: ${withheld}. If it means to change that, say so in \`fixChanges\`.`,
        );
      if (inWrong.some((finding) => finding.fixable) !== Boolean(fixable))
        fail(
          fixable
            ? 'is `fixable`, but gives no fix for its wrong example.'
            : 'gives a fix, so it needs `fixable: true`.',
        );
      const after = quoted(fixable ? await fixed(wrong) : right);
      if (after !== quoted(right))
        fail('does not fix its wrong example into its right one. It gives:', after);
    },
  };
}
