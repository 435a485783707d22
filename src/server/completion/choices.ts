// What may stand in each kind of slot.
import { posix } from 'node:path';
import { CompletionItemKind } from 'vscode-languageserver';
import { hasStdLinks } from '../../book/config/config.js';
import { acceptedAdmonitions, keepsToUpstream } from '../../book/config/strictness.js';
import { isLeftToMdbook, pathFault } from '../../lint/upstream/destinations.js';
import { labelKey } from '../../markdown/links.js';
import type { Page } from '../../spec/page.js';
import type { Spec } from '../../spec/spec.js';
import { addressOf, isExternal, published, urlFrom } from '../../spec/urls.js';
import type { StdIndex } from '../../std/index-reader.js';
import { disambiguatorNamed } from '../../std/kinds.js';
import { isMended } from '../../std/mended.js';
import { parseStdPath } from '../../std/path.js';
import { knownFiles, summaryDestination } from '../../workspace/rename/moves.js';
import { safeUrl } from '../../workspace/rename/urls.js';
import { matcher } from '../matching.js';
import { markerAbove } from '../view.js';
import type { Slot } from './slot.js';

export interface Choice {
  label: string;
  kind: CompletionItemKind;
  detail?: string;
  /** What is written, where the label would not do. */
  text?: string;
}

/** Choices, and the end of the slot's text that each would replace. */
interface Choices {
  typed: string;
  choices: Choice[];
}

interface Surroundings {
  spec: Spec;
  page: Page;
  /** The file that is edited, from the book's root. */
  name: string;
  /** Of the start of the line, in the page. */
  offset: number;
  std: StdIndex;
}

/** The editor asks again as the author types, so a long list would only cost time. */
export const MAX_CHOICES = 50;

/** An optional backtick and disambiguator, the path so far, and the name that is being typed. */
const STD_PATH = /^`?(?:([a-z]+)@)?((?:\w+::)*)(\w*)$/;
const EDITIONS = ['2018', '2021', '2024'];

/** No form is offered that `upstream-syntax` would then report. */
function isUpstream({ spec }: Surroundings): boolean {
  return keepsToUpstream(spec.book.config);
}

function rustdocResolves(std: StdIndex, path: string): boolean {
  const parsed = parseStdPath(path);
  if (!('segments' in parsed)) return false;
  const [url = ''] = std.items(parsed.segments, parsed.disambiguator);
  return !pathFault({ isMended: (text, found) => isMended(std, text, found) }, path, url);
}

/** There may be thousands, so only those that can be among the best are made into choices. */
function named({ spec }: Surroundings, index: 'rules' | 'productions', typed: string): Choice[] {
  return matcher([...spec[index].keys()], String)(typed, MAX_CHOICES).map((id) => ({
    label: id,
    kind: index === 'rules' ? CompletionItemKind.Reference : CompletionItemKind.Class,
    detail: spec[index].get(id)?.page.chapter.name,
  }));
}

/** They have the prefix `grammar-` once that is typed. */
function productions(around: Surroundings, typed: string): Choice[] {
  const prefix = /^grammar-/.exec(typed)?.[0] ?? '';
  const found = named(around, 'productions', typed.slice(prefix.length));
  return prefix ? found.map((each) => ({ ...each, label: prefix + each.label })) : found;
}

function labels({ page }: Surroundings): Choice[] {
  return page.facts.links.flatMap((link) =>
    link.form === 'definition'
      ? { label: link.label, kind: CompletionItemKind.Variable, detail: link.destination }
      : [],
  );
}

function stdNames(around: Surroundings, typed: string): Choices & { isPath: boolean } {
  const { std, spec } = around;
  if (!hasStdLinks(spec.book.config)) return { typed, isPath: false, choices: [] };
  const [whole, selector, parents = '', last = ''] = STD_PATH.exec(typed) ?? [];
  const disambiguator = selector === undefined ? undefined : disambiguatorNamed(selector);
  const names =
    whole === undefined ? [] : std.namesAfter(parents.split('::').slice(0, -1), disambiguator);
  const lead = selector === undefined ? parents : `${selector}@${parents}`;
  const fitting = matcher(names, String)(last, Infinity);
  const offered = isUpstream(around)
    ? fitting.filter((name) => rustdocResolves(std, lead + name))
    : fitting;
  return {
    typed: last,
    isPath: parents !== '' || selector !== undefined,
    choices: offered.map((label) => ({
      label,
      kind: CompletionItemKind.Module,
      detail: parents + label,
    })),
  };
}

function fileChoice(label: string, detail?: string, text?: string): Choice {
  return { label, kind: CompletionItemKind.File, detail, text };
}

function files({ spec, page }: Surroundings, typed: string): Choice[] {
  const chapters = new Map(spec.pages.map(({ chapter }) => [chapter.sourcePath, chapter]));
  const lead = typed.startsWith('./') ? './' : '';
  return [...spec.book.inventory.files].flatMap((name) => {
    const chapter = chapters.get(name);
    if (page === spec.summary)
      return chapter ? fileChoice(lead + name, undefined, summaryDestination(lead + name)) : [];
    if (name.endsWith('.md') && !chapter?.listed) return [];
    const url = urlFrom(page.chapter.path, { path: chapter?.path ?? name, fragment: undefined });
    return fileChoice(lead + url, chapter?.name, safeUrl(lead + url));
  });
}

function anchors({ spec, page }: Surroundings, url: string): Choice[] {
  const { path } = published(addressOf(page.chapter.path, url));
  const target = url === '' ? page : spec.site.pageAt(path);
  return Array.from(target ? spec.site.anchors(target) : [], (label) => ({
    label,
    kind: CompletionItemKind.Reference,
    detail: target?.headingWithId(label)?.text,
  }));
}

function destination(around: Surroundings, { kind, typed, isPlainDefinition }: Slot): Choices {
  if (around.page === around.spec.summary) return { typed, choices: files(around, typed) };
  const std = stdNames(around, typed);
  if (std.isPath && kind === 'destination') return std;
  if (isExternal(typed)) return { typed, choices: [] };
  if (kind === 'image')
    return { typed, choices: files(around, typed).filter(({ label }) => !label.endsWith('.md')) };
  const hash = typed.indexOf('#');
  if (hash !== -1)
    return { typed: typed.slice(hash + 1), choices: anchors(around, typed.slice(0, hash)) };
  if (kind === 'url') return { typed, choices: files(around, typed) };
  const isStrict = isUpstream(around);
  const paths = files(around, typed).filter(({ label }) => !isStrict || isLeftToMdbook(label));
  const names =
    isStrict && !isPlainDefinition
      ? []
      : [...productions(around, typed), ...named(around, 'rules', typed)];
  return { typed, choices: [...paths, ...names, ...std.choices] };
}

function label(around: Surroundings, { kind, typed }: Slot): Choices {
  const std = stdNames(around, typed);
  if (std.isPath) return std;
  if (typed.startsWith('`')) {
    const quoted = std.choices.map((each) => ({ ...each, label: `\`${each.label}` }));
    return { typed, choices: [...labels(around), ...quoted] };
  }
  // A rule wins over a production whose name differs only in case.
  const grammar = productions(around, typed).map((each) =>
    !typed.startsWith('grammar-') && around.spec.rules.has(labelKey(each.label))
      ? { ...each, text: `${kind === 'shortcut' ? `${each.label}][` : ''}grammar-${each.label}` }
      : each,
  );
  return {
    typed,
    choices: [...labels(around), ...grammar, ...named(around, 'rules', typed), ...std.choices],
  };
}

/** The ids of the sections that hold the line, the innermost first. */
function sectionPrefixes({ page, offset }: Surroundings): Choice[] {
  let sections: { depth: number; id: string; title: string }[] = [];
  for (const heading of page.facts.headings) {
    const { depth, start, text: title } = heading;
    if (start >= offset) break;
    if (depth === 0) continue;
    sections = sections.filter((outer) => outer.depth < depth);
    const marker = markerAbove(page, heading);
    if (marker) sections.push({ depth, id: marker.id, title });
  }
  return sections
    .reverse()
    .map(({ id, title }) => ({ label: `${id}.`, kind: CompletionItemKind.Module, detail: title }));
}

function admonitions({ spec }: Surroundings): Choice[] {
  const { config } = spec.book;
  const used = spec.pages.flatMap(({ facts }) =>
    facts.admonitions.flatMap(({ kind, name }) =>
      kind === 'edition' || kind === 'declared' ? name.toUpperCase() : [],
    ),
  );
  const known = [
    ...(hasStdLinks(config) ? EDITIONS.map((year) => `EDITION-${year}`) : []),
    ...used,
  ];
  const names = acceptedAdmonitions(config).flatMap((name) => {
    const whole = name.endsWith('-') ? known.filter((each) => each.startsWith(name)) : [];
    return whole.length > 0 ? whole : name;
  });
  return [...new Set(names)].map((label) => ({ label, kind: CompletionItemKind.Keyword }));
}

function includes({ spec, name }: Surroundings): Choice[] {
  return knownFiles(spec.book)
    .filter((each) => each !== name && !/\s/.test(each))
    .map((each) => fileChoice(posix.relative(posix.dirname(name), each)));
}

function footnotes({ page }: Surroundings): Choice[] {
  return page.facts.footnoteDefinitions.map(({ label }) => ({
    label,
    kind: CompletionItemKind.Variable,
  }));
}

const WHOLE_SLOT = {
  include: includes,
  marker: sectionPrefixes,
  admonition: admonitions,
  footnote: footnotes,
  grammar: productions,
} as const;

export function choicesFor(slot: Slot, around: Surroundings): Choices {
  const { kind, typed } = slot;
  if (kind === 'destination' || kind === 'url' || kind === 'image')
    return destination(around, slot);
  if (around.page === around.spec.summary) return { typed, choices: [] };
  if (kind === 'label' || kind === 'shortcut') return label(around, slot);
  return { typed, choices: WHOLE_SLOT[kind](around, typed) };
}
