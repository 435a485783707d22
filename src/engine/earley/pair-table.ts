const WIDTH = 4;

/** A hash table from two integers to one, which is emptied in constant time. */
export class PairTable {
  /**
   * Each cell holds its round, the two keys and the value. It starts small so as to grow early:
   * V8 compiles the chart again when a field that it took for constant changes.
   */
  private cells = new Int32Array(4 * WIDTH);
  private round = 1;
  private size = 0;

  clear(): void {
    this.round++;
    this.size = 0;
  }

  /** The value that the pair has, which is `value` if it had none. */
  claim(a: number, b: number, value: number): number {
    const { cells, round } = this;
    const mask = cells.length - 1;
    let at = ((Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b)) >>> 8) & mask & -WIDTH;
    for (; cells[at] === round; at = (at + WIDTH) & mask)
      if (cells[at + 1] === a && cells[at + 2] === b) return cells[at + 3] ?? value;
    cells[at] = round;
    cells[at + 1] = a;
    cells[at + 2] = b;
    cells[at + 3] = value;
    if (++this.size * WIDTH * 2 > cells.length) this.grow();
    return value;
  }

  private grow(): void {
    const old = this.cells;
    this.cells = new Int32Array(old.length * 4);
    this.size = 0;
    for (let at = 0; at < old.length; at += WIDTH)
      if (old[at] === this.round) this.claim(old[at + 1] ?? 0, old[at + 2] ?? 0, old[at + 3] ?? 0);
  }
}
