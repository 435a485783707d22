// Applies some fixes in memory, and tells what harm they do.
import { groupBy, lazy } from '../../base/collections.js';
import type { Place } from '../../book/source.js';
import type { Finding, FixChange } from '../../lint/lint.js';
import { identity } from '../../lint/runner.js';
import { compareFindings } from '../../lint/since.js';
import { compareForReaders, prepareComparison } from '../../page-content/compare.js';
import type { Snapshot } from '../snapshot.js';
import { declaredBy } from './declared.js';
import { applyFixes, type Edited, type Fix, fixesAt } from './edited.js';

export interface Harm {
  /** A few words that follow "Not fixed:". */
  reason: string;
  /** The fixes right at the harm. They are the likely cause, but a fix can do harm far away too. */
  near: Fix[];
  /** The files that make up the harmed page. */
  files: string[];
}

function bytesOf(_original: object, text: string): Uint8Array {
  return Buffer.from(text);
}

export function withEdits(snapshot: Snapshot, edited: Edited): Snapshot {
  const { store, reuse } = snapshot;
  // The same text must give the same bytes, or the next trial would parse and lint the file again.
  const changes = Array.from(edited, ([path, { after }]): [string, Uint8Array] => [
    path,
    reuse.memo(bytesOf, store.read(path) ?? snapshot, after),
  ]);
  return snapshot.with(new Map(changes));
}

/** A fix between two blocks, such as one that removes a line, is at both of them. */
function withBlankAround({ file, start, end }: Place): Place {
  const isBlank = (offset: number): boolean => /[\s>]/.test(file.text[offset] ?? '');
  const wider = { file, start, end };
  while (isBlank(wider.start - 1)) wider.start--;
  while (isBlank(wider.end)) wider.end++;
  return wider;
}

/** The findings that were not there before. One that was to be fixed, and is still there, is among them. */
function newFindings(
  before: readonly Finding[],
  after: readonly Finding[],
  edited: Edited,
): Finding[] {
  const keyOf = ({ id, place }: Finding, start: number): string =>
    `${id} ${place.file.path} ${start}`;
  const old = groupBy(before, (finding) => {
    const { file, start } = finding.place;
    return keyOf(finding, edited.get(file.path)?.forward(start) ?? start);
  });
  const unmatched = after.filter((finding) => !old.get(keyOf(finding, finding.place.start))?.pop());
  return unmatched.length === 0
    ? []
    : compareFindings([...old.values()].flat(), unmatched).introduced;
}

export interface Trial {
  /** What a reader would get that was not declared. */
  harmToPages(): Promise<Harm[]>;
  /** That, or else the findings that would be new. It takes a lint of the whole book. */
  harm(): Promise<Harm[]>;
}

export function tryFixes(
  snapshot: Snapshot,
  fixes: readonly Fix[],
  changeOf: (fix: Fix) => FixChange | undefined,
): Trial {
  const edited = applyFixes(fixes);
  const trial = withEdits(snapshot, edited);
  const near = (places: readonly Place[]): Fix[] =>
    places.flatMap((place) => fixesAt(edited, withBlankAround(place)));

  const harmToPages = lazy(async (): Promise<Harm[]> => {
    const before = await snapshot.spec();
    const declared = declaredBy(edited, changeOf);
    // A fix may bring in a path for rustdoc. What does not need its answer is done while it runs.
    const after = await trial.spec(({ pages }) => {
      trial.linter().prepare(pages);
      prepareComparison(before.pages, pages, snapshot.reuse);
    });
    const differences = compareForReaders({ before, after, declared, reuse: snapshot.reuse });
    return [...groupBy(differences, ({ page }) => page)].flatMap(([page, onPage]) => {
      const files = [...new Set(page?.chapter.origin().segments.map(({ file }) => file.path))];
      const where = page && page !== before.summary ? ` of ${page.chapter.sourcePath}` : '';
      return onPage.map(({ what, places }) => ({
        reason: `it would change ${what}${where}`,
        near: near(places),
        files,
      }));
    });
  });

  const harmOfFindings = async (): Promise<Harm[]> => {
    const fixed = new Set(fixes.map(identity));
    const others = (await snapshot.lint()).findings.filter(
      (finding) => !fixed.has(identity(finding)),
    );
    const originals = new Map(fixes.map(({ place }) => [place.file.path, place.file]));
    return newFindings(others, (await trial.lint()).findings, edited).map(({ id, place }) => {
      const { path } = place.file;
      const [file, span] = [originals.get(path), edited.get(path)?.back(place)];
      return {
        reason: `it would leave a finding of \`${id}\``,
        near: file && span ? near([{ file, ...span }]) : [],
        files: [path],
      };
    });
  };
  return {
    harmToPages,
    harm: async () => ((await harmToPages()).length > 0 ? harmToPages() : harmOfFindings()),
  };
}
