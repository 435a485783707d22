// The remark plugin that the library exports.
import type {} from 'remark-parse';
import type { Processor } from 'unified';
import { type Host, hostOf, type HostSettings } from '../host.js';
import { parseOrRefuse } from '../parse.js';
import { syntaxExtensions, treeExtensions } from './extensions.js';
import { remarkSpecWriters } from './writers.js';

/** Each one that is absent is as in a `book.toml` that does not mention it. */
export interface RemarkSpecOptions extends Omit<HostSettings, 'smartPunctuation'> {
  /** The default is `'0.5'`. */
  version?: Host['version'] | undefined;
}

/**
 * The remark plugin for mdBook's dialect and for rule markers, which become `ruleMarker` nodes.
 * Use it after `remark-parse`.
 *
 * A plugin that adds syntax needs micromark to read the whole document. Beside one, the dialect is
 * CommonMark with markers and GitHub's tables, footnotes, strikethrough and task lists.
 */
export function remarkSpec(this: Processor, options?: RemarkSpecOptions | null): undefined {
  const host = hostOf(options?.version ?? '0.5', options ?? {});
  let source = '';
  const syntax = syntaxExtensions(() => source);
  const trees = treeExtensions();
  const data = this.data();
  (data.micromarkExtensions ??= []).push(...syntax);
  (data.fromMarkdownExtensions ??= []).push(...trees);
  remarkSpecWriters.call(this);

  const parse = this.parser;
  if (!parse) return;
  this.parser = (document, file) => {
    // micromark counts offsets from after a byte order mark.
    source = document.replace(/^\uFEFF/, '');
    const isAlone =
      this.data('micromarkExtensions')?.length === syntax.length &&
      this.data('fromMarkdownExtensions')?.length === trees.length;
    const parsed = isAlone ? parseOrRefuse(source, host) : undefined;
    // Our limits are not the caller's.
    return parsed && !parsed.refusal ? parsed.tree : parse(document, file);
  };
}
