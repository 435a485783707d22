// Definition, references and document links.
import { isDeepStrictEqual } from 'node:util';
import type { DocumentLink, Location } from 'vscode-languageserver';
import type { Place } from '../book/source.js';
import { labelKey } from '../markdown/links.js';
import type { Target } from '../spec/resolve.js';
import { isExternal } from '../spec/urls.js';
import { locationOf, rangeOf, uriOf } from './positions.js';
import {
  definitionOf,
  innermost,
  linkAt,
  mentionAt,
  mentionsIn,
  offsetOn,
  type View,
} from './view.js';

/** The definition of a footnote, or of a label that leads out of the book. */
function ownDefinition(view: View, offset: number): Place | undefined {
  const { page, file } = view;
  if (!page) return undefined;
  const { footnotes, footnoteDefinitions } = page.facts;
  const cited = innermost(footnotes, (each) => each, offsetOn(page, file.path, offset));
  const link = linkAt(view, offset);
  const span = cited
    ? footnoteDefinitions.find(({ label }) => labelKey(label) === labelKey(cited.label))
    : link?.form === 'reference' && page.definition(link.label);
  return span ? page.place(span) : undefined;
}

export function definition(view: View, offset: number): Location | undefined {
  const mention = mentionAt(view, offset);
  const place = mention ? definitionOf(view.spec, mention.subject) : ownDefinition(view, offset);
  return place && locationOf(view.book, place);
}

export function references(view: View, offset: number, withDefinition: boolean): Location[] {
  const mention = mentionAt(view, offset);
  if (!mention) return [];
  const places = view.spec
    .mentions()
    .filter(({ subject }) => isDeepStrictEqual(subject, mention.subject))
    .filter(({ how }) => withDefinition || how !== 'definition')
    // Text that two chapters include is mentioned once for each.
    .map(({ place }): [string, Place] => [`${place.file.path} ${place.start}`, place]);
  return Array.from(new Map(places).values(), (place) => locationOf(view.book, place));
}

export function webUrl(target: Target): string | undefined {
  if (target.kind === 'std') return target.base + target.url;
  return target.kind === 'url' && isExternal(target.url) ? target.url : undefined;
}

export function documentLinks(view: View): DocumentLink[] {
  const { book, spec, page, file } = view;
  // By their start: a label that leads to a heading is a mention of its file too, and the last wins.
  const links = new Map<number, DocumentLink>();
  for (const { subject, how, place } of mentionsIn(view)) {
    const to = how === 'definition' ? undefined : definitionOf(spec, subject);
    if (!to) continue;
    const line = subject.kind === 'file' ? '' : `#L${to.file.position(to.start).line}`;
    links.set(place.start, {
      range: rangeOf(book, place),
      target: uriOf(book, to.file.path) + line,
    });
  }
  for (const link of page?.facts.links ?? []) {
    const target = page && webUrl(spec.resolve(page, link));
    const place = page?.place(link.form === 'reference' ? link : link.destinationSpan);
    if (target && place?.file.path === file.path)
      links.set(place.start, { range: rangeOf(book, place), target });
  }
  return [...links].sort(([a], [b]) => a - b).map(([, link]) => link);
}
