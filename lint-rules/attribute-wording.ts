import { visit } from 'unist-util-visit';
import { attributeSections } from '../src/lint/helpers/attribute-sections.js';
import type { Lint } from '../src/lint/lint.js';
import { lastComponent } from '../src/lint/helpers/neighbours.js';
import { matches } from '../src/lint/helpers/source-text.js';
import { spanOf } from '../src/markdown/nodes.js';

/** A phrase of the template, and the pattern of a sentence that sets out to say the same. */
interface Stock {
  /** The last component of the rules that it belongs in; any rule when absent. */
  rule?: string;
  /** `NAME` matches any code, linked or not. */
  about: string;
  /** What such a sentence has when it is right. */
  right: string;
  /** For the message, where `NAME` is the attribute's. */
  phrase: string;
}

const SUBJECT = '^(?:The NAME attribute|NAME|Th(?:e|is) attribute|It)';
const MODAL = '(?:may|can|must|is)(?: only)?(?: be)?(?: only)?';
const PUT = '(?:applied|used|specified|placed|allowed|given)';
const FUTURE = 'This may become an error in the future.';

const STOCK: readonly Stock[] = [
  {
    rule: 'syntax',
    about: `${SUBJECT} (?:uses|takes|has|accepts) (?:the )?\\[_?Meta`,
    right: '^The NAME attribute uses the \\[[^]*syntax(?! and (?:thus|so|therefore))',
    phrase: 'The NAME attribute uses the […] syntax.',
  },
  {
    rule: 'allowed-positions',
    about: `${SUBJECT} ${MODAL} ${PUT} (?:anywhere|everywhere|wherever)`,
    right: '^The NAME attribute may be used anywhere attributes are allowed',
    phrase: 'The NAME attribute may be used anywhere attributes are allowed.',
  },
  {
    rule: 'allowed-positions',
    about: `${SUBJECT} ${MODAL} ${PUT} (?:only )?(?:to|on|at)\\b`,
    right:
      '^The NAME attribute may (?:only be applied to|be applied to(?::| any| a:))(?![^]*crate.level)',
    phrase: 'The NAME attribute may only be applied to …',
  },
  {
    about: `${SUBJECT} ${MODAL} ${PUT} (?:multiple times|more than once|any number of times|repeatedly)`,
    right: '^The NAME attribute may be used any number of times on',
    phrase: 'The NAME attribute may be used any number of times on a form.',
  },
  {
    about: `${SUBJECT} ${MODAL} ${PUT} (?:only |at most )?once (?:on|per)`,
    right: '^The NAME attribute may be used only once on',
    phrase: 'The NAME attribute may be used only once on …',
  },
  {
    about:
      '^(?:Duplicate|Multiple|Repeated) (?:(?:instances|uses) of (?:the NAME attribute|NAME(?! in the))|NAME attributes)',
    right: '$^',
    phrase: 'The NAME attribute may be used any number of times on a form.',
  },
  ...['first', 'last'].map((which) => ({
    about: `^Only the ${which} (?:use|instance|occurrence|NAME)`,
    right: `^Only the ${which} use of [^]*(?:has effect|is used to)`,
    phrase: `Only the ${which} use of NAME on an item has effect.`,
  })),
  {
    about: `^(?:Subsequent|Following|Later) NAME attributes are (?:currently )?ignored`,
    right: '$^',
    phrase: '`rustc` lints against any use following the first.',
  },
  {
    about: '^`rustc` (?:currently )?(?:warns|ignores|lints)[^]* other (?:positions|places)',
    right: '^`rustc` (?:ignores use in other positions but lints against it|lints against use in)',
    phrase: '`rustc` ignores use in other positions but lints against it.',
  },
  {
    about:
      '^`rustc` (?:currently )?(?:warns|lints)[^]* (?:duplicat|subsequent|following|preceding)',
    right: '^`rustc` lints against any use (?:following the first|preceding the last)',
    phrase: '`rustc` lints against any use following the first.',
  },
  {
    about: '^This (?:may|might|will|could) (?:become|be) [^]*(?:error|rejected)[^]* future',
    right: `^${FUTURE}`,
    phrase: FUTURE,
  },
  {
    about: `${SUBJECT} (?:cannot|can't|can not|must not|may not) be (?:used|combined) (?:together )?with the `,
    right: '^The NAME attribute may not be used with',
    phrase: 'The NAME attribute may not be used with the […] attribute.',
  },
  {
    rule: 'unsafe',
    about: `${SUBJECT} (?:is unsafe|must be marked)`,
    right: '^The NAME attribute must be marked with \\[`unsafe`\\]',
    phrase: 'The NAME attribute must be marked with [`unsafe`][attributes.safety] because …',
  },
  {
    rule: 'stdlib',
    about: `${SUBJECT} is (?:re-?)?exported`,
    right: '^The NAME attribute is exported in the standard library',
    phrase: 'The NAME attribute is exported in the standard library prelude as …',
  },
];

const compile = (pattern: string): RegExp =>
  new RegExp(pattern.replaceAll('NAME', '\\[?`[^`]+`\\]?'));

const SENTENCE = /\S[^]*?(?:[.:](?=\s+[A-Z`]|\s*$)|$)/g;
const NAME_OR_LINE_BREAK = /^\[!\w+\]|\n[ \t>]*/g;
const NAMED =
  /^(?:The `([\w:]+)` attribute (?:uses|may)|Only the (?:first|last) use of `([\w:]+)`)/;
const SEVERAL_SYNTAXES = /^The \S+ attribute uses the (?:\[\w+\],? )+and \[\w+\] syntax\b/;
const OWN_RULES = ['syntax', 'allowed-positions', 'duplicates'];

/** What is left over from the section that a rule's first sentence was copied from. */
function leftOver(sentence: string, name: string): string | undefined {
  const [, subject, used] = NAMED.exec(sentence) ?? [];
  const named = subject ?? used;
  if (named && named.split('::').at(-1) !== name.split('::').at(-1))
    return `This section is about \`${name}\`, but this rule names \`${named}\`. Correct the name.`;
  return SEVERAL_SYNTAXES.test(sentence)
    ? 'This names more than one syntax. Write "syntaxes".'
    : undefined;
}

/** The note on duplicates that belongs to the other of "first" and "last". */
function contradicts(opening: string, sentence: string): string | undefined {
  const [first, last] = ['following the first', 'preceding the last'];
  const counts = /^Only the (first|last) use/.exec(opening)?.[1];
  const [right, wrong] = counts === 'first' ? [first, last] : [last, first];
  return counts && sentence.startsWith(`\`rustc\` lints against any use ${wrong}`)
    ? `The rule says that the ${counts} use counts. Write "${right}", or correct the rule.`
    : undefined;
}

const example = (sentence: string): string =>
  `r[nap]\n# The \`nap\` attribute\n\nr[nap.duplicates]\n${sentence}\n`;

export const attributeWording: Lint = {
  id: 'attribute-wording',
  summary:
    "A sentence that differs slightly from a standard phrase in the authoring guide's template for attributes",
  details:
    'It checks the same sections as `attribute-template`. A sentence that has a different meaning, or completely different wording, is not reported. It also finds two mistakes that come from copying a section: the name of another attribute, and a note about the first use of an attribute below a rule about the last use.',
  whenOff: 'Your book describes attributes in words of its own.',
  level: 'warn',
  englishOnly: true,
  wrong: example('Only the first instance of `nap` on an item is honored.'),
  right: example('Only the first use of `nap` on an item has effect.'),
  scope: 'chapter',
  check(context) {
    const sections = attributeSections(context);
    if (sections.length === 0) return;
    const stock = STOCK.map((each) => ({
      ...each,
      about: compile(each.about),
      right: compile(each.right),
    }));
    for (const { name, clauses } of sections) {
      for (const { marker, blocks } of clauses) {
        const last = marker && lastComponent(marker.id);
        let opening: string | undefined;
        visit({ type: 'root', children: blocks }, 'paragraph', (paragraph) => {
          const { start, end } = spanOf(paragraph);
          const source = context.text.slice(start, end);
          const blanked = source.replace(NAME_OR_LINE_BREAK, (found) => ' '.repeat(found.length));
          for (const sentence of matches(blanked, SENTENCE, start)) {
            const words = sentence.groups[0].replace(/\s+/g, ' ');
            const fault =
              opening === undefined
                ? OWN_RULES.includes(last ?? '') && leftOver(words, name)
                : contradicts(opening, words);
            opening ??= words;
            if (fault) context.report(sentence, fault);
            const near = stock.find(({ rule = last, about }) => rule === last && about.test(words));
            if (near && !near.right.test(words))
              context.report(
                sentence,
                `The template has a phrase for this. Write "${near.phrase.replace('NAME', () => `\`${name}\``)}"`,
              );
          }
        });
      }
    }
  },
};
