import { gfmTable } from 'micromark-extension-gfm-table';
import { normalizeIdentifier } from 'micromark-util-normalize-identifier';
import type { Construct, Extension, State, TokenType } from 'micromark-util-types';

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

const LAST_LINE = /(?!\[[^\r\n]*\]:)[^\r\n]+\n(?:>?\n|[-*] [^\s|:-])/y;

/** A line that no other construct took, before a blank one or a bullet, is a paragraph: no second pass need find that out. */
export function oneLineParagraphs(source: Source): Extension {
  const paragraph: Construct = {
    add: 'after',
    tokenize(effects, ok, nok) {
      const text = source();
      if (text === undefined || this.interrupt || !matchesAt(LAST_LINE, text, this.now().offset))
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

const PLAIN_DEFINITION = String.raw`\[([^\s^[\]\\&\0][^[\]\\&\0\t\r\n]{0,200})\]: ([^\0- \x7F\\&<()]+)\n`;
/** Another kind of line could be a title, or make a heading or a table of the one above it. */
const ONLY_PLAIN_DEFINITIONS = new RegExp(`(?:${PLAIN_DEFINITION}){1,200}(?:\\n|$)`, 'y');

/** A definition with no escape and no title needs none of the three further tokenizers that micromark would start. */
export function plainDefinitions(source: Source): Extension {
  const definition: Construct = {
    tokenize(effects, ok, nok) {
      const text = source();
      const { offset, column } = this.now();
      if (
        text === undefined ||
        this.interrupt ||
        column !== 1 ||
        !matchesAt(ONLY_PLAIN_DEFINITIONS, text, offset)
      )
        return nok;
      const labelEnd = text.indexOf(']', offset);
      const lineEnd = text.indexOf('\n', labelEnd);
      this.parser.defined.push(normalizeIdentifier(text.slice(offset + 1, labelEnd)));
      const enter = (...types: TokenType[]): void => types.forEach((type) => effects.enter(type));
      const exit = (...types: TokenType[]): void => types.forEach((type) => effects.exit(type));
      let at = offset;
      const inside: State = (code) => {
        if (at === offset) enter('content', 'definition');
        else if (at === offset + 1) enter('definitionLabelString', 'data');
        else if (at === labelEnd) {
          exit('data', 'definitionLabelString');
          enter('definitionMarker');
        } else if (at === labelEnd + ']: '.length) {
          exit('definitionMarker');
          enter('definitionDestination', 'definitionDestinationString', 'data');
        } else if (at === lineEnd) {
          exit(
            'data',
            'definitionDestinationString',
            'definitionDestination',
            'definition',
            'content',
          );
          return ok(code);
        }
        effects.consume(code);
        at++;
        return inside;
      };
      return inside;
    },
  };
  return { flow: { ['['.charCodeAt(0)]: definition } };
}
