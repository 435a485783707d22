// The library.
export { InputError } from './base/errors.js';
export type { Bindings } from './engine/bindings.js';
export { Engine, type ParseOptions } from './engine/engine.js';
export type { Outcome, Verdict } from './engine/outcome.js';
export { Sampler } from './engine/sampling/sampler.js';
export { parseBindings } from './grammar-runner/bindings.js';
export type { Expression, Grammar, GrammarError, Production } from './grammar/ast.js';
export { parseGrammar } from './grammar/parse.js';
export { DIAGRAM_CSS, type DiagramOptions, drawDiagram } from './grammar/railroad/index.js';
export { remarkSpecHtml } from './remark/html.js';
export type { RemarkSpecOptions } from './remark/options.js';
export { remarkSpec as default, remarkSpec } from './remark/plugin.js';
export type {
  DefList,
  DefListDescription,
  DefListTerm,
  FrontMatter,
  HeadingAttributes,
  MathSpan,
  RuleMarker,
} from './markdown/syntax.js';
export type { LintResult } from './lint/output/format.js';
export {
  type BookOptions,
  type BookWorkspace,
  lintTester,
  type Definition,
  loadBook,
  type LoadedBook,
  openBook,
} from './library.js';

// For writing lints.
export type { Diagnosis, Suggestion } from './base/diagnosis.js';
export type { Edit, Span } from './base/span.js';
export type {
  BookContext,
  Chapter,
  ChapterContext,
  Example,
  FileContext,
  Lint,
} from './lint/lint.js';
export { firstLine, matches, offering, replace } from './lint/helpers/source-text.js';
export { plainText, sourceOf, spanOf } from './markdown/nodes.js';
export type { LintTester } from './workspace/lint-tester.js';
