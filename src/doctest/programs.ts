// Asks rustdoc which code blocks are examples, what their attributes mean, and what program each stands for.
import * as z from 'zod/mini';
import { InputError } from '../base/errors.js';
import type { Snippet } from './blocks.js';
import { inFolder } from './folders.js';
import { type Exit, start, type Tools } from './tools.js';

export interface Attributes {
  edition: string;
  /** `true` for `ignore`, and otherwise the targets that `ignore-…` names. */
  ignore: true | string[];
  noRun: boolean;
  shouldPanic: boolean;
  compileFail: boolean;
  errorCodes: string[];
  testHarness: boolean;
  standalone: boolean;
}

export interface Program {
  snippet: Snippet;
  attributes: Attributes;
  /** The snippet's code without the marks of hidden lines. It has the same number of lines. */
  unhidden: string;
  /** What rustc is given. */
  source: string;
  /** The parts of `source`. They are absent if the example has a syntax error, and is compiled as it is. */
  parts?: { crateLevel: string; body: string; bodyStart: number };
}

const Doctest = z.object({
  name: z.string(),
  original_code: z.string(),
  doctest_attributes: z.object({
    edition: z.nullable(z.string()),
    ignore: z.union([z.enum(['All', 'None']), z.object({ Some: z.array(z.string()) })]),
    no_run: z.boolean(),
    should_panic: z.boolean(),
    compile_fail: z.boolean(),
    error_codes: z.array(z.string()),
    test_harness: z.boolean(),
    standalone_crate: z.boolean(),
  }),
  doctest_code: z.nullable(
    z.object({
      crate_level: z.string(),
      code: z.string(),
      wrapper: z.nullable(z.object({ before: z.string(), after: z.string() })),
    }),
  ),
});
type Doctest = z.infer<typeof Doctest>;

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function markdownOf({ info, code }: Snippet): string {
  const longest = (code.match(/~+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '~'.repeat(longest + 1);
  return `${fence} ${info}\n${code}\n${fence}`;
}

/** A module whose documentation is the code block. */
function documentedModule(snippet: Snippet, index: number): string {
  const escaped = markdownOf(snippet).replace(
    /[^ -~]|["\\]/gu,
    (character) => `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`,
  );
  return `#[doc = "${escaped}"] mod block${index} {}\n`;
}

function programOf(snippet: Snippet, doctest: Doctest, edition: string): Program {
  const { doctest_attributes: given, doctest_code: code, original_code: unhidden } = doctest;
  const attributes: Attributes = {
    edition: given.edition ?? edition,
    ignore: given.ignore === 'All' || (given.ignore === 'None' ? [] : given.ignore.Some),
    noRun: given.no_run,
    shouldPanic: given.should_panic,
    compileFail: given.compile_fail,
    errorCodes: given.error_codes,
    testHarness: given.test_harness,
    standalone: given.standalone_crate,
  };
  if (!code) return { snippet, attributes, unhidden, source: unhidden };
  const { crate_level: crateLevel, code: body, wrapper } = code;
  const before = crateLevel + (wrapper?.before ?? '');
  const source = before + body + (wrapper?.after ?? '');
  const parts = { crateLevel, body, bodyStart: before.length };
  return { snippet, attributes, unhidden, source, parts };
}

function extract(
  tools: Tools,
  scratch: string,
  snippets: readonly Snippet[],
  edition: string,
): Promise<Exit> {
  const crate = snippets.map(documentedModule).join('');
  // rustdoc adds `extern crate NAME` to each example that contains the crate's name, unless that is
  // `std`. In this format, it ignores `no_crate_inject`.
  const args = ['std.rs', `--edition=${edition}`, '-Zunstable-options', '--output-format=doctest'];
  // This lets a stable rustdoc take that format and read error codes. rustc does not get it.
  const env = { ...tools.env, RUSTC_BOOTSTRAP: '1' };
  return inFolder(scratch, [['std.rs', crate]], (cwd) =>
    start({ program: tools.rustdoc, args, cwd, env }, tools.compileSeconds),
  );
}

/** For each snippet its program, `undefined` if it is not Rust, or `unreadable` if rustdoc crashes on it. */
export async function programsOf(
  tools: Tools,
  scratch: string,
  snippets: readonly Snippet[],
  edition: string,
): Promise<(Program | undefined | 'unreadable')[]> {
  const { kind, stdout, stderr } = await extract(tools, scratch, snippets, edition);
  const reply = z.object({ doctests: z.array(Doctest) }).safeParse(parseJson(stdout)).data;
  if (reply) {
    const byIndex = new Map(
      reply.doctests.map((doctest) => [Number(/block(\d+)/.exec(doctest.name)?.[1]), doctest]),
    );
    return snippets.map((snippet, index) => {
      const doctest = byIndex.get(index);
      return doctest && programOf(snippet, doctest, edition);
    });
  }
  if (kind === 'succeeded' || snippets.length === 0) {
    const reason = /^error.*/m.exec(stderr)?.[0] ?? 'it gave no list in a format that we know';
    throw new InputError(
      `${tools.rustdoc} cannot list the examples (${reason}). Update Rust, and check \`rust.edition\` in book.toml.`,
    );
  }
  // This throws if rustdoc does not work at all. Otherwise, halving finds the blocks that are to blame.
  await programsOf(tools, scratch, [], edition);
  if (snippets.length === 1) return ['unreadable'];
  const middle = snippets.length >> 1;
  return [
    ...(await programsOf(tools, scratch, snippets.slice(0, middle), edition)),
    ...(await programsOf(tools, scratch, snippets.slice(middle), edition)),
  ];
}
