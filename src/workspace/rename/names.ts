// Renames rules and productions where they are defined, and wherever their names are used.
import { InputError } from '../../base/errors.js';
import { didYouMean } from '../../base/suggest.js';
import { describePlace } from '../../book/source.js';
import { NAME } from '../../grammar/scanner.js';
import { labelKey, type Link, wouldFuse } from '../../markdown/links.js';
import { writeDestination } from '../../markdown/remark/write.js';
import { labelSpan, targetSpan } from '../../spec/link-spans.js';
import { anchorOf, type Named, productionsOf } from '../../spec/names.js';
import { type Page, pageHref } from '../../spec/page.js';
import { namedTarget } from '../../spec/references.js';
import type { Spec } from '../../spec/spec.js';
import type { Splices } from './splices.js';

export interface NameChange {
  kind: Named['kind'];
  from: string;
  to: string;
}

/** The lint `rule-name` has more to say, where it is on. */
const RULE_ID = /^[\p{L}\p{N}\p{M}_]+(?:[.-][\p{L}\p{N}\p{M}_]+)*$/u;
const STYLED = /^([`*_]*)([^]*?)([`*_]*)$/;

/** Also those of files that `SUMMARY.md` leaves out, and later definitions of one name. */
export function allNamed({ pages }: Spec, kind: Named['kind']): Named[] {
  if (kind === 'production') return pages.flatMap(productionsOf);
  return pages.flatMap((page) => page.facts.rules.map((rule) => ({ ...rule, kind, page })));
}

export function isRenamed({ kind, from }: Omit<NameChange, 'to'>, id: string): boolean {
  return id === from || (kind === 'rule' && id.startsWith(`${from}.`));
}

function checkForm({ kind, from, to }: NameChange): void {
  if (from === to) throw new InputError(`\`${to}\` is its name already. Give another.`);
  if (kind === 'rule' && !RULE_ID.test(to))
    throw new InputError(
      `\`${to}\` is not a valid rule id. Join words by \`-\`, and components by dots.`,
    );
  if (kind === 'production' && new RegExp(NAME).exec(to)?.[0] !== to)
    throw new InputError(
      `\`${to}\` is not a valid name for a production. Use letters, digits and \`_\`.`,
    );
}

/** The new name of each that changes. Throws if one is malformed or taken. */
export function newNames(spec: Spec, change: NameChange): Map<string, string> {
  const { kind, from, to } = change;
  const all = allNamed(spec, kind);
  const ids = all.map(({ id }) => id);
  const names = new Map(
    ids.filter((id) => isRenamed(change, id)).map((id) => [id, to + id.slice(from.length)]),
  );
  if (names.size === 0)
    throw new InputError(`There is no ${kind} \`${from}\`.${didYouMean(from, ids)}`);
  checkForm(change);
  const twice = spec.duplicates.find(
    ({ again }) => again.kind === kind && again.id === from,
  )?.again;
  if (twice) {
    throw new InputError(
      `\`${from}\` is defined again at ${describePlace(twice.page.place(twice))}. Edit one of the two first.`,
    );
  }
  const wanted = new Set([to, ...names.values()]);
  const holder = all.find(({ id }) => wanted.has(id));
  if (holder) {
    throw new InputError(
      `\`${holder.id}\` is taken, by the ${kind} at ${describePlace(holder.page.place(holder))}. Choose another name.`,
    );
  }
  const broken = all.find(
    (each) =>
      each.kind === 'production' &&
      each.production.body.kind === 'invalid' &&
      each.production.body.mentions.includes(from),
  );
  if (broken) {
    throw new InputError(
      `\`${broken.id}\` at ${describePlace(broken.page.place(broken))} may use \`${from}\`, but has a syntax error. Correct that first.`,
    );
  }
  return names;
}

/** A name that is no ordinary word, so that a link which shows it must show the new one. */
function isJargon({ kind, id }: Named): boolean {
  return kind === 'production' || id.includes('.');
}

/** What stands in the place of a name, with the backticks or emphasis around it; else `undefined`. */
function restyled(typed: string, from: string, to: string): string | undefined {
  if (typed === from) return to;
  const [, open = '', inner, close = ''] = STYLED.exec(typed) ?? [];
  return inner === from ? open + to + close : undefined;
}

function renameInLink(
  spec: Spec,
  page: Page,
  link: Link,
  named: Named,
  to: string,
  splices: Splices,
): void {
  const { text } = page.chapter;
  const from = named.id;
  const isByName = spec.resolve(page, link) === named;
  if (isByName && link.form !== 'reference') {
    const prefix = link.destination === from ? '' : 'grammar-';
    // As a destination too, a rule wins over a production.
    const isShadowed = named.kind === 'production' && spec.rules.has(to);
    splices.addOn(page, targetSpan(text, link), (isShadowed ? 'grammar-' : prefix) + to);
  }
  if (!('textEnd' in link) || link.image) return;

  const textSpan = { start: link.start + 1, end: link.textEnd };
  const typed = text.slice(textSpan.start, textSpan.end);
  const isOwnLabel = link.form === 'reference' && labelSpan(text, link).start < link.textEnd;
  const isAlias = link.form === 'reference' && page.definition(link.label) !== undefined;
  const shown = isJargon(named) || (isOwnLabel && !isAlias) ? restyled(typed, from, to) : undefined;
  if (shown !== undefined) splices.addOn(page, textSpan, shown);
  if (link.form !== 'reference') return;

  const tail = { start: link.textEnd + 1, end: link.end };
  if (isAlias) {
    // The label is the author's own, and stays.
    if (isOwnLabel && shown !== undefined) splices.addOn(page, tail, `[${link.label}]`);
    return;
  }
  const needsPrefix =
    named.kind === 'production' &&
    (spec.rules.has(to) || spec.rules.has(labelKey(to)) || page.definition(to) !== undefined);
  const isBare = !needsPrefix && (shown ?? typed) === to;
  const hadPrefix = named.kind === 'production' && /^grammar-/i.test(link.label);
  const label = needsPrefix || (hadPrefix && !isBare) ? `grammar-${to}` : to;
  // The Rust mdbook-spec takes no name as an inline destination.
  if (page.definition(label))
    splices.addOn(
      page,
      tail,
      `(${writeDestination(pageHref(page, named.page, anchorOf({ ...named, id: to })))})`,
    );
  else if (!isBare) splices.addOn(page, tail, `[${label}]`);
  // Before `[`, `(` or `:`, a bare name would be read as the start of something else.
  else if (!isOwnLabel) splices.addOn(page, tail, wouldFuse(text, link.end) ? '[]' : '');
}

export function renameNames(
  spec: Spec,
  kind: Named['kind'],
  names: ReadonlyMap<string, string>,
  splices: Splices,
): void {
  for (const { subject, how, place } of spec.mentions()) {
    const to = subject.kind === kind ? names.get(subject.id) : undefined;
    if (to !== undefined && (how === 'definition' || how === 'grammar')) splices.add(place, to);
  }
  for (const page of spec.pages) {
    for (const link of page.facts.links) {
      const named = namedTarget(spec, page, spec.resolve(page, link));
      const to = named?.kind === kind ? names.get(named.id) : undefined;
      if (named && to !== undefined) renameInLink(spec, page, link, named, to, splices);
    }
  }
}
