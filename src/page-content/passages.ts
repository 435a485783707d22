// Divides a page among its rules, and each part into the lines that the export and the report quote.
import type { Cache } from '../base/cache.js';
import { indexAtOrBefore, lastAtOrBefore } from '../base/span.js';
import { printFlat } from '../grammar/canonical.js';
import type { Rule } from '../spec/names.js';
import type { Page } from '../spec/page.js';
import type { Spec } from '../spec/spec.js';
import { contentOf } from './blocks.js';
import type { Block, CodeBlock, Container } from './model.js';
import { type Lead, type Line, printRuns, type SourceLine } from './notation.js';

/** The text of one rule, or the text under a heading that belongs to no rule. */
export interface Passage {
  rule?: string;
  /** The nearest heading at or above its start. */
  heading: string;
  start: number;
  blocks: Block[];
  /** The same however the source is wrapped or its links are defined. */
  lines: Line[];
}

const EMPTY_LINE: Line = { kind: 'text', leads: [], runs: [] };

/** A grammar has a line for each production, however it is laid out. */
function codeLine({ facts }: Page, { start, info, text, links }: CodeBlock): Line {
  const grammar = lastAtOrBefore(facts.grammars, start);
  const isGrammar = grammar?.start === start;
  const productions = (isGrammar ? grammar.productions : []).flatMap(
    ({ comments, root, name, body }): SourceLine[] =>
      [
        ...comments.map((comment) => `// ${comment.text}`),
        `${root ? '@root ' : ''}${name} -> ${printFlat(body)}`,
      ].map((line) => ({ text: line, production: name })),
  );
  const source =
    productions.length > 0 ? productions : text.split('\n').map((line) => ({ text: line }));
  return { kind: 'code', leads: [], info, source, isGrammar, links };
}

function led(lines: readonly Line[], first: Lead, later = first): Line[] {
  return lines.map((line, at) => ({ ...line, leads: [at === 0 ? first : later, ...line.leads] }));
}

/** An item or description takes a line even when it is empty. */
function hanging(lines: readonly Line[], lead: Lead): Line[] {
  return led(lines.length > 0 ? lines : [EMPTY_LINE], lead, { kind: 'indent' });
}

function containerLines(page: Page, block: Container): Line[] {
  const inner = (): Line[] => block.children.flatMap((child) => linesOf(page, child));
  switch (block.kind) {
    case 'quote':
      return led(inner(), { kind: 'quote' });
    case 'box': {
      const [first = EMPTY_LINE, ...rest] = block.runsOn ? inner() : [EMPTY_LINE, ...inner()];
      return led([{ ...first, box: block.name }, ...rest], { kind: 'quote' });
    }
    case 'footnote':
      return led(inner(), { kind: 'footnote', label: block.label });
    case 'description':
      return hanging(inner(), { kind: 'description' });
    case 'list':
      return block.children.flatMap((item, index) =>
        hanging(linesOf(page, item), {
          kind: 'item',
          number: block.firstNumber === null ? null : block.firstNumber + index,
          checked: item.kind === 'item' ? item.checked : null,
        }),
      );
    case 'table':
      return inner().map((row, index) => ({ ...row, isHead: index === 0 }));
    case 'row': {
      const cells = block.children.map((cell) => ('runs' in cell ? cell.runs : []));
      return [{ kind: 'row', leads: [], cells, isHead: false }];
    }
    default:
      return inner();
  }
}

function linesOf(page: Page, block: Block): Line[] {
  if ('children' in block) return containerLines(page, block);
  if ('info' in block) return [codeLine(page, block)];
  if (block.kind === 'thematicBreak') return [{ kind: 'break', leads: [] }];
  if (block.kind === 'ruleMarker' || printRuns(block.runs) === '') return [];
  const { runs } = block;
  return [{ kind: 'text', leads: [], runs, ...('depth' in block && { depth: block.depth }) }];
}

export function passagesOf(page: Page, cache: Cache): Passage[] {
  const { blocks } = contentOf(page, cache);
  const passages: Passage[] = [];
  const open = (opening: Omit<Passage, 'blocks' | 'lines'>): Passage => {
    const passage = { ...opening, blocks: [], lines: [] };
    passages.push(passage);
    return passage;
  };
  const add = (passage: Passage, block: Block): void => {
    passage.blocks.push(block);
    for (const line of linesOf(page, block)) passage.lines.push(line);
  };
  let current = open({ heading: '', start: 0 });
  for (const block of blocks) {
    const { start } = block;
    if (block.kind === 'heading') {
      if (current.rule === undefined || current.lines.length > 0)
        current = open({ heading: '', start });
      current.heading = block.name;
    }
    if (block.kind === 'ruleMarker')
      current = open({ rule: block.id, heading: current.heading, start });
    else if (block.kind !== 'footnote') add(current, block);
  }
  // A footnote goes with the text that first cites it, wherever it is defined.
  const footnotes = blocks
    .filter((block) => block.kind === 'footnote')
    .map((block) => ({ block, cited: page.firstCitation(block.label) ?? block.start }));
  for (const { block, cited } of footnotes.sort((a, b) => a.cited - b.cited))
    add(passages[indexAtOrBefore(passages, cited, ({ start }) => start)] ?? current, block);
  return passages.filter(({ rule, lines }) => rule !== undefined || lines.length > 0);
}

/** The rule that a passage defines. The second use of an id defines none. */
export function ruleOf(spec: Spec, page: Page, { rule, start }: Passage): Rule | undefined {
  const defined = rule === undefined ? undefined : spec.rules.get(rule);
  return defined?.page === page && defined.start === start ? defined : undefined;
}
