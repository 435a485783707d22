// The links that only we resolve, each with a form that the Rust mdbook-spec takes too.
import { writing } from '../../base/diagnosis.js';
import type { Edit } from '../../base/span.js';
import {
  type InlineLink,
  isBareGeneric,
  type Link,
  type LinkDefinition,
  linkText,
  type Reference,
  wouldFuse,
} from '../../markdown/links.js';
import { lineStart } from '../../markdown/nodes.js';
import { writeDestination } from '../../markdown/remark/write.js';
import type { Named } from '../../spec/names.js';
import type { Page } from '../../spec/page.js';
import type { Spec } from '../../spec/spec.js';
import { toRoot } from '../../spec/urls.js';
import type { StdResolver } from '../../std/types.js';
import { replace } from '../helpers/source-text.js';
import {
  hasTitle,
  isCollapsed,
  isLeftToMdbook,
  isPlainDefinition,
  labelFor,
  pathFault,
} from './destinations.js';
import type { Fault } from './fault.js';

function inlineName(spec: Spec, page: Page, link: InlineLink, target: Named): Fault {
  const { text } = page.chapter;
  const span = { start: link.textEnd + 1, end: link.end };
  const said = `The Rust mdbook-spec does not take a ${target.kind} as an inline destination.`;
  const label = labelFor(spec, page, target);
  if (!label || hasTitle(page, link))
    return {
      ...span,
      message: `${said} Use a label that is defined as \`${target.id}\`, with no title.`,
    };
  const isOwnLabel = linkText(text, link) === label && !wouldFuse(text, link.end);
  const fix = replace(span, isOwnLabel ? '' : `[${label}]`);
  return { ...span, message: `${said} Write \`[${label}]\` in place of the parentheses.`, fix };
}

function definedName(page: Page, link: LinkDefinition, target: Named): Fault | undefined {
  const { text } = page.chapter;
  if (isPlainDefinition(text, link)) return undefined;
  const { start, end, label, destination } = link;
  const plain = `[${label}]: ${destination}`;
  const line = { start: lineStart(text, start), end };
  const isMovable = text.slice(line.start, start).trim() === '' && !hasTitle(page, link);
  return {
    start,
    end,
    message: `The Rust mdbook-spec takes a ${target.kind} only in a definition that is alone on its line, with no indentation or title. Write \`${plain}\`.`,
    fix: isMovable ? replace(line, plain) : undefined,
  };
}

function redirectTo(link: Link, destination: string): Edit[] {
  return link.form === 'reference'
    ? replace({ start: link.textEnd + 1, end: link.end }, `(${writeDestination(destination)})`)
    : replace(link.destinationSpan, writeDestination(destination));
}

function stdLink(std: StdResolver, page: Page, link: Link, url: string): Fault | undefined {
  const fault =
    (link.form === 'inline' || link.form === 'definition') && hasTitle(page, link)
      ? { why: 'it does not accept a title on a path' }
      : pathFault(std, link.form === 'reference' ? link.label : link.destination, url);
  if (!fault) return undefined;
  const better = fault.path ?? `${toRoot(page.url)}../${url}`;
  return {
    start: link.start,
    end: link.end,
    message: `This link does not work with the Rust mdbook-spec, since ${fault.why}. Link to \`${better}\`.`,
    fix: redirectTo(link, better),
  };
}

function collapsedPath({ chapter }: Page, { textEnd, end }: Reference): Fault {
  const brackets = { start: textEnd + 1, end };
  return {
    ...brackets,
    message: 'The Rust mdbook-spec aborts on `[]` after a link to the standard library. Remove it.',
    fix: wouldFuse(chapter.text, end) ? undefined : replace(brackets, ''),
  };
}

function bareGenerics(link: Reference): Fault | undefined {
  const { start, end, label } = link;
  if (!isBareGeneric(link)) return undefined;
  const message =
    'The Rust mdbook-spec takes these generics for an HTML tag, and hides them. Put the path in backticks.';
  return { start, end, message, suggestions: [writing(`[\`${label}\`]`, link)] };
}

function otherUrl({ destination, destinationSpan }: InlineLink | LinkDefinition): Fault {
  const remedy = destination.endsWith('/')
    ? 'Add `index.html`.'
    : 'Write the link as `<a href="…">`.';
  return {
    ...destinationSpan,
    message: `The Rust mdbook-spec fails on a destination that is not an \`http\` URL and does not contain \`.md\` or \`.html\`. ${remedy}`,
    sameAs: ['link-broken'],
  };
}

export function unportableLink(
  spec: Spec,
  std: StdResolver,
  page: Page,
  link: Link,
): Fault | undefined {
  if (link.image || !('textEnd' in link || 'label' in link)) return undefined;
  if (link.form !== 'reference' && isLeftToMdbook(link.destination)) return undefined;
  const target = spec.resolve(page, link);
  if (target.kind === 'std') {
    if (link.form !== 'reference') return stdLink(std, page, link, target.url);
    const fault = page.definition(link.label)
      ? undefined
      : (stdLink(std, page, link, target.url) ?? bareGenerics(link));
    return fault ?? (isCollapsed(link) ? collapsedPath(page, link) : undefined);
  }
  if (target.kind === 'unresolved' || link.form === 'reference') return undefined;
  if (target.kind === 'url') return otherUrl(link);
  return link.form === 'inline'
    ? inlineName(spec, page, link, target)
    : definedName(page, link, target);
}
