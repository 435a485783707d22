import { lazy } from '../src/base/collections.js';
import { isWithin } from '../src/base/span.js';
import { inBook } from '../src/lint/helpers/fixes.js';
import { labelTest, matches, replace } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';

/** Other scripts have rules of their own for dashes, whatever `book.language` says. */
const OTHER = String.raw`[\u0400-\u1FFF\u3000-\uD7AF\uFF00-\uFFEF]`;
const DASH = new RegExp(`[–—](?<!${OTHER}[— ]?.)(?![— ]?${OTHER})`, 'g');
const BARE_URL = /\bhttps?:\/\/[^\s()<>]*$/;
const TOML = '[output.html]\nsmart-punctuation = true\n';

export const unicodeDash: Lint = {
  id: 'unicode-dash',
  summary: 'A literal en dash or em dash character in the Markdown source',
  details:
    'In an editor, these dashes are hard to distinguish from a hyphen. They are fixed only in prose, and only if `book.toml` turns smart punctuation on.',
  whenOff: 'You prefer to type the dash characters directly.',
  level: 'error',
  fixable: true,
  fixNeeds: 'smartPunctuation',
  englishOnly: true,
  wrong: inBook('Cats sleep 12–16 hours — most of the day.\n', TOML),
  right: inBook('Cats sleep 12--16 hours --- most of the day.\n', TOML),
  scope: 'chapter',
  reach: 'text',
  reads: 'part',
  check(context) {
    const isInLabel = labelTest(context);
    const destinations = lazy(() =>
      context.facts.links
        .flatMap((link) =>
          link.form === 'reference' ? [] : link.form === 'autolink' ? link : link.destinationSpan,
        )
        .sort((a, b) => a.start - b.start),
    );
    const { text, host, isIn, report } = context;
    for (const dash of matches(text, DASH)) {
      const [name, hyphens, entity] =
        dash.groups[0] === '–' ? ['an en dash', '--', '&ndash;'] : ['an em dash', '---', '&mdash;'];
      // Hyphens would merge with a dash beside them, and alone on a line they would make a heading or a rule.
      const apart =
        !/[-–—\\]/.test((text[dash.start - 1] ?? '') + (text[dash.end] ?? '')) &&
        /[^\s>*+-][ \t]*$/.test(text.slice(Math.max(0, dash.start - 20), dash.start));
      const inUrl =
        isWithin(destinations(), dash.start) ||
        BARE_URL.test(text.slice(Math.max(0, dash.start - 200), dash.start));
      const inProse = !inUrl && isIn('text', dash.start);
      const remedy = inUrl
        ? `In a URL, write \`${encodeURI(dash.groups[0])}\`.`
        : isIn('code', dash.start) || isIn('inlineCode', dash.start)
          ? 'In code, write a hyphen or an escape.'
          : `Write \`${inProse && host.smartPunctuation ? hyphens : entity}\`.`;
      const safe = host.smartPunctuation && apart && inProse && !isInLabel(dash.start);
      report(dash, `This is ${name}. ${remedy}`, safe ? replace(dash, hyphens) : undefined);
    }
  },
};
