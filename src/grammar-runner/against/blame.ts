// Guesses which production lets in a text that another parser rejects: the one whose parts are used
// by the most such texts, and by the fewest that both accept.
import type { Engine } from '../../engine/engine.js';
import type { Node } from '../../engine/nodes.js';
import { nodesWithin } from '../../engine/sampling/alternatives.js';
import type { Expression } from '../../grammar/ast.js';

export class Blame {
  /** The outermost first, so that of equal suspects the innermost wins. */
  private readonly nodes: Node[];
  private readonly counts = new Map<Node, { wrong: number; all: number }>();

  constructor(private readonly engine: Engine) {
    this.nodes = [...nodesWithin(engine, [engine.rule().body])];
  }

  private usedBy(text: string): Node[] {
    const used = new Set<Expression>();
    this.engine.parse(text, { used, brief: true });
    return this.nodes.filter(({ sources }) => sources.some((source) => used.has(source)));
  }

  /** For a text that the grammar accepts. */
  record(text: string, isWrong: boolean): void {
    for (const node of this.usedBy(text)) {
      const { wrong = 0, all = 0 } = this.counts.get(node) ?? {};
      this.counts.set(node, { wrong: wrong + Number(isWrong), all: all + 1 });
    }
  }

  productionOf(text: string): string {
    let best = { production: this.engine.rule().name, score: 0 };
    for (const node of this.usedBy(text)) {
      const { wrong = 0, all = 0 } = this.counts.get(node) ?? {};
      // One that few texts use must not win by chance.
      const score = wrong / (all + 2);
      if (wrong > 0 && score >= best.score) best = { production: node.owner, score };
    }
    return best.production;
  }
}
