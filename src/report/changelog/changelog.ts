// Tells the readers of a book what changed between two of its releases.
import { groupBy, plural } from '../../base/collections.js';
import { anchorOf } from '../../spec/names.js';
import type { Spec } from '../../spec/spec.js';
import { changesLanguage, isRoot, wholeTexts } from '../grammar/outcome.js';
import { visible } from '../grammar/section.js';
import { joined } from '../phrases.js';
import type { ProductionChange, Report } from '../types.js';
import { chapterLines, newSections, type Writer } from './chapters.js';
import { code, heading, item, type Line, link, type Phrase, reference, row } from './lines.js';

interface Sources {
  report: Report;
  base: Spec;
  head: Spec;
  /** By anchor, oldest first. */
  pullRequests: ReadonlyMap<string, readonly number[]>;
  /** The address of the repository. */
  web: string | undefined;
  /** What the user called the two commits, such as a tag. */
  names: { base: string | undefined; head: string | undefined };
}

const MAX_TEXTS = 2;
const MAX_PULL_REQUESTS = 3;
const SHORT_COMMIT = 8;
const ON_QUOTES =
  'For a change, the sentence that changed most is quoted, with new words in bold. If words were only removed, they are struck out.';

function creditOf({ pullRequests, web }: Sources): Writer['credit'] {
  return (kind, { id, change }) => {
    const all = pullRequests.get(anchorOf({ kind, id })) ?? [];
    const numbers =
      change === 'added'
        ? all.slice(0, 1)
        : all.slice(change === 'removed' ? -1 : -MAX_PULL_REQUESTS);
    const links = numbers.map((number) => [
      web ? link(`${web}/pull/${number}`, `#${number}`) : `#${number}`,
    ]);
    return links.length > 0 ? [' (', ...joined(links), ')'] : [];
  };
}

function paragraph(...content: Phrase[]): Line {
  return { kind: 'paragraph', content };
}

/** Nothing, if there are no lines to stand under the heading and its lead. */
function section(depth: 2 | 3, title: string, lines: Line[], lead: Line[] = []): Line[] {
  return lines.length > 0 ? [heading(depth, [title]), ...lead, ...lines] : [];
}

function productionLink({ id, change }: ProductionChange): Phrase[] {
  return [
    change === 'removed' ? code(id) : reference(anchorOf({ kind: 'production', id }), [code(id)]),
  ];
}

/** Productions that show the same texts share a line. */
function textLines(
  changes: readonly ProductionChange[],
  isGain: boolean,
  start: string | undefined,
  { credit }: Writer,
): Line[] {
  const shown = changes.flatMap((change) => {
    const examples = wholeTexts(change).filter(({ after }) => after === isGain);
    return examples.length > 0 ? { change, examples: examples.slice(0, MAX_TEXTS) } : [];
  });
  const groups = groupBy(shown, ({ examples }) => JSON.stringify(examples));
  const items = [...groups.values()].flatMap((group) => {
    if (!group[0]) return [];
    const { change, examples } = group[0];
    return item([
      ...joined(examples.map(({ text }) => [text === '' ? 'The empty text' : code(visible(text))])),
      ...(examples[0] && examples[0].start !== start ? [' as ', code(examples[0].start)] : []),
      ', through ',
      ...joined(group.map((each) => productionLink(each.change))),
      ...credit('production', change),
      '.',
    ]);
  });
  return section(3, isGain ? 'Now accepted' : 'No longer accepted', items);
}

function languageLines({ productions, start: starts }: Report, writer: Writer): Line[] {
  const shared = (lead: string, wanted: (change: ProductionChange) => boolean): Line[] => {
    const links = productions.filter(wanted).map(productionLink);
    return links.length > 0 ? [item([`${lead}: `, ...joined(links), '.'])] : [];
  };
  const others = [
    ...(starts
      ? [item(['The start symbol is ', code(starts.after), ', and was ', code(starts.before), '.'])]
      : []),
    ...shared('New roots of the grammar', (each) => each.change === 'added' && isRoot(each)),
    ...shared('Removed roots', (each) => each.change === 'removed' && isRoot(each)),
    ...shared(
      'Changed, but no complete example of the difference was found',
      (each) =>
        each.equivalent !== undefined &&
        changesLanguage(each) !== false &&
        wholeTexts(each).length === 0,
    ),
  ];
  // Most readers care more for the syntax than for the edges of the lexer.
  const isLexer = ({ id }: ProductionChange): boolean =>
    writer.head.productions.get(id)?.block.category === 'lexer';
  const sorted = productions.toSorted((a, b) => Number(isLexer(a)) - Number(isLexer(b)));
  const [start] = sorted.flatMap(wholeTexts).map((example) => example.start);
  const lines = [
    ...textLines(sorted, true, start, writer),
    ...textLines(sorted, false, start, writer),
    ...section(3, 'Other changes to the grammar', others),
  ];
  const lead =
    start === undefined
      ? paragraph(
          lines.length > 0
            ? 'No text was found that only one version of the grammar accepts.'
            : 'The grammar accepts the same texts as before.',
        )
      : paragraph(
          'Both versions of the grammar were run on each text below, as ',
          code(start),
          '. A text shows a change to the grammar, which may be a correction, and need not be valid in any other way.',
        );
  return [heading(2, ['The language']), lead, ...lines];
}

function successorLines({ rules }: Report): Line[] {
  const rows = rules.flatMap(({ change, id, oldId, mergedInto }) => {
    if (oldId !== undefined) return row([code(oldId)], [reference(id)]);
    if (change !== 'removed') return [];
    return row(
      [code(id)],
      mergedInto === undefined ? ['None is known'] : ['Part of ', reference(mergedInto)],
    );
  });
  const head = [row(['Old id'], ['Successor']), row(['---'], ['---'])];
  return section(2, 'Rule ids that are gone', rows, head);
}

/** A name such as `HEAD~3` would mean nothing to a reader. */
function versionName(commit: string, name = commit): Phrase[] {
  const short = code(commit.slice(0, SHORT_COMMIT));
  return commit.startsWith(name) || /HEAD|[~^@]/.test(name)
    ? [short]
    : [code(name), ' (', short, ')'];
}

export function changelogLines(sources: Sources): Line[] {
  const { report, base, head, names } = sources;
  const writer = { base, head, credit: creditOf(sources) };
  const count = (kind: string): number =>
    report.rules.filter(({ change }) => change === kind).length;
  const hasGrammar = base.productions.size + head.productions.size > 0;
  return [
    heading(1, ['Changelog']),
    paragraph(
      'This lists the changes from ',
      ...versionName(report.base, names.base),
      ' to ',
      ...(report.head === null ? ['the working tree'] : versionName(report.head, names.head)),
      report.rules.length > 0
        ? `: ${plural(count('added'), 'new rule')}, ${count('changed')} changed, ${count('renamed')} renamed, and ${count('removed')} removed.`
        : '.',
    ),
    ...(hasGrammar ? languageLines(report, writer) : []),
    ...section(2, 'New sections', newSections(report.rules, writer)),
    ...section(2, 'Changes by chapter', chapterLines(report, writer), [paragraph(ON_QUOTES)]),
    ...successorLines(report),
  ];
}
