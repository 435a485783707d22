import { gfmTable } from 'micromark-extension-gfm-table';
import type { Construct, Extension, State } from 'micromark-util-types';

// micromark reads a character at a time and cannot look ahead. These constructs look at the
// source to spare it work. They change no tree, and do nothing when the source is not known.

export type Source = () => string | undefined;

function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  const sticky = new RegExp(pattern);
  sticky.lastIndex = offset;
  return sticky.test(text);
}

const DELIMITER_ROW_NEXT = /[^\r\n]*(?:\r\n?|\n)[ \t>]*[-:|][-:| \t]*(?:[\r\n]|$)/y;

/** The table construct reads every line of every paragraph in full before it gives up. */
export function tables(source: Source): Extension {
  const table = gfmTable().flow?.null as Construct;
  const guarded: Construct = {
    ...table,
    tokenize(effects, ok, nok) {
      const text = source();
      const previous = this.events.findLast(
        ([, { type }]) => type !== 'lineEnding' && type !== 'linePrefix',
      );
      const inTable = previous?.[1].type === 'tableHead' || previous?.[1].type === 'tableRow';
      const possible =
        text === undefined || inTable || matchesAt(DELIMITER_ROW_NEXT, text, this.now().offset);
      return possible ? table.tokenize.call(this, effects, ok, nok) : nok;
    },
  };
  return { flow: { null: guarded } };
}

const LINE_THEN_BLANK = /[^[\r\n][^\r\n]*\n\n/y;

/** A line with a blank one after it, which no other construct took, is a paragraph: no second pass need find that out. */
export function oneLineParagraphs(source: Source): Extension {
  const paragraph: Construct = {
    add: 'after',
    tokenize(effects, ok, nok) {
      const text = source();
      if (
        text === undefined ||
        this.interrupt ||
        !matchesAt(LINE_THEN_BLANK, text, this.now().offset)
      )
        return nok;
      const inside: State = (code) => {
        if (code !== null && code >= -2) {
          effects.consume(code);
          return inside;
        }
        effects.exit('chunkText');
        effects.exit('paragraph');
        effects.exit('content');
        return ok(code);
      };
      effects.enter('content');
      effects.enter('paragraph');
      effects.enter('chunkText', { contentType: 'text' });
      return inside;
    },
  };
  return { flow: { null: paragraph } };
}
