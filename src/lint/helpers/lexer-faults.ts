// Lets a lint look at the lexer productions as the engine runs them, and not again until they change.
import { posix } from 'node:path';
import { digest, rememberFor, type Reuse } from '../../base/cache.js';
import { lazy } from '../../base/collections.js';
import { unlessInputError } from '../../base/errors.js';
import type { Span } from '../../base/span.js';
import type { FileStore } from '../../book/store.js';
import type { Rules } from '../../engine/nodes.js';
import { resolveRules } from '../../engine/resolve.js';
import { definitionsOf, openLanguage } from '../../grammar-runner/language.js';
import type { Production } from '../../grammar/ast.js';
import { shift } from '../../markdown/nodes.js';
import type { GrammarBlock } from '../../spec/grammar-block.js';
import type { Page } from '../../spec/page.js';
import type { Spec } from '../../spec/spec.js';

/** The span counts in the production's grammar block. */
export interface LexerFault extends Span {
  message: string;
}

export type FindFaults = (production: Production, rules: Rules) => LexerFault[];

/** What `find` gives for each lexer production, with spans that count in the chapter. */
export type LexerFaults = (find: FindFaults) => (LexerFault & { page: Page })[];

export interface LexerSources extends Reuse {
  store: FileStore;
  dataDirectory: string;
}

function isLexer({ category }: GrammarBlock): boolean {
  return category === 'lexer';
}

function rulesOf(spec: Spec, sources: LexerSources): Rules {
  // `spec-lint grammar` tells what is wrong with the bindings. Without them, less can be proved.
  const bound = unlessInputError(() => openLanguage(spec, sources).engine());
  return (bound ?? resolveRules(definitionsOf(spec), {})).rules;
}

/** The result is remembered under the id of the lint that asks. */
export function lexerFaultsOf(spec: Spec, sources: LexerSources): (id: string) => LexerFaults {
  const lexer = lazy(() => [...spec.productions.values()].filter(({ block }) => isLexer(block)));
  const rules = lazy(() => rulesOf(spec, sources));
  const inputs = lazy(() => {
    const blocks = new Map(lexer().map(({ block, page }) => [block, page.chapter.text]));
    const named = spec.book.config.options['grammar-bindings'];
    const bindings = named && sources.store.read(posix.normalize(named));
    const texts = Array.from(blocks, ([{ start, end }, text]) => text.slice(start, end));
    return digest([...spec.productions.keys(), bindings && digest(bindings), ...texts].join('\n'));
  });
  return (id) => (find) => {
    if (!spec.focus.some(({ facts }) => facts.grammars.some(isLexer))) return [];
    const compute = (): LexerFault[][] =>
      lexer().map(({ production }) => find(production, rules()));
    const faults = rememberFor(sources, find, `lexer ${id} ${inputs()}`, compute);
    return lexer().flatMap(({ page, block }, index) =>
      (faults[index] ?? []).map((fault) => ({ ...fault, ...shift(block.shifts, fault), page })),
    );
  };
}
