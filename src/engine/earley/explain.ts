// Words the rejection of a text by the syntax productions, with its cause where that is known.
import type { Span } from '../../base/span.js';
import { CannotRun, orGap } from '../gaps.js';
import type { Node } from '../nodes.js';
import { excepted, type Rejection, saying, unexpected } from '../outcome.js';
import type { Recognizers } from '../recognizers.js';
import type { Automaton, Nonterminal } from './automaton.js';
import type { Chart } from './chart.js';
import type { Prediction } from './lookahead.js';
import { expectedAt, inProgressAt, refusalText } from './rejection.js';
import { type Places, spanOf } from './token-kinds.js';

/** A run that did not reach the end of its text. */
interface Failure {
  automaton: Automaton;
  lexical: Recognizers;
  nothing: Prediction;
  skipsByDefault: boolean;
  goal: Nonterminal;
  places: Places;
  chart: Chart;
}

/** How many skipped characters a rejection looks at. */
const MAX_SKIPPED = 100;

/** From a place to the end of its token. */
function tokenAt(places: Places, at: number): Span {
  let to = Math.min(at + 1, places.heads.length - 1);
  while (to > at && places.heads[to] === places.heads[at]) to++;
  // What is missing at the end belongs after the last token, not after the last comment.
  const tail = places.ends[at - 1] ?? 0;
  return to > at ? spanOf(places, at, to) : { start: tail, end: tail };
}

function byPrecedence(
  { chart, places, lexical }: Failure,
  { expected, inProgress }: Rejection,
): Rejection | undefined {
  const { conflict, furthest } = chart;
  if (!conflict) return undefined;
  const blaming = (span: Span): Rejection =>
    saying(unexpected(lexical.cursor.text, span, inProgress), conflict.reason);
  // An operator that is a production of its own is only judged once it has been read.
  if (conflict.from < conflict.at)
    return conflict.at === furthest && expected.length === 0
      ? blaming(spanOf(places, conflict.from, furthest))
      : undefined;
  const head = places.heads[furthest] ?? furthest;
  return conflict.at >= head ? blaming(tokenAt(places, head)) : undefined;
}

/** A lexer production that was expected may have failed only for its "except". */
function byLexerExcept(
  { lexical }: Failure,
  start: number,
  terminals: ReadonlyMap<string, Node>,
): Rejection | undefined {
  const branches = [...terminals.values()]
    .filter(({ kind }) => kind === 'name')
    .map((node) => ({ node, path: [] }));
  const trace = orGap(() => lexical.trace(start, branches));
  return trace instanceof CannotRun ? undefined : trace.excepted(lexical.cursor.text);
}

/** The terminal that would have matched some white space, which nobody asked to have skipped. */
function skippedAmong(
  { lexical, places, chart }: Failure,
  terminals: ReadonlyMap<string, Node>,
): string | undefined {
  const from = places.ends[chart.furthest - 1] ?? 0;
  const to = places.starts[chart.furthest] ?? from;
  for (let at = from; at < Math.min(to, from + MAX_SKIPPED); at++)
    for (const [name, node] of terminals) {
      const end = node.kind !== 'any' && orGap(() => lexical.matchPrefix(node, at, to));
      if (typeof end === 'number' && end > at) return name;
    }
  return undefined;
}

/** Without this, a token that starts with `[` is unexpected where `[` is expected. */
function byLongerToken(
  { lexical }: Failure,
  rejection: Rejection,
  terminals: ReadonlyMap<string, Node>,
): Rejection {
  const { start, end } = rejection;
  // Nobody expects a word to be read in pieces.
  if (/^\w*$/.test(lexical.cursor.text.slice(start, end))) return rejection;
  for (const [name, node] of terminals) {
    const reached = node.kind !== 'any' && orGap(() => lexical.matchPrefix(node, start, end));
    if (typeof reached === 'number' && reached > start && reached < end)
      return saying(rejection, `It is read as one token, which is longer than ${name}.`);
  }
  return rejection;
}

/** `probed` is a second chart, which tried every token where the first stopped. Without it, only the place is told. */
export function rejectionOf(failure: Failure, probed: Chart | undefined): Rejection {
  const { automaton, lexical, nothing, goal, places, chart } = failure;
  const { text } = lexical.cursor;
  const at = chart.furthest;
  const span = tokenAt(places, at);
  if (!probed) return unexpected(text, span);

  const terminals = expectedAt(probed, at, automaton);
  const couldEnd = probed.ends.has(at);
  const expected = [...terminals.keys(), ...(couldEnd ? ['the end of the text'] : [])];
  const refused = chart.refused?.to === at ? chart.refused : undefined;
  const inProgress = inProgressAt(probed, goal, nothing, refused).map(({ name, place }) => ({
    name,
    start: places.starts[place] ?? 0,
  }));
  const plain = unexpected(text, span, inProgress, expected);

  const except = refused?.symbol.except;
  if (except && places.areCharacters)
    return excepted(text, spanOf(places, refused.from, at), except.owner, inProgress);
  const rejection = except
    ? saying(plain, `The text before it is ${refusalText(except)}.`)
    : (byPrecedence(failure, plain) ?? plain);
  if (places.areCharacters && couldEnd && text.slice(span.start) === '\n')
    return saying(rejection, 'The text matches without its final line break.');
  if (places.areCharacters) return byLexerExcept(failure, span.start, terminals) ?? rejection;
  const skipped = failure.skipsByDefault ? skippedAmong(failure, terminals) : undefined;
  if (skipped === undefined) {
    if (rejection !== plain) return rejection;
    // A keyword is a token of its own, so the lexer had no reason to say why it is not a name.
    const keyword = byLexerExcept(failure, span.start, terminals);
    const isWholeToken = keyword?.start === span.start && keyword.end === span.end;
    return isWholeToken
      ? { ...plain, message: keyword.message }
      : byLongerToken(failure, plain, terminals);
  }
  return saying(
    rejection,
    `${skipped} was skipped here as white space. To keep it, set \`tokens.skip\` in the bindings, or \`tokens.mode = "characters"\` if the grammar has no tokens.`,
  );
}
