import type { List, RootContent } from 'mdast';
import { isGrammar, isUnder } from '../src/lint/helpers/sections.js';
import { firstLine } from '../src/lint/helpers/source-text.js';
import { type ChapterContext, type Clause, type Lint, type Section } from '../src/lint/lint.js';

/** A marker splits a list, so labelled items are a run of lists with one item each. */
function checkItems({ text, report }: ChapterContext, clauses: readonly Clause[]): void {
  const listOf = (clause: Clause | undefined): List | undefined =>
    clause?.marker && clause.blocks[0]?.type === 'list' ? clause.blocks[0] : undefined;
  clauses.forEach((clause, index) => {
    const [before, after] = [clauses[index - 1], clauses[index + 1]];
    const last = clause.blocks.at(-1);
    // What is indented further was meant as a list within an item.
    const indentOf = (list: RootContent | undefined): number | undefined =>
      list?.position?.start.column;
    const isOneItem = (other: Clause | undefined): boolean =>
      listOf(other)?.children.length === 1 &&
      indentOf(listOf(other)) === indentOf(listOf(clause) ?? last);
    const opensRun = !listOf(clause) && last?.type === 'list' && isOneItem(after);
    const inRun =
      indentOf(listOf(clause)) === 1 &&
      ((isOneItem(before) && before?.blocks.length === 1) ||
        (isOneItem(after) && clause.blocks.length === 1));
    const bare = opensRun ? last.children : inRun ? listOf(clause)?.children.slice(1) : [];
    // An example at the margin splits a list as a marker does.
    const resumed =
      isOneItem(before) && isOneItem(clause)
        ? clause.blocks.filter((block, at) => clause.blocks[at - 1]?.type === 'code')
        : [];
    const afterExample = resumed.flatMap((block) =>
      block.type === 'list' && indentOf(block) === indentOf(listOf(clause)) ? block.children : [],
    );
    for (const item of [...(bare ?? []), ...afterExample])
      report(
        firstLine(text, item),
        'This item has no rule, unlike those beside it. Add a marker above it.',
      );
  });
}

function checkOpening({ text, report }: ChapterContext, { marker, clauses }: Section): void {
  const [opening, next] = clauses;
  if (!marker || !opening || opening.marker) return;
  const grammar = opening.blocks.find(isGrammar);
  const paragraph = opening.blocks.find(({ type }) => type === 'paragraph');
  const lacks = (name: string): boolean =>
    !clauses.some((clause) => clause.marker?.id.endsWith(`.${name}`));
  if (grammar && lacks('syntax') && !marker.id.endsWith('.syntax'))
    report(
      firstLine(text, grammar),
      `This grammar has no rule. Add \`r[${marker.id}.syntax]\` above it.`,
    );
  if (paragraph && next?.marker && isUnder(next.marker.id, marker.id) && lacks('intro'))
    report(
      firstLine(text, paragraph),
      `This opening paragraph has no rule, unlike what follows it. Add \`r[${marker.id}.intro]\` above it.`,
    );
}

export const ruleUnlabelled: Lint = {
  id: 'rule-unlabelled',
  summary:
    'A list item, opening paragraph or grammar block that has no rule marker, although the text around it has markers',
  details:
    "If it is the only text in its section, it is covered by the heading's rule and is not reported.",
  whenOff: 'Your book labels only some of what it states.',
  level: 'warn',
  wrong: 'r[cat.fish]\n- Cats eat fish.\n\nr[cat.meat]\n- Cats eat meat.\n- Cats eat grass.\n',
  right:
    'r[cat.fish]\n- Cats eat fish.\n\nr[cat.meat]\n- Cats eat meat.\n\nr[cat.grass]\n- Cats eat grass.\n',
  scope: 'chapter',
  check(context) {
    for (const section of context.sections()) {
      checkOpening(context, section);
      checkItems(context, section.clauses);
    }
  },
};
