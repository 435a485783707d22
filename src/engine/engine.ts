// Runs a grammar on texts. It knows no language, and touches no file and no process.
import { lazy, memoize } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import type { Span } from '../base/span.js';
import { didYouMean } from '../base/suggest.js';
import { Budget, GaveUp } from '../grammar/budget.js';
import type { Bindings } from './bindings.js';
import { CannotRun } from './gaps.js';
import { characterLexer, createLexer, type Lexer, type Matched, type Tokens } from './lexer.js';
import {
  type Node,
  nodeOf,
  type NodeOf,
  partsOf,
  type Rule,
  type Rules,
  syntaxNodes,
} from './nodes.js';
import { type Outcome, type Rejection, saying, type Undecided, type Verdict } from './outcome.js';
import { Parser, type Wanted } from './parser.js';
import { Recognizers } from './recognizers.js';
import { type Definition, resolveRules } from './resolve.js';
import { sourceText } from './source-text.js';

export interface ParseOptions extends Wanted {
  /** The production to match; by default, the engine's `start`. */
  start?: string | undefined;
  /** The work to allow before the verdict is `gave-up`. The default grows with the text. */
  steps?: number | undefined;
}

type Lexed = { verdict: 'accepted'; tokens: Span[] } | Rejection | Undecided;

/** Ordinary source takes a small part of what a character is allowed. */
function defaultSteps(text: string): number {
  return 160_000_000 + 200 * text.length;
}

function withLineEndingHint(outcome: Outcome, text: string): Outcome {
  if (
    outcome.verdict !== 'rejected' ||
    !text.startsWith('\r\n', outcome.start) ||
    outcome.start === outcome.end
  )
    return outcome;
  return saying(outcome, 'To read CRLF as LF, set `tokens.fold-crlf = true` in the bindings.');
}

export class Engine {
  readonly rules: Rules;
  /** None only if there are no productions. */
  readonly start: string | undefined;
  readonly lexer: Lexer;
  readonly ignoresCase: (terminal: string) => boolean;
  private readonly lexical: Recognizers;
  private readonly parser: () => Parser;
  private readonly nameNode = memoize(
    (name: string) => nodeOf('', { kind: 'name', name }) as NodeOf<'name'>,
  );

  constructor(
    readonly definitions: readonly Definition[],
    readonly bindings: Bindings = {},
  ) {
    const resolved = resolveRules(definitions, bindings);
    this.rules = resolved.rules;
    this.ignoresCase = resolved.ignoresCase;
    this.lexical = new Recognizers(resolved.rules);
    this.lexer = bindings.characters
      ? characterLexer(this.lexical)
      : createLexer(resolved, bindings, this.lexical);
    this.parser = lazy(() => new Parser(resolved, this.lexical, bindings));
    const syntax = definitions.filter(({ lexer }) => !lexer);
    const candidates = syntax.length > 0 ? syntax : definitions;
    const root = candidates.find(({ production }) => production.root) ?? candidates[0];
    this.start = bindings.start ?? root?.production.name;
  }

  /** Throws an `InputError` if there is no such production. */
  rule(name = this.start): Rule {
    if (name === undefined)
      throw new InputError('There is no production to run. Write a grammar block.');
    const rule = this.rules.get(name);
    if (rule) return rule;
    throw new InputError(
      `There is no production \`${name}\`.${didYouMean(name, this.rules.keys())}`,
    );
  }

  /** Whether the whole text matches. A lexer production may leave a final line break over. */
  parse(given: string, options: ParseOptions = {}): Outcome {
    const { name, lexer } = this.rule(options.start);
    const source = sourceText(given, this.bindings.foldCrlf ?? false);
    return this.running(source.text, options.steps, () => {
      const outcome = lexer ? this.matchCharacters(name, options) : this.matchTokens(name, options);
      return source.restore(withLineEndingHint(outcome, source.text));
    });
  }

  /** A part of a syntax production that matches white space which it never gets, since that is skipped. */
  skippedWhiteSpace(): Node | undefined {
    const skipped = [' ', '\t', '\n'].filter((text) => {
      const lexed = this.lex(text);
      return lexed.verdict === 'accepted' && lexed.tokens.length === 0;
    });
    const isTest = (node: Node): boolean =>
      node.kind === 'name'
        ? this.rule(node.name).lexer
        : node.kind === 'text' || node.kind === 'range';
    const matches = (node: Node, text: string): boolean =>
      this.running(text, undefined, () => this.lexical.matchesWhole(node, 0, 1)) === true;
    return syntaxNodes(this.rules, partsOf).find(
      (node) => isTest(node) && skipped.some((text) => matches(node, text)),
    );
  }

  /** The verdict of `parse` alone, which is quicker. */
  verdict(text: string, start?: string, steps?: number): Verdict {
    return this.parse(text, { start, steps, brief: true }).verdict;
  }

  lex(given: string): Lexed {
    const source = sourceText(given, this.bindings.foldCrlf ?? false);
    return this.running(source.text, undefined, (): Lexed => {
      const { bounds, fault } = this.lexer.run();
      if (fault) return source.restore(fault.rejection);
      const tokens: Span[] = [];
      for (let at = 0; at < bounds.length; at += 2)
        tokens.push(source.span({ start: bounds[at] ?? 0, end: bounds[at + 1] ?? 0 }));
      return { verdict: 'accepted', tokens };
    });
  }

  /** How much of the start of a text a lexer production takes, with its alternatives in order. */
  prefix(
    text: string,
    name: string,
  ): { verdict: 'accepted'; end: number } | { verdict: 'rejected' } | Undecided {
    const node = this.nameNode(this.rule(name).name);
    return this.running(text, undefined, () => {
      const end = this.lexical.matchPrefix(node, 0, text.length);
      return end < 0 ? { verdict: 'rejected' } : { verdict: 'accepted', end };
    });
  }

  private running<T>(text: string, steps: number | undefined, action: () => T): T | Undecided {
    this.lexical.cursor.open(text, new Budget(steps ?? defaultSteps(text)));
    try {
      return action();
    } catch (error) {
      if (error instanceof CannotRun) return { verdict: 'cannot-run', gaps: [error.gap] };
      if (error instanceof GaveUp) return { verdict: 'gave-up', message: error.message };
      throw error;
    } finally {
      this.lexical.close();
    }
  }

  private matchTokens(name: string, wanted: Wanted): Outcome {
    const { used } = wanted;
    const matches: Matched[] = [];
    const { bounds, fault } = this.lexer.run(used && matches);
    if (fault) return this.matchUpTo(fault, name, bounds, wanted);
    const outcome = this.parser().run(name, bounds, wanted);
    if (used && outcome.verdict === 'accepted')
      for (const { branch, start, end } of matches)
        this.lexical.markPrefix(branch, start, end, used);
    return outcome;
  }

  /** The tokens before a faulty one may be wrong already. If not, they say what was due there. */
  private matchUpTo(
    { at, rejection }: NonNullable<Tokens['fault']>,
    name: string,
    bounds: readonly number[],
    { brief }: Wanted,
  ): Outcome {
    const isSure = this.lexer.knowsAllTokens();
    if (brief && isSure) return rejection;
    let before: Outcome;
    try {
      before = this.parser().run(name, bounds, { brief }, { start: at, end: rejection.end });
    } catch (error) {
      if (isSure && (error instanceof GaveUp || error instanceof CannotRun)) return rejection;
      throw error;
    }
    if (before.verdict !== 'rejected') return isSure ? rejection : before;
    if (before.start < at) return before;
    const { expected } = rejection.expected.length > 0 ? rejection : before;
    return { ...rejection, expected, inProgress: [...rejection.inProgress, ...before.inProgress] };
  }

  private matchCharacters(name: string, { tree, used, brief }: Wanted): Outcome {
    const { lexical } = this;
    const { text } = lexical.cursor;
    const node = this.nameNode(name);
    const line = text.replace(/\r?\n$/, '').length;
    const end = [text.length, line].find((at) => lexical.matchesWhole(node, 0, at));
    if (end === undefined && brief)
      return {
        verdict: 'rejected',
        start: 0,
        end: line,
        message: '',
        expected: [],
        inProgress: [],
      };
    if (end === undefined) return lexical.reject(node, line);
    if (used) lexical.markWhole(node, 0, end, used);
    return tree ? lexical.derive(node, end) : { verdict: 'accepted' };
  }
}
