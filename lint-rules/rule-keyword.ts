import { slips } from '../src/base/suggest.js';
import { lastComponent, renaming, withLastComponent } from '../src/lint/helpers/neighbours.js';
import { isGrammar } from '../src/lint/helpers/sections.js';
import { type Clause, type Lint, type Section } from '../src/lint/lint.js';
import { plainText, sourceOf, spanOf } from '../src/markdown/nodes.js';

const FOR_INTRO = /^(?:into|info|introduction|overview|description|summary|about)$/;
/** The subject of a paragraph's first sentence, if it is in emphasis or is said to be something. */
const SUBJECT =
  /^(?:(?:An?|The) )?(?:([*_]).{1,60}?\1|[^.,]{1,40}? (?:is|are) (?!in |only |not |\w+ed ))/;

/** Whether the paragraph opens by defining what its heading names. */
function defines(paragraph: string, { heading }: Section): boolean {
  const stems = (words = ''): string =>
    (words.toLowerCase().match(/[a-z\d]{3,}/g) ?? [])
      .filter((word) => word !== 'the' && word !== 'are')
      .map((word) => word.replace(/(?:e?s|e)$/, ''))
      .join();
  const subject = stems(SUBJECT.exec(paragraph.replace(/\s+/g, ' '))?.[0]);
  return subject !== '' && subject === stems(heading && plainText(heading));
}

function keywordOf(text: string, section: Section, clause: Clause): string | undefined {
  const last = lastComponent(clause.marker?.id ?? '');
  const [first] = clause.blocks;
  if (last === 'general') return 'intro';
  // A near miss that is no word is for `rule-spelling`.
  const isMisspelled = (stock: string): boolean => last !== 'into' && slips(last, stock, 1) <= 1;
  if (last === 'grammar' || (isGrammar(first) && !isMisspelled('syntax'))) return 'syntax';
  const opening = section.clauses.find(({ blocks }) => !isGrammar(blocks[0]));
  if (
    clause !== opening ||
    first?.type !== 'paragraph' ||
    ['syntax', 'def', 'definition'].includes(last) ||
    isMisspelled('intro')
  )
    return undefined;
  return FOR_INTRO.test(last) || (section.marker && defines(sourceOf(text, first), section))
    ? 'intro'
    : undefined;
}

export const ruleKeyword: Lint = {
  id: 'rule-keyword',
  summary:
    'A section whose opening paragraph is not named `intro`, or whose grammar is not named `syntax`',
  details:
    'A paragraph is treated as the intro if it starts by defining the subject of the heading, or if its id ends in a word such as `general` or `overview`. A section may instead start with a `def` rule or with a specific rule. A second intro or grammar in a section is not reported.',
  whenOff: 'You name rules in another scheme.',
  level: 'warn',
  wrong: 'r[cat]\n# Cats\n\nr[cat.general]\nA cat is a small hunter.\n',
  right: 'r[cat]\n# Cats\n\nr[cat.intro]\nA cat is a small hunter.\n',
  scope: 'chapter',
  check({ text, sections, facts, report }) {
    const ids = new Set(facts.rules.map(({ id }) => id));
    for (const section of sections()) {
      for (const clause of section.clauses) {
        const { marker } = clause;
        const keyword = marker && keywordOf(text, section, clause);
        if (!marker || !keyword || marker.id.split('.').includes(keyword)) continue;
        const better = withLastComponent(marker.id, keyword);
        const what = keyword === 'intro' ? 'an opening paragraph' : 'a grammar';
        const fault = `The guide's word for ${what} is \`${keyword}\`.`;
        if (!ids.has(better))
          report(spanOf(marker), renaming(`${fault} Write \`${better}\`.`, marker, better));
        else if (lastComponent(marker.id) === 'grammar' && isGrammar(clause.blocks[0]))
          report(spanOf(marker), `${fault} Join this rule with \`${better}\`, or rename that one.`);
      }
    }
  },
};
