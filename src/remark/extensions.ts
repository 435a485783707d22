// The nearest that micromark's extensions come to the dialect, for use beside another plugin's syntax.
import type { Extension as TreeExtension } from 'mdast-util-from-markdown';
import { gfmFootnoteFromMarkdown } from 'mdast-util-gfm-footnote';
import { gfmStrikethroughFromMarkdown } from 'mdast-util-gfm-strikethrough';
import { gfmTableFromMarkdown } from 'mdast-util-gfm-table';
import { gfmTaskListItemFromMarkdown } from 'mdast-util-gfm-task-list-item';
import { gfmFootnote } from 'micromark-extension-gfm-footnote';
import { gfmStrikethrough } from 'micromark-extension-gfm-strikethrough';
import { gfmTable } from 'micromark-extension-gfm-table';
import { gfmTaskListItem } from 'micromark-extension-gfm-task-list-item';
import { normalizeIdentifier } from 'micromark-util-normalize-identifier';
import type { Code, Construct, Extension, State } from 'micromark-util-types';
import { isInsideSpan, SPAN_REACH } from '../markdown/open-spans.js';

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    ruleMarker: 'ruleMarker';
  }
}

const LOWERCASE_R = 114;
const OPEN = 91;
const CLOSE = 93;

/** micromark gives CR, LF and CRLF the codes below -2. */
function endsLine(code: Code): boolean {
  return code === null || code < -2;
}

/** `isQuoted` tells whether a line that would interrupt a paragraph is inside a span of it. */
function ruleMarkerConstruct(isQuoted: (offset: number) => boolean): Construct {
  return {
    name: 'ruleMarker',
    tokenize(effects, ok, nok) {
      const { column, offset } = this.now();
      let length = 0;
      const after: State = (code) => {
        if (!endsLine(code) || (this.interrupt && isQuoted(offset))) return nok(code);
        effects.exit('ruleMarker');
        return ok(code);
      };
      const id: State = (code) => {
        if (endsLine(code) || code === OPEN || (code === CLOSE && length === 0)) return nok(code);
        effects.consume(code);
        length++;
        return code === CLOSE ? after : id;
      };
      const bracket: State = (code) => {
        if (code !== OPEN) return nok(code);
        effects.consume(code);
        return id;
      };
      return (code) => {
        if (column !== 1) return nok(code);
        effects.enter('ruleMarker');
        effects.consume(code);
        return bracket;
      };
    },
  };
}

const ruleMarkerFromMarkdown: TreeExtension = {
  enter: {
    ruleMarker(token) {
      this.enter({ type: 'ruleMarker', id: this.sliceSerialize(token).slice(2, -1) }, token);
    },
  },
  exit: {
    ruleMarker(token) {
      this.exit(token);
    },
  },
};

const PARAGRAPH_BORDER = /\n[ \t>]*(?:\r?\n|`{3,}|~~~|#{1,6} |[-*+] |\d+[.)] )/;

/** Matches nothing, but has micromark take these labels as defined. */
function defining(labels: Iterable<string>): Construct {
  return {
    tokenize(_effects, _ok, nok) {
      if (this.now().offset === 0)
        for (const label of labels) this.parser.defined.push(normalizeIdentifier(label));
      return nok;
    },
  };
}

/** For one text, in which `names` are the labels of links by name. */
export function syntaxExtensions(source: string, names: Iterable<string>): Extension[] {
  const marker = ruleMarkerConstruct((offset) => {
    const before = source.slice(Math.max(0, offset - SPAN_REACH), offset);
    const after = source.slice(offset, offset + SPAN_REACH);
    return isInsideSpan(
      before.split(PARAGRAPH_BORDER).at(-1) ?? '',
      after.split(PARAGRAPH_BORDER, 1).join(''),
    );
  });
  const ours = { flow: { [LOWERCASE_R]: marker }, document: { null: defining(names) } };
  return [gfmTable(), gfmFootnote(), gfmStrikethrough(), gfmTaskListItem(), ours];
}

export function treeExtensions(): TreeExtension[] {
  return [
    gfmTableFromMarkdown(),
    gfmFootnoteFromMarkdown(),
    gfmStrikethroughFromMarkdown(),
    gfmTaskListItemFromMarkdown(),
    ruleMarkerFromMarkdown,
  ];
}
