// Gives each problem its severity, and makes one finding of a fault that two lints report.
import { groupBy } from '../base/collections.js';
import { indexAtOrBefore, type Span } from '../base/span.js';
import type { Config } from '../book/config/config.js';
import { givenLevel } from '../book/config/strictness.js';
import type { Problem } from '../book/source.js';
import type { Severities } from './levels.js';
import type { Finding } from './lint.js';

/** Those of one lint's findings in a file, sorted by place, that touch a span. */
function touching(findings: readonly Finding[], { start, end }: Span): Finding[] {
  const last = indexAtOrBefore(findings, end, ({ place }) => place.start);
  let first = last + 1;
  while ((findings[first - 1]?.place.end ?? -1) >= start) first--;
  return findings.slice(first, last + 1);
}

/**
 * A finding with `sameAs` gives way to those that the named lints have at its place, since they
 * know more of the remedy. If it is an error they become errors, unless `book.toml` sets their level.
 */
function merge(findings: readonly Finding[], config: Config): Finding[] {
  const byLint = groupBy(
    findings.toSorted((a, b) => a.place.start - b.place.start),
    ({ id, place }) => `${id} ${place.file.path}`,
  );
  const raised = new Set<Finding>();
  const kept = findings.filter((finding) => {
    const { sameAs: ids = [], place, severity } = finding;
    const twins = ids.flatMap((id) =>
      touching(byLint.get(`${id} ${place.file.path}`) ?? [], place),
    );
    for (const twin of severity === 'error' ? twins : [])
      if (!givenLevel(twin.id, config)) raised.add(twin);
    const isTurnedOff = ids[0] !== undefined && givenLevel(ids[0], config) === 'off';
    return twins.length === 0 && !isTurnedOff;
  });
  return kept.map((finding) => (raised.has(finding) ? { ...finding, severity: 'error' } : finding));
}

/** Leaves out the problems of lints that are off, or that `--only` does not name. */
export function grade(
  problems: readonly Problem[],
  severities: Severities,
  config: Config,
): Finding[] {
  const findings = problems.flatMap((problem): Finding[] => {
    const severity = severities.get(problem.id);
    return severity ? [{ ...problem, severity: problem.unsure ? 'warning' : severity }] : [];
  });
  const merged = findings.some(({ sameAs }) => sameAs) ? merge(findings, config) : findings;
  const { only } = config;
  return only ? merged.filter(({ id }) => only.includes(id)) : merged;
}
