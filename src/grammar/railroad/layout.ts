// Chooses the figure for each kind of expression.
import type { Expression, Note, Repeat, Terminal, Unicode } from '../ast.js';
import {
  box,
  caption,
  cut,
  exclusion,
  FRAME_PADDING,
  framed,
  HIGHLIGHT_PADDING,
  highlighted,
  remark,
} from './boxes.js';
import { choice, CHOICE_MARGIN } from './choice.js';
import type { Figure } from './figure.js';
import type { DiagramOptions } from './options.js';
import {
  bypass,
  BYPASS_MARGIN,
  describeCount,
  loop,
  LOOP_MARGIN,
  SEPARATOR_MARGIN,
} from './repeat.js';
import { foldLists, type SeparatedList } from './separated-list.js';
import { row, sequence, WRAP_MARGIN } from './sequence.js';
import { type Run, visibleRuns } from './text.js';

/** Below this, wrapping would make a figure unreadable, so the diagram grows and scrolls. */
const LEAST_ROOM = 140;

/** Measures an expression so that it is at most `room` wide. Each node is measured once. */
export function layOut(expression: Expression, room: number, options: DiagramOptions): Figure {
  if (!options.marked?.has(expression))
    return figureOf(expression, Math.max(room, LEAST_ROOM), options);
  const inner = Math.max(room - 2 * HIGHLIGHT_PADDING, LEAST_ROOM);
  return highlighted(figureOf(expression, inner, options));
}

export function runsOf(note: Note, options: DiagramOptions): Run[] {
  return options.noteRuns?.(note) ?? [{ text: note.text }];
}

function characterRuns(symbol: Terminal | Unicode): Run[] {
  return symbol.kind === 'terminal'
    ? visibleRuns(symbol.text)
    : [{ text: `U+${symbol.hex}`, sign: true }];
}

function figureOf(node: Expression, room: number, options: DiagramOptions): Figure {
  const each = (nodes: readonly Expression[], margin: number): Figure[] =>
    nodes.map((inner) => layOut(inner, room - margin, options));
  switch (node.kind) {
    case 'terminal':
    case 'unicode':
      return box('terminal', characterRuns(node), room);
    case 'range': {
      const dash = { text: ' to ', sign: true };
      return box('terminal', [...characterRuns(node.from), dash, ...characterRuns(node.to)], room);
    }
    case 'nonterminal':
      return box('name', [{ text: node.name }], room, options.nonterminalHref?.(node.name));
    case 'prose':
      return box('prose', runsOf(node.note, options), room);
    case 'charset':
      return choice(each(node.members, node.members.length > 1 ? CHOICE_MARGIN : 0), room);
    case 'choice':
      return choice(each(node.alternatives, CHOICE_MARGIN), room);
    case 'sequence':
      return sequenceOf(node.items, room, options);
    case 'group':
      return layOut(node.body, room, options);
    case 'repeat':
      return repeatOf(node, room, options);
    case 'exclusion': {
      const members = node.body.kind === 'charset' ? node.body.members : [node.body];
      const setChanged = node.body.kind === 'charset' && options.marked?.has(node.body);
      const margin = setChanged ? 2 * HIGHLIGHT_PADDING : 0;
      const figure = exclusion(each(members, 2 * FRAME_PADDING + margin), room - margin);
      return setChanged ? highlighted(figure) : figure;
    }
    case 'lookahead': {
      const body = layOut(node.body, room - 2 * FRAME_PADDING, options);
      return framed(body, [{ text: 'not followed by' }], 'above', room);
    }
    case 'cut':
      return cut(room);
    case 'annotated':
      return annotatedOf(node, room, options);
    case 'comment':
      return remark([{ text: '// ' }, ...runsOf(node.note, options)], room);
    case 'break':
      return row([]);
    case 'invalid': {
      const source = box(
        'prose',
        [{ text: node.text.trim().replace(/\s+/g, ' '), code: true }],
        room - 2 * FRAME_PADDING,
      );
      return framed(source, [{ text: 'syntax error' }], 'above', room);
    }
  }
}

function sequenceOf(items: readonly Expression[], room: number, options: DiagramOptions): Figure {
  const folded = foldLists(items, options.marked);
  const canWrap = folded.filter((item) => item.kind !== 'break').length > 1;
  const inner = canWrap ? room - WRAP_MARGIN : room;
  const lines: Figure[][] = [[]];
  for (const item of folded) {
    if (item.kind === 'break') lines.push([]);
    else
      lines
        .at(-1)
        ?.push(item.kind === 'list' ? listOf(item, inner, options) : layOut(item, inner, options));
  }
  return sequence(lines, room);
}

function listOf(list: SeparatedList, room: number, options: DiagramOptions): Figure {
  const separator = layOut(list.separator, room - SEPARATOR_MARGIN, options);
  return loop(sequenceOf(list.items, room - LOOP_MARGIN, options), { separator });
}

function repeatOf(node: Repeat, room: number, options: DiagramOptions): Figure {
  const words = describeCount(node);
  const skips = node.min === 0 && node.count === undefined;
  const loops = node.max !== 1 || words !== undefined;
  const inner = skips ? room - BYPASS_MARGIN : room;
  const body = layOut(node.body, loops ? inner - LOOP_MARGIN : inner, options);
  const count = words === undefined ? undefined : caption([{ text: words }], inner - LOOP_MARGIN);
  const figure = loops ? loop(body, { count }) : body;
  return skips ? bypass(figure) : figure;
}

function annotatedOf(
  { body, suffix, footnote }: Extract<Expression, { kind: 'annotated' }>,
  room: number,
  options: DiagramOptions,
): Figure {
  const link = footnote && options.footnote?.(footnote.label);
  const mark =
    link && remark([{ text: `[${link.mark}]`, href: link.href, code: true }], LEAST_ROOM);
  const rest = room - (mark?.width ?? 0);
  const figure = suffix
    ? framed(
        layOut(body, rest - 2 * FRAME_PADDING, options),
        runsOf(suffix, options),
        'below',
        rest,
      )
    : layOut(body, rest, options);
  return mark ? row([figure, mark], 0) : figure;
}
