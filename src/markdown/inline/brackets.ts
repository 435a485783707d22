// Decides what each pair of brackets in a leaf is, and notes those that the chapter does not define.
import type { Reader } from '../blocks/reader.js';
import {
  decode,
  destinationEnd,
  footnoteName,
  labelEnd,
  labelKey,
  tidyLabel,
  titleEnd,
  titleOf,
  urlOf,
} from '../labels.js';
import type { Candidates, Link } from '../links.js';
import type { Closer, Content, Opener, Whole } from './marks.js';

export type Labels = Pick<Reader, 'host' | 'links' | 'footnotes' | 'lookedUp'> & {
  /** The labels, tidy but in their own case, that the book is known to define. */
  named: ReadonlySet<string>;
};

/** CommonMark's limit. */
const MAX_LABEL = 999;
/** `(Result<T, S>)`: its space keeps it from being a destination, but the author means one. */
const GENERIC_DESTINATION = /^\(([\w:@]{1,200}<[^\n`]{0,500}?>[\w:#!.-]{0,200}(?:\(\))?)\)/;

/** Offsets in this class count from the start of the content, but for those of marks and links. */
export class Brackets {
  private readonly openers: Opener[] = [];
  /** A link cannot hold another, so this many of the openers can only open images. */
  private spent = 0;
  /** The `]` of a label that was tried after a text, and so is no link on its own. */
  private triedLabel = -1;
  private readonly found: Candidates = { links: [], footnotes: [], labels: [] };
  /** Whether one label's being defined would change what other brackets are. */
  private isTangled = false;

  constructor(
    private readonly content: Content,
    private readonly labels: Labels,
  ) {}

  open(at: number, image: boolean): Opener {
    const start = this.content.base + at;
    const end = start + (image ? 2 : 1);
    const opener: Opener = { kind: 'opener', start, end, image, isClosed: false };
    this.isTangled ||= this.openers.length > 0;
    this.openers.push(opener);
    return opener;
  }

  close(at: number): Closer | Whole | undefined {
    const opener = this.openers.pop();
    const isSpent = this.openers.length < this.spent;
    this.spent = Math.min(this.spent, this.openers.length);
    if (!opener || (isSpent && !opener.image)) return undefined;
    const mark = this.resource(opener, at) ?? this.reference(opener, at);
    if (!mark) return undefined;
    opener.isClosed = true;
    if (mark.kind === 'whole') this.openers.length = this.spent = 0;
    else if (!opener.image) this.spent = this.openers.length;
    // A real link wins over the candidates that it holds, or whose label it starts with.
    const { links } = this.found;
    while ((links.at(-1)?.end ?? 0) > opener.start && !this.isNamed(links.at(-1))) links.pop();
    if (mark.kind === 'closer' && mark.data.byName && 'label' in mark.target)
      links.push(this.candidate(opener, at, mark.end, mark.target.label));
    return mark;
  }

  /** What the leaf leaves undefined. With `needsText`, any label that is defined changes its text. */
  candidates(needsText: boolean): Candidates | undefined {
    const { links, footnotes, labels } = this.found;
    if (links.length + footnotes.length + labels.length === 0) return undefined;
    return { links, footnotes, labels: this.isTangled || needsText ? labels : [] };
  }

  private isDefined(kind: 'links' | 'footnotes', key: string): boolean {
    this.labels.lookedUp.push({ key, at: this.content.base });
    return this.labels[kind].has(key);
  }

  private isNamed(link: Link | undefined): boolean {
    return link?.form === 'reference' && !link.image && this.labels.named.has(link.label);
  }

  /** In a table, `\|` is a pipe before anything else is read. */
  private typed(start: number, end: number): string {
    const typed = this.content.text.slice(start, end);
    return this.content.inTable ? typed.replaceAll('\\|', '|') : typed;
  }

  private skipSpace(at: number): number {
    while (/[ \t\r\n]/.test(this.content.text.charAt(at))) at++;
    return at;
  }

  private resource(opener: Opener, at: number): Closer | undefined {
    const { text, base } = this.content;
    if (text[at + 1] !== '(') return undefined;
    const start = this.skipSpace(at + 2);
    const end = destinationEnd(text, start);
    if (end === undefined) return undefined;
    const titleStart = this.skipSpace(end);
    const afterTitle = titleEnd(text, titleStart);
    const last = this.skipSpace(afterTitle ?? end);
    if (text[last] !== ')') return undefined;
    const title = afterTitle === undefined ? null : titleOf(this.typed(titleStart, afterTitle));
    return {
      kind: 'closer',
      start: base + at,
      end: base + last + 1,
      opener,
      target: { title, url: urlOf(this.typed(start, end)) },
      data: { textEnd: base + at, destinationSpan: { start: base + start, end: base + end } },
    };
  }

  private footnoteIn(label: string): string | undefined {
    return this.labels.host.commonMark ? undefined : footnoteName(label);
  }

  private reference(opener: Opener, at: number): Closer | Whole | undefined {
    const { text, base } = this.content;
    // mdBook takes a label for one even when its bracket is escaped.
    const next = at + (text.startsWith('\\[', at + 1) ? 2 : 1);
    const end = labelEnd(text, next);
    if (end !== undefined) {
      const label = this.typed(next + 1, end - 1);
      if (this.footnoteIn(label) === undefined) {
        const closer = this.lookUp(opener, at, end, label, 'full');
        this.triedLabel = end - 1;
        return closer;
      }
      if (this.labels.host.version === '0.4') return undefined;
    }
    if (this.content.runsIntoNote && this.skipSpace(at + 1) === text.length) return undefined;
    const start = opener.end - 1 - base;
    if (at === this.triedLabel || labelEnd(text, start) !== at + 1) return undefined;
    const label = this.typed(start + 1, at);
    const name = this.footnoteIn(label);
    if (name === undefined)
      return text.startsWith('[]', next)
        ? this.lookUp(opener, at, next + 2, label, 'collapsed')
        : this.lookUp(opener, at, at + 1, label, 'shortcut');
    const span = { start: base + start, end: base + at + 1 };
    const identifier = labelKey(name);
    if (this.isDefined('footnotes', identifier)) {
      const node = { type: 'footnoteReference', identifier, label: name } as const;
      return { kind: 'whole', ...span, node, opener };
    }
    this.found.footnotes.push({ label: name, ...span });
    return undefined;
  }

  private lookUp(
    opener: Opener,
    at: number,
    end: number,
    typed: string,
    referenceType: 'shortcut' | 'collapsed' | 'full',
  ): Closer | undefined {
    const { text, base } = this.content;
    const label = tidyLabel(typed);
    const identifier = labelKey(label);
    const isOwn = this.isDefined('links', identifier);
    const generic = this.generic(opener, at);
    if (isOwn || (!opener.image && !generic && this.labels.named.has(label))) {
      const target = { identifier, label: isOwn ? decode(label) : label, referenceType };
      const data = { textEnd: base + at, ...(!isOwn && { byName: true as const }) };
      return { kind: 'closer', start: base + at, end: base + end, opener, target, data };
    }
    if (label.length > MAX_LABEL) return undefined;
    const { links, labels } = this.found;
    this.isTangled ||= referenceType !== 'shortcut' && /[[(\\]/.test(text.charAt(end));
    if (!opener.image) labels.push(label);
    // The label of one candidate is not the text of the next.
    const before = links.at(-1);
    if (before && before.start < opener.start && before.end > opener.start) return undefined;
    links.push(generic ?? this.candidate(opener, at, base + end, label));
    return undefined;
  }

  private candidate({ start, image }: Opener, at: number, end: number, label: string): Link {
    const textEnd = this.content.base + at;
    return { form: 'reference', start, end, textEnd, label, ...(image && { image }) };
  }

  private generic({ start, image }: Opener, at: number): Link | undefined {
    const { text, base } = this.content;
    const destination = image ? undefined : GENERIC_DESTINATION.exec(text.slice(at + 1))?.[1];
    if (destination === undefined) return undefined;
    const textEnd = base + at;
    const destinationSpan = { start: textEnd + 2, end: textEnd + 2 + destination.length };
    const end = destinationSpan.end + 1;
    return { form: 'inline', start, end, textEnd, destination, destinationSpan };
  }
}
