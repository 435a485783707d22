import type { Span } from '../src/base/span.js';
import { EMPTY_LINE } from '../src/lint/english/prose.js';
import { matches, offering } from '../src/lint/helpers/source-text.js';
import type { Chapter, Lint } from '../src/lint/lint.js';
import { inChapter } from '../src/lint/parts.js';

/** After the term that opens an item, or between two words. A dash counts the same before and after the fix of `unicode-dash`. */
const SHORT_DASH = /(?:--?|–)(?<=[A-Za-z`)\0]\s+(?:--?|–))(?=\s+\0*[A-Za-z`])/g;
const OPENS_ITEM = /(?:^|\n)[ >]*[-*+] (?:\[[^\]]+\](?:\[[^\]]*\]|\([^)]*\))?|`[^`]+`)\s[\s>]*$/;

function dashesIn({ text, prose }: Chapter): { short: Span[]; long: number } {
  const opensItem = (start: number): boolean => {
    const before =
      prose()
        .slice(Math.max(0, start - 200), start)
        .split(EMPTY_LINE)
        .at(-1) ?? '';
    return OPENS_ITEM.test(text.slice(start - before.length, start));
  };
  const short = matches(prose(), SHORT_DASH).filter(
    ({ start, groups }) => groups[0] !== '-' || opensItem(start),
  );
  return { short, long: prose().match(/\s(?:---|—)(?=\s)/g)?.length ?? 0 };
}

export const dashShort: Lint = {
  id: 'dash-short',
  summary: 'A hyphen or an en dash where the chapter otherwise has an em dash',
  details:
    'A shorter dash between spaces is reported if the chapter uses `---` between spaces more often. A single hyphen is reported only after the term that starts a list item, since elsewhere it may be a minus sign.',
  whenOff: 'You use both kinds of dash between spaces.',
  level: 'warn',
  englishOnly: true,
  wrong: '- `cat` --- Purrs.\n- `dog` --- Barks.\n- `eel` -- Swims.\n',
  right: '- `cat` --- Purrs.\n- `dog` --- Barks.\n- `eel` --- Swims.\n',
  scope: 'chapter',
  check({ text, host, perPart, report }) {
    if (!host.smartPunctuation || !/---|—/.test(text)) return;
    const parts = perPart(dashesIn);
    const short = inChapter(parts.map(({ start, value }) => ({ start, value: value.short })));
    if (short.length >= parts.reduce((sum, { value }) => sum + value.long, 0)) return;
    for (const dash of short)
      report(
        dash,
        offering('The chapter has an em dash in such places. Write `---`.', dash, '---'),
      );
  },
};
