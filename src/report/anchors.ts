// Finds the URLs that a change breaks, and the redirects that would mend them.
import { groupBy } from '../base/collections.js';
import type { InboundTarget } from '../lint/helpers/inbound.js';
import { anchorOf, type Named, productionsOf } from '../spec/names.js';
import type { Page } from '../spec/page.js';
import type { Spec } from '../spec/spec.js';
import {
  type Address,
  addressOf,
  formatAddress,
  redirectKey,
  redirectTarget,
} from '../spec/urls.js';
import type { LostAnchor } from './types.js';
import { type Matching, openingHeading, type Unit } from './units.js';
import type { Comparison } from './versions.js';

interface Loss {
  kind: LostAnchor['kind'];
  from: Address;
  to: Address | undefined;
}

function works(spec: Spec, address: Address): boolean {
  const { kind } = spec.site.visit(address);
  return kind === 'found' || kind === 'external' || kind === 'sibling';
}

function addressOfNamed(named: Named | undefined): Address | undefined {
  return named && { path: named.page.url, fragment: anchorOf(named) };
}

function lossesOf(
  page: Page,
  { head, renames }: Comparison,
  units: readonly Unit[],
  { pairs, merged }: Matching,
): Loss[] {
  const heirs = units.flatMap((unit) => pairs.get(unit) ?? []);
  const [mostText] = [...groupBy(heirs, ({ home }) => home)].sort(
    ([, a], [, b]) => b.length - a.length,
  );
  const successor = head.site.pageAt(page.url) ?? (mostText && head.site.pageAt(mostText[0]));
  const newIds = new Map(
    units.map((unit) => [unit.rule, (pairs.get(unit) ?? merged.get(unit))?.rule]),
  );
  const newHeadings = new Map<string | undefined, Address>();
  for (const unit of units) {
    const heir = pairs.get(unit);
    const fragment = heir && openingHeading(heir);
    if (heir && fragment) newHeadings.set(openingHeading(unit), { path: heir.home, fragment });
  }
  const onSuccessor = (fragment: string): Address | undefined =>
    successor && head.site.anchors(successor).has(fragment)
      ? { path: successor.url, fragment }
      : undefined;
  const loss = (
    kind: Loss['kind'],
    fragment: string | undefined,
    to: Address | undefined,
  ): Loss => ({ kind, from: { path: page.url, fragment }, to });
  return [
    loss('page', undefined, successor && { path: successor.url, fragment: undefined }),
    ...page.facts.rules.map(({ id }) =>
      loss(
        'rule',
        anchorOf({ kind: 'rule', id }),
        addressOfNamed(head.rules.get(newIds.get(id) ?? id)),
      ),
    ),
    ...productionsOf(page).map((old) =>
      loss(
        'production',
        anchorOf(old),
        addressOfNamed(head.productions.get(renames.get(old.id) ?? old.id)),
      ),
    ),
    ...Array.from(page.headingIds().values(), (id) =>
      loss('heading', id, newHeadings.get(id) ?? onSuccessor(id)),
    ),
    ...page.htmlIds().map((id) => loss('anchor', id, onSuccessor(id))),
  ];
}

/** JSON's escapes are TOML's too. */
function redirectLine(from: Address, to: Address): string {
  return `${JSON.stringify(redirectKey(from))} = ${JSON.stringify(redirectTarget(from.path, to))}`;
}

/** Every URL of the base that leads nowhere in the head. */
export function findLostAnchors(comparison: Comparison, matching: Matching): LostAnchor[] {
  const { base, head } = comparison;
  const units = groupBy(matching.old, ({ page }) => page);
  const losses = base.pages
    .filter((page) => page.chapter.listed && head.site.pageAt(page.url)?.hash !== page.hash)
    .flatMap((page) => lossesOf(page, comparison, units.get(page) ?? [], matching));
  // A redirect that is kept but broken is a lint finding instead.
  for (const [key, target] of Object.entries(base.book.config.redirects)) {
    const from = addressOf('', key);
    if (Object.hasOwn(head.book.config.redirects, key) || !works(base, from)) continue;
    const to = addressOf(from.path, target);
    losses.push({ kind: 'redirect', from, to: works(head, to) ? to : undefined });
  }

  const lost = new Map<string, LostAnchor>();
  const broken = losses.filter(({ from }) => !works(head, from));
  for (const group of groupBy(broken, ({ from }) => from.path).values()) {
    const page = group.find(({ from }) => from.fragment === undefined);
    // mdBook refuses a fragment's redirect from a page that is gone and has none of its own.
    const fallback = group.find(({ to }) => to)?.to;
    if (page && fallback) page.to ??= { path: fallback.path, fragment: undefined };
    for (const each of group) {
      const { kind, from, to } = each;
      const covered =
        each !== page && to?.path === page?.to?.path && to?.fragment === from.fragment;
      const url = formatAddress(from);
      lost.set(url, {
        url,
        kind,
        ...(to && { newUrl: formatAddress(to) }),
        ...(to && !covered && { redirect: redirectLine(from, to) }),
      });
    }
  }
  return [...lost.values()];
}

/** Adds to each lost anchor the pages of the other books that link to it. */
export function withInboundLinks(
  lost: readonly LostAnchor[],
  targets: readonly InboundTarget[],
): LostAnchor[] {
  return lost.map((anchor) => {
    const isLinked = (target: InboundTarget): boolean =>
      (anchor.kind === 'page' ? target.path : formatAddress(target)) === anchor.url;
    const linkedFrom = [...new Set(targets.filter(isLinked).flatMap(({ from }) => from))];
    return linkedFrom.length > 0 ? { ...anchor, linkedFrom } : anchor;
  });
}

export function redirectsRules({ book }: Spec): boolean {
  const prefix = `#${anchorOf({ kind: 'rule', id: '' })}`;
  return Object.keys(book.config.redirects).some((key) => key.includes(prefix));
}
