// Pairs the marks in a leaf's flat list of nodes, to make its links, images and emphasis.
import type { PhrasingContent } from 'mdast';
import { MAX_NESTING, tooDeep } from '../limits.js';
import type { Lines } from '../lines.js';
import type { Closer, Mark, Run } from './marks.js';

export type Item = PhrasingContent | Mark;

/** A run that can still open, and where it stands among the items that are done. */
interface Waiting {
  run: Run;
  length: number;
  index: number;
}

function matches({ run: opener, length: other }: Waiting, closer: Run, length: number): boolean {
  if (opener.character !== closer.character) return false;
  if (closer.character === '~') return length === other;
  // CommonMark's rule of three.
  return !(opener.closes || closer.opens) || (length + other) % 3 !== 0 || length % 3 === 0;
}

function altOf(node: PhrasingContent): string {
  if ('value' in node) return node.value;
  if ('alt' in node) return node.alt ?? '';
  if (node.type === 'break') return ' ';
  return 'children' in node ? node.children.map(altOf).join('') : '';
}

export class Nester {
  private readonly depths = new Map<PhrasingContent, number>();

  constructor(private readonly lines: Lines) {}

  nest(items: readonly Item[]): PhrasingContent[] {
    const done: Item[] = [];
    for (const item of items) {
      if (!('kind' in item) || item.kind === 'run' || item.kind === 'opener') {
        done.push(item);
        continue;
      }
      const inner = item.opener ? done.splice(done.lastIndexOf(item.opener)).slice(1) : [];
      if (item.kind === 'closer') {
        done.push(this.link(item, this.emphasize(inner)));
        continue;
      }
      // The `!` before a footnote is text.
      if (item.opener?.image) done.push({ ...item.opener, end: item.start });
      done.push({ ...item.node, position: this.lines.position(item.start, item.end) });
    }
    return this.emphasize(done);
  }

  private parent<T extends PhrasingContent>(node: T, children: PhrasingContent[]): T {
    const depth = children.reduce((most, child) => Math.max(most, this.depths.get(child) ?? 0), 0);
    if (depth >= MAX_NESTING) throw tooDeep(node.position?.start.offset ?? 0);
    this.depths.set(node, depth + 1);
    return node;
  }

  private link(
    { opener, target, data, end }: Closer,
    children: PhrasingContent[],
  ): PhrasingContent {
    const rest = { position: this.lines.position(opener.start, end), data };
    if (opener.image) {
      const alt = children.map(altOf).join('');
      return 'url' in target
        ? { type: 'image', ...target, alt, ...rest }
        : { type: 'imageReference', ...target, alt, ...rest };
    }
    return this.parent(
      'url' in target
        ? { type: 'link', ...target, children, ...rest }
        : { type: 'linkReference', ...target, children, ...rest },
      children,
    );
  }

  private emphasize(items: readonly Item[]): PhrasingContent[] {
    const done: Item[] = [];
    const waiting: Waiting[] = [];
    // For each kind of closer, how many of the waiting runs are known not to match it.
    const floors = new Map<string, number>();
    for (const item of items) {
      if (!('kind' in item) || item.kind !== 'run') {
        done.push(item);
        continue;
      }
      const length = item.end - item.start;
      const kind = item.character === '~' ? '~' : `${item.character}${item.opens}${length % 3}`;
      while (item.closes && item.start < item.end) {
        const floor = floors.get(kind) ?? 0;
        let at = waiting.length - 1;
        while (at >= floor && !matches(waiting[at] as Waiting, item, length)) at--;
        const opener = at >= floor ? waiting[at] : undefined;
        if (!opener) {
          floors.set(kind, waiting.length);
          break;
        }
        done.push(this.pair(opener.run, item, done.splice(opener.index + 1)));
        waiting.length = opener.run.start < opener.run.end ? at + 1 : at;
        for (const [other, count] of floors) floors.set(other, Math.min(count, at));
      }
      if (item.opens && item.start < item.end)
        waiting.push({ run: item, length, index: done.length });
      done.push(item);
    }
    return this.asNodes(done);
  }

  /** Takes the marks that it uses off both runs. */
  private pair(opener: Run, closer: Run, inner: readonly Item[]): PhrasingContent {
    const used = Math.min(2, opener.end - opener.start, closer.end - closer.start);
    opener.end -= used;
    closer.start += used;
    const type = closer.character === '~' ? 'delete' : used === 2 ? 'strong' : 'emphasis';
    const children = this.asNodes(inner);
    const position = this.lines.position(opener.end, closer.start);
    return this.parent({ type, children, position }, children);
  }

  /** What is left of a mark is text, and is one node with the text beside it. */
  private asNodes(items: readonly Item[]): PhrasingContent[] {
    const nodes: PhrasingContent[] = [];
    for (const item of items) {
      if ('kind' in item && item.start === item.end) continue;
      const node: PhrasingContent =
        'kind' in item
          ? {
              type: 'text',
              value: this.lines.text.slice(item.start, item.end),
              position: this.lines.position(item.start, item.end),
            }
          : item;
      const last = nodes.at(-1);
      if (node.type === 'text' && last?.type === 'text' && last.position && node.position) {
        last.value += node.value;
        last.position.end = node.position.end;
      } else nodes.push(node);
    }
    return nodes;
  }
}
