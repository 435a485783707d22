import type { CompileContext, Extension as TreeExtension, Token } from 'mdast-util-from-markdown';
import { gfmFootnoteFromMarkdown, gfmFootnoteToMarkdown } from 'mdast-util-gfm-footnote';
import {
  gfmStrikethroughFromMarkdown,
  gfmStrikethroughToMarkdown,
} from 'mdast-util-gfm-strikethrough';
import { gfmTableFromMarkdown, gfmTableToMarkdown } from 'mdast-util-gfm-table';
import {
  gfmTaskListItemFromMarkdown,
  gfmTaskListItemToMarkdown,
} from 'mdast-util-gfm-task-list-item';
import { gfmFootnote } from 'micromark-extension-gfm-footnote';
import { gfmStrikethrough } from 'micromark-extension-gfm-strikethrough';
import { gfmTaskListItem } from 'micromark-extension-gfm-task-list-item';
import type {} from 'remark-parse';
import type {} from 'remark-stringify';
import type { Processor } from 'unified';
import type { Span } from '../base/span.js';
import {
  isInsideSpan,
  LOWERCASE_R,
  type RuleMarker,
  ruleMarkerConstruct,
  ruleMarkerFromMarkdown,
} from './rule-marker.js';
import { oneLineParagraphs, plainDefinitions, tables } from './shortcuts.js';

declare module 'mdast' {
  interface Data {
    /** On a link, image or definition: its destination as typed, angle brackets included. */
    destinationSpan?: Span;
    /** On a link or image with more after its text: the offset of the `]` that ends the text. */
    textEnd?: number;
  }
}

function noteDestination(this: CompileContext, { start, end }: Token): undefined {
  const node = this.stack.at(-1);
  if (node) node.data = { ...node.data, destinationSpan: { start: start.offset, end: end.offset } };
}

function noteTextEnd(this: CompileContext, { start }: Token): undefined {
  const node = this.stack.at(-1);
  if (node) node.data = { ...node.data, textEnd: start.offset - 1 };
}

/** mdast keeps no positions for the parts of a link, and edits need them. */
const linkParts: TreeExtension = {
  enter: { resource: noteTextEnd },
  exit: {
    reference: noteTextEnd,
    resourceDestination: noteDestination,
    definitionDestination: noteDestination,
  },
};

/**
 * The remark plugin for mdBook's dialect (tables, footnotes, strikethrough, task lists) and for
 * rule markers, which become `ruleMarker` nodes. Use it after `remark-parse`.
 */
export function remarkSpec(this: Processor): undefined {
  let source: string | undefined;
  const parse = this.parser;
  if (parse) {
    this.parser = (document, file) => {
      // micromark counts offsets from after a byte order mark.
      source = document.replace(/^\uFEFF/, '');
      return parse(document, file);
    };
  }
  const marker = ruleMarkerConstruct(
    (offset) => source !== undefined && isInsideSpan(source, offset),
  );
  const data = this.data();
  (data.micromarkExtensions ??= []).push(
    tables(() => source),
    oneLineParagraphs(() => source),
    plainDefinitions(() => source),
    gfmFootnote(),
    gfmStrikethrough(),
    gfmTaskListItem(),
    { flow: { [LOWERCASE_R]: marker } },
  );
  (data.fromMarkdownExtensions ??= []).push(
    gfmTableFromMarkdown(),
    gfmFootnoteFromMarkdown(),
    gfmStrikethroughFromMarkdown(),
    gfmTaskListItemFromMarkdown(),
    ruleMarkerFromMarkdown,
    linkParts,
  );
  (data.toMarkdownExtensions ??= []).push(
    gfmTableToMarkdown({ tablePipeAlign: false }),
    gfmFootnoteToMarkdown(),
    gfmStrikethroughToMarkdown(),
    gfmTaskListItemToMarkdown(),
    { handlers: { ruleMarker: (node: RuleMarker) => `r[${node.id}]` } },
  );
}
