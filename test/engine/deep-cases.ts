// Grammars and texts that recurse as far as they can. Run as a program, it prints the result of each.
import { Engine } from '../../src/engine/engine.js';
import { Sampler } from '../../src/engine/sampling/sampler.js';
import { parseGrammar } from '../../src/grammar/parse.js';
import { comparisonOf, isLexerName } from '../grammar/support.js';

const LONG = 1500;
const letters = (number: number) =>
  number.toString(26).replace(/./g, (digit) => String.fromCharCode(65 + parseInt(digit, 26)));
const [syntax, lexer] = [(at: number) => `P${at}`, (at: number) => `L_${letters(at)}`];
const chain = (name: typeof syntax, link: (next: string) => string, last: string, length = LONG) =>
  Array.from({ length }, (_, at) => `${name(at)} -> ${link(name(at + 1))}\n`).join('') +
  `${name(length)} -> ${last}`;
const grouped = (body: string) => `${'( `z` | `y`? '.repeat(60)}${body}${' ){1..=1}'.repeat(60)}`;
const engineOf = (grammar: string) =>
  new Engine(
    parseGrammar(grammar).productions.map((production) => ({
      production,
      lexer: isLexerName(production.name),
    })),
  );
const run = (grammar: string, text: string) =>
  engineOf(grammar).parse(text, { tree: true, used: new Set() }).verdict;
const nested = (depth: number) => `${'('.repeat(depth)}x${')'.repeat(depth)}`;
const compare = (grammar: (last: string) => string, name: string) =>
  comparisonOf(grammar('`a`'), grammar('`b`').replace(' -> ', ' -> `c` `c` | ')).judge(name).verdict
    .equivalent;

const cases = {
  syntaxChain: () => run(chain(syntax, String, '`a`'), 'a'),
  emptyChain: () => run(chain(syntax, String, '!`b` `a`?'), ''),
  lexerChain: () =>
    run(
      chain(lexer, (next) => `${next} \`b\`?`, '`a`'),
      'a',
    ),
  lexerNesting: () => run('NEST -> `(` NEST `)` | `x`', nested(LONG)),
  someLexerNesting: () => run('NEST -> `(` NEST `)` | `x`', nested(300)),
  lexerGroups: () => run(`NEST -> ${grouped('( `(` NEST `)` | `x` )')}`, nested(LONG)),
  lazy: () => run('NEST -> `(` `y`*? NEST `)` | `x`', nested(LONG)),
  lookaheads: () => run('A -> `(` !( A `y` ) A `)` | `x`', nested(LONG)),
  counts: () => run(`A -> ${'( `a` '.repeat(20)}${' ){..=300}'.repeat(20)}`, 'a'),
  sample: () => new Sampler(engineOf(chain(syntax, String, '`a`', 1000))).shortest() ?? null,
  syntaxComparison: () => compare((last) => chain(syntax, String, last, 400), 'P0'),
  lexerComparison: () =>
    compare((last) => chain(lexer, (next) => `${next} \`b\`?`, last, 400), 'L_A'),
};
for (const [name, run] of Object.entries(cases)) console.log(name, run());
