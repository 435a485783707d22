// Writes an expression back in the notation.
import type { Expression, Production, Repeat } from './ast.js';

export function printQuantifier({ quantifier }: Repeat): string {
  return /^[?*+]/.test(quantifier) ? quantifier : `{${quantifier}}`;
}

/** Joins with `separator`, but leaves no space at the end of a line or after its indentation. */
function joinAcrossBreaks(parts: readonly string[], separator: string): string {
  return parts
    .map((part, index) => {
      if (index === 0) return part;
      const left = /\n *$/.test(parts[index - 1] ?? '') ? separator.trimStart() : separator;
      return (part.startsWith('\n') ? left.trimEnd() : left) + part;
    })
    .join('');
}

/** The notation for an expression; parsing it gives the same tree. */
export function printExpression(expression: Expression): string {
  switch (expression.kind) {
    case 'terminal':
      return `\`${expression.text}\``;
    case 'nonterminal':
      return expression.name;
    case 'unicode':
      return `U+${expression.hex}`;
    case 'range':
      return `${printExpression(expression.from)}-${printExpression(expression.to)}`;
    case 'charset':
      return `[${expression.members.map(printExpression).join(' ')}]`;
    case 'repeat':
      return printExpression(expression.body) + printQuantifier(expression);
    case 'choice':
      return joinAcrossBreaks(expression.alternatives.map(printExpression), ' | ');
    case 'sequence':
      return joinAcrossBreaks(expression.items.map(printExpression), ' ');
    case 'group':
      return joinAcrossBreaks(['(', printExpression(expression.body), ')'], ' ');
    case 'exclusion':
      return `~${printExpression(expression.body)}`;
    case 'lookahead':
      return `!${printExpression(expression.body)}`;
    case 'cut':
      return '^';
    case 'annotated': {
      const { body, suffix, footnote } = expression;
      return (
        printExpression(body) +
        (suffix ? ` _${suffix.text}_` : '') +
        (footnote ? `[^${footnote.label}]` : '')
      );
    }
    case 'prose':
      return `<${expression.note.text}>`;
    case 'comment':
      return `// ${expression.note.text}`;
    case 'break':
      return `\n${' '.repeat(expression.indent)}`;
    case 'invalid':
      return expression.text.replace(/^ /, '');
  }
}

export function printProduction({ comments, root, name, body }: Production): string {
  const head = `${comments.map((note) => `// ${note.text}\n`).join('')}${root ? '@root ' : ''}${name} ->`;
  return joinAcrossBreaks([head, printExpression(body)], ' ');
}
