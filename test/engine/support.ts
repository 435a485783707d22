import path from 'node:path';
import { sourceFile } from '../../src/book/source.js';
import { Engine } from '../../src/engine/engine.js';
import { readBindings } from '../../src/grammar-runner/bindings.js';
import { openLanguage } from '../../src/grammar-runner/language.js';
import { parseGrammar } from '../../src/grammar/parse.js';
import type { Example } from '../../src/lint/lint.js';
import type { Snapshot } from '../../src/workspace/snapshot.js';
import { onDisk } from '../../src/workspace/sources.js';
import { openWorkspace } from '../../src/workspace/workspace.js';
import { SETTINGS, workspaceOf } from '../support/books.js';
import { SHARED } from '../support/tools.js';

/** A production whose name is in capitals, and longer than one letter, is the lexer's. */
export function engineOf(grammar: string, toml = '', variant?: string): Engine {
  const { productions, errors } = parseGrammar(grammar.replace(/^ +(?=(?:@root )?\w+ ->)/gm, ''));
  if (errors[0]) throw new Error(`${errors[0].message}\n${grammar}`);
  const bindings = readBindings(sourceFile('bindings.toml', toml));
  return new Engine(
    productions.map((production) => ({ production, lexer: /^[A-Z_]{2,}$/.test(production.name) })),
    { ...bindings.common, variant: bindings.variants.get(variant ?? '') },
  );
}

export const accepted = (engine: Engine, texts: string[], start?: string) =>
  texts.filter((text) => engine.parse(text, { start }).verdict === 'accepted');

/** The text of a derivation, with parentheses around each production that has several parts. */
export function bracketed(engine: Engine, text: string): string {
  const outcome = engine.parse(text, { tree: true });
  if (outcome.verdict !== 'accepted') return outcome.verdict;
  const steps = [...outcome.derivation!];
  const next = (): string => {
    const { depth, token, start, end } = steps.shift()!;
    const parts: string[] = [];
    while (steps[0] && steps[0].depth > depth) parts.push(next());
    if (token) return text.slice(start, end);
    return parts.length === 1 ? parts[0]! : `(${parts.join(' ')})`;
  };
  return next() + (outcome.ambiguous ? ' or another' : '');
}

export const SUMS = `
  @root Sum -> Sum \`+\` Term | Term
  Term -> NUMBER | NAME _except \`if\`_ | \`(\` Sum \`)\`
  NUMBER -> [\`0\`-\`9\`]+
  NAME -> [\`a\`-\`z\`]+
`;

export async function languageIn(snapshot: Snapshot) {
  return openLanguage(await snapshot.spec(), { ...SETTINGS, store: snapshot.store });
}

export const languageOf = (book: Example) => languageIn(workspaceOf(book).snapshot());

const REFERENCE = path.join(SHARED, 'corpus/reference');

export const referenceSnapshot = () =>
  openWorkspace(onDisk({ root: REFERENCE, bareSrc: 'src' }), SETTINGS).snapshot();
