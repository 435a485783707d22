// The remark plugin that the library exports.
import type { Options } from 'mdast-util-to-markdown';
import type { Plugin, Processor } from 'unified';
import { dialectWriters } from '../markdown/remark/writers.js';
import { remarkSpecHtml } from './html.js';
import { type File, rootHandler } from './keep.js';
import { hostFor, type RemarkSpecOptions } from './options.js';
import { useParser } from './parser.js';
import { blockWriters, listItem, paragraph } from './write-blocks.js';
import { inlineCode, inlineWriters } from './write-inline.js';

function writersFor(options: RemarkSpecOptions): Options[] {
  return [...dialectWriters(), blockWriters(), inlineWriters(hostFor(options))];
}

/** The part of the plugin that must come after remark-parse, remark-stringify and remark-gfm. */
function remarkSpecLast(
  this: Processor,
  options: RemarkSpecOptions,
  needsParser: boolean,
): undefined {
  if (needsParser) useParser(this, options);
  let current: File | undefined;
  const handlers = { inlineCode, listItem, paragraph };
  const root = rootHandler([...writersFor(options), { handlers }], () => current);
  // The last writer of a node counts. These replace GFM's, whether ours or the bundle of remark-gfm.
  const writers = this.data().toMarkdownExtensions ?? [];
  const gfm = writers.findLastIndex((each) => each.extensions ?? each.handlers?.defList);
  writers.splice(gfm + 1, 0, { handlers: { ...handlers, root } });
  const { compiler } = this;
  if (compiler) this.compiler = (tree, file) => compiler(tree, (current = file));
}

/** HTML must show what later plugins change, and a tree for remark-stringify must stay as it is. */
function runBeforeRehype(processor: Processor, options: RemarkSpecOptions): void {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- unified has no other way to run before a later plugin.
  const { attachers } = processor;
  const plugins = attachers.map(([plugin]) => plugin as unknown);
  const index = attachers.findIndex(([{ name }]) => name === 'remarkRehype');
  if (index < plugins.indexOf(remarkSpec) || plugins.includes(remarkSpecHtml)) return;
  const [, ...parameters] = attachers[index] ?? [];
  // Given a processor, remark-rehype passes the same tree on to the next remark plugin.
  if (typeof parameters[0] === 'function') return;
  attachers.splice(index, 0, [
    remarkSpecHtml as unknown as Plugin<unknown[]>,
    options,
    parameters.at(-1),
  ]);
}

/**
 * The remark plugin for mdBook's dialect, rule markers and links by name. It extends remark-parse,
 * remark-stringify and remark-rehype.
 */
export function remarkSpec(this: Processor, given?: RemarkSpecOptions | null): undefined {
  const options = given ?? {};
  const needsParser = this.parser === undefined;
  useParser(this, options);
  (this.data().toMarkdownExtensions ??= []).push(...writersFor(options));
  runBeforeRehype(this, options);
  // A plugin that is added now is attached after all the others.
  this.use(remarkSpecLast, options, needsParser);
}
