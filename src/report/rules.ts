// What happened to each rule, and to the text that belongs to none.
import { lazy } from '../base/collections.js';
import { anchorOf, type Named } from '../spec/names.js';
import type { Page } from '../spec/page.js';
import { findReferrers } from '../spec/references.js';
import { formatAddress } from '../spec/urls.js';
import { findNewMarkers } from './new-markers.js';
import { textDiff } from './text/diff.js';
import { isEditorial } from './text/editorial.js';
import { type SameToken, sameTokens, type Token, tokenEquality } from './text/tokens.js';
import type { RuleChange, TextChange } from './types.js';
import { type Matching, openingHeading, type Unit } from './units.js';
import { type Comparison, locate, type NameOf } from './versions.js';

/** The tokens with each grammar block reduced to a mention. */
function withoutGrammar(tokens: readonly Token[]): Token[] {
  const isGrammar = ({ kind, line }: Token): boolean =>
    line.kind === 'code' && line.isGrammar && kind !== 'opening' && kind !== 'end';
  return tokens
    .filter((token) => !isGrammar(token) || token.kind === 'fence')
    .map((token) =>
      isGrammar(token) ? { kind: 'mention', text: '(grammar)', line: token.line } : token,
    );
}

function linkTexts(tokens: readonly Token[]): string[] {
  return tokens
    .filter((token) => token.kind === 'target')
    .flatMap(({ url, linkText }) => (url === '' ? [] : (linkText ?? [])));
}

function changeOf(
  old: Unit | undefined,
  now: Unit | undefined,
  tokens: Token[],
  same: SameToken,
  nameOf: NameOf,
): TextChange | undefined {
  const unit = now ?? old;
  if (!unit) return undefined;
  const idOf = ({ rule, passage, page }: Unit): string =>
    rule ?? (passage.heading || page.chapter.name);
  const where = ({ page, passage }: Unit): ReturnType<typeof locate> =>
    locate(page.place({ start: passage.start, end: passage.start }), nameOf);
  // The productions of a rule that comes or goes are reported on their own.
  const told = (side: Token[]): Token[] => (old && now ? side : withoutGrammar(side));
  const diff = textDiff(told(tokens), told(now?.tokens ?? []), same);
  const links = diff.length > 0 ? [tokens, now?.tokens ?? []].flatMap(linkTexts) : [];
  const fragment =
    unit.rule === undefined ? openingHeading(unit) : anchorOf({ kind: 'rule', id: unit.rule });
  const isTidied = old && now && diff.length > 0 && isEditorial(tokens, now.tokens, same);
  const common = {
    ...where(unit),
    url: formatAddress({ path: unit.home, fragment }),
    diff,
    ...(links.length > 0 && { links: [...new Set(links)] }),
    ...(isTidied && { editorial: true as const }),
  };
  const id = idOf(unit);
  if (!old || !now) return { id, change: now ? 'added' : 'removed', ...common };
  const oldFile = old.home === now.home ? {} : { oldFile: where(old).file };
  if (idOf(old) !== id) return { id, change: 'renamed', oldId: idOf(old), ...common, ...oldFile };
  if (old.home !== now.home) return { id, change: 'moved', ...common, ...oldFile };
  return common.diff.length > 0 ? { id, change: 'changed', ...common } : undefined;
}

/** From old anchors to new ones, since a link that follows a rename leads to the same thing. */
function renamedAnchors(renames: Comparison['renames'], { pairs }: Matching): Map<string, string> {
  const renamed = new Map<string, string>();
  const add = (kind: Named['kind'], from: string | undefined, to: string | undefined): void => {
    if (from !== undefined && to !== undefined)
      renamed.set(anchorOf({ kind, id: from }), anchorOf({ kind, id: to }));
  };
  for (const [from, to] of renames) add('production', from, to);
  for (const [old, now] of pairs) add('rule', old.rule, now.rule);
  return renamed;
}

export function compareRules(
  { base, head, renames, tests, nameOf }: Comparison,
  matching: Matching,
): { rules: RuleChange[]; texts: TextChange[]; touched: Set<Page> } {
  const same = tokenEquality(renamedAnchors(renames, matching));
  const markers = findNewMarkers(matching, same);
  const [oldReferrers, newReferrers] = [base, head].map((spec) => lazy(() => findReferrers(spec)));
  const earlier = new Map(Array.from(matching.pairs, ([old, now]) => [now, old]));
  const removed = matching.old.filter((unit) => !matching.pairs.has(unit));
  /** A section that has gained markers is compared as a whole, as if it had none. */
  const unlabelled = (section: Unit): Unit | undefined => {
    const parts = markers.labelled.get(section) ?? [];
    const tokens = parts.flatMap((part) => part.tokens);
    return parts[0] && { ...parts[0], rule: undefined, tokens };
  };
  const rules: RuleChange[] = [];
  const texts: TextChange[] = [];
  const touched = new Set<Page>();

  for (const [old, now] of [
    ...matching.now.map((unit) => [earlier.get(unit), unit]),
    ...removed.map((unit) => [unit, unlabelled(unit)]),
  ]) {
    const tokens = !old ? [] : markers.labelled.has(old) ? old.tokens : markers.remainder(old);
    const change = changeOf(old, now, tokens, same, nameOf);
    if (!change) continue;
    for (const unit of [old, now]) if (unit) touched.add(unit.page);
    if ((now ?? old)?.rule === undefined) {
      if (now || tokens.length > 0) texts.push(change);
      continue;
    }
    const [spec, referrers] = now ? [head, newReferrers] : [base, oldReferrers];
    const rule = spec.rules.get(change.id);
    const linking = (old && rule && referrers?.().get(rule)) || [];
    const grammarOnly =
      change.change === 'changed' &&
      now &&
      sameTokens(withoutGrammar(tokens), withoutGrammar(now.tokens), same);
    const taker = old && matching.merged.get(old)?.rule;
    rules.push({
      ...change,
      ...(now && markers.units.has(now) && { markerOnly: true, diff: [] }),
      ...(taker && { mergedInto: taker }),
      ...(grammarOnly && { grammarOnly: true }),
      linkedFrom: linking.map((referrer) => referrer.rule?.id ?? referrer.page.chapter.sourcePath),
      tests: (tests.get(change.oldId ?? change.id) ?? []).map(({ path, url }) => ({ path, url })),
    });
  }
  return { rules, texts, touched };
}
