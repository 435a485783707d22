import type { Node } from 'mdast';
import type { Extension as TreeExtension } from 'mdast-util-from-markdown';
import type { Code, Construct, State } from 'micromark-util-types';

/** A line that is exactly `r[ID]`. */
export interface RuleMarker extends Node {
  type: 'ruleMarker';
  id: string;
}

declare module 'mdast' {
  interface BlockContentMap {
    ruleMarker: RuleMarker;
  }
  interface RootContentMap {
    ruleMarker: RuleMarker;
  }
}

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    ruleMarker: 'ruleMarker';
  }
}

export const LOWERCASE_R = 114;
const OPEN = 91;
const CLOSE = 93;

/** micromark gives CR, LF and CRLF the codes below -2. */
function endsLine(code: Code): boolean {
  return code === null || code < -2;
}

/** `isQuoted` tells whether a line that would interrupt a paragraph is inside a span of it. */
export function ruleMarkerConstruct(isQuoted: (offset: number) => boolean): Construct {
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

export const ruleMarkerFromMarkdown: TreeExtension = {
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

const SPAN_REACH = 4000;
const PARAGRAPH_BORDER = /\n[ \t>]*(?:\r?\n|`{3,}|~~~|#{1,6} |[-*+] |\d+[.)] )/g;

/** Whether a code span or comment opens before this line of a paragraph and closes after it. */
export function isInsideSpan(source: string, offset: number): boolean {
  const before =
    source
      .slice(Math.max(0, offset - SPAN_REACH), offset)
      .split(PARAGRAPH_BORDER)
      .at(-1) ?? '';
  const [after = ''] = source.slice(offset, offset + SPAN_REACH).split(PARAGRAPH_BORDER, 1);
  for (const span of (before + after).matchAll(
    /\\[^]|<!--[^]*?-->|(`+)(?!`)(?:[^]*?(?<!`)\1(?!`))?/g,
  )) {
    if (span.index >= before.length) break;
    if (span.index + span[0].length > before.length) return true;
  }
  return false;
}
