// The grammar blocks that the Rust mdbook-spec sees, and whether they keep to its stricter notation.
import type { Edit, Span } from '../../base/span.js';
import { Scanner } from '../../grammar/scanner.js';
import { type Match, matches, matchesAt, replace } from '../helpers/source-text.js';
import type { Fault } from './fault.js';

export type Name = Span & { name: string };

export interface SeenProduction extends Name {
  isRoot: boolean;
  /** It reads some heads that it then leaves off the page. */
  isShown: boolean;
  uses: Name[];
}

export interface SeenBlock extends Span {
  productions: SeenProduction[];
  /** The span of each runs from the head of its production to the fault. */
  faults: (Fault & { at: number })[];
}

/** It searches the text for these, and so also finds one in a comment or a longer fence. */
const BLOCK = /^(```grammar,.+\r?\n)([^]*?)^```/gm;

const NAME = String.raw`[A-Za-z_\u0080-\uFFFF][\w\u0080-\uFFFF]*`;
const TERMINAL = '`[^`\\n]+`';
const ASCII = '`[ -_a-~]`';
const CODE_POINT = String.raw`U\+(?!0{0,2}D[89A-F][\dA-F]{2}\b)(?:10|0?[\dA-F])?[\dA-F]{4}(?![\dA-F])`;
const RANGE_END = `(?:${ASCII}|${CODE_POINT})`;
const SET = String.raw`\[(?: *(?:${RANGE_END}-${RANGE_END}|${ASCII}|(?!U\+)${NAME}(?![\w\u0080-\uFFFF])))+ *\]`;

const COMMENTS = /(?:\/\/.*\r?\n)*/y;
const HEAD = new RegExp(`(@root)? *(${NAME}) ->`, 'y');
const SHOWN_HEAD = /^(?:@root )?(?:\w+|\P{ASCII}) ->$/u;
const ATOM = new RegExp(
  String.raw`${CODE_POINT}|~?(?:${SET}|${TERMINAL}|(?!U\+)${NAME})|<[^>\n]+>`,
  'y',
);
const LAYOUT = /\r?\n +|\/\/.*/y;
const BLANK_LINE = /\r?\n(?:\r?\n|$)/y;
const QUANTIFIER = new RegExp(
  String.raw`[?*+]|\{${NAME}\}|\{(?:${NAME}:)?(\d*)\.\.(?:(=)(?=\d))?(\d*)\}`,
  'y',
);
const SUFFIX = / _(?:`[^`\n]*`|[^`\n])*?_(?=[ \r\n]|$)/y;
const FOOTNOTE = /\[\^[^\]\n]+\]/y;
const USE = new RegExp(`${TERMINAL}|${CODE_POINT}|<.*|(${NAME})`, 'g');
const NEXT_PRODUCTION = /[^]*?(?:\n(?=[^\s|])|$)/y;

/** The spellings that only we accept, by what stands where the Rust tool stops. */
const OUR_SPELLINGS: readonly {
  pattern: RegExp;
  remedy: string;
  fix?: (found: Match) => Edit[];
}[] = [
  {
    pattern: /\r?\n(?=[^\s|])(?<=[^\r\n]\r?\n)(?<!(?:^|\n)(?:\/\/|```).*\r?\n)/y,
    remedy: 'Put a blank line between productions.',
    fix: (found) => replace(found, found.groups[0].repeat(2)),
  },
  {
    pattern: /(?<=\n)(?:\r?\n)+/y,
    remedy: 'Remove this blank line.',
    fix: (found) => replace(found, ''),
  },
  {
    pattern: new RegExp(String.raw`((?:@root +)?${NAME})[ \t]*->`, 'y'),
    remedy: 'Put one space before `->`.',
    fix: (found) => replace(found, `${found.groups[1] ?? ''} ->`),
  },
  {
    pattern: /(?<=( +))[?*+{]/y,
    remedy: 'Write a quantifier directly after what it repeats.',
    fix: ({ start, groups: [, spaces = ''] }) =>
      replace({ start: start - spaces.length, end: start }, ''),
  },
  {
    pattern: /(?<=[*+])\?/y,
    remedy: 'It has no `*?` or `+?`. Use a lookahead, as in `( !END CHAR )*`.',
  },
  { pattern: /~U\+/y, remedy: 'To exclude a `U+` character, give it a production of its own.' },
  {
    pattern: /~?\[/y,
    remedy:
      'A set holds names, ranges and single ASCII characters, on one line. Use `|` for the rest.',
  },
  { pattern: /```/y, remedy: 'Write a backtick as `U+0060`.' },
  { pattern: / _/y, remedy: 'End a suffix with `_` and then a space or the end of the line.' },
];

function faultHere(text: string, from: number, at: number): SeenBlock['faults'][number] {
  const said = 'The Rust mdbook-spec cannot parse the grammar here.';
  const place = { start: from, end: at + 1, at };
  for (const { pattern, remedy, fix } of OUR_SPELLINGS) {
    const [found] = matchesAt(text, pattern, [at]);
    if (found) return { ...place, message: `${said} ${remedy}`, fix: fix?.(found) };
  }
  return { ...place, message: `${said} Keep to the notation of the Reference's authoring guide.` };
}

/** Takes what may follow an item, and tells whether that is well formed. */
function takeTail(scanner: Scanner): boolean {
  const [, low, closed, high] = scanner.match(QUANTIFIER) ?? [];
  if (high && Number(high) - (closed ? 0 : 1) < Number(low)) return false;
  if (!scanner.match(SUFFIX) && scanner.match(/(?= _)/y)) return false;
  scanner.match(FOOTNOTE);
  return true;
}

function usesIn(atom: string, offset: number): Name[] {
  return matches(atom, USE, offset).flatMap(({ start, end, groups: [, name] }) =>
    name ? { name, start, end } : [],
  );
}

/** Takes the right-hand side of a production, up to any fault. Tells whether there was none. */
function takeBody(scanner: Scanner, uses: Name[]): boolean {
  let depth = 0;
  let hasAtom = false;
  /** An item is `optional` after `|`, since an empty last alternative is let through. */
  let item: 'needed' | 'optional' | 'taken' = 'needed';
  for (;;) {
    scanner.match(/ */y);
    const isAtEnd = scanner.match(BLANK_LINE) !== null;
    if (isAtEnd && !(item === 'taken' && scanner.match(/ *(?=[|)])/y)))
      return depth === 0 && item !== 'needed' && hasAtom;
    const start = scanner.offset;
    const opener = scanner.match(/[(^!]/y)?.[0];
    if (opener) {
      item = 'needed';
      if (opener === '(') depth++;
    } else if (item === 'taken' && scanner.eat('|')) item = 'optional';
    else {
      const atom = scanner.match(ATOM)?.[0];
      if (atom) uses.push(...usesIn(atom, start));
      else if (depth > 0 && item !== 'needed' && scanner.eat(')')) depth--;
      else if (!scanner.match(LAYOUT)) return false;
      hasAtom ||= atom !== undefined;
      if (!takeTail(scanner)) return false;
      item = 'taken';
    }
  }
}

/** The Rust tool gives up on a block at its first fault. This goes on with the next production. */
function readBlock(text: string, body: Span): Omit<SeenBlock, keyof Span> {
  const scanner = new Scanner(text.slice(body.start, body.end), body.start, []);
  const block: Omit<SeenBlock, keyof Span> = { productions: [], faults: [] };
  do {
    const from = scanner.offset;
    scanner.match(COMMENTS);
    const [head = '', root, name] = scanner.match(HEAD) ?? [];
    const uses: Name[] = [];
    if (name) {
      const end = scanner.offset - ' ->'.length;
      const kind = { isRoot: root !== undefined, isShown: SHOWN_HEAD.test(head) };
      block.productions.push({ name, start: end - name.length, end, ...kind, uses });
    }
    if (!name || !takeBody(scanner, uses)) {
      block.faults.push(faultHere(text, from, scanner.offset));
      scanner.match(NEXT_PRODUCTION);
    }
    scanner.match(/[\r\n]*/y);
  } while (scanner.peek() !== '');
  return block;
}

export function seenBlocks(text: string): SeenBlock[] {
  return matches(text, BLOCK).map(({ start, end, groups: [, fence = ''] }) => ({
    start,
    end,
    ...readBlock(text, { start: start + fence.length, end: end - '```'.length }),
  }));
}
