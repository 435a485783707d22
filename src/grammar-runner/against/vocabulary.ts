// Takes the texts of any language apart, with nothing but its grammar to go by.
import type { Engine } from '../../engine/engine.js';
import { type Node, nodesBelow, operandsOf, syntaxNodes } from '../../engine/nodes.js';
import type { Sampler } from '../../engine/sampling/sampler.js';
import type { Vocabulary } from './mutator.js';

export function tokensOf(engine: Engine, text: string): string[] {
  const lexed = engine.lex(text);
  return lexed.verdict === 'accepted'
    ? lexed.tokens.map(({ start, end }) => text.slice(start, end))
    : [];
}

/** A range is most often wrong by one, at either end. */
function charactersOf(node: Node): string[] {
  if (node.kind === 'text') return [node.text];
  const codes = node.kind === 'range' ? [node.from - 1, node.from, node.to, node.to + 1] : [];
  return codes
    .filter((code) => code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff))
    .map((code) => String.fromCodePoint(code));
}

export function vocabularyOf(sampler: Sampler): Vocabulary {
  const { engine } = sampler;
  const common = {
    isFixed: () => false,
    isUsable: () => true,
    isDull: () => false,
    sentenceShare: 0.3,
  };
  if (engine.bindings.characters || engine.rule().lexer) {
    const bodies = Array.from(engine.rules.values(), ({ body }) => body);
    const nodes = nodesBelow(bodies, operandsOf);
    const pool = [...new Set([...nodes].flatMap(charactersOf))].map((text) => Array.from(text));
    return {
      ...common,
      split: (text) => Array.from(text),
      join: (tokens) => tokens.join(''),
      pool,
      maxTokens: 60,
    };
  }
  const names = new Set(
    syntaxNodes(engine.rules).flatMap((node) => (node.kind === 'name' ? node.name : [])),
  );
  const words = [...names].flatMap((name) =>
    engine.rule(name).lexer ? (sampler.shortest(name) ?? []) : [],
  );
  return {
    ...common,
    split: (text) => tokensOf(engine, text),
    join: (tokens) => tokens.join(sampler.separator()),
    pool: [...new Set([...sampler.terminals(), ...words])].filter(Boolean).map((text) => [text]),
    maxTokens: 30,
  };
}
