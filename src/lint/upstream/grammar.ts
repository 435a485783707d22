// What the Rust mdbook-spec rejects in the grammar as a whole.
import type { SourceFile } from '../../book/source.js';
import { type Fault, faultAt, UPSTREAM_SYNTAX } from './fault.js';
import type { SeenBlock, SeenProduction } from './notation.js';

export type FiledProduction = SeenProduction & { file: SourceFile };
type Reject = (file: SourceFile, fault: Fault) => void;

const UNSEEN =
  'It reads only the blocks of `.md` files in the source folder whose fence starts a line with ```grammar,';

/** The names that a root reaches, apart from its own. Each root is searched in full. */
function reachedNames(productions: ReadonlyMap<string, FiledProduction>): Set<string> {
  const reached = new Set<string>();
  for (const root of [...productions.values()].filter(({ isRoot }) => isRoot)) {
    const pending = [root];
    for (let next = pending.pop(); next; next = pending.pop()) {
      for (const { name } of next.uses) {
        const used = productions.get(name);
        if (!used || used === root || reached.has(name)) continue;
        reached.add(name);
        pending.push(used);
      }
    }
  }
  return reached;
}

function checkUses(productions: ReadonlyMap<string, FiledProduction>, reject: Reject): void {
  const reached = reachedNames(productions);
  for (const production of productions.values()) {
    const { file, name, isRoot, uses } = production;
    for (const use of uses.filter((each) => !productions.has(each.name))) {
      const message = `The Rust mdbook-spec finds no production \`${use.name}\`. ${UNSEEN}CATEGORY. Define it in one.`;
      reject(file, faultAt(use, message, 'grammar-undefined'));
    }
    if (isRoot !== reached.has(name)) continue;
    const [message, lint] = isRoot
      ? [
          `The Rust mdbook-spec rejects \`@root\` on \`${name}\`, since another root reaches it. Remove the mark.`,
          'grammar-root',
        ]
      : [
          `The Rust mdbook-spec finds \`${name}\` unreachable from every root, since it does not count a mention in a suffix as a use. Use it, or mark it \`@root\`.`,
          'grammar-unreachable',
        ];
    reject(file, faultAt(production, message, lint));
  }
}

/** It reads every Markdown file as it is on disk, whether or not that is a chapter. */
export function checkGrammar(
  blocksByFile: ReadonlyMap<SourceFile, readonly SeenBlock[]>,
  reject: Reject,
): ReadonlyMap<string, FiledProduction> {
  const productions = new Map<string, FiledProduction>();
  let isParsed = true;
  for (const [file, blocks] of blocksByFile) {
    for (const fault of blocks.flatMap(({ faults }) => faults)) {
      isParsed = false;
      reject(file, faultAt(fault, fault.message, 'grammar-syntax', UPSTREAM_SYNTAX));
    }
    for (const production of blocks.flatMap((block) => block.productions)) {
      const first = productions.get(production.name);
      if (!first) productions.set(production.name, { ...production, file });
      else {
        const message = `The Rust mdbook-spec also finds \`${first.name}\` in ${first.file.path}. Rename one of them.`;
        reject(file, faultAt(production, message, 'grammar-duplicate'));
      }
    }
  }
  // After a syntax error, some uses are missing.
  if (isParsed) checkUses(productions, reject);
  return productions;
}
