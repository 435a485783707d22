// Puts our parser in the place of remark's, or beside it where other plugins add syntax.
import type { Root } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import type {} from 'remark-parse';
import type { Processor } from 'unified';
import { syntaxExtensions, treeExtensions } from './extensions.js';
import { mergeTrees } from './merge.js';
import { hostFor, type RemarkSpecOptions } from './options.js';
import { setOrigin } from './origin.js';
import { readChapter } from './read.js';
import { recordSpelling } from './spelling.js';

export function useParser(processor: Processor, options: RemarkSpecOptions): void {
  const { parser } = processor;
  if (!parser) return;
  const parse = (...[document, file]: Parameters<typeof parser>): Root => {
    // micromark counts offsets from after a byte order mark.
    const text = document.replace(/^\uFEFF/, '');
    const chapter = readChapter(text, options);
    const data = processor.data();
    const { micromarkExtensions = [], fromMarkdownExtensions = [] } = data;

    const withMicromark = (): Root => {
      const extensions = syntaxExtensions(text, chapter?.names ?? []);
      const mdastExtensions = treeExtensions();
      let theirs: Root;
      // Only for this call, since the extensions are made for one text.
      data.micromarkExtensions = [...extensions, ...micromarkExtensions];
      data.fromMarkdownExtensions = [...mdastExtensions, ...fromMarkdownExtensions];
      try {
        theirs = parser(document, file) as Root;
      } finally {
        Object.assign(data, { micromarkExtensions, fromMarkdownExtensions });
      }
      // Our limits are not the caller's.
      if (!chapter) return theirs;
      const plain = fromMarkdown(document, { extensions, mdastExtensions });
      return mergeTrees(text, { ours: chapter.tree, theirs, plain });
    };

    const isAlone = micromarkExtensions.length + fromMarkdownExtensions.length === 0;
    const tree = chapter && isAlone ? chapter.tree : withMicromark();
    recordSpelling(tree, text);
    if (chapter) {
      const { names } = chapter;
      const origin = { text, host: hostFor(options), names, parse: () => parse(document, file) };
      for (const owner of [tree, file]) setOrigin(owner, origin);
    }
    return tree;
  };
  processor.parser = parse;
}
