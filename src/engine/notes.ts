// Reads the suffixes that need no binding, and says what to add for those that do.
import type { Expression, Note } from '../grammar/ast.js';
import type { Bindings, Conditions } from './bindings.js';

const CODE_SPAN = /`(?<code>[^`]+)`/;
const LINK = /\[(?<text>[^\]]+)\](?:\[(?<label>[^\]]*)\]|\((?<destination>[^)]+)\))?/;
const JOINT = /(?:,? (?:or|and) |, )(?=.)|$/;
const LISTED = new RegExp(
  `(?:an? |the )?(?:${CODE_SPAN.source}|${LINK.source})(?:${JOINT.source})`,
  'gy',
);
/** Words that can only narrow what stands before them. Any other suffix might widen it. */
const NARROWS = /^(?:except|excluding|but not|not|unless|(?:immediately )?followed)\b/i;

/** The key to suggest for a suffix that begins so. It is only ever suggested, never applied. */
const LIKELY_KEYS: readonly (readonly [RegExp, string])[] = [
  [/^not (?:\w+ )?followed\b/i, 'not-followed-by'],
  [/^(?:\w+ )?followed\b/i, 'followed-by'],
  [/^not (?:start|begin)/i, 'not-starting-with'],
  [/^not end/i, 'not-ending-with'],
];

export interface Unbound {
  message: string;
  lines: string;
  narrows: boolean;
}

export function unboundProse({ text }: Note): Pick<Unbound, 'message' | 'lines'> {
  return {
    message: `Nothing says what <${text}> matches.`,
    lines: `[prose]\n${JSON.stringify(text)} = "EXPRESSION"`,
  };
}

/** "except", then code spans and links, joined by "or", "and" or commas. */
function listedIn(text: string): Record<string, string | undefined>[] | undefined {
  const list = /^except (.+)$/.exec(text)?.[1] ?? '';
  const matches = [...list.matchAll(LISTED)];
  const isWhole = list !== '' && matches.map(([all]) => all).join('') === list;
  return isWhole ? matches.map(({ groups }) => groups ?? {}) : undefined;
}

export function readSuffix(
  { text, start, end }: Note,
  bindings: Bindings,
  isProduction: (name: string) => boolean,
): Conditions | Unbound {
  const bound = bindings.suffixes?.get(text);
  if (bound) return bound;
  const listed = listedIn(text);
  if (!listed) {
    const key = LIKELY_KEYS.find(([words]) => words.test(text))?.[1] ?? 'except';
    return {
      message: `Nothing says what the suffix _${text}_ means.`,
      lines: `[suffixes]\n${JSON.stringify(text)} = { ${key} = "EXPRESSION" }`,
      narrows: NARROWS.test(text),
    };
  }
  const alternatives: Expression[] = [];
  for (const item of listed) {
    const label = item.destination || item.label || item.text?.replaceAll('`', '') || '';
    const name = label.replace(/^grammar-/, '');
    const linked = bindings.links?.get(label);
    if (item.code) alternatives.push({ kind: 'terminal', text: item.code, start, end });
    else if (linked) alternatives.push(linked);
    else if (isProduction(name)) alternatives.push({ kind: 'nonterminal', name, start, end });
    else {
      return {
        message: `Nothing says what the link to \`${label}\` in _${text}_ matches.`,
        lines: `[links]\n${JSON.stringify(label)} = "EXPRESSION"`,
        narrows: true,
      };
    }
  }
  return { except: { kind: 'choice', alternatives, start, end } };
}
