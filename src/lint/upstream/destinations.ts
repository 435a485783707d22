// What the Rust mdbook-spec makes of a link's destination.
import type { Link, LinkDefinition, Reference } from '../../markdown/links.js';
import { lineStart, nextLineStart } from '../../markdown/nodes.js';
import type { Named } from '../../spec/names.js';
import type { Page } from '../../spec/page.js';
import type { Spec } from '../../spec/spec.js';
import { parseStdPath, printStdPath } from '../../std/path.js';
import type { StdResolver } from '../../std/types.js';
import { matches } from '../helpers/source-text.js';

/** It hands every other destination to rustdoc, as a path. */
export function isLeftToMdbook(destination: string): boolean {
  return /^(?:http|#)|\.(?:md|html)/.test(destination);
}

/** The only kind of definition in which it looks for a rule or production. It finds one in code too. */
export const PLAIN_DEFINITION = /^\[[^\]]{1,999}\]: +(.*)/gm;

export function isPlainDefinition(text: string, { start, destination }: LinkDefinition): boolean {
  const line = text.slice(lineStart(text, start), nextLineStart(text, start));
  return matches(line, PLAIN_DEFINITION)[0]?.groups[1] === destination;
}

export function hasTitle({ chapter }: Page, link: Exclude<Link, Reference>): boolean {
  return /["'(]/.test(chapter.text.slice(link.destinationSpan.end, link.end));
}

/** The label that leads to a rule or production from this page, if one does. */
export function labelFor(spec: Spec, page: Page, target: Named): string | undefined {
  const labels = target.kind === 'rule' ? [target.id] : [target.id, `grammar-${target.id}`];
  return labels.find((label) => spec.byLabel(label) === target && !page.definition(label));
}

/** `[label][]`, on which it aborts if the label leads to the standard library. */
export function isCollapsed({ textEnd, end }: Reference): boolean {
  return end - textEnd === '][]'.length;
}

/** Why a path that we resolve fails there. `path` is another that works; without one, a URL does. */
interface PathFault {
  why: string;
  path?: string;
}

/** An arrow, a bracket, empty generics, a qualified path, or a symbol that is taken for a suffix. */
const UNREADABLE = /->|\[|<>|<<|^\(\)|@[!(]/;

/** `url` is where we take `text` to lead. */
export function pathFault(
  std: Pick<StdResolver, 'isMended'>,
  text: string,
  url: string,
): PathFault | undefined {
  const bare = text.replaceAll('`', '').trim();
  if (bare.startsWith('keyword@')) return { why: 'rustdoc cannot link to a keyword' };
  if (bare.includes('::') && url.includes('/primitive.pointer.html#'))
    return { why: 'rustdoc links to the methods of pointers only with an unstable feature' };
  if (std.isMended(text, url)) return { why: 'the URL that rustdoc gives for it is dead' };
  const parsed = UNREADABLE.test(bare) ? parseStdPath(text) : undefined;
  if (!parsed || !('segments' in parsed)) return undefined;
  const { segments, disambiguator, fragment } = parsed;
  const path = printStdPath(segments, disambiguator) + (fragment ? `#${fragment}` : '');
  return { why: 'rustdoc cannot parse this path', path };
}
