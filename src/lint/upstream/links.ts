// Follows each link of a chapter through the Rust mdbook-spec, and then through the link checker.
import { isWithin, type Span } from '../../base/span.js';
import { labelKey, type Link, type Reference } from '../../markdown/links.js';
import type { Page } from '../../spec/page.js';
import { type Address, isExternal, rewrittenUrl } from '../../spec/urls.js';
import type { StdResolver } from '../../std/types.js';
import type { BuiltBook } from './built-site.js';
import {
  hasTitle,
  isCollapsed,
  isLeftToMdbook,
  isPlainDefinition,
  pathFault,
} from './destinations.js';
import { type Fault, faultAt, UPSTREAM_SYNTAX } from './fault.js';
import type { LinkChecker } from './link-checker.js';

/** Where each name leads that the Rust tool knows. */
export interface SeenNames {
  byDestination: ReadonlyMap<string, Address>;
  /** By the key of the label. */
  byLabel: ReadonlyMap<string, Address>;
}

interface LinkSetting {
  book: BuiltBook;
  names: SeenNames;
  std: StdResolver;
  checker: LinkChecker;
  /** The page that repeats the grammar, with the links in its notes. */
  grammarSummary: Page | undefined;
}

type Written = Exclude<Link, Reference>;

const EXPLAINING = ['link-broken', UPSTREAM_SYNTAX];
const HIDDEN_NAME =
  'The Rust mdbook-spec publishes a dead link for this name, since it does not show the definition on a page. Move that into a chapter, out of any code or comment.';
const NOT_CLOSED =
  'The Rust mdbook-spec defines names at the end of the chapter, which lies in a fence or comment that is never closed. Close that.';

function deadLink(span: Span, why: string | undefined): Fault | undefined {
  const message = `Upstream's link checker rejects this link. ${why ?? ''}`;
  return why ? faultAt(span, message, 'link-broken', 'link-redirected') : undefined;
}

function faultOfName({ checker }: LinkSetting, span: Span, target: Address): Fault | undefined {
  return checker.faultOfAddress(target) ? faultAt(span, HIDDEN_NAME, ...EXPLAINING) : undefined;
}

/** Whatever it does not know as a name or a URL must be a path that rustdoc resolves. */
function faultOfPath(
  setting: LinkSetting,
  page: Page,
  link: Link,
  text: string,
): Fault | undefined {
  const { book, std, checker } = setting;
  const target = book.spec.resolve(page, link);
  const isRefused = link.form === 'reference' ? isCollapsed(link) : hasTitle(page, link);
  const works = target.kind === 'std' ? !pathFault(std, text, target.url) : std.isIndexed(text);
  if (!works || isRefused) {
    const remedy =
      target.kind === 'unresolved'
        ? 'Correct the link, or write `\\[` for a plain bracket.'
        : `Write the link in a form that it takes, as the lint \`${UPSTREAM_SYNTAX}\` advises.`;
    const message = `The Rust mdbook-spec takes \`${text}\` for a path into the standard library, and fails on it. ${remedy}`;
    return faultAt(link, message, ...EXPLAINING, 'rule-marker', 'admonition-unknown');
  }
  if (target.kind !== 'std' || !text.includes('#')) return undefined;
  return deadLink(link, checker.faultOfUrl('', `../${target.url}`));
}

/** `shownOn` is the page that has the link in the site. */
function faultOfWritten(
  setting: LinkSetting,
  page: Page,
  link: Written,
  shownOn: Page,
): Fault | undefined {
  const { destination, destinationSpan, form } = link;
  const isName = form === 'definition' && isPlainDefinition(page.chapter.text, link);
  const named = isName ? setting.names.byDestination.get(destination) : undefined;
  if (named) return faultOfName(setting, link, named);
  if ((form === 'inline' || form === 'definition') && !isLeftToMdbook(destination))
    return faultOfPath(setting, page, link, destination);
  if (!page.footnotes().shows(link.start)) return undefined;
  const url = isExternal(destination) ? destination : rewrittenUrl(destination);
  return deadLink(destinationSpan, setting.checker.faultOfUrl(shownOn.url, url));
}

function faultOfLabel(
  setting: LinkSetting,
  page: Page,
  link: Reference,
  isClosed: boolean,
): Fault | undefined {
  const named = setting.names.byLabel.get(labelKey(link.label));
  if (!named) return faultOfPath(setting, page, link, link.label);
  if (!isClosed) return faultAt(link, NOT_CLOSED);
  return link.image ? undefined : faultOfName(setting, link, named);
}

/** The summary has none of the chapter's definitions, and counts relative links from its own folder. */
function faultOnSummary(setting: LinkSetting, page: Page, link: Link): Fault | undefined {
  const { grammarSummary: summary, names, std } = setting;
  if (!summary || !link.inGrammar) return undefined;
  const fails =
    link.form === 'reference'
      ? !summary.definition(link.label) &&
        !(names.byLabel.has(labelKey(link.label)) && !/^grammar-/i.test(link.label)) &&
        !std.isIndexed(link.label)
      : faultOfWritten(setting, page, link, summary);
  const message = `The Rust mdbook-spec copies this link to ${summary.chapter.sourcePath}, where it is dead. Use the bare name of a rule or production.`;
  return fails ? faultAt(link, message, 'link-broken') : undefined;
}

/** Brackets that we report as a faulty marker or admonition are links to the Rust tool. */
function otherLabels({ chapter: { text }, facts }: Page): Reference[] {
  const spans = [
    ...facts.strayMarkers.map(({ start, end }) => ({ start: start + 'r'.length, end })),
    ...facts.admonitions.map(({ nameSpan }) => nameSpan),
  ];
  return spans
    .filter(({ end }) => text[end - 1] === ']')
    .map(({ start, end }) => ({
      form: 'reference',
      start,
      end,
      textEnd: end - 1,
      label: text.slice(start + 1, end - 1),
    }));
}

/** `isClosed` tells whether the chapter ends outside any fence or comment. */
export function linkFaults(setting: LinkSetting, page: Page, isClosed: boolean): Fault[] {
  const { markers, admonitions, raw } = setting.book.seen(page);
  const isLink = ({ start, end, form }: Link): boolean =>
    form === 'html' ||
    !(isWithin(markers, start) || isWithin(admonitions, start) || isWithin(raw, end - 1));
  const faultOf = (link: Link): Fault | undefined => {
    if (link.form === 'reference') {
      const definition = page.definition(link.label);
      if (!definition || !isLink(definition)) return faultOfLabel(setting, page, link, isClosed);
      if (link.image) return undefined;
      const isPath = setting.book.spec.resolve(page, link).kind === 'std';
      if (isPath && isCollapsed(link)) return faultOfPath(setting, page, link, link.label);
      return faultOfWritten(setting, page, definition, page);
    }
    return link.image ? undefined : faultOfWritten(setting, page, link, page);
  };
  return [...page.facts.links, ...otherLabels(page)]
    .filter((link) => link.form !== 'definition' && isLink(link))
    .flatMap((link) => faultOf(link) ?? faultOnSummary(setting, page, link) ?? []);
}
