// Keeps every old URL working: adds redirects, and re-points those that led to an old place.
import { InputError } from '../../base/errors.js';
import { addPair, removePair, replaceValue } from '../../book/toml/edit.js';
import type { Spec } from '../../spec/spec.js';
import {
  type Address,
  addressOf,
  formatAddress,
  redirectKey,
  redirectTarget,
} from '../../spec/urls.js';
import type { Relocation } from './relocation.js';

const TABLE = ['output', 'html', 'redirect'];

/** The new target of each key that changes, or `null` for one that goes. */
export type RedirectChanges = Map<string, string | null>;

/** Without knowing the server, a path from its root may lead anywhere. */
function addressInSite({ site }: Spec, from: string, target: string): Address | undefined {
  return target.startsWith('/') && !site.mount.path ? undefined : site.locate(from, target);
}

/** The addresses that stop working, and those that come to be, each with its counterpart. */
function movedAddresses(
  spec: Spec,
  relocation: Relocation,
): { from: Address; to: Address; needsRedirect: boolean }[] {
  return spec.pages
    .filter(({ chapter }) => chapter.listed)
    .flatMap((page) => {
      const isMoved = relocation.of({ path: page.url, fragment: undefined }).path !== page.url;
      const changed = relocation.anchors.get(page) ?? new Map<string, string>();
      const reused = new Set(changed.values());
      return (isMoved ? [undefined, ...spec.site.anchors(page)] : [...changed.keys()]).map(
        (fragment) => {
          const from = { path: page.url, fragment };
          // The redirect of a page carries a fragment over. mdBook always writes `index.html` itself.
          const needsRedirect =
            fragment === undefined ? page.url !== 'index.html' : !isMoved && !reused.has(fragment);
          return { from, to: relocation.of(from), needsRedirect };
        },
      );
    });
}

/** `linked` are the addresses that the book's own links have. */
export function redirectChanges(
  spec: Spec,
  relocation: Relocation,
  linked: readonly Address[],
): RedirectChanges {
  const old = Object.entries(spec.book.config.redirects).map(([key, target]) => {
    // The path of a key is the name of a file, so nothing in it is decoded.
    const from = addressOf('', key.replace(/^[^#]*/, encodeURI));
    return { key, target, from, to: addressInSite(spec, from.path, target) };
  });
  const keyAt = new Map(old.map((each) => [formatAddress(each.from), each]));
  const changes: RedirectChanges = new Map();
  const isMoved = ({ path }: Address): boolean =>
    relocation.of({ path, fragment: undefined }).path !== path;
  const pagesLedTo = new Set<string>();

  for (const { key, from, to } of old) {
    // A redirect to another redirect still works.
    if (!to || (to.fragment && keyAt.has(formatAddress(to)))) continue;
    const now = relocation.of(to);
    if (formatAddress(now) === formatAddress(to)) continue;
    changes.set(key, redirectTarget(from.path, now));
    if (!from.fragment) pagesLedTo.add(to.path);
  }

  // An old anchor of a moved page is needed on the new one too, if anything now takes a reader there.
  const used = new Set(linked.map(formatAddress));
  for (const { target, from, to } of old) {
    if (
      !from.fragment ||
      !isMoved(from) ||
      !(pagesLedTo.has(from.path) || used.has(formatAddress(from)))
    )
      continue;
    const now = relocation.of(from);
    const key = keyAt.get(formatAddress(now))?.key ?? redirectKey(now);
    changes.set(key, to ? redirectTarget(now.path, relocation.of(to)) : target);
  }

  for (const { from, to, needsRedirect } of movedAddresses(spec, relocation)) {
    if (needsRedirect && !keyAt.has(formatAddress(from)))
      changes.set(redirectKey(from), redirectTarget(from.path, to));
    const rival = keyAt.get(formatAddress(to));
    if (!rival) continue;
    // As when a rename is undone. Otherwise an old URL would come to mean something else.
    const { kind, address } = spec.site.visitRedirect({ ...rival, path: rival.from.path });
    const isSame =
      address.path === from.path && (!from.fragment || address.fragment === from.fragment);
    if (!isSame && ['found', 'external', 'sibling'].includes(kind)) {
      throw new InputError(
        `${formatAddress(to)} is taken: book.toml redirects it to ${rival.target}. Choose another name, or remove that redirect.`,
      );
    }
    changes.set(rival.key, null);
  }
  return changes;
}

export function withRedirects(toml: string, spec: Spec, changes: RedirectChanges): string {
  let text = toml;
  for (const [key, target] of changes) {
    const isKnown = Object.hasOwn(spec.book.config.redirects, key);
    if (target !== null)
      text = (isKnown ? replaceValue : addPair)(text, [...TABLE, key], JSON.stringify(target));
  }
  for (const [key, target] of changes)
    if (target === null) text = removePair(text, [...TABLE, key]);
  return text;
}
