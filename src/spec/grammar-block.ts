// Reads a grammar fence: its productions, and the links in their notes.
import type { Code, Nodes } from 'mdast';
import type { Span } from '../base/span.js';
import type { Grammar, Note, NoteRun } from '../grammar/ast.js';
import { parseGrammar } from '../grammar/parse.js';
import { notesIn, walk } from '../grammar/walk.js';
import type { Setting } from '../markdown/edits.js';
import { type Candidates, type Link, linkOf } from '../markdown/links.js';
import { movedLink } from '../markdown/incremental/move.js';
import { findNodes, shift, type Shifts, shiftsOf, spanOf } from '../markdown/nodes.js';
import { parseOrRefuse } from '../markdown/parse.js';

/** A run whose link is not resolved yet: `link` is the offset at which it starts in the chapter. */
type PendingRun = NoteRun & { link?: number };

export interface GrammarBlock extends Span, Grammar, Setting {
  /** Empty when the fence names none. */
  category: string;
  /** Maps the spans in `productions` and `errors` to the chapter. */
  shifts: Shifts;
  /** The parsed Markdown of each note that has any, by the note's start. */
  notes: Record<number, PendingRun[]>;
}

const GRAMMAR_INFO = /^grammar(?:[,\s]\s*(.*))?$/;

/** Empty for a grammar block whose fence names none, and `undefined` for any other block. */
export function grammarCategory({ lang, meta }: Code): string | undefined {
  const info = GRAMMAR_INFO.exec([lang, meta].filter(Boolean).join(' '));
  return info ? (info[1] ?? '') : undefined;
}

/** Adds the links and footnotes that the block mentions to `found`. */
export function grammarBlockOf(
  text: string,
  node: Code,
  found: Candidates,
): GrammarBlock | undefined {
  const category = grammarCategory(node);
  if (category === undefined) return undefined;
  const shifts = shiftsOf(text, node);
  const grammar = parseGrammar(node.value);
  const notes: GrammarBlock['notes'] = {};
  for (const production of grammar.productions) {
    for (const note of notesIn(production)) {
      if (/[[`*_\\&<]/.test(note.text))
        notes[note.start] = readNote(note, shift(shifts, note).start, found.links);
    }
    walk(production.body, (expression) => {
      const footnote = expression.kind === 'annotated' && expression.footnote;
      if (footnote) found.footnotes.push({ label: footnote.label, ...shift(shifts, footnote) });
    });
  }
  return { ...spanOf(node), ...grammar, category, prefix: node.data?.prefix ?? '', shifts, notes };
}

/** Keeps a note such as `1. a` or `# b` from being read as a block. */
const LEAD = '. ';

function readNote(note: Note, offset: number, links: Link[]): PendingRun[] {
  const source = LEAD + note.text;
  const { tree, refusal } = parseOrRefuse(source);
  if (refusal) return [{ text: note.text }];
  const candidates = tree.children[0]?.data?.candidates?.links ?? [];
  const own = [...candidates, ...findNodes(tree, 'link').map((node) => linkOf(source, node))];
  const distance = offset - LEAD.length;
  for (const link of own) links.push({ ...movedLink(link, distance), inGrammar: true });

  // Parsing again with each candidate as a real link lets remark say which words it covers.
  const placeholders = candidates.filter((link) => 'textEnd' in link);
  const linked = placeholders.reduceRight(
    (text, link) => `${text.slice(0, link.textEnd)}]()${text.slice(link.end)}`,
    source,
  );
  const starts = own.map((link) => link.start + distance).sort((a, b) => a - b);
  const runs: PendingRun[] = [];
  const collect = (node: Nodes, style: Omit<PendingRun, 'text'>): void => {
    if ('value' in node)
      runs.push({ ...style, text: node.value, ...(node.type === 'inlineCode' && { code: true }) });
    if (!('children' in node)) return;
    const inner = { ...style };
    if (node.type === 'emphasis' || node.type === 'strong') inner[node.type] = true;
    if (node.type === 'link') inner.link = starts.shift();
    for (const child of node.children) collect(child, inner);
  };
  collect(linked === source ? tree : parseOrRefuse(linked).tree, {});
  if (runs[0]) runs[0].text = runs[0].text.slice(LEAD.length);
  return runs.filter((run) => run.text !== '');
}
