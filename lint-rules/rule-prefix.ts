import { append, groupBy, memoize } from '../src/base/collections.js';
import { guessing, writing } from '../src/base/diagnosis.js';
import { slips } from '../src/base/suggest.js';
import { lastComponent } from '../src/lint/helpers/neighbours.js';
import { ancestry, isUnder } from '../src/lint/helpers/sections.js';
import type { Lint, Section } from '../src/lint/lint.js';
import { plainText, spanOf } from '../src/markdown/nodes.js';
import type { RuleMarker } from '../src/markdown/syntax.js';

/** The id moved under `prefix`, without the components that only try to repeat it. */
function moved(id: string, prefix: string): string {
  if (id.startsWith(`${prefix}-`)) return `${prefix}.${id.slice(prefix.length + 1)}`;
  const components = id.split('.');
  const known = prefix.split('.');
  const echoes = (component: string): boolean =>
    known.some(
      (other) => slips(component, other, 1) <= 1 || component.slice(0, 5) === other.slice(0, 5),
    );
  while (components.length > 1 && echoes(components[0] ?? '')) components.shift();
  return [prefix, ...components].join('.');
}

/** The longest start that more than half of the ids have, and two at least. */
function commonPrefix(ids: readonly string[], known = ''): string | undefined {
  const depth = known ? known.split('.').length + 1 : 1;
  const groups = groupBy(ids, (id) => id.split('.').slice(0, depth).join('.'));
  const [prefix, members = []] = [...groups].find(([, some]) => some.length * 2 > ids.length) ?? [];
  // Below the first component, a large section can outnumber the rest, so nearly all must agree.
  const slipped = ids.filter((id) => prefix && nearlyUnder(id, prefix) && !isUnder(id, prefix));
  const nearlyAll =
    members.length >= Math.max(8, ids.length - 1) ||
    (slipped.length > 0 && members.length + slipped.length === ids.length);
  const agree = members.length > 1 && (!known || nearlyAll);
  return prefix && prefix !== known && agree ? commonPrefix(ids, prefix) : known || undefined;
}

/** Whether an id tries to start with the prefix, and slips in one component or in the dot after it. */
function nearlyUnder(id: string, prefix: string): boolean {
  const start = id.split('.', prefix.split('.').length).join('.');
  return id.length > start.length
    ? slips(start, prefix, 2) <= (prefix.length > 12 ? 2 : 1)
    : /^[-_](?:intro|syntax)$/.test(id.replace(prefix, ''));
}

/** Whether those beside it show the prefix to be the custom here. */
function isOddOne(markers: readonly (RuleMarker | undefined)[], prefix: string): boolean {
  const ids = markers.flatMap((marker) => marker?.id ?? []);
  const outside = ids.filter((id) => !isUnder(id, prefix)).length;
  return outside === 1 || ids.length - outside >= 2 * outside;
}

/** The id that the rules in a section take it to have, if its own is one typo away from that. */
function agreedId(section: Section, inside: readonly Section[]): string | undefined {
  const { marker, heading, clauses } = section;
  const first = clauses.find((clause) => clause.marker)?.marker?.id;
  if (!marker || !heading || (first && isUnder(first, marker.id))) return undefined;
  const ids = inside
    .flatMap((other) => [other.marker, ...other.clauses.map((clause) => clause.marker)])
    .flatMap((each) => (each && each !== marker ? each.id : []));
  const agreed = ids[0]?.split('.', marker.id.split('.').length).join('.');
  if (!agreed || !ids.every((id) => isUnder(id, agreed) && nearlyUnder(id, marker.id)))
    return undefined;
  // With one rule against one, the title decides.
  const title = plainText(heading).toLowerCase().split(/\W+/);
  const isTitled = (id: string): boolean => title.includes(lastComponent(id));
  const isMeant = ids.length > 1 ? !isTitled(marker.id) : isTitled(agreed) && !isTitled(marker.id);
  return isMeant && agreed !== marker.id ? agreed : undefined;
}

export const rulePrefix: Lint = {
  id: 'rule-prefix',
  summary: 'A rule id that does not start with the id of its section or chapter',
  details:
    "A rule's id should start with the id of the heading above it. A section's id should start with the id of its chapter or of an enclosing section. If the typo is in the section's id, only that id is reported, and not each rule in the section. Rules at the end of a section may belong to an enclosing section. A chapter in which most sections have unrelated ids is allowed. If the chapter's title has no id, the prefix that most of its ids share is used instead.",
  whenOff: 'Your ids do not follow the outline of the book.',
  level: 'warn',
  wrong: 'r[coerce]\n# Coercions\n\nr[coerse.site]\nA value is coerced at certain sites.\n',
  right: 'r[coerce]\n# Coercions\n\nr[coerce.site]\nA value is coerced at certain sites.\n',
  scope: 'chapter',
  check({ sections, facts, report }) {
    const inferred = commonPrefix(facts.rules.map(({ id }) => id));
    /** What each marker that has been reported was meant to be, so that no other is blamed for it. */
    const meant = new Map<RuleMarker | undefined, string>();
    const blame = (marker: RuleMarker, fault: string, better: string): void => {
      const span = spanOf(marker);
      meant.set(marker, better);
      report(
        span,
        guessing(fault, better, (id) => writing(`r[${id}]`, span)),
      );
    };
    const complain = (marker: RuleMarker, prefix: string): void => {
      const fault = `\`${marker.id}\` does not start with \`${prefix}\`, the prefix of its section.`;
      blame(marker, fault, moved(marker.id, prefix));
    };
    const inner = sections().filter(({ heading }) => heading && heading.depth > 1);
    const within = new Map<Section, Section[]>();
    for (const section of sections())
      for (const outer of ancestry(section)) append(within, outer, section);
    const ofSections = new Set(inner.map(({ marker }) => marker?.id));
    const isCustom = memoize((prefix: string) =>
      isOddOne(
        inner.map(({ marker }) => marker),
        prefix,
      ),
    );
    for (const section of sections()) {
      const { marker: own, heading, parent, clauses } = section;
      const above = ancestry(parent).flatMap(({ marker }) =>
        [meant.get(marker), marker?.id].filter((id) => id !== undefined),
      );
      if (inferred && above.length === 0 && heading?.depth !== 1) above.push(inferred);
      const outermost = ancestry(parent).findLast(({ marker }) => marker)?.marker;
      const [nearest = '', chapter = ''] = [above[0], meant.get(outermost) ?? above.at(-1)];
      const agreed = agreedId(section, within.get(section) ?? []);
      if (own && agreed && (!chapter || above.some((id) => isUnder(agreed, id))))
        blame(own, `The rules in this section are not under \`${own.id}\`.`, agreed);
      else if (own && chapter && !above.some((id) => isUnder(own.id, id))) {
        const isForeign = own.id.split('.')[0] !== chapter.split('.')[0];
        if (
          isForeign ||
          nearlyUnder(own.id, chapter) ||
          (isCustom(chapter) && !own.id.startsWith(`${chapter}-`))
        )
          complain(own, nearlyUnder(own.id, chapter) ? chapter : nearest);
      }
      const prefix = meant.get(own) ?? own?.id ?? above[0] ?? inferred;
      const markers = clauses.flatMap(({ marker }) => marker ?? []);
      const lastInside = markers.findLastIndex(({ id }) => prefix && isUnder(id, prefix));
      markers.forEach((marker, index) => {
        const { id } = marker;
        if (!prefix || isUnder(id, prefix) || (own && isUnder(id, own.id))) return;
        // A chapter may return to an outer section without a heading, but not stray into another.
        const stem = id.slice(0, id.lastIndexOf('.'));
        const strays = ofSections.has(stem) && !above.includes(stem) && !isUnder(prefix, stem);
        const interrupts =
          own && (index < lastInside || (index === 0 && clauses[0]?.marker === marker));
        if (
          !above.some((outer) => isUnder(id, outer)) ||
          nearlyUnder(id, prefix) ||
          strays ||
          interrupts
        )
          complain(marker, prefix);
      });
    }
  },
};
