// Checks a whole grammar for names that are not defined, and for wrong roots.
import { append } from '../base/collections.js';
import { type Diagnosis, guessing, writing } from '../base/diagnosis.js';
import type { Span } from '../base/span.js';
import type { Guess } from '../base/suggest.js';
import type { Production } from './ast.js';
import { exceptedBy } from './except.js';
import { adviceForName } from './other-notations.js';
import { reachable } from './reachable.js';
import { namesIn, notesIn, walk } from './walk.js';

/** The usual names of white space and comments, which no production uses since they are skipped. */
export function isUsuallySkipped(name: string): boolean {
  return /^(?:white_?)?spaces?$|^ws$|^trivia$|comment$/i.test(name);
}

export interface GrammarFault extends Span, Diagnosis {
  id: 'grammar-undefined' | 'grammar-unreachable' | 'grammar-root';
  production: Production;
}

export function nameSpan({ name, nameStart }: Production): Span {
  return { start: nameStart, end: nameStart + name.length };
}

/**
 * Checks a whole grammar. Productions of the same name count as one. `bound` are the productions that
 * the bindings use. Without it, neither they nor an "except" make a use, as for the Rust tool.
 */
export function analyseGrammar(
  productions: readonly Production[],
  guess: Guess,
  bound?: readonly string[],
): GrammarFault[] {
  const uses = new Map<string, string[]>();
  for (const { name, body } of productions)
    uses.set(name, [...(uses.get(name) ?? []), ...namesIn(body)]);
  return [
    ...undefinedNames(productions, uses, guess),
    ...wrongRoots(productions, uses, bound ? usedAnyhow(productions, uses, bound) : new Set()),
  ];
}

function undefinedNames(
  productions: readonly Production[],
  defined: ReadonlyMap<string, unknown>,
  guess: Guess,
): GrammarFault[] {
  const faults: GrammarFault[] = [];
  const counts = new Set<string>();
  for (const { body } of productions) {
    walk(body, (node) => {
      if (node.kind === 'repeat' && node.binds) counts.add(node.binds);
    });
  }
  for (const production of productions) {
    walk(production.body, (node) => {
      const report = (diagnosis: Diagnosis): void =>
        void faults.push({
          id: 'grammar-undefined',
          production,
          ...diagnosis,
          start: node.start,
          end: node.end,
        });
      if (node.kind === 'nonterminal' && !defined.has(node.name)) {
        const advice = adviceForName(node.name);
        report(
          guessing(
            `The production \`${node.name}\` is not defined.`,
            advice ? undefined : guess(node.name, () => defined.keys()),
            (name) => writing(name, node),
            advice ?? 'Define it, or put it in backticks if it is a terminal.',
          ),
        );
      } else if (node.kind === 'repeat' && node.count && !counts.has(node.count)) {
        report({
          message: `No repeat is named \`${node.count}\`. Name one, as in \`{${node.count}:1..}\`.`,
        });
      }
    });
  }
  return faults;
}

/** What the roots and the bindings reach, also through an "except". */
function usedAnyhow(
  productions: readonly Production[],
  uses: ReadonlyMap<string, string[]>,
  bound: readonly string[],
): Set<string> {
  const excepted = new Map<string, string[]>();
  for (const { name, body } of productions)
    walk(body, (node) => {
      const items = node.kind === 'annotated' ? exceptedBy(node.suffix?.text ?? '') : undefined;
      for (const item of items ?? []) if ('name' in item) append(excepted, name, item.name);
    });
  const roots = productions.flatMap(({ name, root }) => (root ? name : []));
  return reachable([...roots, ...bound], (name) => [
    ...(uses.get(name) ?? []),
    ...(excepted.get(name) ?? []),
  ]);
}

/** The words that follow an "except" with no brackets around them. */
function unlinkedExcepts(productions: readonly Production[]): Set<string> {
  const notes = productions.flatMap(notesIn);
  return new Set(notes.flatMap(({ text }) => /^except (?:an? |the )?(\w+)/.exec(text)?.[1] ?? []));
}

function howToReach(name: string, unlinked: ReadonlySet<string>): string {
  if (unlinked.has(name))
    return `An "except" uses it only if the name is in brackets: \`_except [${name}]_\`.`;
  const skip = isUsuallySkipped(name)
    ? ' If the grammar has tokens, and this production may appear between any two of them, name it as `tokens.skip` in the bindings.'
    : '';
  return `Use it, remove it, or mark it \`@root\`.${skip}`;
}

function wrongRoots(
  productions: readonly Production[],
  uses: ReadonlyMap<string, string[]>,
  used: ReadonlySet<string>,
): GrammarFault[] {
  // Two roots for each name are enough to tell whether a root other than itself reaches it.
  const reachedFrom = new Map<string, string[]>();
  for (const root of productions.filter((production) => production.root)) {
    const pending = [root.name];
    for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
      const roots = reachedFrom.get(name) ?? [];
      if (roots.length === 2 || roots.includes(root.name)) continue;
      reachedFrom.set(name, [...roots, root.name]);
      for (const used of uses.get(name) ?? []) pending.push(used);
    }
  }
  const unlinked = unlinkedExcepts(productions);
  return productions.flatMap((production): GrammarFault[] => {
    const { name, root } = production;
    const roots = reachedFrom.get(name);
    const other = root ? roots?.find((from) => from !== name) : undefined;
    const where = { production, ...nameSpan(production) };
    if (!roots && !used.has(name)) {
      const fault = `\`${name}\` is unreachable from every root.`;
      return [
        {
          id: 'grammar-unreachable',
          ...where,
          message: `${fault} ${howToReach(name, unlinked)}`,
          fault,
        },
      ];
    }
    if (other === undefined) return [];
    return [
      {
        id: 'grammar-root',
        ...where,
        message: `\`${name}\` is marked \`@root\`, but the root \`${other}\` reaches it. Remove the mark.`,
      },
    ];
  });
}
