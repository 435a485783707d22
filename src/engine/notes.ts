// Reads the suffixes that need no binding, and says what to add for those that do.
import type { Expression, Note } from '../grammar/ast.js';
import { exceptedBy } from '../grammar/except.js';
import type { Bindings, Conditions } from './bindings.js';

/** Words that can only narrow what stands before them. Any other suffix might widen it. */
const NARROWS = /^(?:except|excluding|but not|not|unless|(?:immediately )?followed)\b/i;

/** The key to suggest for a suffix that begins so. It is only ever suggested, never applied. */
const LIKELY_KEYS: readonly (readonly [RegExp, string])[] = [
  [/^not (?:\w+ )?followed\b/i, 'not-followed-by'],
  [/^(?:\w+ )?followed\b/i, 'followed-by'],
  [/^not (?:start|begin)/i, 'not-starting-with'],
  [/^not end/i, 'not-ending-with'],
];

interface Unbound {
  message: string;
  lines: string;
  narrows: boolean;
}

export function unboundProse({ text }: Note): Pick<Unbound, 'message' | 'lines'> {
  return {
    message: `No binding says what <${text}> matches.`,
    lines: `[prose]\n${JSON.stringify(text)} = "EXPRESSION"`,
  };
}

export function readSuffix(
  { text, start, end }: Note,
  bindings: Bindings,
  isProduction: (name: string) => boolean,
): Conditions | Unbound {
  const bound = bindings.suffixes?.get(text);
  if (bound) return bound;
  const listed = exceptedBy(text);
  if (!listed) {
    const key = LIKELY_KEYS.find(([words]) => words.test(text))?.[1] ?? 'except';
    const name = /^except (\w+)$/.exec(text)?.[1] ?? '';
    const link = isProduction(name) ? ` Write _except [${name}]_, and it needs no binding.` : '';
    return {
      message: `No binding says what the suffix _${text}_ means.${link}`,
      lines: `[suffixes]\n${JSON.stringify(text)} = { ${key} = "EXPRESSION" }`,
      narrows: NARROWS.test(text),
    };
  }
  const alternatives: Expression[] = [];
  for (const item of listed) {
    if ('code' in item) {
      alternatives.push({ kind: 'terminal', text: item.code, start, end });
      continue;
    }
    const { label, name } = item;
    const linked = bindings.links?.get(label);
    if (linked) alternatives.push(linked);
    else if (isProduction(name)) alternatives.push({ kind: 'nonterminal', name, start, end });
    else {
      return {
        message: `No binding says what the link to \`${label}\` in _${text}_ matches.`,
        lines: `[links]\n${JSON.stringify(label)} = "EXPRESSION"`,
        narrows: true,
      };
    }
  }
  return { except: { kind: 'choice', alternatives, start, end } };
}
