// The index as the browser searches it: the sections of the book, each with the names that lead to it.
import {
  type Alias,
  type ChapterIndex,
  type Item,
  SECTION_RULE,
  USUAL_ID,
  usualId,
} from '../format.js';

/** One line of the list that a reader sees. */
export interface Result {
  text: string;
  kind: string;
  isCode: boolean;
  /** From the root of the site. */
  url: string;
  /** The heading above the place. */
  section: string;
  chapter: string;
}

export type Source =
  | Exclude<Alias[1], 'old rule'>
  | 'heading'
  | 'heading code'
  | 'rule'
  | 'production'
  | 'terminal'
  | 'emphasis'
  | 'listed code';

export interface Name {
  text: string;
  source: Source;
  /** From 0 to 1: how much this one counts among the names of its source. */
  share: number;
}

export interface Section {
  title: string;
  url: string;
  chapter: string;
  /** Whether it is an entry of a glossary or of a definition list. */
  isTerm: boolean;
  parent: Section | undefined;
  names: Name[];
  /** The ids of its rules. */
  rules: string[];
}

export interface Catalog {
  sections: Section[];
  rules: Map<string, Result>;
  /** The ids that a redirect sends on. */
  oldRules: Map<string, Result>;
  productions: Map<string, Result>;
  terminals: Set<string>;
}

type HeadingItem = Extract<Item, { 0: 'heading' }>;

/** Below every heading, so that a term never holds another section. */
const TERM_DEPTH = 7;

function isHeading(item: Item): item is HeadingItem {
  return item[0] === 'heading';
}

/** A glossary is a flat list of headings with no grammar, in alphabetical order or else very long. */
function isGlossary({ items }: ChapterIndex): boolean {
  const entries = items.filter((item): item is HeadingItem => isHeading(item) && item[1] > 1);
  const isFlat = entries.every(([, depth]) => depth === entries[0]?.[1]);
  if (entries.length < 4 || !isFlat || items.some((item) => item[0] === 'production')) return false;
  const inOrder = entries.filter(
    ([, , text], at) => text.localeCompare(entries[at - 1]?.[2] ?? '') > 0,
  );
  return inOrder.length > 0.85 * entries.length || entries.length >= 30;
}

export function resultAt(section: Section, url: string, kind: string, text: string): Result {
  return { text, kind, isCode: false, url, section: section.title, chapter: section.chapter };
}

/** Reads one chapter's items in order, keeping track of the section that each is in. */
class ChapterReader {
  private readonly isGlossary: boolean;
  /** The section of each anchor, and whether the anchor is at its heading. */
  private readonly anchors = new Map<string, [section: Section, isTop: boolean]>();
  private open: [depth: number, section: Section][] = [];
  private sectionRule = '';

  constructor(
    private readonly catalog: Catalog,
    private readonly chapter: ChapterIndex,
  ) {
    this.isGlossary = isGlossary(chapter);
  }

  read(): void {
    const { items, aliases, title } = this.chapter;
    if (items[0]?.[0] !== 'heading') this.addHeading(['heading', 1, title, '', '']);
    for (const item of items) {
      const section = this.open.at(-1)?.[1];
      if (isHeading(item)) this.addHeading(item);
      else if (section) this.addItem(section, item);
    }
    for (const alias of aliases) this.addAlias(alias);
  }

  private urlOf(anchor: string): string {
    return this.chapter.url + (anchor && `#${encodeURIComponent(anchor)}`);
  }

  private addHeading([, level, title, ownId, rule, ...codes]: HeadingItem): void {
    const id = ownId === USUAL_ID ? usualId(title) : ownId;
    const depth = level || TERM_DEPTH;
    this.open = this.open.filter(([above]) => above < depth);
    const share = 1 - 0.03 * this.open.length;
    const section: Section = {
      title,
      url: this.urlOf(id),
      chapter: this.chapter.title,
      isTerm: level === 0 || (this.isGlossary && level > 1),
      parent: this.open.at(-1)?.[1],
      names: [
        { text: title, source: 'heading', share },
        ...codes.map((text): Name => ({ text, source: 'heading code', share })),
      ],
      rules: [],
    };
    if (this.anchors.size === 0) this.anchors.set('', [section, true]);
    this.anchors.set(id, [section, true]);
    this.open.push([depth, section]);
    this.catalog.sections.push(section);
    this.sectionRule = rule;
    if (rule) this.addRule(section, rule, true);
  }

  private addRule(section: Section, id: string, isTop: boolean): void {
    this.catalog.rules.set(id, resultAt(section, this.urlOf(`r-${id}`), 'rule', id));
    this.anchors.set(`r-${id}`, [section, isTop]);
    section.rules.push(id);
    section.names.push({ text: id.replace(/^.*\./, ''), source: 'rule', share: isTop ? 1 : 0.7 });
  }

  private addItem(section: Section, item: Exclude<Item, HeadingItem>): void {
    if (typeof item === 'string') {
      this.addRule(
        section,
        item.replace(SECTION_RULE, () => this.sectionRule),
        false,
      );
    } else if (item[0] === 'production') {
      const [, name, ...terminals] = item;
      const { catalog } = this;
      catalog.productions.set(
        name,
        resultAt(section, this.urlOf(`grammar-${name}`), 'production', name),
      );
      this.anchors.set(`grammar-${name}`, [section, false]);
      section.names.push({
        text: name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'),
        source: 'production',
        share: 1,
      });
      for (const [at, text] of terminals.entries()) {
        catalog.terminals.add(text);
        // A list of all keywords says little about each, and what comes first says the most.
        const share = (at === 0 ? 1 : 0.85) / (1 + terminals.length / 20);
        section.names.push({ text, source: 'terminal', share });
      }
    } else {
      const [kind, text] = item;
      section.names.push({ text, source: kind === 'code' ? 'listed code' : kind, share: 1 });
    }
  }

  private addAlias([anchor, source, text, rank = 0]: Alias): void {
    const [section, isTop] = this.anchors.get(anchor) ?? [this.anchors.get('')?.[0], false];
    if (!section) return;

    if (source === 'old rule')
      this.catalog.oldRules.set(text, resultAt(section, this.urlOf(anchor), 'old name', text));
    else section.names.push({ text, source, share: (isTop ? 1 : 0.8) * 0.96 ** rank });
  }
}

export function readCatalog(chapters: readonly ChapterIndex[]): Catalog {
  const catalog: Catalog = {
    sections: [],
    rules: new Map(),
    oldRules: new Map(),
    productions: new Map(),
    terminals: new Set(),
  };
  for (const chapter of chapters) new ChapterReader(catalog, chapter).read();
  return catalog;
}
