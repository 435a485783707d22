// Remembers which fixes were withheld, since the command's message for a finding says so.
import type { Config } from '../book/config/config.js';
import type { SourceFile } from '../book/source.js';
import type { Finding } from '../lint/lint.js';
import { identity } from '../lint/runner.js';
import { checkFixes } from '../workspace/fix.js';
import type { Snapshot } from '../workspace/snapshot.js';

/** Trying a fix costs a run of the linter, so it is done once for each text of a file and of `book.toml`. */
export class Verdicts {
  private config: Config | undefined;
  private byFile = new WeakMap<SourceFile, Map<string, Finding>>();

  /** Tries the fixes that have no verdict yet. */
  async learn(snapshot: Snapshot, findings: readonly Finding[]): Promise<void> {
    if (snapshot.config !== this.config) this.byFile = new WeakMap();
    this.config = snapshot.config;
    const untried = findings.filter((finding) => finding.fix && !this.on(finding));
    if (untried.length === 0) return;
    const tried = await checkFixes(snapshot, untried);
    untried.forEach((finding, index) => {
      const known = this.byFile.get(finding.place.file) ?? new Map<string, Finding>();
      this.byFile.set(finding.place.file, known.set(identity(finding), tried[index] ?? finding));
    });
  }

  applyTo(findings: readonly Finding[]): Finding[] {
    return findings.map((finding) => (finding.fix && this.on(finding)) ?? finding);
  }

  private on(finding: Finding): Finding | undefined {
    return this.byFile.get(finding.place.file)?.get(identity(finding));
  }
}
