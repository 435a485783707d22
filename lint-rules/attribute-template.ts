import type { RootContent } from 'mdast';
import { nearest } from '../src/base/suggest.js';
import {
  type AttributeSection,
  attributeSections,
  TEMPLATE_MARK,
} from '../src/lint/helpers/attribute-sections.js';
import { lastComponent, renaming, withLastComponent } from '../src/lint/helpers/neighbours.js';
import { firstLine } from '../src/lint/helpers/source-text.js';
import type { ChapterContext, Lint, Report } from '../src/lint/lint.js';
import { admonitionOf } from '../src/markdown/admonitions.js';
import { sourceOf, spanOf } from '../src/markdown/nodes.js';

const REQUIRED = ['intro', 'syntax', 'allowed-positions', 'duplicates'];
const ORDER = [...REQUIRED, 'unsafe', 'stdlib'];
const INTRO = /^(?:\w+\s+t|T)he\s+([*_])`[^`]+`\s+\[attribute\](?:\[[^\]]*\]|\([^)]*\))?\1/;

const depthOf = (id: string): number => id.split('.').length;

function checkRules({ report }: ChapterContext, section: AttributeSection): void {
  const rules = section.clauses
    .flatMap(({ marker }) => marker ?? [])
    .filter(({ id }) => depthOf(id) <= depthOf(section.marker.id) + 1);
  const names = rules.map(({ id }) => lastComponent(id));
  const missing = REQUIRED.filter((name) => !names.includes(name));
  for (const rule of rules) {
    const name = lastComponent(rule.id);
    const meant = !ORDER.includes(name) && nearest(name, missing);
    if (!meant) continue;
    missing.splice(missing.indexOf(meant), 1);
    const better = withLastComponent(rule.id, meant);
    report(spanOf(rule), renaming(`The template names this rule \`${better}\`.`, rule, better));
  }
  if (missing.length > 0)
    report(
      spanOf(section.heading),
      `The template for attributes has rules that this section lacks. Add ${missing.map((name) => `\`${section.marker.id}.${name}\``).join(', ')}.`,
    );
  const ranks = names.map((name) => ORDER.indexOf(name));
  rules.forEach((rule, index) => {
    const rank = ranks[index] ?? -1;
    // Rules of the attribute's own may refine a required one, but not come before the syntax.
    const earlier = ranks.findIndex((other) => other > rank || (other === -1 && rank <= 1));
    if (rank !== -1 && earlier !== -1 && earlier < index)
      report(
        spanOf(rule),
        `The template puts \`${names[index]}\` before \`${names[earlier]}\`. Move this rule up.`,
      );
  });
}

function checkIntro({ text, report }: ChapterContext, section: AttributeSection): void {
  const { clauses, name, heading } = section;
  const intro =
    clauses.find(({ marker }) => marker && lastComponent(marker.id) === 'intro') ?? clauses[0];
  const [opening] = intro?.blocks ?? [];
  if (opening && !INTRO.test(sourceOf(text, opening)))
    report(
      firstLine(text, opening),
      `The template opens the intro with "The *\`${name}\` [attribute][attributes]*". Start with that.`,
    );
  const isExample = (block: RootContent): boolean =>
    block.type === 'blockquote' && admonitionOf(text, block)?.kind === 'example';
  const syntax = clauses.find(({ marker }) => marker && lastComponent(marker.id) === 'syntax');
  if (![intro, syntax].some((clause) => clause?.blocks.some(isExample)))
    report(
      spanOf(intro?.marker ?? heading),
      `The template has an example after the intro. Show \`${name}\` in a \`> [!EXAMPLE]\` block there.`,
    );
}

const RULES = [
  'r[nap.intro]\nThe *`nap` [attribute]* makes a function sleep.\n\n> [!EXAMPLE]\n> ```rust\n> #[nap]\n> fn f() {}\n> ```\n',
  'r[nap.syntax]\nThe `nap` attribute takes no input.\n',
  'r[nap.allowed-positions]\nThe `nap` attribute may only be applied to functions.\n',
  'r[nap.duplicates]\nOnly the first use of `nap` on a function has effect.\n',
];
const example = (rules: string[]): string =>
  `${TEMPLATE_MARK}\nr[nap]\n# The \`nap\` attribute\n\n${rules.join('\n')}\n[attribute]: https://example.com/attributes\n`;

export const attributeTemplate: Lint = {
  id: 'attribute-template',
  summary: "An attribute's section that departs from the guide's template",
  details: `It checks the rules \`${REQUIRED.join('`, `')}\` and their order, the first words of the intro, and that an example follows the intro or the syntax. A section is checked if the comment \`${TEMPLATE_MARK}\` is above it, or if it has a rule and its title or its first words are "The \`NAME\` attribute". A section without that comment gets at most one finding. The comment is reported as missing only if the section already follows the template and other sections of the chapter have the comment.`,
  whenOff: 'Your book describes attributes in a form of its own.',
  level: 'warn',
  englishOnly: true,
  wrong: example(RULES.slice(0, -1)),
  right: example(RULES),
  scope: 'chapter',
  check(context) {
    const sections = attributeSections(context);
    const usesMark = sections.some(({ marked }) => marked);
    for (const section of sections) {
      const found: Parameters<Report>[] = [];
      const collecting = { ...context, report: (...said: Parameters<Report>) => found.push(said) };
      checkRules(collecting, section);
      checkIntro(collecting, section);
      if (section.marked || found.length === 1) for (const said of found) context.report(...said);
      else if (found.length > 0)
        context.report(
          spanOf(section.heading),
          `This section has not been converted to the template for attributes. To see what it lacks, put \`${TEMPLATE_MARK}\` above it.`,
        );
      else if (usesMark)
        context.report(
          spanOf(section.marker),
          `This section follows the template, but lacks the comment that marks the other sections. Put \`${TEMPLATE_MARK}\` above it.`,
        );
    }
  },
};
